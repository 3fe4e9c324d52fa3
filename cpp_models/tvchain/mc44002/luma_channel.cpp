#include "tvchain/mc44002/luma_channel.hpp"

#include <array>

#include "tvchain/common/binomial_filter.hpp"

namespace tvchain::mc44002 {

void LumaChannel::process(const VideoInput& input, const Sample* steering, const Registers& regs,
                          std::size_t count) {
  // 16 x (gain - 1) for the 8.5, 8.0, 7.2, 6.3, 5.4, 3.8, 2.3 and 0 dB of Table 3.
  static constexpr std::array<int, 8> kPeaking{27, 24, 21, 17, 14, 9, 5, 0};
  constexpr int kMatchedStep = 1;

  // The trap is 1 - sin^8(w). It waits for the SECAM decoder to say where the subcarrier is.
  kBandPass.apply(input.chroma().ago(1), narrow_chroma_.next(count), count);
  const Sample* video = input.luma().ago(27);
  const Sample* chroma = narrow_chroma_.ago(16);
  Sample* trapped = trapped_.next(count);
  if (regs.separate_chroma()) {
    std::copy_n(video, count, trapped);
  } else if (steering == nullptr) {
    weighted_sum({{video, 1}, {chroma, -1}}, 0, 0, kVideoLimit, trapped, count);
  } else {
    q15_product(chroma, steering, steered_.data(), count);
    weighted_sum({{video, 1}, {chroma, -1}, {steered_.data(), -1}}, 0, 0, kVideoLimit, trapped,
                 count);
  }

  // Twice sin^2(3w/2), which peaks at a sixth of the sample rate.
  weighted_sum({{trapped_.ago(1), -1}, {trapped_.ago(4), 2}, {trapped_.ago(7), -1}}, 0, 1,
               kNoSampleLimit, detail_.next(count), count);
  scaled_sum(
      {{trapped_.ago(5), kVideoBits, 1, 0}, {detail_.ago(1), 13, kPeaking[regs.peaking_step()], 5}},
      0, kVideoLimit, peaked_.next(count), count);

  const int step = regs.delay_step() > 5 ? kMatchedStep : regs.delay_step();
  y1_.load(peaked_.ago(1 + step), count);
}

}  // namespace tvchain::mc44002
