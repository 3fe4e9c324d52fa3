// A sampled signal, and the readings that every instrument takes from one.
#pragma once

#include <complex>
#include <numbers>
#include <vector>

namespace tvchain::instruments {

inline constexpr double kTurn = 2 * std::numbers::pi;
inline constexpr double kDegreesPerRadian = 360 / kTurn;

/// Sample n is the level at time n / rate_hz.
struct Waveform {
  std::vector<float> volts;
  double rate_hz = 0;

  [[nodiscard]] double seconds() const { return static_cast<double>(volts.size()) / rate_hz; }
  /// The stretch between two times, as a waveform that starts at time 0.
  [[nodiscard]] Waveform cut(double from_s, double to_s) const;
  /// The band-limited level between samples.
  [[nodiscard]] double at(double time_s) const;
  /// The mean under a Hann window, which a subcarrier hardly moves.
  [[nodiscard]] double mean(double from_s, double to_s) const;
  /// The z for which a constant plus Re(z exp(j 2 pi hz t)) fits best under a Hann window.
  [[nodiscard]] std::complex<double> phasor(double hz, double from_s, double to_s) const;
  /// The frequency of a tone that lies within `range_hz` of `near_hz`.
  [[nodiscard]] double frequency(double near_hz, double range_hz, double from_s, double to_s) const;
};

/// The value that `fraction` of `values` lie below; 0 if there are none.
double quantile(std::vector<double> values, double fraction);
double median(std::vector<double> values);
/// The slope of the least-squares line through the points; 0 if it has none.
double slope(const std::vector<double>& x, const std::vector<double>& y);
/// An amplitude ratio in decibels.
double decibels(double ratio);
/// `a` - `b`, within +-180 degrees.
double degrees_between(double a, double b);

}  // namespace tvchain::instruments
