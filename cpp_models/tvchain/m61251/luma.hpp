// Chroma trap, video tone, black stretch, gamma, the delay line and mute.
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
  void trap(const VideoInput& input, const Registers& regs, std::size_t count);
  void bend(const Registers& regs, std::size_t count);

  Buffer dark_part_{}, light_part_{};
  DelayLine<1> notch_, detail_, toned_, out_;
  DelayLine<7> trapped_;
  DelayLine<8> curved_;
  int stretch_ = 0;  // slope added below the knee, in 256ths
  bool too_dark_ = false, dark_ = false;
};

}  // namespace tvchain::m61251
