#include "tvchain/mc13077/subcarrier_lock.hpp"

#include <algorithm>
#include <bit>

namespace tvchain::mc13077 {

SubcarrierLock::SubcarrierLock(int clock_hz)
    : window_bits_(std::bit_width(static_cast<unsigned>(clock_hz / 100'000 - 1))) {}

std::uint32_t SubcarrierLock::pull() const {
  return static_cast<std::uint32_t>(pull_) << (32 - 15 - window_bits_);
}

std::size_t SubcarrierLock::steady_for(bool lock, std::size_t count) const {
  if (!lock) return pull_ == 0 ? count : 1;
  return std::min(count, (std::size_t{1} << window_bits_) - time_);
}

void SubcarrierLock::run(bool lock, In reference, const Sample* sine, std::size_t count) {
  constexpr int kKick = 32;
  constexpr int kRange = 511;
  if (!lock) {
    time_ = 0;
    error_ = offset_ = pull_ = 0;
    return;
  }
  // A rate multiplier: a sample counts for as much of the window as the sine is above a ramp.
  for (std::size_t n = 0; n < count; ++n, ++time_) {
    const int magnitude = (sine[n] < 0 ? ~sine[n] : sine[n]) >> 7;
    const int ramp = static_cast<int>(time_ >> (window_bits_ - 6));
    if (magnitude > ramp) error_ += sine[n] < 0 ? -reference[n] : reference[n];
  }
  if (time_ >> window_bits_ == 0) return;
  const int direction = error_ < 0 ? 1 : -1;
  pull_ = offset_ + direction * kKick;
  offset_ = std::clamp(offset_ + direction, -kRange, kRange);
  time_ = 0;
  error_ = 0;
}

}  // namespace tvchain::mc13077
