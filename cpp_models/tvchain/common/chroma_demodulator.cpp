#include "tvchain/common/chroma_demodulator.hpp"

namespace tvchain {

void ChromaDemodulator::process(const Sample* chroma, const LineSegment& segment,
                                const Controls& controls) {
  const std::size_t n = segment.length;
  const int turn = alternate_ && loops_.odd() ? hue_ : -hue_;
  loops_.oscillate(turn, carrier_.data(), n);
  mix(chroma, n);

  loops_.listen(
      u(), v(),
      segment.after_sync(controls.gate_start, controls.gate_start + BurstLock::kGateSamples));
  if (!segment.ends_line) return;
  loops_.end_line(turn, controls.loops);
  hue_ = controls.hue;
  alternate_ = controls.alternate;
}

}  // namespace tvchain
