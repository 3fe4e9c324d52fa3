// From the audio pin to the sound carrier's frequency and amplitude, once a period:
//
//   audio or tone -> DC block -> pre-emphasis -> limiter -> FM step, or AM amplitude
//
// With m = 1 for 200 mV rms at 1 kHz, and a level 12 or 16 dB below the picture carrier by PS:
//
//   FM   frequency = carrier + m x 50 kHz, or m x 25 kHz on 4.5 MHz
//   AM   amplitude = level x (1 + 0.8 m)
#pragma once

#include <array>
#include <cstddef>
#include <cstdint>

#include "tvchain/as44cc373/registers.hpp"
#include "tvchain/common/quadrature_oscillator.hpp"

namespace tvchain::as44cc373 {

class Audio {
 public:
  /// The peak of 200 mV rms, which gives full modulation at 1 kHz; 32768 = 1 V.
  static constexpr double kFullInput = 0.2 * 1.41421356237309505 * 32768;

  struct Carrier {
    std::uint32_t step = 0;  ///< 2^32 is the clock rate
    int amplitude = 0;       ///< 16384 is the peak picture carrier
  };

  /// Clocks between readings of the audio pin: the shortest power of two, from 64, that brings the
  /// audio rate to 470 kHz or less.
  static std::size_t period(int clock_hz);

  explicit Audio(int clock_hz);

  /// Takes the pins at the start of a period, and gives the carrier for the next one.
  Carrier process(int audio, int preemphasis, const Registers& registers);

 private:
  /// In 1024ths.
  struct Preemphasis {
    int direct;
    int change;
  };

  int next_tone();

  std::array<std::uint32_t, 4> carrier_steps_{};
  int deviation_25khz_;  // step for one count of modulation, in 16ths
  std::uint32_t tone_step_;
  std::array<Preemphasis, 4> preemphasis_{};
  int dc_ = 0;  // 13 fraction bits
  int last_ = 0;
  QuadratureOscillator tone_;
};

}  // namespace tvchain::as44cc373
