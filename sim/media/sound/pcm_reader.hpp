// The samples of a file's sound stream, at the file's own rate.
#pragma once

#include <memory>
#include <optional>
#include <span>
#include <vector>

#include "media/ffmpeg/demuxer.hpp"

namespace tvchain::media {

class PcmReader {
 public:
  /// What becomes of a step in the timestamps: nothing, or silence or a cut that keeps the time.
  enum class Gaps { kIgnored, kKept };

  /// `stream` is the demuxer's open sound stream. It is mixed down to `channels`.
  PcmReader(std::shared_ptr<Demuxer> demuxer, const AVStream& stream, int channels,
            Gaps gaps = Gaps::kIgnored);

  [[nodiscard]] int rate_hz() const { return rate_hz_; }
  /// Interleaved; full scale is 1.0. Returns how many it gave: fewer only at the end.
  std::size_t read(std::span<float> values);

 private:
  bool refill();
  void keep_time(const AVFrame& frame);

  std::shared_ptr<Demuxer> demuxer_;
  int rate_hz_;
  int channels_;
  AvPtr<SwrContext> converter_;
  std::array<int, 3> converted_from_{};  ///< rate, channels and sample format
  std::vector<float> ready_;
  std::size_t used_ = 0;
  Gaps gaps_;
  double tick_s_;
  std::optional<double> due_s_;  ///< the timestamp that would carry on from `ready_`
  std::size_t silence_ = 0;      ///< values to give before it
};

}  // namespace tvchain::media
