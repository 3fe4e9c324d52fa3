// Clamp, peak-white clip and amplitude modulation.
//
//   v        = video - sync tip, or with TPEN the test pattern
//   clipped  = v, with a slope of 1/8 above a knee that PW sets; PWC lifts the clip
//   envelope = peak x (1 - 0.828 clipped), in volts
//              peak x (0.039 + 0.961 clipped) in system L
#pragma once

#include <cstddef>

#include "tvchain/as44cc373/clamp.hpp"
#include "tvchain/as44cc373/registers.hpp"
#include "tvchain/as44cc373/test_pattern.hpp"
#include "tvchain/common/delay_line.hpp"

namespace tvchain::as44cc373 {

/// The carrier at the sync tips or, in system L, at white.
inline constexpr int kPeakCarrier = 16384;

class Video {
 public:
  static constexpr std::size_t kDelay = 3;

  explicit Video(int clock_hz) : clamp_(clock_hz), pattern_(clock_hz) {}

  /// The longest run that `process` can take now.
  [[nodiscard]] std::size_t steady_for() const { return clamp_.steady_for(); }
  /// Returns the run's envelope, valid until `advance`.
  const Sample* process(In video, const Registers& registers, std::size_t count);
  void advance(std::size_t count);

 private:
  Clamp clamp_;
  TestPattern pattern_;
  DelayLine<Clamp::kCell> input_;
  DelayLine<1> clamped_, clipped_, envelope_;
};

}  // namespace tvchain::as44cc373
