#include "tvchain/common/signal.hpp"

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "tvchain/common/signal_kernels.cpp"
#include <hwy/foreach_target.h>
#include <hwy/highway.h>

HWY_BEFORE_NAMESPACE();
namespace tvchain::HWY_NAMESPACE {
namespace hn = hwy::HWY_NAMESPACE;

std::size_t steady_length(const Sample* samples, std::size_t count) {
  const hn::ScalableTag<Sample> d;
  const auto first = hn::Set(d, samples[0]);
  std::size_t i = 0;
  for (; i + hn::Lanes(d) <= count; i += hn::Lanes(d)) {
    const auto differs = hn::FindFirstTrue(d, hn::Ne(hn::LoadU(d, samples + i), first));
    if (differs >= 0) return i + static_cast<std::size_t>(differs);
  }
  while (i < count && samples[i] == samples[0]) ++i;
  return i;
}

}  // namespace tvchain::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace tvchain {

HWY_EXPORT(steady_length);

std::size_t In::steady_for(std::size_t count) const {
  return held() || count == 0 ? count : HWY_DYNAMIC_DISPATCH(steady_length)(samples_, count);
}

}  // namespace tvchain
#endif
