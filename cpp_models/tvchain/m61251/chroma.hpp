// The NTSC decoder with its killer, the U and V inputs, the demodulation axes and the colour
// control.
#pragma once

#include <array>

#include "tvchain/common/chroma_demodulator.hpp"
#include "tvchain/m61251/video_input.hpp"

namespace tvchain::m61251 {

class Chroma {
 public:
  static constexpr int kBits = 14;

  struct Pins {
    In u, v;
    bool porch_valid;
    bool burst_gate;  ///< false keeps it shut
  };

  void process(const VideoInput& input, const Pins& pins, const LineSegment& segment,
               const Registers& regs);

  /// B-Y and 16/9 (R-Y), 4096 to the volt; latency 23.
  [[nodiscard]] const DelayLine<2>& u() const { return saturated_[0]; }
  [[nodiscard]] const DelayLine<2>& v() const { return saturated_[1]; }
  /// The killer is off.
  [[nodiscard]] bool colour_on() const { return demodulator_.loops().locked(); }

 private:
  static constexpr std::size_t kExternalDelay = 21;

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
