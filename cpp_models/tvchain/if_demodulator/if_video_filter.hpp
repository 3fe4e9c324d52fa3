// The Nyquist slope, which makes double and vestigial sideband alike, and the sound trap.
//
//   detected = in_phase - hilbert(quadrature)
//   envelope = trap(detected)
#pragma once

#include <array>
#include <cstddef>

#include "tvchain/common/delay_line.hpp"
#include "tvchain/if_demodulator/if_kernels.hpp"

namespace tvchain {

class IfVideoFilter {
 public:
  static constexpr std::size_t kSlopeDelay = 17;
  static constexpr std::size_t kTrapDelay = 31;
  /// How far back from `envelope` the next stage may read.
  static constexpr std::size_t kReach = 16;

  void reset() {
    detected_.reset();
    envelope_.reset();
  }
  /// Reads `i` and `q` as far back as sample -25.
  void process(const Sample* i, const Sample* q, std::size_t count) {
    if_kernels::nyquist_slope(i - (kSlopeDelay - 1), q - (kSlopeDelay - 1), kHilbertOddTaps,
                              detected_.now(), count);
    if_kernels::low_pass(detected() - kTrapDelay, kTrapTaps, envelope_.now(), count);
  }
  /// Picture and sound.
  [[nodiscard]] const Sample* detected() const { return detected_.ago(1); }
  /// Picture alone.
  [[nodiscard]] const Sample* envelope() const { return envelope_.ago(0); }
  void advance(std::size_t count) {
    detected_.advance(count);
    envelope_.advance(count);
  }

 private:
  // Both are minimax designs in fractions of the sample rate, rounded to few signed digits.
  // Hilbert: unity within 3.5 % from 0.05 to 0.45, and exactly at the colour subcarrier, 0.25.
  static constexpr std::array<int, 5> kHilbertOddTaps{80, 25, 12, 6, 3};
  // Trap: within 2.3 % up to 0.26, below -48 dB on every sound carrier and -37 dB on NICAM.
  static constexpr std::array<int, 24> kTrapTaps{574, 315, -59, -88, 57, 33,  -46, -10,
                                                 34,  -8,  -22, 8,   16, -16, -4,  12,
                                                 0,   -7,  3,   9,   -5, -3,  4,   2};

  DelayLine<kTrapDelay + kTrapTaps.size()> detected_;
  DelayLine<kReach> envelope_;
};

}  // namespace tvchain
