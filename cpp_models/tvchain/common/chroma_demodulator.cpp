#include "tvchain/common/chroma_demodulator.hpp"

#include "tvchain/common/arithmetic.hpp"
#include "tvchain/common/binomial_filter.hpp"

namespace tvchain {

void ChromaDemodulator::process(const Sample* chroma, const Beat& beat, const Controls& controls) {
  constexpr BinomialFilter kAfterMixer{.spacing = 1, .alternate = false, .shift = 2};
  const std::size_t n = beat.length;
  const int turn = alternate_ && loops_.odd() ? hue_ : -hue_;

  scaled_sum({{chroma, kVideoBits, loops_.gain(), BurstLock::kGainFraction}}, 0, kVideoLimit,
             level_.next(n), n);
  // One sample is a quarter turn, so the last cosine is this sine.
  loops_.oscillate(turn, carrier_.next(n), n);
  q15_product(level_.ago(1), carrier_.ago(2), mixed_u_.next(n), n);
  q15_product(level_.ago(1), carrier_.ago(1), mixed_v_.next(n), n);
  kAfterMixer.apply(mixed_u_.ago(1), u_.next(n), n);
  kAfterMixer.apply(mixed_v_.ago(1), v_.next(n), n);

  loops_.listen(
      u(), v(),
      beat.after_sync(controls.gate_start, controls.gate_start + BurstLock::kGateSamples));
  if (!beat.ends_line) return;
  loops_.end_line(turn, controls.loops);
  hue_ = controls.hue;
  alternate_ = controls.alternate;
}

}  // namespace tvchain
