// The clocks that the models of the raster source and the encoders take.
#pragma once

#include <cstdint>
#include <stdexcept>
#include <string>

namespace tvchain {

inline constexpr int kMinEncoderClockHz = 13'500'000;
inline constexpr int kMaxEncoderClockHz = 135'000'000;

/// Returns `clock_hz`, or throws std::invalid_argument when it is out of range.
inline int checked_encoder_clock(int clock_hz) {
  if (clock_hz < kMinEncoderClockHz || clock_hz > kMaxEncoderClockHz) {
    throw std::invalid_argument("the encoder's clock must be 13.5 to 135 MHz, not " +
                                std::to_string(clock_hz) + " Hz");
  }
  return clock_hz;
}

/// The whole number of clocks nearest to a time.
constexpr int clocks_in(int nanoseconds, int clock_hz) {
  return static_cast<int>((std::int64_t{nanoseconds} * clock_hz + 500'000'000) / 1'000'000'000);
}

}  // namespace tvchain
