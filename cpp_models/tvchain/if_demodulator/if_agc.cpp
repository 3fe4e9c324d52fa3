#include "tvchain/if_demodulator/if_agc.hpp"

#include <algorithm>
#include <numeric>

namespace tvchain {
namespace {

constexpr std::size_t kAgcCell = 16;  // a mean of so many samples holds no colour subcarrier
constexpr int kAgcTipStep = 59;       // 2.4 % a step of video gain
constexpr int kAgcPorchToTip = 227;   // in 64ths
constexpr int kAgcWhiteToTip = 109;   // 1 % low, since a peak reads high
constexpr int kAgcSliceMargin = 96;
constexpr int kAgcWhiteMargin = 24;
constexpr int kAgcWhiteWindows = 127;   // longer than a field
constexpr int kAgcDropoutWindows = 15;  // raising the gain in one would overload what follows
constexpr int kAgcFadeError = 512;
constexpr int kAgcCoarseStep = 192;  // 2.3 dB
constexpr int kAgcMaxGain = 11 * 512 - 1;

}  // namespace

void IfAgc::process(const Sample* envelope, bool locked, std::size_t tick, std::size_t count) {
  // The first block holds samples from before the last gain step; the last one is for deciding.
  const std::size_t first = std::max(kIfBlock, (tick + kAgcCell - 1) / kAgcCell * kAgcCell);
  for (std::size_t end = first; end < std::min(tick + count, kIfLastBlock); end += kAgcCell) {
    const Sample* after = envelope + (end - tick);
    take_cell(std::accumulate(after - kAgcCell, after, 0) >> 4, locked);
  }
}

void IfAgc::take_cell(int mean, bool locked) {
  peak_ = std::max(peak_, mean);
  trough_ = std::min(trough_, mean);
  // The third cell after sync is clear of its edge, and before the picture.
  if (locked && (in_sync_ & 0b1111) == 0b1100) porch_sum_ += mean - (porch_sum_ >> 3);
  in_sync_ = in_sync_ << 1 | (mean < 2 * last_trough_ + kAgcSliceMargin ? 1 : 0);
}

void IfAgc::end_window(const IfSettings& settings, const IfCarrierLoop& carrier) {
  const int reference = kNominalTip + (settings.video_gain - 4) * kAgcTipStep;
  const int porch = porch_sum_ >> 3;
  const int base = std::min(porch, peak_);
  const int by_white = (peak_ - base) * kAgcWhiteToTip >> 6;

  int step = 0;
  if (!carrier.locked() || !carrier.coheres()) {
    if (carrier.level() == IfCarrierLoop::Level::kWeak && lock_seen_ == 0) step = kAgcCoarseStep;
    if (carrier.level() == IfCarrierLoop::Level::kStrong) step = -kAgcCoarseStep;
  } else if (settings.positive) {
    const int error = reference - std::max(base * kAgcPorchToTip >> 6, by_white);
    const bool held_by_white = white_seen_ > 0 && error > 0 && error < kAgcFadeError;
    if (!held_by_white) step = (error + 16) >> 5;
  } else {
    step = (reference - peak_ + 8) >> 4;
  }
  step = std::clamp(step, -kAgcCoarseStep, kAgcCoarseStep);
  gain_ = settings.vif_defeat ? 0 : std::clamp(gain_ + step, 0, kAgcMaxGain);

  blanking_ = settings.positive ? porch : reference - reference / 4;
  white_seen_ =
      by_white > reference - kAgcWhiteMargin ? kAgcWhiteWindows : std::max(white_seen_ - 1, 0);
  lock_seen_ = carrier.coheres() ? kAgcDropoutWindows : std::max(lock_seen_ - 1, 0);
  last_trough_ = trough_;
  peak_ = kLowest;
  trough_ = kHighest;
  in_sync_ = 0;
}

}  // namespace tvchain
