// The analysers against signals in closed form.
#include "instruments/spectrum.hpp"

#include <gtest/gtest.h>

#include <cmath>
#include <random>

namespace tvchain::instruments {
namespace {

Waveform tones(double rate_hz, std::size_t count, const std::vector<Tone>& parts) {
  Waveform wave{std::vector<float>(count), rate_hz};
  for (std::size_t i = 0; i < count; ++i) {
    const double time_s = static_cast<double>(i) / rate_hz;
    for (const Tone& part : parts) {
      wave.volts[i] += static_cast<float>(
          part.amplitude * std::cos(kTurn * part.hz * time_s + part.degrees / kDegreesPerRadian));
    }
  }
  return wave;
}

TEST(Waveform, FitsAToneInAFewSamplesAndBetweenThem) {
  const Waveform wave = tones(13.5e6, 100, {{0, 0.4, 0}, {4.43e6, 0.15, 70}});
  const std::complex<double> phasor = wave.phasor(4.43e6, 2e-6, 2.5e-6);
  EXPECT_NEAR(std::abs(phasor), 0.15, 1e-6);
  EXPECT_NEAR(std::arg(phasor) * kDegreesPerRadian, 70, 1e-3);
  EXPECT_NEAR(wave.frequency(4.1e6, 450e3, 1e-6, 4e-6), 4.43e6, 50);
  EXPECT_NEAR(wave.mean(1e-6, 5e-6), 0.4, 1e-4);
  EXPECT_NEAR(wave.at(3.3e-6), 0.4 + 0.15 * std::cos(kTurn * (4.43 * 3.3 + 70.0 / 360)), 2e-3);
  EXPECT_EQ(wave.cut(0.99e-6, 1).volts.front(), wave.volts[14]);
}

TEST(Spectrum, ReadsTonesFarApartInLevel) {
  const Waveform wave = tones(16e6, 50000, {{1.2345e6, 0.5, -30}, {5.5e6, 5e-4, 0}});
  const Spectrum result = spectrum(wave, 5e3);
  EXPECT_NEAR(result.amplitude(1.2e6, 1.3e6), 0.5, 1e-4);
  EXPECT_NEAR(result.amplitude(5.45e6, 5.55e6), 5e-4, 1e-6);
  EXPECT_NEAR(result.peak_hz(2e6, 8e6), 5.5e6, 10);
  const Tone tone = strongest_tone(wave, 1e5, 8e6);
  EXPECT_NEAR(tone.hz, 1.2345e6, 0.01);
  EXPECT_NEAR(tone.degrees, -30, 0.01);
}

TEST(Spectrum, TellsTheSidesOfComplexBasebandApart) {
  std::vector<std::complex<float>> iq(20000);
  for (std::size_t i = 0; i < iq.size(); ++i) {
    iq[i] = std::polar(0.25, -kTurn * 0.11 * static_cast<double>(i));
  }
  const Spectrum result = spectrum(iq, 10e6, 10e3);
  EXPECT_NEAR(result.peak_hz(-5e6, 5e6), -1.1e6, 10);
  EXPECT_NEAR(result.amplitude(-1.2e6, -1e6), 0.25, 1e-4);
  EXPECT_LT(result.amplitude(0, 5e6), 1e-5);
}

TEST(AudioAnalyser, SeparatesDistortionFromNoise) {
  Waveform wave =
      tones(48e3, 9000, {{0, 0.2, 0}, {997, 0.5, 10}, {1994, 0.0015, 0}, {2991, 0.002, 50}});
  EXPECT_GT(audio_quality(wave).snr_db, 85);
  std::mt19937 random(wave.volts.size());
  std::normal_distribution<float> noise(0, 5e-4);
  for (float& level : wave.volts) level += noise(random);
  const AudioQuality quality = audio_quality(wave);
  EXPECT_NEAR(quality.tone.hz, 997, 0.01);
  EXPECT_NEAR(quality.tone.amplitude, 0.5, 1e-4);
  EXPECT_NEAR(quality.distortion_percent, 0.5, 0.01);
  EXPECT_NEAR(quality.snr_db, decibels(0.5 / std::sqrt(2) / (5e-4 * std::sqrt(15.0 / 24))), 0.5);
}

}  // namespace
}  // namespace tvchain::instruments
