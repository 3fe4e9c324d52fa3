// A composite signal of any gain, offset and rate, brought to the video bus.
#pragma once

#include <cstddef>
#include <optional>
#include <span>
#include <string>
#include <vector>

#include "media/signals/signal_file.hpp"

namespace tvchain::media {

/// Does what the level control and converter in front of a receiver do. It looks once, near the
/// start of the file, and keeps the same gain and offset to the end.
class CompositeReader {
 public:
  CompositeReader(const std::string& name, const SignalOptions& options);

  [[nodiscard]] const std::string& name() const { return file_.name(); }
  [[nodiscard]] double rate_hz() const { return rate_hz_; }
  [[nodiscard]] std::optional<double> seconds() const;
  [[nodiscard]] bool has_sync() const { return has_sync_; }
  /// False when the rate was found from the sync, or assumed.
  [[nodiscard]] bool rate_is_known() const { return file_.rate_hz().has_value(); }
  [[nodiscard]] bool inverted() const { return gain_ < 0; }
  /// Before any `read`: the file's own levels, upright, from where the sync was found.
  std::vector<float> unscaled(double seconds);
  /// What it found or assumed, a line each, for the user.
  [[nodiscard]] const std::vector<std::string>& notes() const { return notes_; }

  /// With blanking at 0 and sync at its nominal depth. Gives fewer than asked only at the end.
  std::size_t read(std::span<Sample> samples);

 private:
  bool inspect(std::size_t first);
  void centre_without_sync();

  SignalReader file_;
  double rate_hz_;
  bool has_sync_ = false;
  std::size_t sync_from_ = 0;
  float gain_ = kCodesPerVolt;
  float offset_ = 0;
  std::vector<std::string> notes_;
  std::vector<float> block_;
};

}  // namespace tvchain::media
