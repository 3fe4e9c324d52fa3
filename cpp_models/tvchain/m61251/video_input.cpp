#include "tvchain/m61251/video_input.hpp"

namespace tvchain::m61251 {

void VideoInput::process(const Pins& pins, const LineSegment& segment, bool porch_valid,
                         const Registers& regs, Out y_sw) {
  const std::size_t n = segment.length;
  const In composite = regs.ext() && !regs.y_c() ? pins.ext : pins.tv;
  selected_.load(regs.yuv() ? pins.y : composite, n);
  ext_.load(pins.ext, n);

  clamp_.apply(selected_.ago(1), video_.next(n), n);
  clamp_.measure(selected_.ago(1), segment, porch_valid);

  weighted_sum({{regs.y_c() ? ext_.ago(kClampedLatency + 1) : video_.ago(1), 1}}, 0, 0, kVideoLimit,
               wide_.next(n), n);
  kBandPass.apply(wide_.ago(1), band_.next(n), n);
  kBandPass.apply(band_.ago(1), narrow_.next(n), n);
  if (!y_sw.open()) show(regs.y_sw_lpf(), y_sw, n);
}

void VideoInput::show(bool low_pass, Out y_sw, std::size_t count) const {
  constexpr BinomialFilter kDoubling{.spacing = 1, .alternate = false, .shift = 3};
  constexpr std::size_t kReach = 4;  // of that filter
  constexpr std::size_t kRegisters = 3;
  Buffer mean{}, doubled{};
  if (low_pass) {
    // The mean of eight samples and then cos^4(w/2) are 3 dB down at 740 kHz.
    const Sample* x = video_.ago(kRegisters + kReach);
    weighted_sum({{x, 1},
                  {x - 1, 1},
                  {x - 2, 1},
                  {x - 3, 1},
                  {x - 4, 1},
                  {x - 5, 1},
                  {x - 6, 1},
                  {x - 7, 1}},
                 4, 3, kNoSampleLimit, mean.data(), count + kReach);
    kDoubling.apply(mean.data() + kReach, doubled.data(), count);
  } else {
    weighted_sum({{video_.ago(1), 2}}, 0, 0, kNoSampleLimit, doubled.data(), count);
  }
  y_sw.copy(doubled.data(), count);
}

}  // namespace tvchain::m61251
