// The first frames of a signal, kept so that a receiver can lock on them before they count.
#pragma once

#include <cstddef>
#include <string_view>

#include "set/standard.hpp"
#include "set/wires.hpp"

namespace tvchain {

class LeadIn {
 public:
  /// How many samples it is worth giving one.
  static std::size_t length(double rate_hz);

  /// Throws std::invalid_argument, with the signal's `name`, when it is shorter than a frame.
  LeadIn(WireBuffer samples, double rate_hz, std::string_view name);

  [[nodiscard]] Wires samples() const { return samples_.wires(); }
  /// The longest start of `samples()` that runs on into its own beginning: whole frames, and whole
  /// colour sequences where there is enough signal. Where there is not, it ends part of a cycle
  /// early, so that the subcarrier of `standard` keeps its phase.
  [[nodiscard]] Wires loop(Standard standard) const;
  [[nodiscard]] int loop_frames() const { return loop_frames_; }

 private:
  double rate_hz_;
  WireBuffer samples_;
  std::size_t loop_length_ = 0;
  int loop_frames_ = 0;
};

}  // namespace tvchain
