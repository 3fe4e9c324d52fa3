#include "tvchain/mc44002/video_input.hpp"

namespace tvchain::mc44002 {

void VideoInput::process(In video1, In video2, const LineSegment& segment, bool porch_valid,
                         const Registers& regs) {
  const std::size_t n = segment.length;
  selected_.load(regs.video1_selected() ? video1 : video2, n);
  other_.load(regs.video1_selected() ? video2 : video1, n);
  const Sample* separate = regs.separate_chroma() ? other_.ago(kLumaLatency + 1) : nullptr;
  filter(separate, regs, n);
  clamp_.measure(selected_.ago(1), segment, porch_valid);
}

}  // namespace tvchain::mc44002
