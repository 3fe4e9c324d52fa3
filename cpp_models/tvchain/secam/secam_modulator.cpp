#include "tvchain/secam/secam_modulator.hpp"

#include <algorithm>
#include <bit>
#include <cmath>
#include <numbers>

namespace tvchain::secam {

Modulator::Modulator(int clock_hz)
    : clock_hz_(clock_hz),
      phase_bits_(std::bit_width(static_cast<unsigned>((clock_hz - 1) / 270))),
      red_rest_(steps(kRedRestHz)),
      blue_rest_(steps(kBlueRestHz)),
      lowest_(steps(kLowestHz)),
      highest_(steps(kHighestHz)) {
  const double pole = 2 * std::numbers::pi * 255e3 / clock_hz;
  leak_ = static_cast<int>(std::lround(32768 * pole / (1 + pole / 2)));
}

int Modulator::steps(int hz) const {
  return static_cast<int>(((std::int64_t{hz} << phase_bits_) + clock_hz_ / 2) / clock_hz_);
}

// (1 + j f / 85 kHz) / (1 + j f / 255 kHz) is 3 less twice a low-pass. The mean of a leaky
// integrator's leak before and after a sample is that low-pass's bilinear transform.
void Modulator::run(const Span& span, const Sample* deviation, Sample* phases) {
  const int rest = span.control.red ? red_rest_ : blue_rest_;
  const int align = 32 - phase_bits_;
  int store = store_;
  int before = (store * leak_) >> 15;
  std::uint32_t phase = phase_;
  for (std::size_t n = span.begin; n < span.begin + span.length; ++n) {
    store += deviation[n] - before;
    const int after = (store * leak_) >> 15;
    const int frequency = std::clamp(rest + 3 * deviation[n] - before - after, lowest_, highest_);
    phase += static_cast<std::uint32_t>(frequency) << align;
    phases[n] = static_cast<Sample>(phase >> 16);
    before = after;
  }
  if (span.control.restart) {  // such a span is one sample long
    phase = span.control.reverse ? 1U << 31 : 0;
    phases[span.begin] = static_cast<Sample>(phase >> 16);
  }
  store_ = store;
  phase_ = phase;
}

}  // namespace tvchain::secam
