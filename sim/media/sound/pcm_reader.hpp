// The samples of a file's sound stream, at the file's own rate.
#pragma once

#include <memory>
#include <span>
#include <vector>

#include "media/ffmpeg/demuxer.hpp"

namespace tvchain::media {

class PcmReader {
 public:
  /// `stream` is the demuxer's open sound stream. It is mixed down to `channels`.
  PcmReader(std::shared_ptr<Demuxer> demuxer, const AVStream& stream, int channels);

  [[nodiscard]] int rate_hz() const { return rate_hz_; }
  /// Interleaved; full scale is 1.0. Returns how many it gave: fewer only at the end.
  std::size_t read(std::span<float> values);

 private:
  bool refill();

  std::shared_ptr<Demuxer> demuxer_;
  int rate_hz_;
  int channels_;
  AvPtr<SwrContext> converter_;
  std::array<int, 3> converted_from_{};  ///< rate, channels and sample format
  std::vector<float> ready_;
  std::size_t used_ = 0;
};

}  // namespace tvchain::media
