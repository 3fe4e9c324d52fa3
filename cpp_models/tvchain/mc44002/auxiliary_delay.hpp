// Holds a Y2, colour-difference or RGB input back for as long as the decoder takes.
#pragma once

#include <cstddef>

#include "tvchain/common/delay_line.hpp"
#include "tvchain/mc44002/line_plan.hpp"

namespace tvchain::mc44002 {

class AuxiliaryDelay {
 public:
  static constexpr std::size_t kLatency = kVideoLatency - kAuxiliaryLatency;

  /// Whether the pin has long been held, and so is its own past.
  [[nodiscard]] bool passes(In pin) const {
    return pin.held() && pin[0] == level_ && held_for_ >= kLatency;
  }

  /// Call once a run, unless the pin passes.
  In delayed(In pin, std::size_t count) {
    if (passes(pin)) return pin;
    if (!pin.held() || pin[0] != level_) held_for_ = 0;
    line_.load(pin, count);
    level_ = pin[0];
    if (pin.held()) held_for_ += count;
    return line_.ago(kLatency);
  }

 private:
  DelayLine<kLatency> line_;
  std::size_t held_for_ = kLatency;
  Sample level_ = 0;
};

}  // namespace tvchain::mc44002
