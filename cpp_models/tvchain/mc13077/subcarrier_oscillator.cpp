#include "tvchain/mc13077/subcarrier_oscillator.hpp"

#include "tvchain/common/sine_table.hpp"

namespace tvchain::mc13077 {

SubcarrierOscillator::SubcarrierOscillator(int clock_hz) : lock_(clock_hz) {
  for (std::size_t i = 0; i < steps_.size(); ++i) {
    const std::int64_t quarter_turns = std::int64_t{kCrystalHz[i]} << 30;
    steps_[i] = static_cast<std::uint32_t>((quarter_turns + clock_hz / 2) / clock_hz);
  }
}

void SubcarrierOscillator::generate(const Inputs& in, std::size_t begin, std::size_t end) {
  while (begin < end) {
    const std::size_t length = lock_.steady_for(in.lock, end - begin);
    oscillate(steps_.at(in.crystal) + lock_.pull(), in.invert_v, begin, length);
    lock_.run(in.lock, in.reference.from(begin), u_carrier() + begin, length);
    begin += length;
  }
}

void SubcarrierOscillator::oscillate(std::uint32_t step, bool invert_v, std::size_t begin,
                                     std::size_t length) {
  // A clock that is the crystal, or twice or four times it, brings the same phases round again.
  constexpr std::uint32_t kPeriod = 32;
  const std::size_t fresh = step * kPeriod == 0 ? std::min<std::size_t>(length, kPeriod) : length;
  Sample* const u = u_.now() + begin;
  Sample* const v = v_.now() + begin;
  phase_ramp(phase_, step, phases_.data(), fresh);
  sine_table(phases_.data(), 0, kUAmplitude, u, fresh);
  sine_table(phases_.data(), invert_v ? -kQuarterTurn : kQuarterTurn, kVAmplitude, v, fresh);
  if (fresh < length) {
    repeat(u, kPeriod, length);
    repeat(v, kPeriod, length);
  }
  phase_ += step * static_cast<std::uint32_t>(length);
}

void SubcarrierOscillator::advance(std::size_t count) {
  u_.advance(count);
  v_.advance(count);
}

}  // namespace tvchain::mc13077
