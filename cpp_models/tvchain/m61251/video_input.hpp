// The video switch with its output, the clamp, and the band-pass that trap and decoder share.
//
//   video  = selected input - black
//   narrow = sin^8(w) [video, or with y_c the EXT input]
//   Y SW   = 2 video, through 700 kHz with y_sw_lpf
#pragma once

#include "tvchain/common/binomial_filter.hpp"
#include "tvchain/common/black_clamp.hpp"
#include "tvchain/common/delay_line.hpp"
#include "tvchain/m61251/registers.hpp"

namespace tvchain::m61251 {

class VideoInput {
 public:
  /// A register for the switch, another for the choice of chroma, and one before each band-pass.
  static constexpr int kClampedLatency = 1;
  static constexpr int kNarrowLatency = kClampedLatency + 1 + 2 * (1 + kBandPass.delay());
  /// How far back the luma and chroma channels may read.
  static constexpr std::size_t kVideoDepth = 14, kNarrowDepth = 5;

  struct Pins {
    In tv, ext, y;
  };

  void process(const Pins& pins, const LineSegment& segment, bool porch_valid,
               const Registers& regs, Out y_sw);

  /// As it came; latency 0.
  [[nodiscard]] const DelayLine<1>& selected() const { return selected_; }
  /// With blanking at 0.
  [[nodiscard]] const DelayLine<kVideoDepth>& video() const { return video_; }
  /// Chroma through sin^8(w).
  [[nodiscard]] const DelayLine<kNarrowDepth>& narrow() const { return narrow_; }

 private:
  void show(bool low_pass, Out y_sw, std::size_t count) const;

  DelayLine<1> selected_;
  DelayLine<kClampedLatency + 1> ext_;
  DelayLine<kVideoDepth> video_;
  DelayLine<1 + 2 * kBandPass.delay()> wide_, band_;
  DelayLine<kNarrowDepth> narrow_;
  BlackClamp clamp_;
};

}  // namespace tvchain::m61251
