#include "tvchain/if_demodulator/if_carrier_loop.hpp"

#include <algorithm>
#include <cmath>

namespace tvchain {
namespace {

constexpr double kVcoTrimStepHz = 125e3;
constexpr int kVcoSearchStep = 1 << 25;  // 1/128 of the sample rate
constexpr int kVcoSearchSteps = 18;      // each way
constexpr int kVcoDwellWindows = 4;
constexpr int kVcoHoldRange = 20 * kVcoSearchStep;
constexpr int kVcoKick = 1 << 20;  // 1/64 turn a block

// Mean of |I| + |Q|, where the sync tips of a settled signal are at 2473.
constexpr int kCarrierFloor = 128;
constexpr int kCarrierWeak = 1024;
constexpr int kCarrierStrong = 2560;
constexpr int kCarrierSamples = kIfWindow;

}  // namespace

IfCarrierLoop::IfCarrierLoop(int sample_hz)
    : trim_step_(static_cast<int>(std::lround(kVcoTrimStepHz / sample_hz * 65536))) {}

int IfCarrierLoop::centre(const IfSettings& settings) const {
  return (settings.vco_trim - 32) * trim_step_;
}

void IfCarrierLoop::process(const Sample* i, const Sample* q, const IfSettings& settings,
                            std::size_t tick, std::size_t count) {
  if (tick % kIfBlock == 0) integrate();
  if_kernels::accumulate(i, q, count, block_);
  if ((tick + count) % kIfBlock != 0) return;

  step_ = static_cast<std::uint32_t>(centre(settings) * 65536 + offset_ + 16 * last_.q);
  last_ = settings.vif_defeat ? if_kernels::CarrierSums{} : block_;
  if (tick < kIfLastBlock) {
    coherent_ += last_.i;
    total_ += block_.size;
  }
  block_ = {};
}

void IfCarrierLoop::integrate() {
  const bool i_negative = last_.i < 0;
  const bool q_negative = last_.q < 0;
  offset_ += last_.q >> 1;
  if (!locked_ && i_negative != i_was_negative_ && q_negative == q_was_negative_) {
    const bool anticlockwise = i_negative != q_negative;
    offset_ += anticlockwise ? kVcoKick : -kVcoKick;
  }
  offset_ = std::clamp(offset_, -kVcoHoldRange, kVcoHoldRange);
  i_was_negative_ = i_negative;
  q_was_negative_ = q_negative;
}

IfCarrierLoop::Level IfCarrierLoop::level() const {
  if (total_ < kCarrierWeak * kCarrierSamples) return Level::kWeak;
  return total_ < kCarrierStrong * kCarrierSamples ? Level::kInRange : Level::kStrong;
}

bool IfCarrierLoop::coheres() const {
  // A locked carrier makes over 0.6 of the total; a sideband or an alias under 0.25.
  return coherent_ > total_ / 4 + total_ / 16 && total_ >= kCarrierFloor * kCarrierSamples;
}

void IfCarrierLoop::end_window(const IfSettings& settings) {
  locked_ = coheres();
  frequency_ = centre(settings) + (locked_ ? offset_ >> 16 : 0);

  if (settings.vif_defeat) offset_ = 0;
  if (settings.vif_defeat || locked_) {
    search_ = dwell_ = 0;
  } else if (level() != Level::kInRange) {
    dwell_ = 0;
  } else if (++dwell_ == kVcoDwellWindows) {
    dwell_ = 0;
    search_ = search_ > 0 ? -search_ : 1 - search_;
    if (search_ > kVcoSearchSteps) search_ = 0;
    offset_ = search_ * kVcoSearchStep;
  }
  coherent_ = total_ = 0;
}

}  // namespace tvchain
