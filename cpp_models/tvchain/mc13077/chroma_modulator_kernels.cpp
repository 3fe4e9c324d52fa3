#include "tvchain/mc13077/chroma_modulator.hpp"

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "tvchain/mc13077/chroma_modulator_kernels.cpp"
#include <hwy/foreach_target.h>
#include <hwy/highway.h>

HWY_BEFORE_NAMESPACE();
namespace tvchain::mc13077::HWY_NAMESPACE {
namespace hn = hwy::HWY_NAMESPACE;

/// `kTaps` is `taps` where the compiler is to unroll the sums, and otherwise 0.
template <int kTaps>
HWY_INLINE void modulate_windows(const Sample* u, const Sample* u_carrier, const Sample* v,
                                 const Sample* v_carrier, int taps, Sample* chroma,
                                 std::size_t count) {
  const hn::ScalableTag<Sample> d;
  for (std::size_t i = 0; i < count; i += hn::Lanes(d)) {
    auto u_sum = hn::LoadU(d, u + i);
    auto v_sum = hn::LoadU(d, v + i);
    for (int tap = 1; tap < (kTaps > 0 ? kTaps : taps); ++tap) {
      u_sum = hn::Add(u_sum, hn::LoadU(d, u + i - tap));
      v_sum = hn::Add(v_sum, hn::LoadU(d, v + i - tap));
    }
    const auto on_u = hn::MulHigh(u_sum, hn::LoadU(d, u_carrier + i));
    const auto on_v = hn::MulHigh(v_sum, hn::LoadU(d, v_carrier + i));
    hn::StoreU(hn::Add(on_u, on_v), d, chroma + i);
  }
}

void modulate_chroma(const Sample* u, const Sample* u_carrier, const Sample* v,
                     const Sample* v_carrier, int taps, Sample* chroma, std::size_t count) {
  if (taps == 5) {
    modulate_windows<5>(u, u_carrier, v, v_carrier, taps, chroma, count);
  } else if (taps == 6) {
    modulate_windows<6>(u, u_carrier, v, v_carrier, taps, chroma, count);
  } else {
    modulate_windows<0>(u, u_carrier, v, v_carrier, taps, chroma, count);
  }
}

}  // namespace tvchain::mc13077::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace tvchain::mc13077 {

HWY_EXPORT(modulate_chroma);

const Sample* ChromaModulator::run(const Sample* u_carrier, const Sample* v_carrier,
                                   std::size_t count) {
  u_.first.run(u_.once.now(), shift(), count);
  v_.first.run(v_.once.now(), shift(), count);
  Sample* const chroma = b_y();  // spent, and still in the cache
  HWY_DYNAMIC_DISPATCH(modulate_chroma)
  (u_.once.ago(kLatency), u_carrier, v_.once.ago(kLatency), v_carrier, taps_, chroma, count);
  u_.once.advance(count);
  v_.once.advance(count);
  return chroma;
}

}  // namespace tvchain::mc13077
#endif
