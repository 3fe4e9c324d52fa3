#include "tvchain/common/boxcar_filter.hpp"

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "tvchain/common/boxcar_filter_kernels.cpp"
#include <hwy/foreach_target.h>
#include <hwy/highway.h>

HWY_BEFORE_NAMESPACE();
namespace tvchain::HWY_NAMESPACE {
namespace hn = hwy::HWY_NAMESPACE;

/// `kLength` is `length` where the compiler is to unroll the sum, and otherwise 0.
template <int kLength>
HWY_INLINE void sum_window(const Sample* in, int length, Sample* out, int shift,
                           std::size_t count) {
  const hn::ScalableTag<Sample> d;
  for (std::size_t i = 0; i < count; i += hn::Lanes(d)) {
    auto sum = hn::LoadU(d, in + i);
    for (int tap = 1; tap < (kLength > 0 ? kLength : length); ++tap) {
      sum = hn::Add(sum, hn::LoadU(d, in + i - tap));
    }
    hn::StoreU(hn::ShiftRightSame(sum, shift), d, out + i);
  }
}

void boxcar_sum(const Sample* in, int length, Sample* out, int shift, std::size_t count) {
  switch (length) {
    case 4:
      return sum_window<4>(in, length, out, shift, count);
    case 5:
      return sum_window<5>(in, length, out, shift, count);
    case 6:
      return sum_window<6>(in, length, out, shift, count);
    default:
      return sum_window<0>(in, length, out, shift, count);
  }
}

}  // namespace tvchain::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace tvchain {

HWY_EXPORT(boxcar_sum);

void BoxcarFilter::run(Sample* out, int shift, std::size_t count) {
  HWY_DYNAMIC_DISPATCH(boxcar_sum)(history_.now(), length_, out, shift, count);
  history_.advance(count);
}

}  // namespace tvchain
#endif
