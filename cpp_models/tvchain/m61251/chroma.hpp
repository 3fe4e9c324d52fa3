// The NTSC decoder with its killer, the U and V inputs, the demodulation axes and the colour
// control.
//
//   chroma = sin^2(w) [narrow], or with take_off (1 - cos(w)) [narrow]
//   u, v   = demodulated at (tint - 64) x 0.7 degrees, and 0 when killed; or the U and V inputs
//   out    = colour / 64 x (u cos a - v sin a, v cos b + u sin b)
//
// For the U and V inputs, a and b are the baseband tint. Otherwise a is 0, and b is 0, -5 or -13
// degrees for an R-Y axis at 90, 95 or 103.
#pragma once

#include <array>

#include "tvchain/common/chroma_demodulator.hpp"
#include "tvchain/m61251/levels.hpp"
#include "tvchain/m61251/video_input.hpp"

namespace tvchain::m61251 {

class Chroma {
 public:
  static constexpr int kBits = 14;
  /// From the video inputs: the demodulator, then a register each for the tint and the colour.
  static constexpr int kLatency = kDemodulatorLatency + 2;

  struct Pins {
    In u, v;
    bool porch_valid;
    bool burst_gate;  ///< false keeps it shut
  };

  void process(const VideoInput& input, const Pins& pins, const LineSegment& segment,
               const Registers& regs);

  /// B-Y and 16/9 (R-Y), 4096 to the volt.
  [[nodiscard]] const DelayLine<2>& u() const { return saturated_[0]; }
  [[nodiscard]] const DelayLine<2>& v() const { return saturated_[1]; }
  /// The killer is off.
  [[nodiscard]] bool colour_on() const { return demodulator_.loops().locked(); }

 private:
  static constexpr std::size_t kExternalDelay = kDemodulatorLatency;

  void demodulate(const VideoInput& input, bool burst_gate, const LineSegment& segment,
                  const Registers& regs);
  void turn(const LineSegment& segment, const Registers& regs);

  Buffer clamped_{};
  DelayLine<1> chroma_;
  ChromaDemodulator demodulator_;
  std::array<DelayLine<kExternalDelay>, 2> external_;
  std::array<DelayLine<1>, 2> switched_, turned_;
  std::array<DelayLine<2>, 2> saturated_;
  std::array<BlackClamp, 2> clamps_;
  int cosine_ = 0, sine_ = 0;  // of the baseband tint; 2048 = 1
};

}  // namespace tvchain::m61251
