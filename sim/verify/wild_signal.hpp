// Signals that no proper source would send, made from a pin's range alone.
#pragma once

#include <span>

#include "harness/any_core.hpp"
#include "verify/random.hpp"

namespace tvchain::verify {

/// One of: random steps, steps between the extremes, a full-scale square wave, a ramp, a sine wave,
/// or rare pulses. Its time scale is random too, and long on a control pin.
class WildSignal {
 public:
  WildSignal(const PinInfo& pin, Random& random);

  [[nodiscard]] std::string_view port() const { return pin_.port; }
  void fill(std::span<Sample> samples, Random& random);

 private:
  enum class Shape { kSteps, kExtremes, kSquare, kPulses, kRamp, kSine };

  void step(Random& random);

  PinInfo pin_;
  Shape shape_;
  int period_;
  int level_;
  int left_ = 0;
  double turns_ = 0, speed_;
};

}  // namespace tvchain::verify
