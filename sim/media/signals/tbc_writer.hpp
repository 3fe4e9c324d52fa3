// Composite video as ld-decode's time-base-corrected fields, with their JSON.
#pragma once

#include <cstdint>
#include <optional>
#include <span>
#include <string>
#include <vector>

#include "instruments/monitor.hpp"
#include "media/io/json.hpp"
#include "media/io/output_file.hpp"
#include "set/sampling/resampler.hpp"
#include "tvchain/common/signal.hpp"

namespace tvchain::media {

/// Each line is resampled between its own sync pulse and the next, to 1135 samples (625 lines),
/// 910 (NTSC) or 909 (PAL-M). The file starts with a first field; stretches with no sync are left
/// out. The metadata goes to `name` + ".json".
class TbcWriter {
 public:
  TbcWriter(const std::string& name, double rate_hz, std::optional<std::int64_t> most_frames = {});

  /// On the video bus's scale, with blanking at 0.
  void write(std::span<const Sample> samples);
  [[nodiscard]] std::int64_t frames() const { return fields_written_ / 2; }
  [[nodiscard]] bool full() const { return frames() == most_frames_; }
  /// Takes what is left of the signal. Throws when no field was found in it.
  void finish();
  /// The standard by the instruments' reading; only after the first field.
  [[nodiscard]] std::string_view standard() const { return norm_->name; }
  void commit();

 private:
  void take_window();
  /// False when the window does not hold the whole field that starts there.
  bool take_field(const instruments::WaveformMonitor& monitor, double vertical_sync_s);
  int align_ntsc_burst(const instruments::Waveform& signal, std::vector<double>& edges, bool first);
  [[nodiscard]] Json parameters() const;

  OutputFile file_, json_file_;
  double rate_hz_;
  std::optional<std::int64_t> most_frames_;
  Resampler resampler_;
  std::vector<float> block_, window_;
  const instruments::Norm* norm_ = nullptr;
  double ntsc_shift_ = 0;  ///< in samples
  Json fields_ = Json::array();
  std::int64_t fields_written_ = 0;
};

}  // namespace tvchain::media
