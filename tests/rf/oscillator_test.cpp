// The sound carrier's oscillator, whose table AVX-512 keeps in another form.
#include <gtest/gtest.h>
#include <hwy/highway.h>

#include <cmath>
#include <numbers>

#include "tvchain/common/quadrature_oscillator.hpp"

namespace tvchain::test {
namespace {

TEST(QuadratureOscillator, GivesEveryPointOfTheCircleOnEveryVectorTarget) {
  constexpr int kPoints = 4096;
  for (const auto target : hwy::SupportedAndGeneratedTargets()) {
    hwy::SetSupportedTargetsForTest(target);
    QuadratureOscillator oscillator;
    int wrong = 0;
    for (int first = 0; first < kPoints; first += kMaxRun) {
      oscillator.generate(1U << 20, 0, kMaxRun);
      for (std::size_t n = 0; n < kMaxRun; ++n) {
        const double point = first + static_cast<double>(n) + 0.5;
        const double angle = 2 * std::numbers::pi * point / kPoints;
        const std::size_t late = n + QuadratureOscillator::kDelay;
        wrong += oscillator.cos()[late] != std::floor(32767 * std::cos(angle)) ? 1 : 0;
        wrong += oscillator.sin()[late] != std::floor(32767 * std::sin(angle)) ? 1 : 0;
      }
      oscillator.advance(kMaxRun);
    }
    EXPECT_EQ(wrong, 0) << hwy::TargetName(target);
  }
  hwy::SetSupportedTargetsForTest(0);
}

}  // namespace
}  // namespace tvchain::test
