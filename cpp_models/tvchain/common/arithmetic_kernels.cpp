#include "tvchain/common/arithmetic.hpp"

#include <utility>

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "tvchain/common/arithmetic_kernels.cpp"
#include <hwy/foreach_target.h>

#include "tvchain/common/pipeline_inl.hpp"

HWY_BEFORE_NAMESPACE();
namespace tvchain::HWY_NAMESPACE {

HWY_INLINE Vector at(const Sample* x) { return hn::LoadU(Tag(), x); }

// The terms are parameters, not an array, so that the compiler keeps them in registers.
template <class... Taps>
HWY_INLINE void sum_taps(int bias, int shift, int limit, Sample* y, std::size_t count,
                         Taps... taps) {
  for (std::size_t i = 0; i < count; i += hn::Lanes(Tag())) {
    Vector sum = all(bias);
    ((sum = hn::Add(sum, hn::Mul(at(taps.x + i), all(taps.weight)))), ...);
    hn::StoreU(hn::Clamp(hn::ShiftRightSame(sum, shift), all(-limit), all(limit)), Tag(), y + i);
  }
}

template <class... Terms>
HWY_INLINE void sum_terms(int bias, int limit, Sample* y, std::size_t count, Terms... terms) {
  each_place(count, [&](auto place) HWY_ATTR {
    Vector sum = all(bias);
    ((sum = sum + hn::MulFixedPoint15(place.load(terms.x) * all(1 << terms.headroom),
                                      all(terms.q15_gain))),
     ...);
    place.write(hn::Clamp(sum, all(-limit), all(limit)), y);
  });
}

template <std::size_t... Index>
HWY_INLINE void sum_first_taps(const Tap* taps, std::size_t size, int bias, int shift, int limit,
                               Sample* y, std::size_t count) {
  if (size == sizeof...(Index)) {
    sum_taps(bias, shift, limit, y, count, taps[Index]...);
  } else if constexpr (sizeof...(Index) < 8) {
    sum_first_taps<Index..., sizeof...(Index)>(taps, size, bias, shift, limit, y, count);
  }
}

void weighted_sum_kernel(const Tap* taps, std::size_t size, int bias, int shift, int limit,
                         Sample* y, std::size_t count) {
  sum_first_taps<0>(taps, size, bias, shift, limit, y, count);
}

HWY_FLATTEN void scaled_sum_kernel(const Scaled* terms, std::size_t size, int bias, int limit,
                                   Sample* y, std::size_t count) {
  if (size == 1) sum_terms(bias, limit, y, count, terms[0]);
  if (size == 2) sum_terms(bias, limit, y, count, terms[0], terms[1]);
  if (size == 3) sum_terms(bias, limit, y, count, terms[0], terms[1], terms[2]);
}

HWY_FLATTEN void sum_of_eight_kernel(const Sample* x, ShortPast* past, Sample* y,
                                     std::size_t count) {
  Line ones(past[0]), twos(past[1]), fours(past[2]);
  each_place(count, [&](auto place) HWY_ATTR {
    ones.push(place, place.load(x));
    twos.push(place, ones.ago<0>() + ones.ago<1>());
    fours.push(place, twos.ago<0>() + twos.ago<2>());
    place.store(fours.ago<0>() + fours.ago<4>(), y);
  });
}

void q15_product_kernel(const Sample* a, const Sample* b, Sample* y, std::size_t count) {
  for (std::size_t i = 0; i < count; i += hn::Lanes(Tag())) {
    hn::StoreU(hn::MulFixedPoint15(at(a + i), at(b + i)), Tag(), y + i);
  }
}

std::size_t span_on_side_kernel(const Sample* x, int level, bool below, std::size_t count) {
  for (std::size_t i = 0; i < count; i += hn::Lanes(Tag())) {
    const auto crossed = below ? hn::Gt(at(x + i), all(level - 1)) : hn::Lt(at(x + i), all(level));
    const auto lane = hn::FindFirstTrue(Tag(), crossed);
    if (lane >= 0) return std::min(count, i + static_cast<std::size_t>(lane));
  }
  return count;
}

}  // namespace tvchain::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace tvchain {

HWY_EXPORT(weighted_sum_kernel);
HWY_EXPORT(scaled_sum_kernel);
HWY_EXPORT(sum_of_eight_kernel);
HWY_EXPORT(q15_product_kernel);
HWY_EXPORT(span_on_side_kernel);

void weighted_sum(std::initializer_list<Tap> taps, int bias, int shift, int limit, Sample* y,
                  std::size_t count) {
  HWY_DYNAMIC_DISPATCH(weighted_sum_kernel)
  (taps.begin(), taps.size(), bias, shift, limit, y, count);
}

void scaled_sum(std::initializer_list<Scaled> terms, int bias, int limit, Sample* y,
                std::size_t count) {
  HWY_DYNAMIC_DISPATCH(scaled_sum_kernel)(terms.begin(), terms.size(), bias, limit, y, count);
}

void SumOfEight::apply(const Sample* x, Sample* y, std::size_t count) {
  HWY_DYNAMIC_DISPATCH(sum_of_eight_kernel)(x, past_.data(), y, count);
}

void q15_product(const Sample* a, const Sample* b, Sample* y, std::size_t count) {
  HWY_DYNAMIC_DISPATCH(q15_product_kernel)(a, b, y, count);
}

std::size_t span_on_side(const Sample* x, int level, bool below, std::size_t count) {
  return HWY_DYNAMIC_DISPATCH(span_on_side_kernel)(x, level, below, count);
}

}  // namespace tvchain
#endif
