#include <array>
#include <cmath>
#include <numbers>

#include "tvchain/common/quadrature_oscillator.hpp"

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "tvchain/common/quadrature_oscillator_kernels.cpp"
#include <hwy/foreach_target.h>
#include <hwy/highway.h>

HWY_BEFORE_NAMESPACE();
namespace tvchain::HWY_NAMESPACE {
namespace hn = hwy::HWY_NAMESPACE;

void look_up_circle(const std::int32_t* circle, std::uint32_t phase, std::uint32_t step,
                    Sample* cos, Sample* sin, std::size_t count) {
  const hn::ScalableTag<std::int32_t> d;
  const hn::RebindToUnsigned<decltype(d)> du;
  const hn::Rebind<Sample, decltype(d)> d16;
  auto phases = hn::Add(hn::Set(du, phase), hn::Mul(hn::Iota(du, 0), hn::Set(du, step)));
  const auto stride = hn::Set(du, step * static_cast<std::uint32_t>(hn::Lanes(d)));
  for (std::size_t n = 0; n < count; n += hn::Lanes(d)) {
    const auto point = hn::GatherIndex(d, circle, hn::BitCast(d, hn::ShiftRight<20>(phases)));
    hn::StoreU(hn::DemoteTo(d16, hn::ShiftRight<16>(point)), d16, cos + n);
    hn::StoreU(hn::DemoteTo(d16, hn::ShiftRight<16>(hn::ShiftLeft<16>(point))), d16, sin + n);
    phases = hn::Add(phases, stride);
  }
}

}  // namespace tvchain::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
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

HWY_EXPORT(look_up_circle);

void QuadratureOscillator::generate(std::uint32_t step, std::size_t first, std::size_t count) {
  static const auto circle = make_circle();
  const auto look_up = HWY_DYNAMIC_DISPATCH(look_up_circle);
  look_up(circle.data(), phase_, step, cos_.now() + first, sin_.now() + first, count);
  phase_ += step * static_cast<std::uint32_t>(count);
}

}  // namespace tvchain
#endif
