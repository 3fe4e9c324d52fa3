#include "instruments/norm.hpp"

#include <cmath>
#include <stdexcept>
#include <string>

#include "instruments/waveform.hpp"

namespace tvchain::instruments {
namespace {

constexpr double kPalHz = (1135.0 / 4 + 1.0 / 625) * kRaster625.line_hz;
constexpr double kPalNHz = (917.0 / 4 + 1.0 / 625) * kRaster625.line_hz;
constexpr double kNtscHz = 455.0 / 2 * kRaster525.line_hz;
constexpr double kPalMHz = 909.0 / 4 * kRaster525.line_hz;
constexpr double kIre = kRaster525.white_v / 100;

constexpr std::array<Norm, 8> kNorms{{
    {"pal", Coding::kPal, kRaster625, kPalHz, 0, 0.3, 5.6e-6, 10},
    {"ntsc", Coding::kNtsc, kRaster525, kNtscHz, 7.5 * kIre, 40 * kIre, 5.3e-6, 9},
    {"ntsc-j", Coding::kNtsc, kRaster525, kNtscHz, 0, 40 * kIre, 5.3e-6, 9},
    {"secam", Coding::kSecam, kRaster625, kSecamBellHz, 0, 0.23 * kRaster625.white_v, 5.6e-6, 0},
    {"pal-m", Coding::kPal, kRaster525, kPalMHz, 7.5 * kIre, 0.3, 5.8e-6, 9},
    {"pal-n", Coding::kPal, kRaster625, kPalNHz, 0, 0.3, 5.6e-6, 9},
    {"pal-60", Coding::kPal, kRaster525, kPalHz, 0, 0.3, 5.6e-6, 10},
    {"ntsc-443", Coding::kNtsc, kRaster525, kPalHz, 7.5 * kIre, 40 * kIre, 5.6e-6, 10},
}};

}  // namespace

std::span<const Norm> norms() { return kNorms; }

const Norm& norm(std::string_view name) {
  for (const Norm& entry : kNorms) {
    if (entry.name == name) return entry;
  }
  throw std::invalid_argument("unknown standard '" + std::string(name) + "'");
}

std::array<Colour, 8> bar_colours(double level) {
  const double x = level;
  return {{{1, 1, 1}, {x, x, 0}, {0, x, x}, {0, x, 0}, {x, 0, x}, {x, 0, 0}, {0, 0, x}, {0, 0, 0}}};
}

double nominal_luma_v(const Norm& standard, Colour colour) {
  return standard.black_v + standard.black_to_white_v() * colour.y();
}

Vector nominal_chroma(const Norm& standard, Colour colour) {
  return {2 * standard.black_to_white_v() * std::hypot(colour.u(), colour.v()),
          std::fmod(std::atan2(colour.v(), colour.u()) * kDegreesPerRadian + 360, 360)};
}

std::complex<double> secam_bell(double hz) {
  const double f = hz / kSecamBellHz - kSecamBellHz / hz;
  return std::complex(1.0, 16 * f) / std::complex(1.0, 1.26 * f);
}

SecamPair nominal_secam_hz(Colour colour) {
  const double d_r = -1.902 * (colour.r - colour.y());
  const double d_b = 1.505 * (colour.b - colour.y());
  return {kSecamRestHz.red + 280e3 * d_r, kSecamRestHz.blue + 230e3 * d_b};
}

}  // namespace tvchain::instruments
