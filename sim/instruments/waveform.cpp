#include "instruments/waveform.hpp"

#include <algorithm>
#include <cmath>
#include <cstddef>
#include <numeric>
#include <utility>

namespace tvchain::instruments {
namespace {

/// The first sample at or after `time_s`, kept inside the waveform.
std::ptrdiff_t index_at(const Waveform& wave, double time_s) {
  const auto size = static_cast<double>(wave.volts.size());
  return static_cast<std::ptrdiff_t>(std::clamp(std::ceil(time_s * wave.rate_hz), 0.0, size));
}

/// exp(j 2 pi hz t), one sample after another.
class Rotor {
 public:
  Rotor(double hz, double time_s, double rate_hz)
      : now_(std::polar(1.0, kTurn * hz * time_s)), step_(std::polar(1.0, kTurn * hz / rate_hz)) {}
  std::complex<double> next() { return std::exchange(now_, now_ * step_); }

 private:
  std::complex<double> now_;
  std::complex<double> step_;
};

}  // namespace

Waveform Waveform::cut(double from_s, double to_s) const {
  const std::ptrdiff_t first = index_at(*this, from_s);
  const std::ptrdiff_t end = std::max(first, index_at(*this, to_s));
  return {{volts.begin() + first, volts.begin() + end}, rate_hz};
}

double Waveform::at(double time_s) const {
  constexpr double kReach = 8;  // samples each side, of a Lanczos kernel
  const auto sinc = [](double x) {
    return x == 0 ? 1 : std::sin(std::numbers::pi * x) / (std::numbers::pi * x);
  };
  double sum = 0;
  double weights = 0;
  const std::ptrdiff_t end = index_at(*this, time_s + kReach / rate_hz);
  for (std::ptrdiff_t i = index_at(*this, time_s - kReach / rate_hz); i < end; ++i) {
    const double x = static_cast<double>(i) - time_s * rate_hz;
    const double weight = sinc(x) * sinc(x / kReach);
    sum += weight * volts[i];
    weights += weight;
  }
  return weights > 0 ? sum / weights : 0;
}

double Waveform::mean(double from_s, double to_s) const {
  const std::ptrdiff_t first = index_at(*this, from_s);
  const std::ptrdiff_t end = index_at(*this, to_s);
  Rotor window(1 / (to_s - from_s), static_cast<double>(first) / rate_hz - from_s, rate_hz);
  double sum = 0;
  double weights = 0;
  for (std::ptrdiff_t i = first; i < end; ++i) {
    const double weight = 1 - window.next().real();
    sum += weight * volts[i];
    weights += weight;
  }
  return weights > 0 ? sum / weights : 0;
}

std::complex<double> Waveform::phasor(double hz, double from_s, double to_s) const {
  const std::ptrdiff_t first = index_at(*this, from_s);
  const std::ptrdiff_t end = index_at(*this, to_s);
  const double first_s = static_cast<double>(first) / rate_hz;
  Rotor window(1 / (to_s - from_s), first_s - from_s, rate_hz);
  Rotor carrier(-hz, first_s, rate_hz);
  double weights = 0;
  double level = 0;
  std::complex<double> once;
  std::complex<double> twice;
  std::complex<double> product;
  for (std::ptrdiff_t i = first; i < end; ++i) {
    const double weight = 1 - window.next().real();
    const std::complex<double> turn = carrier.next();
    weights += weight;
    level += weight * volts[i];
    once += weight * turn;
    twice += weight * turn * turn;
    product += weight * volts[i] * turn;
  }
  if (weights <= 0) return {};
  // With the constant eliminated, the normal equations are 2 p = a z + b conj(z).
  const std::complex<double> p = product - level * once / weights;
  const double a = weights - std::norm(once) / weights;
  const std::complex<double> b = twice - once * once / weights;
  const double determinant = a * a - std::norm(b);
  if (determinant <= 1e-12 * weights * weights) return {};
  return 2.0 * (a * p - b * std::conj(p)) / determinant;
}

double Waveform::frequency(double near_hz, double range_hz, double from_s, double to_s) const {
  // The phase gained between two windows; each pass resolves the ambiguity of a longer one.
  const double longest_s = (to_s - from_s) / 2;
  double hz = near_hz;
  double lag_s = std::min(0.25 / range_hz, longest_s);
  for (int passes_at_longest = 0; passes_at_longest < 2 && lag_s > 0;) {
    const std::complex<double> early = phasor(hz, from_s, from_s + 2 * lag_s - lag_s / 2);
    const std::complex<double> late = phasor(hz, from_s + lag_s / 2, from_s + 2 * lag_s);
    hz += std::arg(late * std::conj(early)) / (kTurn * lag_s / 2);
    if (lag_s == longest_s) ++passes_at_longest;
    lag_s = std::min(4 * lag_s, longest_s);
  }
  return hz;
}

double quantile(std::vector<double> values, double fraction) {
  if (values.empty()) return 0;
  const auto nth = values.begin() + std::lround(fraction * static_cast<double>(values.size() - 1));
  std::nth_element(values.begin(), nth, values.end());
  return *nth;
}

double median(std::vector<double> values) { return quantile(std::move(values), 0.5); }

double slope(const std::vector<double>& x, const std::vector<double>& y) {
  const double centre = std::reduce(x.begin(), x.end()) / static_cast<double>(x.size());
  double xy = 0;
  double xx = 0;
  for (std::size_t i = 0; i < x.size(); ++i) {
    xy += (x[i] - centre) * (y[i] - y[0]);
    xx += (x[i] - centre) * (x[i] - centre);
  }
  return xx > 0 ? xy / xx : 0;
}

double decibels(double ratio) { return 20 * std::log10(ratio); }

double degrees_between(double a, double b) { return std::remainder(a - b, 360); }

}  // namespace tvchain::instruments
