// The modulator's FM and AM sound, against its data sheet.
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

TEST(As44cc373, FmSoundMeetsTheSheet) {
  const Waveform black = two_levels(0, 14e-3);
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

}  // namespace
}  // namespace tvchain::test
