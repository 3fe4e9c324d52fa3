#include "tvchain/common/stretch.hpp"

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "tvchain/common/stretch_kernels.cpp"
#include <hwy/foreach_target.h>
#include <hwy/highway.h>

HWY_BEFORE_NAMESPACE();
namespace tvchain::HWY_NAMESPACE {
namespace hn = hwy::HWY_NAMESPACE;

void store_level(Sample* samples, std::size_t count, Sample level) {
  const hn::ScalableTag<Sample> d;
  if (count < hn::Lanes(d)) {
    std::fill_n(samples, count, level);
    return;
  }
  const auto levels = hn::Set(d, level);
  const std::size_t last = count - hn::Lanes(d);
  // The two ends overlap the rest, which is aligned.
  const std::size_t behind =
      reinterpret_cast<std::uintptr_t>(samples) / sizeof(Sample) % hn::Lanes(d);
  hn::StoreU(levels, d, samples);
  for (std::size_t i = hn::Lanes(d) - behind; i < last; i += hn::Lanes(d))
    hn::Store(levels, d, samples + i);
  hn::StoreU(levels, d, samples + last);
}

}  // namespace tvchain::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace tvchain {

HWY_EXPORT(store_level);

void fill_samples(Sample* samples, std::size_t count, Sample level) {
  HWY_DYNAMIC_DISPATCH(store_level)(samples, count, level);
}

}  // namespace tvchain
#endif
