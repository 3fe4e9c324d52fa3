#include "tvchain/as44cc373/audio.hpp"

#include <algorithm>
#include <bit>
#include <cmath>

#include "tvchain/common/sound_carrier_table.hpp"

namespace tvchain::as44cc373 {
namespace {

constexpr int kFullModulation = 16384;
constexpr int kSoundAt12Db = 4115;  // of a peak picture carrier of 16384
constexpr int kSoundAt16Db = 2597;

int nearest_count(double value) { return static_cast<int>(std::lround(value)); }

}  // namespace

std::size_t Audio::period(int clock_hz) {
  return std::bit_ceil(static_cast<std::size_t>(std::max(64, (clock_hz - 1) / 470'000 + 1)));
}

Audio::Audio(int clock_hz)
    : deviation_25khz_(nearest_count(25e3 / clock_hz * 4294967296.0 / kFullModulation * 16)) {
  const double audio_hz = clock_hz / static_cast<double>(period(clock_hz));
  for (int carrier = 0; carrier < 4; ++carrier)
    carrier_steps_[carrier] = sound_carrier_step(carrier, clock_hz);
  tone_step_ = QuadratureOscillator::step_for(1000, audio_hz);
  for (std::size_t k = 0; k < preemphasis_.size(); ++k) {
    const double tau = kEmphasisSeconds[k];
    const double gain = 1024.0 * kFullModulation / kFullInput / emphasis_at_1khz(tau);
    // A difference lags by half a sample, which adds that much to the time constant.
    preemphasis_[k] = {nearest_count(gain),
                       tau > 0 ? nearest_count(gain * (tau * audio_hz - 0.5)) : 0};
  }
}

int Audio::next_tone() {
  const int sine = *tone_.sin();
  tone_.generate(tone_step_, 0, 1);
  tone_.advance(1);
  return (sine >> 2) + (sine >> 5);  // kFullInput within 1 %
}

Audio::Carrier Audio::process(int audio, int preemphasis, const Registers& registers) {
  const int centred = saturate((registers.test_pattern() ? next_tone() : audio) - (dc_ >> 13), 16);
  dc_ += centred;
  const Preemphasis& weights = preemphasis_[static_cast<std::size_t>(preemphasis)];
  const std::int64_t emphasised =
      std::int64_t{centred} * weights.direct + std::int64_t{centred - last_} * weights.change;
  last_ = centred;
  const auto modulation = static_cast<int>(saturate(emphasised >> 10, 16));

  const int level = registers.low_sound() ? kSoundAt16Db : kSoundAt12Db;
  Carrier carrier{carrier_steps_[registers.sound_carrier()], level};
  if (registers.system_l()) {
    const int swing = modulation * (level * 8 / 5) >> 15;  // 80 % at full modulation
    carrier.amplitude = std::clamp(level + swing, 0, 2 * level);
  } else {
    const int deviation = registers.sound_carrier() == 0 ? deviation_25khz_ : 2 * deviation_25khz_;
    carrier.step += static_cast<std::uint32_t>(modulation * deviation >> 4);
  }
  if (registers.sound_off()) carrier.amplitude = 0;
  return carrier;
}

}  // namespace tvchain::as44cc373
