#include "tvchain/if_demodulator/if_kernels.hpp"

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "tvchain/if_demodulator/if_kernels.cpp"
#include <hwy/foreach_target.h>
#include <hwy/highway.h>

HWY_BEFORE_NAMESPACE();
namespace tvchain::if_kernels::HWY_NAMESPACE {
namespace hn = hwy::HWY_NAMESPACE;

constexpr hn::ScalableTag<Sample> kD{};
constexpr hn::ScalableTag<std::int32_t> kWide{};
constexpr hn::Rebind<Sample, hn::ScalableTag<std::int32_t>> kHalf{};
using Narrow = hn::Vec<hn::ScalableTag<Sample>>;
using Wide = hn::Vec<hn::ScalableTag<std::int32_t>>;

template <class D>
HWY_INLINE hn::Vec<D> limit(D d, hn::Vec<D> value, int bits) {
  const auto top = static_cast<hn::TFromD<D>>((1 << (bits - 1)) - 1);
  return hn::Clamp(value, hn::Set(d, static_cast<hn::TFromD<D>>(-top - 1)), hn::Set(d, top));
}

HWY_INLINE Narrow all(int value) { return hn::Set(kD, static_cast<Sample>(value)); }
HWY_INLINE Wide load_wide(const Sample* from) {
  return hn::PromoteTo(kWide, hn::LoadU(kHalf, from));
}
HWY_INLINE void store_wide(Wide value, int bits, Sample* to) {
  hn::StoreU(hn::DemoteTo(kHalf, limit(kWide, value, bits)), kHalf, to);
}
HWY_INLINE int total(Wide value) { return hn::GetLane(hn::SumOfLanes(kWide, value)); }

void amplify(const Sample* in, int factor, int shift, Sample* out, std::size_t count) {
  std::size_t n = 0;
  for (; n + hn::Lanes(kWide) <= count; n += hn::Lanes(kWide)) {
    const Wide product = hn::Mul(load_wide(in + n), hn::Set(kWide, factor));
    store_wide(hn::ShiftRightSame(product, shift), 14, out + n);
  }
  for (; n < count; ++n) out[n] = static_cast<Sample>(saturate(in[n] * factor >> shift, 14));
}

void derotate(const Sample* i, const Sample* q, const Sample* cos, const Sample* sin, Sample* i_out,
              Sample* q_out, std::size_t count) {
  for (std::size_t n = 0; n < count; n += hn::Lanes(kD)) {
    const Narrow x = hn::LoadU(kD, i + n);
    const Narrow y = hn::LoadU(kD, q + n);
    const Narrow c = hn::LoadU(kD, cos + n);
    const Narrow s = hn::LoadU(kD, sin + n);
    // Each product is rounded down: that cancels in Q, and costs I one count.
    const Narrow real = hn::Add(hn::Add(hn::MulHigh(x, c), hn::MulHigh(y, s)), all(1));
    hn::StoreU(limit(kD, real, 13), kD, i_out + n);
    hn::StoreU(limit(kD, hn::Sub(hn::MulHigh(y, c), hn::MulHigh(x, s)), 13), kD, q_out + n);
  }
}

void accumulate(const Sample* i, const Sample* q, std::size_t count, CarrierSums& sums) {
  Wide sum_i = hn::Zero(kWide);
  Wide sum_q = sum_i;
  Wide size = sum_i;
  for (std::size_t n = 0; n < count; n += hn::Lanes(kWide)) {
    const auto inside = hn::FirstN(kWide, count - n);
    const Wide x = hn::IfThenElseZero(inside, load_wide(i + n));
    const Wide y = hn::IfThenElseZero(inside, load_wide(q + n));
    sum_i = hn::Add(sum_i, x);
    sum_q = hn::Add(sum_q, y);
    size = hn::Add(size, hn::Add(hn::Max(x, hn::Not(x)), hn::Max(y, hn::Not(y))));
  }
  sums.i += total(sum_i);
  sums.q += total(sum_q);
  sums.size += total(size);
}

void nyquist_slope(const Sample* in_phase, const Sample* quadrature, std::span<const int> odd_taps,
                   Sample* out, std::size_t count) {
  for (std::size_t n = 0; n < count; n += hn::Lanes(kWide)) {
    Wide sum = hn::Set(kWide, 64);
    for (std::size_t k = 0; k < odd_taps.size(); ++k) {
      const auto change = hn::Sub(hn::LoadU(kHalf, quadrature + n - (2 * k + 1)),
                                  hn::LoadU(kHalf, quadrature + n + (2 * k + 1)));
      sum = hn::Add(sum, hn::Mul(hn::PromoteTo(kWide, change), hn::Set(kWide, odd_taps[k])));
    }
    const Wide hilbert = limit(kWide, hn::ShiftRight<7>(sum), 13);
    store_wide(hn::Sub(load_wide(in_phase + n), hilbert), 14, out + n);
  }
}

void low_pass(const Sample* middle, std::span<const int> taps, Sample* out, std::size_t count) {
  for (std::size_t n = 0; n < count; n += hn::Lanes(kWide)) {
    Wide sum =
        hn::Add(hn::Mul(load_wide(middle + n), hn::Set(kWide, taps[0])), hn::Set(kWide, 512));
    for (std::size_t k = 1; k < taps.size(); ++k) {
      const auto pair = hn::Add(hn::LoadU(kHalf, middle + n - k), hn::LoadU(kHalf, middle + n + k));
      sum = hn::Add(sum, hn::Mul(hn::PromoteTo(kWide, pair), hn::Set(kWide, taps[k])));
    }
    store_wide(hn::ShiftRight<10>(sum), 14, out + n);
  }
}

void to_video(const Sample* envelope, int blanking, bool positive, Sample* out, std::size_t count) {
  for (std::size_t n = 0; n < count; n += hn::Lanes(kD)) {
    const Narrow above = hn::Sub(hn::LoadU(kD, envelope + n), all(blanking));
    hn::StoreU(hn::ShiftRight<1>(positive ? above : hn::Neg(above)), kD, out + n);
  }
}

void stretch_sync(const Sample* video, int from, int tip, Sample* out, std::size_t count) {
  for (std::size_t n = 0; n < count; n += hn::Lanes(kD)) {
    const Narrow level = limit(kD, hn::LoadU(kD, video + n), kVideoBits);
    const Narrow stretched = hn::Min(level, hn::Sub(hn::Add(level, level), all(from)));
    hn::StoreU(hn::Max(stretched, all(tip)), kD, out + n);
  }
}

void mix(const Sample* signal, const Sample* carrier, Sample* out, std::size_t count) {
  for (std::size_t n = 0; n < count; n += hn::Lanes(kD)) {
    hn::StoreU(hn::MulFixedPoint15(hn::LoadU(kD, signal + n), hn::LoadU(kD, carrier + n)), kD,
               out + n);
  }
}

std::int32_t dot(const Sample* a, const Sample* b, std::size_t count) {
  Wide low = hn::Zero(kWide);
  Wide high = low;
  for (std::size_t n = 0; n < count; n += hn::Lanes(kD)) {
    low =
        hn::ReorderWidenMulAccumulate(kWide, hn::LoadU(kD, a + n), hn::LoadU(kD, b + n), low, high);
  }
  return total(hn::Add(low, high));
}

}  // namespace tvchain::if_kernels::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace tvchain::if_kernels {

HWY_EXPORT(amplify);
HWY_EXPORT(derotate);
HWY_EXPORT(accumulate);
HWY_EXPORT(nyquist_slope);
HWY_EXPORT(low_pass);
HWY_EXPORT(to_video);
HWY_EXPORT(stretch_sync);
HWY_EXPORT(mix);
HWY_EXPORT(dot);

void amplify(const Sample* in, int factor, int shift, Sample* out, std::size_t count) {
  HWY_DYNAMIC_DISPATCH(amplify)(in, factor, shift, out, count);
}

void derotate(const Sample* i, const Sample* q, const Sample* cos, const Sample* sin, Sample* i_out,
              Sample* q_out, std::size_t count) {
  HWY_DYNAMIC_DISPATCH(derotate)(i, q, cos, sin, i_out, q_out, count);
}

void accumulate(const Sample* i, const Sample* q, std::size_t count, CarrierSums& sums) {
  HWY_DYNAMIC_DISPATCH(accumulate)(i, q, count, sums);
}

void nyquist_slope(const Sample* in_phase, const Sample* quadrature, std::span<const int> odd_taps,
                   Sample* out, std::size_t count) {
  HWY_DYNAMIC_DISPATCH(nyquist_slope)(in_phase, quadrature, odd_taps, out, count);
}

void low_pass(const Sample* middle, std::span<const int> taps, Sample* out, std::size_t count) {
  HWY_DYNAMIC_DISPATCH(low_pass)(middle, taps, out, count);
}

void to_video(const Sample* envelope, int blanking, bool positive, Sample* out, std::size_t count) {
  HWY_DYNAMIC_DISPATCH(to_video)(envelope, blanking, positive, out, count);
}

void stretch_sync(const Sample* video, int from, int tip, Sample* out, std::size_t count) {
  HWY_DYNAMIC_DISPATCH(stretch_sync)(video, from, tip, out, count);
}

void mix(const Sample* signal, const Sample* carrier, Sample* out, std::size_t count) {
  HWY_DYNAMIC_DISPATCH(mix)(signal, carrier, out, count);
}

std::int32_t dot(const Sample* a, const Sample* b, std::size_t count) {
  return HWY_DYNAMIC_DISPATCH(dot)(a, b, count);
}

}  // namespace tvchain::if_kernels
#endif
