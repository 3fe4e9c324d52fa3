#include "tvchain/secam/secam_anti_bell.hpp"

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "tvchain/secam/secam_anti_bell_kernels.cpp"
#include <hwy/foreach_target.h>
#include <hwy/highway.h>

HWY_BEFORE_NAMESPACE();
namespace tvchain::secam::HWY_NAMESPACE {
namespace hn = hwy::HWY_NAMESPACE;

void notch_carrier(const Sample* x, std::size_t spacing, int cosine, int skew, Sample* y,
                   std::size_t count) {
  const hn::ScalableTag<Sample> d;
  for (std::size_t i = 0; i < count; i += hn::Lanes(d)) {
    const auto early = hn::LoadU(d, x + i);
    const auto middle = hn::LoadU(d, x + i - spacing);
    const auto late = hn::LoadU(d, x + i - 2 * spacing);
    const auto centre =
        hn::MulFixedPoint15(hn::Add(middle, middle), hn::Set(d, static_cast<Sample>(cosine)));
    const auto damping =
        hn::MulFixedPoint15(hn::Sub(early, late), hn::Set(d, static_cast<Sample>(skew)));
    hn::StoreU(hn::Add(hn::Sub(hn::Add(early, late), centre), damping), d, y + i);
  }
}

void tilt_carrier(const Sample* x, std::size_t spacing, int tilt, Sample* y, std::size_t count) {
  const hn::ScalableTag<Sample> d;
  for (std::size_t i = 0; i < count; i += hn::Lanes(d)) {
    const auto ends = hn::Add(hn::LoadU(d, x + i), hn::LoadU(d, x + i - 2 * spacing));
    const auto slope = hn::MulFixedPoint15(ends, hn::Set(d, static_cast<Sample>(tilt)));
    hn::StoreU(hn::Add(hn::LoadU(d, x + i - spacing), slope), d, y + i);
  }
}

}  // namespace tvchain::secam::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace tvchain::secam {

HWY_EXPORT(notch_carrier);
HWY_EXPORT(tilt_carrier);

void AntiBell::run(Sample* out, std::size_t count) {
  HWY_DYNAMIC_DISPATCH(notch_carrier)
  (carrier_.now(), spacing_, cosine_, skew_, notched_.now(), count);
  HWY_DYNAMIC_DISPATCH(tilt_carrier)(notched_.now(), spacing_, tilt_, out, count);
  carrier_.advance(count);
  notched_.advance(count);
}

}  // namespace tvchain::secam
#endif
