// High-frequency pre-emphasis: (1 + 16 j F) / (1 + 1.26 j F), F = f / f0 - f0 / f.
#pragma once

#include <cstddef>

#include "tvchain/common/delay_line.hpp"

namespace tvchain::secam {

/// Three taps make the numerator's notch. Across the band the denominator is a delay and a slight
/// tilt, which three symmetric taps supply.
class AntiBell {
 public:
  static constexpr int kCentreHz = 4'286'000;
  /// Between taps: about a quarter cycle. The filter's delay is twice this.
  static constexpr int spacing(int clock_hz) {
    return (clock_hz + 2 * kCentreHz) / (4 * kCentreHz);
  }
  static constexpr std::size_t kMaxSpacing = 8;

  explicit AntiBell(int clock_hz);

  [[nodiscard]] double centre_gain() const { return centre_gain_; }
  /// Where the next run goes; its samples are at most 4000.
  Sample* input() { return carrier_.now(); }
  /// `out` needs slack.
  void run(Sample* out, std::size_t count);

 private:
  std::size_t spacing_;
  int cosine_, skew_, tilt_;  // Q15
  double centre_gain_;
  DelayLine<2 * kMaxSpacing> carrier_, notched_;
};

}  // namespace tvchain::secam
