#include "tvchain/common/chroma_demodulator.hpp"

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "tvchain/common/chroma_demodulator_kernels.cpp"
#include <hwy/foreach_target.h>

#include "tvchain/common/pipeline_inl.hpp"

HWY_BEFORE_NAMESPACE();
namespace tvchain::HWY_NAMESPACE {

HWY_FLATTEN void mix_chroma(const Sample* chroma, int gain, const Sample* oscillator,
                            ShortPast* past, Sample* u, Sample* v, std::size_t count) {
  static constexpr BinomialFilter kAfterMixer{.spacing = 1, .alternate = false, .shift = 2};
  Line amplified(past[0]), carrier(past[1]), mixed_u(past[2]), mixed_v(past[3]);
  each_place(count, [&](auto at) HWY_ATTR {
    const Vector louder = scaled<kVideoBits, BurstLock::kGainFraction>(at.load(chroma), gain);
    const Vector level = amplified.late(at, limit(louder, kVideoLimit));
    // One sample is a quarter turn, so the last cosine is this sine.
    carrier.push(at, at.load(oscillator));
    mixed_u.push(at, hn::MulFixedPoint15(level, carrier.ago<2>()));
    mixed_v.push(at, hn::MulFixedPoint15(level, carrier.ago<1>()));
    at.store(filtered<kAfterMixer, 1>(mixed_u), u);
    at.store(filtered<kAfterMixer, 1>(mixed_v), v);
  });
}

}  // namespace tvchain::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace tvchain {

HWY_EXPORT(mix_chroma);

void ChromaDemodulator::process(const Sample* chroma, const Beat& beat, const Controls& controls) {
  const std::size_t n = beat.length;
  const int turn = alternate_ && loops_.odd() ? hue_ : -hue_;
  loops_.oscillate(turn, carrier_.data(), n);
  HWY_DYNAMIC_DISPATCH(mix_chroma)
  (chroma, loops_.gain(), carrier_.data(), past_.data(), u_.next(n), v_.next(n), n);

  loops_.listen(
      u(), v(),
      beat.after_sync(controls.gate_start, controls.gate_start + BurstLock::kGateSamples));
  if (!beat.ends_line) return;
  loops_.end_line(turn, controls.loops);
  hue_ = controls.hue;
  alternate_ = controls.alternate;
}

}  // namespace tvchain
#endif
