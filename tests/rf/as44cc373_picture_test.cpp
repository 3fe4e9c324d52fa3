// The modulator's picture and spectrum, against its data sheet.
#include <gtest/gtest.h>

#include <algorithm>
#include <cmath>

#include "instruments/vectorscope.hpp"
#include "rf/modulator_bench.hpp"
#include "support/checks.hpp"

namespace tvchain::test {
namespace {

using instruments::audio_quality;
using instruments::decibels;
using instruments::kTurn;
using instruments::Waveform;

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

}  // namespace
}  // namespace tvchain::test
