// Chroma trap, video tone, black stretch, gamma, the delay line and mute.
//
//   trapped = video - (1 - trap_fine cos(w) / 4) [narrow]
//   toned   = (1 + (tone - 1) sin^2(3w/2)) [trapped], where tone is the gain at 2.4 MHz
//   Y       = toned + slope x (toned - 60 IRE), 2 y_delay + y_delay_fine samples later
//
// The slope is the black stretch below 60 IRE and -gamma / 8 above. Once a field the stretch rises
// if nothing was under 11 IRE, and falls if something was under 8.
#pragma once

#include "tvchain/m61251/video_input.hpp"

namespace tvchain::m61251 {

class Luma {
 public:
  /// Black stretch looks for the darkest part of the picture in `mid_picture`.
  void process(const VideoInput& input, const Gate& mid_picture, const Registers& regs,
               std::size_t count);
  /// Moves the black stretch.
  void start_field(const Registers& regs);

  /// As the next stage sees it.
  [[nodiscard]] const Sample* out() const { return out_.ago(1); }

 private:
  static constexpr int kToneSpacing = 3;
  static constexpr int kLongestDelay = 7;  ///< of y_delay and y_delay_fine together

  void trap(const VideoInput& input, const Registers& regs, std::size_t count);
  void bend(const Registers& regs, std::size_t count);

  Buffer dark_part_{}, light_part_{};
  DelayLine<1> notch_, detail_, toned_, out_;
  DelayLine<1 + 2 * kToneSpacing> trapped_;
  DelayLine<1 + kLongestDelay> curved_;
  int stretch_ = 0;  // slope added below the knee, in 256ths
  bool too_dark_ = false, dark_ = false;
};

}  // namespace tvchain::m61251
