// The modulator, its up-converter and the IF demodulator.
#include <algorithm>
#include <cmath>
#include <complex>
#include <numbers>

#include "set/rf_link.hpp"
#include "tvchain/as44cc373/upconverter.hpp"
#include "verify/exercise.hpp"
#include "verify/families.hpp"

namespace tvchain::verify {
namespace {

constexpr int kRfBlockPalHz = 17'734'475;
constexpr int kRfBlockNtscHz = 14'318'182;

/// A sine and cosine that cost one multiplication a sample.
class Phasor {
 public:
  Phasor(double hz, double rate_hz) : step_(std::polar(1.0, 2 * std::numbers::pi * hz / rate_hz)) {}
  std::complex<double> next() { return value_ *= step_; }

 private:
  std::complex<double> step_, value_ = 1;
};

/// Lines with sync, a ramp and a subcarrier, in volts above the sync tip.
class RampLines {
 public:
  RampLines(double rate_hz, double white_v)
      : step_us_(1e6 / rate_hz), white_v_(white_v), colour_(4e6, rate_hz) {}
  double next() {
    us_ = us_ + step_us_ < 64 ? us_ + step_us_ : us_ + step_us_ - 64;
    if (us_ < 11) return us_ < 4.7 ? 0 : 0.3;
    return 0.3 + white_v_ * std::min((us_ - 11) / 45, 1.0) + 0.05 * colour_.next().real();
  }

 private:
  double step_us_, white_v_, us_ = 0;
  Phasor colour_;
};

Sample to_pin(double value, int bits) {
  return static_cast<Sample>(saturate(std::lrint(value), bits));
}

Stimulus modulator_scene(Desk& desk, const As44cc373Config& config) {
  Random& random = desk.random();
  return [address = bus_address(config.part), t1 = config.part == as44cc373::Part::k374T1,
          lines = RampLines(config.clock_hz, random.real(0.3, 1.4)), tip_v = random.real(-1.5, 0.5),
          tone = Phasor(random.real(50, 20e3), config.clock_hz),
          loudness = random.scale(15)](Desk& now) mutable {
    for (Sample& sample : now.stream("video_i")) {
      sample = to_pin((tip_v + lines.next()) * kCodesPerVolt, kVideoBits);
    }
    for (Sample& sample : now.stream("audio_i")) sample = to_pin(loudness * tone.next().imag(), 16);
    if (now.every(5'000)) now.shuffle("aux_i");
    if (now.every(20'000)) now.shuffle("preemphasis_i");
    if (now.output("rf_on_o") != 0) now.reached("RF on");
    if (now.output("standby_o") != 0) now.reached("standby");
    if (!now.bus().idle()) return;

    now.bus().queue(random_transfer(now.random(), address));
    // Most random control words switch the RF off, so one that keeps it on follows.
    const auto byte = [&](int mask, int ones) {
      return static_cast<std::uint8_t>((now.random().between(0, 255) & mask) | ones);
    };
    now.bus().queue(
        {I2cMessage::write(address, {byte(0xff, 0x80), byte(0x9f, t1 ? 0x40 : 0), 0x80, 0x00, 0x80,
                                     byte(0xff, 0), byte(0x7f, 0), byte(0xff, 0)}),
         I2cMessage::read(address, 1)});
  };
}

Block modulator_block(std::string_view name, std::string_view summary, As44cc373Config config) {
  return {.name = name,
          .summary = summary,
          .model = [config] { return make_any<As44cc373>(config); },
          .cycles = 400'000,
          .stimulus = [config](Desk& desk) { return modulator_scene(desk, config); },
          .bus_clock_hz = config.clock_hz,
          .bus_address = bus_address(config.part)};
}

/// A station at any level and a little off tune, while the registers move.
Stimulus station_scene(Desk& desk, int rate_hz, bool am) {
  Random& random = desk.random();
  const int carrier = random.between(0, 3);
  desk.hold("positive_i", am ? 1 : 0);
  desk.hold("am_sound_i", am ? 1 : 0);
  desk.hold("sound_carrier_i", carrier);
  return [am, lines = RampLines(rate_hz, random.real(0.2, 0.75)),
          level = 20'000 * std::exp2(-random.real(0, 9)),
          picture = Phasor(random.real(-400e3, 400e3), rate_hz),
          sound = Phasor(kSoundCarrierHz[static_cast<std::size_t>(carrier)], rate_hz),
          tone = Phasor(random.real(100, 10e3), rate_hz), ratio = random.real(0.05, 0.3),
          swing = std::complex<double>(1)](Desk& now) mutable {
    const std::span<Sample> i = now.stream("i_i");
    const std::span<Sample> q = now.stream("q_i");
    const std::span<Sample> external = now.stream("ext_audio_i");
    for (std::size_t n = 0; n < i.size(); ++n) {
      const double audio = tone.next().imag();
      if (n % 16 == 0) swing = am ? 1 + 0.8 * audio : std::polar(1.0, 4 * audio);
      const double envelope = am ? 0.04 + 0.96 * lines.next() : 1 - 0.83 * lines.next();
      const auto rf = level * picture.next() * (envelope + ratio * swing * sound.next());
      i[n] = to_pin(rf.real(), 16);
      q[n] = to_pin(rf.imag(), 16);
      external[n] = to_pin(32768 * audio, 16);
    }
    for (const char* port : {"deemphasis_i", "rf_delay_i", "video_gain_i", "aft_defeat_i",
                             "audio_level_i", "audio_ext_i", "audio_mute_i"}) {
      if (now.every(30'000)) now.shuffle(port);
    }
    if (now.output("locked_o") != 0) now.reached("carrier lock");
  };
}

Block demodulator_block(std::string_view name, std::string_view summary, int rate_hz, bool am,
                        std::uint64_t cycles) {
  return {.name = name,
          .summary = summary,
          .model = [rate_hz] { return make_any<IfDemodulator>(rate_hz); },
          .cycles = cycles,
          .stimulus = [rate_hz, am](Desk& desk) { return station_scene(desk, rate_hz, am); }};
}

}  // namespace

void add_rf_blocks(std::vector<Block>& list) {
  using enum as44cc373::Part;
  list.push_back(modulator_block("as44cc373", "modulator", quick_modulator(kRfBlockPalHz)));
  list.push_back(
      modulator_block("as44cc373_ntsc", "modulator at 14.3 MHz", quick_modulator(kRfBlockNtscHz)));
  list.push_back(modulator_block("as44cc373_48mhz", "modulator at 48 MHz, with a power-on wait",
                                 {.clock_hz = 48'000'000, .power_on_us = 200, .inhibit_us = 100}));
  list.push_back(modulator_block("as44cc373s", "modulator at the second address",
                                 quick_modulator(kRfBlockPalHz, k373S)));
  list.push_back(modulator_block("as44cc374", "modulator without system L",
                                 quick_modulator(kRfBlockPalHz, k374)));
  list.push_back(modulator_block("as44cc374t1", "modulator with OSC inverted",
                                 quick_modulator(kRfBlockPalHz, k374T1)));
  list.push_back({.name = "as44cc373_upconverter",
                  .summary = "up-converter for a 200 MHz DAC",
                  .model = [] { return make_any<As44cc373Upconverter>(); }});
  list.push_back(demodulator_block("if_demodulator", "IF demodulator at 14.3 MHz, on FM stations",
                                   kRfBlockNtscHz, false, 800'000));
  // The AM sound AGC takes a million clocks to reach its slowest speed.
  list.push_back(demodulator_block("if_demodulator_pal", "IF demodulator at 17.7 MHz, on system L",
                                   kRfBlockPalHz, true, 2'000'000));
}

}  // namespace tvchain::verify
