// The video switch with its output, the clamp, and the band-pass that trap and decoder share.
#pragma once

#include "tvchain/common/black_clamp.hpp"
#include "tvchain/common/delay_line.hpp"
#include "tvchain/m61251/registers.hpp"

namespace tvchain::m61251 {

class VideoInput {
 public:
  struct Pins {
    In tv, ext, y;
  };

  void process(const Pins& pins, const LineSegment& segment, bool porch_valid,
               const Registers& regs, Out y_sw);

  /// As it came; latency 0.
  [[nodiscard]] const DelayLine<1>& selected() const { return selected_; }
  /// With blanking at 0; latency 1.
  [[nodiscard]] const DelayLine<14>& video() const { return video_; }
  /// Chroma through sin^8(w); latency 12.
  [[nodiscard]] const DelayLine<5>& narrow() const { return narrow_; }

 private:
  void show(bool low_pass, Out y_sw, std::size_t count) const;

  DelayLine<1> selected_;
  DelayLine<2> ext_;
  DelayLine<14> video_;
  DelayLine<9> wide_, band_;
  DelayLine<5> narrow_;
  BlackClamp clamp_;
};

}  // namespace tvchain::m61251
