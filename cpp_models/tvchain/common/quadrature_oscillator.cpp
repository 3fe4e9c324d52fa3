#include "tvchain/common/quadrature_oscillator.hpp"

#include <cmath>
#include <numbers>

namespace tvchain {

QuadratureOscillator::Circle QuadratureOscillator::make_circle() {
  Circle circle{};
  for (std::size_t k = 0; k < kCirclePoints; ++k) {
    const double angle = 2 * std::numbers::pi * (static_cast<double>(k) + 0.5) / kCirclePoints;
    const auto cos = static_cast<std::int32_t>(std::floor(32767 * std::cos(angle)));
    const auto sin = static_cast<std::int32_t>(std::floor(32767 * std::sin(angle)));
    circle[k] = cos * 65536 + (sin & 0xffff);
  }
  return circle;
}

}  // namespace tvchain
