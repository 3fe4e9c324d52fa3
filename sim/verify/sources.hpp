// Television signals with random pictures and flaws, which a receiver can still lock to.
#pragma once

#include <complex>
#include <span>
#include <string_view>
#include <vector>

#include "instruments/generator.hpp"
#include "verify/desk.hpp"

namespace tvchain::verify {

/// Streams an input with flat runs of random length, often at `low` or `high`.
void paint(Desk& desk, std::string_view port, int low, int high);

/// Pulses near the line rate, which drift through every phase and are sometimes missing.
class FlybackSource {
 public:
  explicit FlybackSource(int samples_per_line) : nominal_(samples_per_line) {}
  void fill(std::span<Sample> samples, Desk& desk);

 private:
  int nominal_, period_ = nominal_ + 2, width_ = nominal_ / 5, time_ = 0;
};

/// A sine wave of random frequency and level, which changes now and then.
class RandomTone {
 public:
  RandomTone(double lowest_hz, double highest_hz, double rate_hz, int loudest);
  void fill(std::span<Sample> samples, Desk& desk);

 private:
  double lowest_, highest_;  // turns a sample
  int loudest_;
  std::complex<double> phasor_{}, step_{};
};

/// The reference generator, starting anywhere in a field, with a random gain, offset and noise.
class VideoSource {
 public:
  VideoSource(std::string_view standard, double rate_hz, Random& random);

  instruments::GeneratorSettings& settings() { return generator_.settings(); }
  /// Makes one of the changes that real sources make: a loss of signal or colour, another field
  /// length, a slipped line, a phase jump.
  void upset(Random& random);
  /// Makes the desk's stretch. The picture changes now and then.
  void generate(Desk& desk);

  /// The last stretch, on the video bus scale.
  void composite(std::span<Sample> samples) const;
  void luma(std::span<Sample> samples) const;
  void chroma(std::span<Sample> samples) const;

 private:
  void choose_picture(Random& random);

  instruments::Generator generator_;
  instruments::GeneratorSettings steady_;  // the settings before any upset
  double noise_v_;
  std::vector<float> luma_, chroma_;
};

/// Puts video and a tone on carriers, mistuned and at a random level.
class RfSource {
 public:
  /// System L has positive vision modulation and AM sound.
  RfSource(double rate_hz, double sound_hz, bool system_l, Random& random);

  /// Chooses another level and tuning error.
  void retune(Random& random, double worst_hz);
  /// Moves the carrier by so much on every sample, until the next `retune`.
  void slide(double hz);
  /// Streams `i_port` and `q_port`.
  void send(Desk& desk, const VideoSource& video, std::string_view i_port, std::string_view q_port);

 private:
  double rate_hz_, sound_hz_;
  bool system_l_;
  RandomTone tone_;
  std::complex<double> carrier_, step_, slide_;
  double sound_level_ = 0, sound_turns_ = 0;
};

}  // namespace tvchain::verify
