// Takes from composite video the part of its luma that a receiver would show as colour.
//
//   band = (1, -4, 6, -4, 1) / 16 of the luma above blanking, with taps `spacing` apart
//   composite -= band / sin^4(pi x spacing x subcarrier / clock)
#pragma once

#include <cstddef>

#include "tvchain/common/delay_line.hpp"
#include "tvchain/mc13077/subcarrier_oscillator.hpp"

namespace tvchain::video_out {

class Trap {
 public:
  explicit Trap(int clock_hz);

  /// Works on `composite` in place.
  void run(mc13077::Crystal crystal, const Sample* luma, Sample* composite, std::size_t count);

 private:
  struct Tuning {
    Tuning(int clock_hz, int subcarrier_hz);

    std::size_t spacing;
    int gain;  ///< 4096 = 1
  };
  static constexpr std::size_t kMaxSpacing = 19;  // for 3.58 MHz at 135 MHz
  /// Registers on the way: the one before the trap, then its sums, its product and its output.
  static constexpr std::size_t kToTaps = 1, kToProduct = 2, kToOutput = 1;

  DelayLine<kToTaps + 4 * kMaxSpacing> luma_;
  DelayLine<kToProduct> band_;
  DelayLine<kToOutput> part_;
  DelayLine<kToTaps + 2 * kMaxSpacing + kToProduct + kToOutput> composite_;
  Tuning slow_, fast_;
};

}  // namespace tvchain::video_out
