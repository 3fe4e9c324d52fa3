#include "tvchain/secam/secam_anti_bell.hpp"

#include <cmath>
#include <complex>
#include <numbers>

#include "tvchain/secam/secam_modulator.hpp"

namespace tvchain::secam {

AntiBell::AntiBell(int clock_hz) : spacing_(static_cast<std::size_t>(spacing(clock_hz))) {
  using Complex = std::complex<double>;
  const auto angle = [&](double hz) {
    return 2 * std::numbers::pi * hz * spacing(clock_hz) / clock_hz;
  };
  const double centre = angle(kCentreHz);
  const auto notch = [&](double hz) {
    const double w = angle(hz);
    return std::abs(Complex(2 * (std::cos(w) - std::cos(centre)), centre / 16 * std::sin(w)));
  };
  // What the notch leaves for the tilt to do.
  const auto shortfall = [&](double hz) {
    const double f = hz / kCentreHz - kCentreHz / hz;
    return std::abs(Complex(1, 16 * f) / Complex(1, 1.26 * f)) / notch(hz);
  };
  const double ratio = shortfall(kHighestHz) / shortfall(kLowestHz);
  const double tilt =
      (ratio - 1) / (2 * (std::cos(angle(kHighestHz)) - ratio * std::cos(angle(kLowestHz))));
  cosine_ = static_cast<int>(32768 * std::cos(centre));
  skew_ = static_cast<int>(32768 * centre / 32);
  tilt_ = static_cast<int>(32768 * tilt);
  centre_gain_ = notch(kCentreHz) * (1 + 2 * tilt * std::cos(centre));
}

}  // namespace tvchain::secam
