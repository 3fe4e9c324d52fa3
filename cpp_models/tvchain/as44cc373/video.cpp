#include "tvchain/as44cc373/video.hpp"

#include <array>
#include <cmath>

#include "tvchain/as44cc373/modulator_kernels.hpp"

namespace tvchain::as44cc373 {
namespace {

constexpr int kLowestVideo = -128;   // about the sync tip
constexpr int kHighestVideo = 1536;  // the sheet allows 1.5 V
constexpr int kNegativeSlope = 106;  // in eighths: 82.8 % a volt
constexpr int kPositiveSlope = 123;  // 96.1 % a volt
constexpr int kPositiveSyncTip = kPeakCarrier - kPositiveSlope * kCodesPerVolt / 8;

/// Where the clip must start to bring 1.4 V to the depth of Table 20.
int clip_knee(int level) {
  constexpr std::array kDepths{0.90, 0.94, 0.91, 0.925};
  const double clipped =
      kDepths[static_cast<std::size_t>(level)] * kPeakCarrier * 8 / kNegativeSlope;
  return static_cast<int>(std::lround((8 * clipped - 1.4 * kCodesPerVolt) / 7));
}

}  // namespace

const Sample* Video::process(In video, const Registers& registers, std::size_t count) {
  input_.load(video, count);
  if (registers.test_pattern()) {
    pattern_.draw(clamped_.now(), count);
  } else {
    clamp_to_tip(input_.now(), clamp_.tip(), kLowestVideo, kHighestVideo, clamped_.now(), count);
  }
  clamp_.process(input_.now(), count);

  const int knee = registers.clip_off() ? kHighestVideo : clip_knee(registers.clip_level());
  clip_white(clamped_.ago(1), knee, clipped_.now(), count);

  const bool positive = registers.system_l();
  modulate_picture(clipped_.ago(1), positive ? kPositiveSyncTip : kPeakCarrier,
                   positive ? kPositiveSlope : kNegativeSlope, positive, envelope_.now(), count);
  return envelope_.ago(1);
}

void Video::advance(std::size_t count) {
  pattern_.advance(count);
  input_.advance(count);
  clamped_.advance(count);
  clipped_.advance(count);
  envelope_.advance(count);
}

}  // namespace tvchain::as44cc373
