// A composite signal of any gain, offset and rate, brought to the video bus.
#pragma once

#include <cstddef>
#include <optional>
#include <span>
#include <string>
#include <vector>

#include "media/signal_file.hpp"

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
  float gain_ = kCodesPerVolt;
  float offset_ = 0;
  std::vector<std::string> notes_;
  std::vector<float> block_;
};

}  // namespace tvchain::media
