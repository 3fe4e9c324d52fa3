#include "tvchain/mc13077/chroma_modulator.hpp"

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "tvchain/mc13077/chroma_modulator_kernels.cpp"
#include <hwy/foreach_target.h>
#include <hwy/highway.h>

HWY_BEFORE_NAMESPACE();
namespace tvchain::mc13077::HWY_NAMESPACE {
namespace hn = hwy::HWY_NAMESPACE;

void modulate_chroma(const Sample* u, const Sample* u_carrier, const Sample* v,
                     const Sample* v_carrier, Sample* chroma, std::size_t count) {
  const hn::ScalableTag<Sample> d;
  for (std::size_t i = 0; i < count; i += hn::Lanes(d)) {
    const auto on_u = hn::MulHigh(hn::LoadU(d, u + i), hn::LoadU(d, u_carrier + i));
    const auto on_v = hn::MulHigh(hn::LoadU(d, v + i), hn::LoadU(d, v_carrier + i));
    hn::StoreU(hn::Add(on_u, on_v), d, chroma + i);
  }
}

}  // namespace tvchain::mc13077::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace tvchain::mc13077 {

HWY_EXPORT(modulate_chroma);

const Sample* ChromaModulator::run(const Sample* u_carrier, const Sample* v_carrier,
                                   std::size_t count) {
  for (Axis* axis : {&u_, &v_}) {
    axis->first.run(axis->second.input(), axis->second.growth(), count);
    axis->second.run(axis->filtered.now(), 0, count);
  }
  HWY_DYNAMIC_DISPATCH(modulate_chroma)
  (u_.filtered.ago(kLatency), u_carrier, v_.filtered.ago(kLatency), v_carrier, chroma_.data(),
   count);
  u_.filtered.advance(count);
  v_.filtered.advance(count);
  return chroma_.data();
}

}  // namespace tvchain::mc13077
#endif
