#include "tvchain/m61251/luma.hpp"

#include <algorithm>

#include "tvchain/m61251/levels.hpp"

namespace tvchain::m61251 {

void Luma::process(const VideoInput& input, const Gate& mid_picture, const Registers& regs,
                   std::size_t count) {
  trap(input, regs, count);

  // The amount is 128 x (gain - 1).
  const int tone = regs.video_tone() - 32;
  const int amount = tone * (tone < 0 ? 1 : 9) + (regs.tone_sharp() ? 48 : 0);
  const Sample* middle = trapped_.ago(1 + kToneSpacing);
  weighted_sum({{middle + kToneSpacing, -1}, {middle, 2}, {middle - kToneSpacing, -1}}, 0, 1,
               kNoSampleLimit, detail_.next(count), count);
  // Both a register later.
  scaled_sum({{middle - 1, kVideoBits, 1, 0}, {detail_.ago(1), 13, amount, 8}}, 0, kVideoLimit,
             toned_.next(count), count);

  bend(regs, count);
  const auto reaches = [&](int level) {
    return span_on_side(curved_.ago(1) + mid_picture.begin, level, false, mid_picture.size()) <
           mid_picture.size();
  };
  too_dark_ = too_dark_ || reaches(ire(8));
  dark_ = dark_ || reaches(ire(11));

  const int delay = 2 * regs.y_delay() + (regs.y_delay_fine() ? 1 : 0);
  out_.load(regs.video_mute() ? In(0) : In(curved_.ago(1 + delay)), count);
}

/// `fine` moves one of the two zeros at the subcarrier.
void Luma::trap(const VideoInput& input, const Registers& regs, std::size_t count) {
  const int fine = regs.trap_fine() < 2 ? regs.trap_fine() : regs.trap_fine() - 4;
  constexpr int kToMiddleTap = 1 + 1;  // a register and a tap
  constexpr int kVideoWait =
      VideoInput::kNarrowLatency + kToMiddleTap + 1 - VideoInput::kClampedLatency;
  static_assert(kVideoWait <= VideoInput::kVideoDepth);
  const Sample* middle = input.narrow().ago(kToMiddleTap);
  weighted_sum({{middle + 1, -fine}, {middle, 8}, {middle - 1, -fine}}, 4, 3, kNoSampleLimit,
               notch_.next(count), count);
  const bool bypassed = regs.trap_off() || regs.y_c() || regs.yuv();
  weighted_sum({{input.video().ago(kVideoWait), 1}, {notch_.ago(1), bypassed ? 0 : -1}}, 0, 0,
               kVideoLimit, trapped_.next(count), count);
}

/// Black stretch steepens the curve below the knee, and gamma flattens it above.
void Luma::bend(const Registers& regs, std::size_t count) {
  constexpr int kKnee = ire(60);
  constexpr int kReach = 2048;  // more than half of any distance from the knee
  const int below = regs.black_stretch_off() ? 0 : stretch_;
  const int above = -32 * regs.gamma();
  if (below == 0 && above == 0) return curved_.load(toned_.ago(1), count);

  // Moved by kReach, one side of the knee is cut off by the limit; the bias takes the move back.
  weighted_sum({{toned_.ago(1), 1}}, kReach - kKnee, 0, kReach, dark_part_.data(), count);
  weighted_sum({{toned_.ago(1), 1}}, -kReach - kKnee, 0, kReach, light_part_.data(), count);
  scaled_sum({{toned_.ago(1), kVideoBits, 1, 0},
              {dark_part_.data(), 13, below, 8},
              {light_part_.data(), 13, above, 8}},
             (above - below) * kReach / 256, kVideoLimit, curved_.next(count), count);
}

void Luma::start_field(const Registers& regs) {
  constexpr int kMostStretch = 91;  // halves 25 IRE
  if (regs.black_stretch_off()) {
    stretch_ = 0;
  } else if (too_dark_) {
    stretch_ = std::max(stretch_ - (16 >> regs.stretch_discharge()), 0);
  } else if (!dark_) {
    stretch_ = std::min(stretch_ + (8 >> regs.stretch_charge()), kMostStretch);
  }
  too_dark_ = dark_ = false;
}

}  // namespace tvchain::m61251
