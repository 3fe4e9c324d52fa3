// A phase accumulator with a 4096-point cosine and sine.
#pragma once

#include <array>
#include <cstddef>
#include <cstdint>

#include "tvchain/common/delay_line.hpp"

namespace tvchain {

class QuadratureOscillator {
 public:
  /// Clocks from the accumulator to the outputs.
  static constexpr std::size_t kDelay = 2;

  /// `hz` as a step: 2^32 is one turn a clock.
  static constexpr std::uint32_t step_for(double hz, double clock_hz) {
    // NOLINTNEXTLINE(bugprone-incorrect-roundings): never negative, and lround is not constexpr.
    return static_cast<std::uint32_t>(hz / clock_hz * 4294967296.0 + 0.5);
  }

  void reset() {
    phase_ = 0;
    cos_.reset();
    sin_.reset();
  }
  /// Makes `count` samples of the run at one frequency, from sample `first` on.
  void generate(std::uint32_t step, std::size_t first, std::size_t count);
  /// The run, where 32768 is 1.0.
  [[nodiscard]] const Sample* cos() const { return cos_.ago(kDelay); }
  [[nodiscard]] const Sample* sin() const { return sin_.ago(kDelay); }
  void advance(std::size_t count) {
    cos_.advance(count);
    sin_.advance(count);
  }

 private:
  static constexpr std::size_t kCirclePoints = 4096;
  /// Each point has the cosine in its high half and the sine in its low half.
  using Circle = std::array<std::int32_t, kCirclePoints>;
  static Circle make_circle();

  std::uint32_t phase_ = 0;
  DelayLine<kDelay> cos_, sin_;
};

}  // namespace tvchain
