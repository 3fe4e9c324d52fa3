#include "verify/wild_signal.hpp"

#include <cmath>
#include <numbers>

namespace tvchain::verify {

WildSignal::WildSignal(const PinInfo& pin, Random& random)
    : pin_(pin),
      shape_(static_cast<Shape>(random.between(0, pin.kind == PinKind::kControl ? 3 : 5))),
      period_(random.scale(random.pick({2, 11}))),
      level_(pin.rest),
      speed_(random.real(0, 0.5) / period_) {
  if (pin.kind == PinKind::kControl && !random.one_in(16)) period_ = 64 * random.scale(8);
}

void WildSignal::fill(std::span<Sample> samples, Random& random) {
  for (Sample& sample : samples) {
    if (--left_ <= 0) step(random);
    sample = pin_.wrap(level_);
  }
}

void WildSignal::step(Random& random) {
  const int low = pin_.lowest(), high = pin_.highest();
  const auto at = [&](double part) {
    return low + static_cast<int>(std::lround(part * (high - low)));
  };
  left_ = random.between(1, period_);
  turns_ = std::fmod(turns_ + speed_, 1.0);
  switch (shape_) {
    case Shape::kSteps:
      level_ = random.between(low, high);
      break;
    case Shape::kExtremes:
      level_ = random.pick({low, high, 0, -1, 1});
      break;
    case Shape::kSquare:
      level_ = level_ == low ? high : low;
      left_ = period_;
      break;
    case Shape::kPulses:
      level_ = level_ == pin_.rest ? random.with_ends(low, high) : pin_.rest;
      if (level_ != pin_.rest) left_ = left_ / 16 + 1;
      break;
    case Shape::kRamp:
      level_ = at(turns_);
      left_ = 1;
      break;
    case Shape::kSine:
      level_ = at(0.5 + 0.5 * std::sin(2 * std::numbers::pi * turns_));
      left_ = 1;
      break;
  }
}

}  // namespace tvchain::verify
