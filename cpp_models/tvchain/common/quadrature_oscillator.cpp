#include "tvchain/common/quadrature_oscillator.hpp"

#include <array>
#include <cmath>
#include <numbers>

namespace tvchain {
namespace {

constexpr std::size_t kCirclePoints = 4096;

/// Each point has the cosine in its high half and the sine in its low half.
std::array<std::int32_t, kCirclePoints> make_circle() {
  std::array<std::int32_t, kCirclePoints> circle{};
  for (std::size_t k = 0; k < kCirclePoints; ++k) {
    const double angle = 2 * std::numbers::pi * (static_cast<double>(k) + 0.5) / kCirclePoints;
    const auto cos = static_cast<std::int32_t>(std::floor(32767 * std::cos(angle)));
    const auto sin = static_cast<std::int32_t>(std::floor(32767 * std::sin(angle)));
    circle[k] = cos * 65536 + (sin & 0xffff);
  }
  return circle;
}

}  // namespace

void QuadratureOscillator::generate(std::uint32_t step, std::size_t first, std::size_t count) {
  static const auto circle = make_circle();
  look_up(circle.data(), step, first, count);
  phase_ += step * static_cast<std::uint32_t>(count);
}

}  // namespace tvchain
