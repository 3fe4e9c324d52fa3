#include "tvchain/as44cc373/as44cc373.hpp"

#include <algorithm>
#include <cmath>
#include <stdexcept>
#include <string>
#include <utility>

#include "tvchain/as44cc373/modulator_kernels.hpp"

namespace tvchain {
namespace {

constexpr int kModulatorWriteLimit = 8;
constexpr double kSoundReferenceHz = 31'250;

const As44cc373Config& checked_modulator(const As44cc373Config& config) {
  if (config.clock_hz < As44cc373::kMinClockHz || config.clock_hz > As44cc373::kMaxClockHz) {
    throw std::invalid_argument("the modulator runs at 13.5 to 250 MHz, not at " +
                                std::to_string(config.clock_hz) + " Hz");
  }
  if (config.power_on_us < 0 || config.inhibit_us < 0) {
    throw std::invalid_argument("the modulator's waits cannot be negative");
  }
  return config;
}

std::size_t modulator_clocks(int us, int clock_hz) {
  return static_cast<std::size_t>(std::llround(us / 1e6 * clock_hz));
}

}  // namespace

As44cc373::As44cc373(const Config& config)
    : config_(checked_modulator(config)),
      asleep_(modulator_clocks(config.power_on_us, config.clock_hz)),
      inhibited_(modulator_clocks(config.inhibit_us, config.clock_hz)),
      audio_period_(as44cc373::Audio::period(config.clock_hz)),
      reference_step_(
          static_cast<std::uint32_t>(std::lround(kSoundReferenceHz / config.clock_hz * (1 << 24)))),
      bus_({as44cc373::bus_address(config.part), config.clock_hz, kModulatorWriteLimit}),
      registers_(config.part),
      video_(config.clock_hz),
      audio_(config.clock_hz) {}

std::size_t As44cc373::run(const Inputs& in, const Outputs& out, std::size_t count) {
  const bool awake = asleep_ == 0;
  std::size_t& wait = awake ? inhibited_ : asleep_;
  const bool counting = wait > 0 && registers_.oscillator_on();
  if (counting) count = std::min(count, wait);
  count = std::min(count, video_.steady_for());

  // With SCL held low the slave sees no START, even when it wakes in mid-transfer.
  const I2cSlave::Step step = bus_.advance(awake ? in.scl : In(0), in.sda, out.sda, count);
  count = step.count;

  const Sample* envelope = video_.process(in.video, registers_, count);
  make_sound(in, count);
  aux_.load(registers_.aux_on() ? in.aux : In(0), count);
  const bool rf_on = wait == 0 && registers_.oscillator_on() && !registers_.attenuate();
  if (rf_on) {
    as44cc373::add_carriers(envelope, sound_i_.ago(1), aux_.ago(1), sum_.data(), count);
    out.i.copy(sum_.data(), count);
    out.q.copy(sound_q_.ago(1), count);
  } else {
    out.i.fill(count, 0);
    out.q.fill(count, 0);
  }
  show_status(out, rf_on, count);

  video_.advance(count);
  oscillator_.advance(count);
  sound_i_.advance(count);
  sound_q_.advance(count);
  aux_.advance(count);
  if (counting) wait -= count;
  if (!registers_.oscillator_on()) {
    inhibited_ = modulator_clocks(config_.inhibit_us, config_.clock_hz);
  }

  if (step.event == I2cSlave::Event::kWrite) registers_.write(step.index, step.data);
  if (step.event == I2cSlave::Event::kRead) bus_.reply(registers_.status());
  return count;
}

void As44cc373::make_sound(const Inputs& in, std::size_t count) {
  std::size_t scaled = 0;
  const auto scale_up_to = [&](std::size_t end) {
    const std::size_t n = std::exchange(scaled, end);
    as44cc373::scale_wave(oscillator_.cos() + n, sound_.amplitude, sound_i_.now() + n, end - n);
    as44cc373::scale_wave(oscillator_.sin() + n, sound_.amplitude, sound_q_.now() + n, end - n);
  };
  for (std::size_t n = 0; n < count;) {
    if (audio_tick_ == 0) {
      if (next_sound_.amplitude != sound_.amplitude) scale_up_to(n);
      sound_ = next_sound_;
      next_sound_ = audio_.process(in.audio[n], in.preemphasis[0] & 3, registers_);
    }
    const std::size_t length = std::min(count - n, audio_period_ - audio_tick_);
    oscillator_.generate(sound_.step, n, length);
    audio_tick_ = (audio_tick_ + length) & (audio_period_ - 1);
    n += length;
  }
  scale_up_to(count);
}

void As44cc373::show_status(const Outputs& out, bool rf_on, std::size_t count) {
  out.rf_on.fill(count, rf_on ? 1 : 0);
  out.synth_n.fill(count, registers_.n());
  out.synth_shift.fill(count, registers_.vhf_shift());
  out.lop.fill(count, registers_.logic_port() ? 1 : 0);
  out.standby.fill(count, registers_.standby() ? 1 : 0);
  out.test_mode.fill(count, registers_.factory_test() ? 1 : 0);

  const std::uint32_t running = registers_.fast_reference() ? 2 * reference_step_ : reference_step_;
  const std::uint32_t step = registers_.sound_off() ? 0 : running;
  if (!out.sound_reference.open()) {
    for (std::uint32_t n = 0; n < count; ++n) {
      out.sound_reference.set(n, static_cast<int>((reference_phase_ + (n + 1) * step) >> 23 & 1));
    }
  }
  reference_phase_ += static_cast<std::uint32_t>(count) * step;
}

}  // namespace tvchain
