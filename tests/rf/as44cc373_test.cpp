#include "tvchain/as44cc373/as44cc373.hpp"

#include <gtest/gtest.h>

#include <algorithm>
#include <cmath>
#include <cstdint>
#include <functional>
#include <random>
#include <set>
#include <stdexcept>
#include <string>
#include <vector>

#include "instruments/vectorscope.hpp"
#include "rf/rf_bench.hpp"
#include "rtl/as44cc373.hpp"
#include "rtl/as44cc373_48mhz.hpp"
#include "rtl/as44cc373_ntsc.hpp"
#include "rtl/as44cc373_upconverter.hpp"
#include "rtl/as44cc373s.hpp"
#include "rtl/as44cc374.hpp"
#include "rtl/as44cc374t1.hpp"
#include "set/i2c_master.hpp"
#include "set/rf_link.hpp"
#include "support/checks.hpp"
#include "support/signals.hpp"
#include "tvchain/as44cc373/upconverter.hpp"

namespace tvchain::test {
namespace {

using as44cc373::Part;
using instruments::audio_quality;
using instruments::decibels;
using instruments::kTurn;
using instruments::Waveform;
using Bytes = std::vector<std::uint8_t>;
using ModulatorPins = As44cc373Pins::Inputs;

RtlFactory rtl_of(Part part) {
  const std::array factories{rtl::as44cc373, rtl::as44cc373s, rtl::as44cc374, rtl::as44cc374t1};
  return factories[static_cast<std::size_t>(part)];
}

/// A modulator on a bus of its own.
class Modulator {
 public:
  explicit Modulator(Engine engine = Engine::kModel, Part part = Part::k373)
      : bench_(engine),
        core_(bench_.make<As44cc373>(rtl_of(part), quick_modulator(kPalHz, part))) {}
  explicit Modulator(const Bytes& bytes) : Modulator() { write(bytes); }
  ~Modulator() {
    if (bench_.engine() == Engine::kBoth) expect_bit_exact(bench_);
  }

  I2cResult transfer(I2cTransfer messages) {
    return i2c_transfer(*core_, kPalHz, std::move(messages), {.video = -307}, 800e3);
  }
  void write(const Bytes& bytes) {
    EXPECT_TRUE(transfer({I2cMessage::write(0x65, bytes)}).acknowledged());
  }
  int status() { return transfer({I2cMessage::read(0x65, 1)}).read.at(0); }

  std::vector<Sample> watch(Out As44cc373Pins::Outputs::*pin, std::size_t count) {
    std::vector<Sample> levels(count);
    As44cc373Pins::Outputs out;
    out.*pin = levels;
    core_->process({.video = -307}, out, count);
    return levels;
  }
  /// After the inhibit has had time to end.
  int level(Out As44cc373Pins::Outputs::*pin) { return watch(pin, 2000).back(); }
  double carrier_mhz() {
    return std::ldexp(0.25 * level(&As44cc373Pins::Outputs::synth_n),
                      -level(&As44cc373Pins::Outputs::synth_shift));
  }

  Rf send(const Waveform& video, ModulatorPins pins = {}) {
    const std::vector<Sample> bus = to_bus(video.volts);
    pins.video = bus;
    Rf rf(bus.size(), kPalHz);
    core_->process(pins, {.i = rf.i, .q = rf.q}, rf.size());
    return rf;
  }
  Rf send_tone(const Waveform& video, double hz, double rms_v, int preemphasis) {
    const std::vector<Sample> tone = audio_tone(hz, rms_v, kPalHz, video.volts.size());
    return send(video, {.audio = tone, .preemphasis = preemphasis});
  }

 private:
  Bench bench_;
  std::unique_ptr<Core<As44cc373Pins>> core_;
};

using Pins = As44cc373Pins::Outputs;

/// Black, then `white_v` above it.
Waveform two_levels(double white_v = 0.7, double seconds = 4e-3) {
  return plain_lines(kPalHz, seconds, [=](double t) { return t > 36e-6 ? white_v : 0; });
}
Waveform black_lines(double seconds) { return two_levels(0, seconds); }
Waveform no_video(double seconds) {
  return {std::vector<float>(static_cast<std::size_t>(seconds * kPalHz), -0.3F), kPalHz};
}

/// The picture carrier is on the I axis, and a mean over microseconds holds no sound.
Waveform in_phase(const Rf& rf) { return {{rf.i.begin(), rf.i.end()}, rf.rate_hz}; }
double depth_percent(const Rf& rf) {
  const double tip = line_level(in_phase(rf), 1.5, 4);
  const double white = line_level(in_phase(rf), 42, 58);
  return 100 * std::abs(tip - white) / std::max(tip, white);
}
double picture_to_sound_db(const Rf& rf, double sound_hz) {
  return decibels(line_level(in_phase(rf), 1.5, 4) /
                  rf.spectrum().amplitude(sound_hz - 100e3, sound_hz + 100e3));
}
double tone_size(const Waveform& wave, double hz) {
  return instruments::tone_at(wave, hz).amplitude;
}

TEST(As44cc373, RefusesParametersOutOfRange) {
  EXPECT_THROW(As44cc373({.clock_hz = 12'000'000}), std::invalid_argument);
  EXPECT_THROW(As44cc373({.inhibit_us = -1}), std::invalid_argument);
  EXPECT_THROW(As44cc373Upconverter(1'000'000), std::invalid_argument);
}

TEST(As44cc373, EachPartHasItsDefaultsAndAddress) {
  struct Case {
    Part part;
    int address;
    double mhz;
  };
  for (const Case& c : {Case{Part::k373, 0x65, 591.25}, Case{Part::k373S, 0x67, 591.25},
                        Case{Part::k374, 0x65, 591.25}, Case{Part::k374T1, 0x65, 871.25}}) {
    Modulator chip(Engine::kBoth, c.part);
    EXPECT_EQ(chip.carrier_mhz(), c.mhz);
    EXPECT_EQ(chip.level(&Pins::lop), 0);
    const Rf rf = chip.send(two_levels(1.1, 2e-3));
    EXPECT_NEAR(depth_percent(rf), 94, 0.5);
    EXPECT_NEAR(picture_to_sound_db(rf, 5.5e6), 12, 0.2);
    EXPECT_TRUE(chip.transfer({I2cMessage::write(c.address, {})}).acknowledged());
    EXPECT_FALSE(chip.transfer({I2cMessage::write(c.address ^ 2, {})}).acknowledged());
  }
}

TEST(As44cc373, The374HasNoSystemLAndTheT1InvertsOsc) {
  Modulator plain(Engine::kBoth, Part::k374);
  plain.write({0x81, 0x08});
  EXPECT_NEAR(depth_percent(plain.send(two_levels(0.7, 2e-3))), 83, 0.5);

  Modulator t1(Engine::kBoth, Part::k374T1);
  t1.write({0xa0, 0x28});
  EXPECT_EQ(t1.level(&Pins::standby), 1);
  t1.write({0xa0, 0x68});
  EXPECT_EQ(t1.level(&Pins::standby), 0);
  t1.write({0x81, 0x48});
  EXPECT_NEAR(depth_percent(t1.send(two_levels(0.7, 2e-3))), 83, 0.5);
}

// Table 11, and the rules under it. 90 08 releases the logic port, 1D 74 is 471.25 MHz and an
// option 2 of 80 00 clips at 90 %.
TEST(As44cc373, TakesEveryWriteOrder) {
  struct Case {
    const char* name;
    std::vector<Bytes> messages;
    int lop;
    double mhz, depth;
  };
  const std::vector<Case> cases{
      {"control", {{0x90, 0x08}}, 1, 591.25, 94},
      {"frequency", {{0x1d, 0x74}}, 0, 471.25, 94},
      {"control first", {{0x90, 0x08, 0x1d, 0x74}}, 1, 471.25, 94},
      {"frequency first", {{0x1d, 0x74, 0x90, 0x08}}, 1, 471.25, 94},
      {"options", {{0x90, 0x08, 0x80, 0x00, 0x80, 0x00}}, 1, 591.25, 90},
      {"all four", {{0x1d, 0x74, 0x90, 0x08, 0x80, 0x00, 0x80, 0x00}}, 1, 471.25, 90},
      {"frequency last", {{0x90, 0x08, 0x80, 0x00, 0x80, 0x00, 0x1d, 0x74}}, 1, 471.25, 90},
      {"option 1 is not control", {{0x90, 0x08, 0x80, 0x00}}, 1, 591.25, 94},
      {"a fourth is nothing", {{0x90, 0x08, 0x80, 0x00, 0x80, 0x00, 0x80, 0x02}}, 1, 591.25, 90},
      {"odd byte", {{0x90, 0x08, 0x1d}, {0x74}}, 1, 591.25, 94},
      {"each message starts again", {{0x80, 0x08}, {0x80, 0x08}, {0x90, 0x08}}, 1, 591.25, 94},
  };
  for (const Case& c : cases) {
    SCOPED_TRACE(c.name);
    Modulator chip(Engine::kBoth);
    I2cTransfer transfer;
    for (const Bytes& bytes : c.messages) transfer.push_back(I2cMessage::write(0x65, bytes));
    EXPECT_TRUE(chip.transfer(transfer).acknowledged());
    EXPECT_EQ(chip.level(&Pins::lop), c.lop);
    EXPECT_EQ(chip.carrier_mhz(), c.mhz);
    EXPECT_NEAR(depth_percent(chip.send(two_levels(1.1, 1e-3))), c.depth, 0.5);
  }
}

TEST(As44cc373, RefusesANinthByte) {
  Modulator chip(Engine::kBoth);
  const Bytes bytes{0x1d, 0x74, 0x80, 0x08, 0x80, 0x00, 0x80, 0x01, 0x24, 0xf4};
  std::vector<bool> acks(9, true);
  acks.push_back(false);
  EXPECT_EQ(chip.transfer({I2cMessage::write(0x65, bytes)}).acks, acks);
  EXPECT_EQ(chip.carrier_mhz(), 471.25);
}

TEST(As44cc373, StatusFlagsTheOscillatorsRange) {
  Modulator chip(Engine::kBoth);
  const auto status_at = [&](double mhz) {
    const int n = static_cast<int>(mhz * 4);
    chip.write({static_cast<std::uint8_t>(n >> 6), static_cast<std::uint8_t>(n << 2)});
    return chip.status();
  };
  EXPECT_EQ(status_at(0), 0b101);
  EXPECT_EQ(status_at(459.75), 0b101);
  EXPECT_EQ(status_at(460), 0b100);
  EXPECT_EQ(status_at(880), 0b000);
  EXPECT_EQ(status_at(880.25), 0b011);
  EXPECT_EQ(chip.level(&Pins::rf_on), 1);
}

TEST(As44cc373, WaitsAtPowerOnAndAfterTheOscillatorStarts) {
  constexpr int kClockHz = 13'500'000;
  As44cc373 chip({.clock_hz = kClockHz});
  const auto write = [&](const Bytes& bytes) {
    return i2c_transfer(chip, kClockHz, {I2cMessage::write(0x65, bytes)}).acknowledged();
  };
  const auto ms_until_rf = [&] {
    std::vector<Sample> i(kClockHz / 1000);
    int ms = 0;
    for (; ms < 3000; ++ms) {
      chip.process({}, {.i = i}, i.size());
      if (std::ranges::max(i) > 0) break;
    }
    return ms;
  };
  chip.process({}, {}, kClockHz / 1000 * 1999);
  EXPECT_FALSE(write({0x80, 0x08}));
  chip.process({}, {}, kClockHz / 1000);
  EXPECT_TRUE(write({0x80, 0x08}));
  expect_row({"AS44CC373", "Output inhibit after power-on", 261, 263, "ms"}, ms_until_rf());
  write({0x80, 0x28});
  write({0x80, 0x08});
  EXPECT_EQ(ms_until_rf(), 0) << "ATT starts no inhibit";
  write({0x80, 0x48});
  write({0x80, 0x08});
  expect_row({"AS44CC373", "Output inhibit after OSC", 261, 263, "ms"}, ms_until_rf());
}

TEST(As44cc373, EachFieldActs) {
  using Reading = std::function<double(Modulator&)>;
  const auto pin = [](Out Pins::*which) -> Reading {
    return [which](Modulator& chip) { return chip.level(which); };
  };
  const auto depth = [](double white_v) -> Reading {
    return
        [white_v](Modulator& chip) { return depth_percent(chip.send(two_levels(white_v, 1e-3))); };
  };
  const auto size_at = [](double hz) -> Reading {
    return [hz](Modulator& chip) {
      const std::vector<Sample> aux = audio_tone(5.85e6, 0.2 / 32, kPalHz, kPalHz / 400);
      const Rf rf = chip.send(no_video(2e-3), {.aux = aux});
      return rf.spectrum(20e3).amplitude(hz - 100e3, hz + 100e3) / 16384;
    };
  };
  const Reading carrier = [](Modulator& chip) { return chip.carrier_mhz(); };
  const Reading reference_khz = [](Modulator& chip) {
    const std::vector<Sample> wave = chip.watch(&Pins::sound_reference, kPalHz / 250);
    int edges = 0;
    for (std::size_t n = 1; n < wave.size(); ++n) edges += wave[n] != wave[n - 1] ? 1 : 0;
    return edges / 8.0;
  };
  struct Case {
    std::string_view field;
    Bytes bytes;
    Reading read;
    double before, after, tolerance;
  };
  const std::vector<Case> cases{
      {"tpen", {0x64, 0xf4}, size_at(0), 1, 0.7, 0.05},
      {"n", {0x36, 0x74}, carrier, 591.25, 871.25, 0},
      {"x1_x0", {0x24, 0xf5}, carrier, 591.25, 591.25 / 2, 0},
      {"x1_x0", {0x24, 0xf6}, carrier, 591.25, 591.25 / 4, 0},
      {"x1_x0", {0x24, 0xf7}, carrier, 591.25, 591.25 / 8, 0},
      {"x2", {0x82, 0x08}, carrier, 591.25, 591.25 / 16, 0},
      {"x2", {0x82, 0x08, 0x24, 0xf5}, pin(&Pins::test_mode), 0, 1, 0},
      {"x3", {0x84, 0x08}, pin(&Pins::test_mode), 0, 1, 0},
      {"x5_x4", {0x80, 0x09}, pin(&Pins::test_mode), 0, 1, 0},
      {"x5_x4", {0x80, 0x0a}, pin(&Pins::test_mode), 0, 1, 0},
      {"aux", {0xc0, 0x08}, size_at(5.85e6), 0, 0.0707, 0.002},
      {"so", {0xa0, 0x08}, size_at(5.5e6), 0.251, 0, 0.002},
      {"lop", {0x90, 0x08}, pin(&Pins::lop), 0, 1, 0},
      {"ps", {0x88, 0x08}, size_at(5.5e6), 0.251, 0.158, 0.002},
      {"sysl", {0x81, 0x08}, size_at(0), 1, 0.04, 0.005},
      {"pwc", {0x80, 0x88}, depth(1.1), 94, 100, 0.5},
      {"osc", {0x80, 0x48}, size_at(0), 1, 0, 0.005},
      {"att", {0x80, 0x28}, size_at(0), 1, 0, 0.005},
      {"att", {0xa0, 0x68}, pin(&Pins::standby), 0, 1, 0},
      {"sfd", {0x80, 0x00}, size_at(4.5e6), 0, 0.251, 0.002},
      {"sfd", {0x80, 0x10}, size_at(6.0e6), 0, 0.251, 0.002},
      {"sfd", {0x80, 0x18}, size_at(6.5e6), 0, 0.251, 0.002},
      {"sref", {0x80, 0x0c}, reference_khz, 31.25, 62.5, 0.2},
      {"pw", {0x80, 0x08, 0x80, 0x00, 0x80, 0x04}, depth(1.1), 94, 90, 0.2},
      {"pw", {0x80, 0x08, 0x80, 0x00, 0x80, 0x06}, depth(1.1), 94, 91, 0.2},
      {"pw", {0x80, 0x08, 0x80, 0x00, 0x80, 0x07}, depth(1.1), 94, 92.5, 0.2},
  };
  std::set<std::string_view> tested;
  for (const Case& c : cases) {
    SCOPED_TRACE(c.field);
    Modulator chip(Engine::kBoth);
    EXPECT_NEAR(c.read(chip), c.before, c.tolerance);
    chip.write(c.bytes);
    EXPECT_NEAR(c.read(chip), c.after, c.tolerance);
    tested.insert(c.field);
  }
  for (const Field& field : as44cc373::Registers::kFields) {
    EXPECT_TRUE(tested.contains(field.name)) << field.name;
  }
}

TEST(As44cc373, PictureMeetsTheSheet) {
  const Rf rf = Modulator().send(two_levels());
  expect_row({"AS44CC373", "PAL video modulation depth", 82, 84, "%"}, depth_percent(rf));
  expect_row({"AS44CC373", "SECAM video modulation depth", 95, 97, "%"},
             depth_percent(Modulator({0x81, 0x88}).send(two_levels())));
  expect_row({"AS44CC373", "Peak white clip at 1.4 V", 90.5, 97.5, "%"},
             depth_percent(Modulator().send(two_levels(1.1))));
  const auto carrier = [&](double from_us, double to_us) {
    return line_level(in_phase(rf), from_us, to_us);
  };
  expect_row({"AS44CC373", "Luma/sync ratio", 6.8 / 3.2, 7.2 / 2.8, ""},
             (carrier(15, 30) - carrier(42, 58)) / (carrier(1.5, 4) - carrier(15, 30)));

  const Bytes no_sound{0xa0, 0x08};
  const auto response = [&](double hz) {
    const auto sine = [hz](double t) { return 0.35 + 0.3 * std::sin(kTurn * hz * t); };
    const Waveform got = Modulator(no_sound).send(plain_lines(kPalHz, 2e-3, sine)).envelope();
    return std::abs(got.phasor(hz, 20 * 64e-6 + 15e-6, 20 * 64e-6 + 55e-6));
  };
  expect_row({"AS44CC373", "Video bandwidth at 5 MHz", -0.5, 0.5, "dB"},
             decibels(response(5e6) / response(100e3)));

  // A slow ramp shows the converter's steps as well as any noise of the modulator's own.
  const Waveform ramp = plain_lines(kPalHz, 2e-3, [](double t) { return t * 1e4; });
  const Waveform got = Modulator(no_sound).send(ramp).envelope();
  double power = 0;
  constexpr std::size_t kFrom = 20 * 1135 + 250;
  for (std::size_t n = kFrom; n < kFrom + 800; ++n) {
    const double volts = (1 - got.volts[n + As44cc373::kLatency] / 16384.0) / 0.828 - 0.3;
    power += std::pow(volts - ramp.volts[n], 2) / 800;
  }
  expect_row({"AS44CC373", "Video signal-to-noise, unweighted", 53, kNoLimit, "dB"},
             decibels(0.7 / std::sqrt(power)));

  instruments::Generator generator("pal", kPalHz);
  generator.settings().picture = instruments::modulated_staircase();
  Waveform stairs = Modulator(no_sound).send(generator.fields(0.9)).envelope();
  for (float& level : stairs.volts) level /= -0.83F * 16384;
  const instruments::WaveformMonitor monitor(stairs);
  const auto differential = instruments::Vectorscope(monitor, kPalHz / 4.0).differential();
  expect_row({"AS44CC373", "Differential gain", 0, 2, "%"}, differential.gain_percent);
  expect_row({"AS44CC373", "Differential phase", 0, 2, "deg"}, differential.phase_degrees);
}

TEST(As44cc373, ClampsTheSyncTipAtAnyOffset) {
  for (const float offset : {-1.5F, 0.3F, 1.2F}) {
    Waveform video = two_levels();
    for (float& level : video.volts) level += offset;
    const Rf rf = Modulator().send(video);
    EXPECT_NEAR(line_level(in_phase(rf), 1.5, 4), 16384, 40) << offset;
    EXPECT_NEAR(depth_percent(rf), 83, 0.5) << offset;
  }
}

TEST(As44cc373, SpectrumMeetsTheSheet) {
  const instruments::Spectrum quiet = Modulator().send(no_video(5e-3)).spectrum();
  const double picture = quiet.amplitude(-50e3, 50e3);
  const auto dbc = [&](const instruments::Spectrum& spectrum, double hz) {
    return decibels((spectrum.amplitude(hz - 20e3, hz + 20e3) + 1e-3) / picture);
  };
  expect_row({"AS44CC373", "Picture-to-sound ratio, PS 0", 11, 13, "dB"}, -dbc(quiet, 5.5e6));
  expect_row({"AS44CC373", "Picture-to-sound ratio, PS 1", 15, 17, "dB"},
             -dbc(Modulator({0x88, 0x08}).send(no_video(3e-3)).spectrum(), 5.5e6));
  expect_row(
      {"AS44CC373", "In-band spurious", -kNoLimit, -65, "dBc"},
      std::max(dbc(quiet, quiet.peak_hz(100e3, 5e6)), dbc(quiet, quiet.peak_hz(-5e6, -100e3))));
  expect_row({"AS44CC373", "Sound subcarrier harmonics", -kNoLimit, -40, "dBc"},
             std::max(dbc(quiet, 11e6 - kPalHz), dbc(quiet, 16.5e6 - kPalHz)));
  expect_row({"AS44CC373", "RF output attenuation", 50, kNoLimit, "dB"},
             -dbc(Modulator({0x80, 0x28}).send(no_video(3e-3)).spectrum(), 0));

  // The red bar's subcarrier and luma, with a sync tip to clamp on and soft edges.
  constexpr double kChromaHz = 4.25e6;  // its harmonic is clear of half the sample rate
  const Rf red = Modulator().send(plain_lines(
      kPalHz, 3e-3, [](double t) { return 0.157 + 0.332 * std::sin(kTurn * kChromaHz * t); }));
  const auto in_bar = [&](double hz) {
    return decibels(std::abs(in_phase(red).phasor(hz, 40 * 64e-6 + 15e-6, 40 * 64e-6 + 60e-6)) /
                    picture);
  };
  expect_row({"AS44CC373", "Second harmonic of chroma", -kNoLimit, -54, "dBc"},
             in_bar(2 * kChromaHz));
  expect_row({"AS44CC373", "Chroma/sound intermodulation", -kNoLimit, -65, "dBc"},
             in_bar(5.5e6 - kChromaHz));
}

TEST(As44cc373, FmSoundMeetsTheSheet) {
  const Waveform black = black_lines(14e-3);
  const auto deviation = [&](const Bytes& bytes, double carrier_hz, int preemphasis) {
    return read_sound(Modulator(bytes).send_tone(black, 1000, 0.2, preemphasis), carrier_hz).hz;
  };
  const Waveform wide = deviation({0x80, 0x08}, 5.5e6, 1);
  expect_row({"AS44CC373", "FM deviation at 5.5 MHz", 48, 52, "kHz"}, tone_size(wide, 1000) / 1e3);
  expect_row({"AS44CC373", "FM deviation at 6.0 MHz", 48, 52, "kHz"},
             tone_size(deviation({0x80, 0x10}, 6e6, 1), 1000) / 1e3);
  expect_row({"AS44CC373", "FM deviation at 6.5 MHz", 48, 52, "kHz"},
             tone_size(deviation({0x80, 0x18}, 6.5e6, 1), 1000) / 1e3);
  expect_row({"AS44CC373", "FM deviation at 4.5 MHz", 24, 26, "kHz"},
             tone_size(deviation({0x80, 0x00}, 4.5e6, 2), 1000) / 1e3);
  expect_row({"AS44CC373", "Audio distortion, FM", 0, 0.5, "%"},
             audio_quality(wide).distortion_percent);

  const auto flat = audio_quality(
      read_sound(Modulator().send_tone(no_video(14e-3), 1000, 0.2, 0), 5.5e6).hz, 50, 50e3);
  expect_row({"AS44CC373", "THD, no pre-emphasis", 0, 0.1, "%"}, flat.distortion_percent);
  expect_row({"AS44CC373", "SNR to 50 kHz, no pre-emphasis", 58, kNoLimit, "dB"}, flat.snr_db);

  const Rf bars =
      Modulator().send_tone(instruments::Generator("pal", kPalHz).fields(2.1), 1000, 0.1, 1);
  expect_row({"AS44CC373", "Audio S/N with sync buzz, FM", 54, kNoLimit, "dB"},
             audio_quality(deemphasised(read_sound(bars, 5.5e6).hz, 50e-6)).snr_db);
}

TEST(As44cc373, AudioResponseMeetsTheSheet) {
  const auto response_db = [](double hz, int preemphasis, double tau) {
    const Rf rf = Modulator().send_tone(no_video(std::max(4e-3, 3 / hz)), hz, 0.04, preemphasis);
    const double ideal = 10e3 * std::hypot(1, kTurn * hz * tau) / std::hypot(1, kTurn * 1e3 * tau);
    return decibels(tone_size(read_sound(rf, 5.5e6).hz, hz) / ideal);
  };
  expect_row({"AS44CC373", "Audio response at 50 Hz", -2.5, 2, "dB"}, response_db(50, 1, 50e-6));
  expect_row({"AS44CC373", "Audio response at 15 kHz, 50 us", -2.5, 2, "dB"},
             response_db(15e3, 1, 50e-6));
  expect_row({"AS44CC373", "Audio response at 15 kHz, 75 us", -2.5, 2, "dB"},
             response_db(15e3, 2, 75e-6));
  // The meter's own difference over 32 samples loses 0.12 dB at 50 kHz.
  expect_row({"AS44CC373", "Audio response at 50 kHz, no pre-emphasis", -0.5, 2, "dB"},
             response_db(50e3, 0, 0) + 0.12);
}

TEST(As44cc373, AmSoundMeetsTheSheet) {
  const Bytes system_l{0x81, 0x98};
  const Waveform am =
      read_sound(Modulator(system_l).send_tone(no_video(14e-3), 1000, 0.2, 0), 6.5e6).amplitude;
  expect_row({"AS44CC373", "AM modulation", 76, 86, "%"}, 100 * tone_size(am, 1000));
  expect_row({"AS44CC373", "Audio distortion, AM", 0, 0.5, "%"},
             audio_quality(am).distortion_percent);
  const Rf bars = Modulator(system_l).send_tone(instruments::Generator("secam", kPalHz).fields(2.1),
                                                1000, 0.2, 0);
  expect_row({"AS44CC373", "Audio S/N with sync buzz, AM", 54, kNoLimit, "dB"},
             audio_quality(read_sound(bars, 6.5e6).amplitude, 40).snr_db);
}

TEST(As44cc373, PeakWhiteWithTheLoudestSoundDoesNotClip) {
  for (const Bytes& bytes : {Bytes{0x80, 0x88}, Bytes{0x81, 0x88}}) {
    const Rf rf = Modulator(bytes).send_tone(two_levels(1.6), 1000, 0.7, 1);
    EXPECT_LT(std::ranges::max(rf.i), 32767);
    EXPECT_GT(std::ranges::max(rf.i), 20000);
    EXPECT_GT(std::ranges::min(rf.i), -8300);
  }
}

TEST(As44cc373, TestPatternHasTwoBarsAndATone) {
  const Rf rf = Modulator({0x64, 0xf4}).send(no_video(14e-3));
  const instruments::Tone tone = audio_quality(read_sound(rf, 5.5e6).hz).tone;
  EXPECT_NEAR(tone.hz, 1000, 1);
  EXPECT_NEAR(tone.amplitude, 50e3, 1e3);

  Waveform video = Modulator({0x64, 0xf4, 0xa0, 0x08}).send(no_video(4e-3)).envelope();
  for (float& level : video.volts) level /= -0.828F * 16384;
  const instruments::WaveformMonitor monitor(video.cut(1e-3, 4e-3));
  EXPECT_NEAR(monitor.line_hz(), 15625, 2);
  expect_row({"AS44CC373", "Test pattern sync pulse width", 3, 6.5, "us"},
             monitor.width_s(instruments::PulseKind::kLine) * 1e6);
  int bars = 0;
  for (std::size_t n = 30'000; n < 30'000 + 1135; ++n) {
    const double rise = video.volts[n] - video.volts[n - 1];
    if (std::abs(rise - 0.7) < 0.01) ++bars;
  }
  EXPECT_EQ(bars, 2);
}

// Random video, audio and writes, cut into calls at random.
TEST(As44cc373, RtlEqualsModel) {
  const std::array<std::pair<RtlFactory, As44cc373Config>, 3> builds{
      {{rtl::as44cc373, quick_modulator(kPalHz)},
       {rtl::as44cc373_ntsc, quick_modulator(kNtscHz)},
       {rtl::as44cc373_48mhz, {.clock_hz = 48'000'000, .power_on_us = 200, .inhibit_us = 100}}}};
  std::mt19937 random(3);
  for (const auto& [factory, config] : builds) {
    Bench bench;
    const auto core = bench.make<As44cc373>(factory, config);
    I2cMaster master(config.clock_hz, 800e3);
    Buffer video{};
    Buffer audio{};
    Buffer sda{};
    for (int round = 0; round < 120; ++round) {
      if (round == 100) core->reset();
      Bytes bytes(1 + random() % 9);
      // Mostly with OSC and ATT clear, so that there is RF to compare.
      std::ranges::generate(bytes, [&] { return random() & (random() % 8 == 0 ? 0xff : 0x9f); });
      if (round % 5 == 0) bytes[0] |= 0x40;
      master.queue({I2cMessage::write(0x65, bytes), I2cMessage::read(0x65, 2)});
      const unsigned quiet = random() % 8;
      const unsigned preemphasis = random() % 4;
      while (!master.idle()) {
        const I2cMaster::Wires wires = master.drive(1 + random() % 40);
        for (std::size_t n = 0; n < wires.count; ++n) {
          video[n] = static_cast<Sample>(static_cast<Sample>(random()) >> (4 + quiet / 4));
          audio[n] = static_cast<Sample>(static_cast<Sample>(random()) >> quiet);
        }
        core->process({wires.scl, wires.sda, video, audio, video, preemphasis}, {.sda = sda},
                      wires.count);
        master.observe(sda, wires.count);
      }
      core->process({.video = video, .audio = audio}, {}, kMaxRun);
    }
    expect_bit_exact(bench);
  }
}

TEST(As44cc373Upconverter, PutsTheSignalOnTheSynthesisersCarrier) {
  constexpr int kDacHz = 200'000'000;
  As44cc373 modulator(quick_modulator(kDacHz));
  Bench bench;
  const auto converter = bench.make<As44cc373Upconverter>(rtl::as44cc373_upconverter, kDacHz);
  struct Case {
    Bytes bytes;
    double hz;
    double sound_hz;
  };
  // 591.25 MHz lies 8.75 MHz below three times the DAC's rate, so its image is inverted.
  for (const Case& c : {Case{{0x1b, 0xa3}, 55.25e6, 60.75e6}, Case{{0x24, 0xf4}, 8.75e6, 3.25e6}}) {
    i2c_transfer(modulator, kDacHz, {I2cMessage::write(0x65, c.bytes)}, {.video = -307});
    Rf baseband(100'000, kDacHz);
    std::vector<Sample> n(baseband.size());
    auto shift = n;
    auto rf = n;
    modulator.process({.video = -307},
                      {.i = baseband.i, .q = baseband.q, .synth_n = n, .synth_shift = shift},
                      n.size());
    converter->process({baseband.i, baseband.q, n, shift}, {.rf = rf}, n.size());
    const Waveform wave{{rf.begin(), rf.end()}, kDacHz};
    EXPECT_NEAR(instruments::strongest_tone(wave, 1e6, 99e6).hz, c.hz, 100);
    EXPECT_NEAR(tone_size(wave, c.hz), 8192, 20);
    EXPECT_NEAR(tone_size(wave, c.sound_hz), 8192 * 0.251, 20);
    EXPECT_LT(tone_size(wave, 2 * c.hz - c.sound_hz), 3);
  }
  converter->process({-32768, -32768, 1000, 3}, {}, 5000);
  expect_bit_exact(bench);
}

}  // namespace
}  // namespace tvchain::test
