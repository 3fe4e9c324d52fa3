// The vector loops of boxcar_filter.hpp, which common_kernels.cpp compiles.
namespace tvchain::HWY_NAMESPACE {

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

inline void boxcar_sum(const Sample* in, int length, Sample* out, int shift, std::size_t count) {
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
