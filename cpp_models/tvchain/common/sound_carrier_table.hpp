// The choices that a modulator and a demodulator must share for the sound to pass.
#pragma once

#include <array>
#include <cmath>
#include <cstddef>
#include <cstdint>
#include <numbers>

#include "tvchain/common/quadrature_oscillator.hpp"

namespace tvchain {

/// Above the picture carrier, by the value of a two-bit `carrier` pin or field.
inline constexpr std::array<int, 4> kSoundCarrierHz{4'500'000, 5'500'000, 6'000'000, 6'500'000};

/// The time constant, by the value of a `preemphasis` or `deemphasis` pin.
inline constexpr std::array<double, 4> kEmphasisSeconds{0.0, 50e-6, 75e-6, 75e-6};

/// What pre-emphasis does to 1 kHz, the frequency at which the data sheets state levels.
inline double emphasis_at_1khz(double seconds) {
  return std::hypot(1.0, 2 * std::numbers::pi * 1000 * seconds);
}

constexpr std::uint32_t sound_carrier_step(int carrier, int sample_hz) {
  return QuadratureOscillator::step_for(kSoundCarrierHz[static_cast<std::size_t>(carrier)],
                                        sample_hz);
}

}  // namespace tvchain
