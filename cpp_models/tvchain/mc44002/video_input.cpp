#include "tvchain/mc44002/video_input.hpp"

#include "tvchain/common/binomial_filter.hpp"

namespace tvchain::mc44002 {

void VideoInput::process(In video1, In video2, const Beat& beat, bool porch_valid,
                         const Registers& regs) {
  const std::size_t n = beat.length;
  selected_.load(regs.video1_selected() ? video1 : video2, n);
  other_.load(regs.video1_selected() ? video2 : video1, n);

  clamp_.apply(selected_.ago(1), clamped_.next(n), n);
  clamp_.measure(selected_.ago(1), beat, porch_valid);

  // With h = sin^4(w/2) the response is 1 - h^2 + lift (h - h^2) / 2; LP1 to LP4 lift by -1 to 2.
  kHighPass.apply(clamped_.ago(1), treble_.next(n), n);
  kHighPass.apply(treble_.ago(1), top_.next(n), n);
  const int lift = regs.input_filter() - 1;
  const int on = regs.input_filter_on() ? 1 : 0;
  weighted_sum({{clamped_.ago(7), 2}, {treble_.ago(4), on * lift}, {top_.ago(1), -on * (2 + lift)}},
               1, 1, kVideoLimit, filtered_.next(n), n);

  const Sample* source = regs.separate_chroma() ? other_.ago(kLumaLatency + 1) : filtered_.ago(1);
  weighted_sum({{source, 1}}, 0, 0, kVideoLimit, wide_chroma_.next(n), n);
  kBandPass.apply(wide_chroma_.ago(1), chroma_.next(n), n);
}

}  // namespace tvchain::mc44002
