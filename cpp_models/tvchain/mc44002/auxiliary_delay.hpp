// Holds a Y2, colour-difference or RGB input back for as long as the decoder takes.
#pragma once

#include <cstddef>

#include "tvchain/common/delay_line.hpp"
#include "tvchain/mc44002/line_plan.hpp"

namespace tvchain::mc44002 {

class AuxiliaryDelay {
 public:
  static constexpr std::size_t kLatency = kVideoLatency - kAuxiliaryLatency;

  /// Call once a run. A pin that has long been held comes back held, and costs nothing.
  In delayed(In pin, std::size_t count) {
    if (!pin.held() || pin[0] != level_) held_for_ = 0;
    if (held_for_ >= kLatency) return pin;
    line_.load(pin, count);
    level_ = pin[0];
    if (pin.held()) held_for_ += count;
    return line_.ago(kLatency);
  }

 private:
  DelayLine<kLatency> line_;
  Sample level_ = 0;
  std::size_t held_for_ = kLatency;
};

}  // namespace tvchain::mc44002
