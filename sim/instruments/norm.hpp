// The nominal figures of ITU-R BT.470. They are stated here apart from the models' and the set's,
// so that a wrong figure there is a failed measurement.
#pragma once

#include <array>
#include <complex>
#include <span>
#include <string_view>

namespace tvchain::instruments {

enum class Coding { kPal, kNtsc, kSecam };

/// Times count from the middle of the leading edge of line sync, half lines from the first broad
/// pulse, and levels from blanking.
struct Raster {
  double lines_per_field;
  double line_hz;
  double sync_s;
  double equalising_s;
  double broad_s;
  double sync_rise_s;  ///< 10 to 90 %
  int broad_pulses;    ///< as many equalising pulses come before them, and after
  double active_start_s;
  double active_s;
  int first_row_half_line;  ///< where the line of the top row starts; each row is one half line on
  int rows;
  double sync_v;
  double white_v;
};

inline constexpr Raster kRaster625{.lines_per_field = 312.5,
                                   .line_hz = 15625,
                                   .sync_s = 4.7e-6,
                                   .equalising_s = 2.35e-6,
                                   .broad_s = 27.3e-6,
                                   .sync_rise_s = 200e-9,
                                   .broad_pulses = 5,
                                   .active_start_s = 10.5e-6,
                                   .active_s = 52e-6,
                                   .first_row_half_line = 44,
                                   .rows = 576,
                                   .sync_v = 0.3,
                                   .white_v = 0.7};
inline constexpr Raster kRaster525{.lines_per_field = 262.5,
                                   .line_hz = 15750 / 1.001,
                                   .sync_s = 4.7e-6,
                                   .equalising_s = 2.3e-6,
                                   .broad_s = 27.1e-6,
                                   .sync_rise_s = 140e-9,
                                   .broad_pulses = 6,
                                   .active_start_s = 9.4e-6,
                                   .active_s = 52.7e-6,
                                   .first_row_half_line = 38,
                                   .rows = 480,
                                   .sync_v = 40.0 / 140,
                                   .white_v = 100.0 / 140};

struct Norm {
  std::string_view name;  ///< as in `--standard`
  Coding coding;
  Raster raster;
  double subcarrier_hz;  ///< for SECAM, the centre of the bell
  double black_v;
  double burst_vpp;  ///< for SECAM, the subcarrier at the centre of the bell
  double burst_start_s;
  int burst_cycles;

  [[nodiscard]] constexpr double black_to_white_v() const { return raster.white_v - black_v; }
};

std::span<const Norm> norms();
/// Throws `std::invalid_argument` if no standard has that name.
const Norm& norm(std::string_view name);

/// Gamma-encoded; black is 0 and white 1.
struct Colour {
  double r = 0;
  double g = 0;
  double b = 0;

  static constexpr double kRedShare = 0.299;
  static constexpr double kGreenShare = 0.587;
  static constexpr double kBlueShare = 0.114;
  static constexpr double kUWeight = 0.493;
  static constexpr double kVWeight = 0.877;

  [[nodiscard]] constexpr double y() const {
    return kRedShare * r + kGreenShare * g + kBlueShare * b;
  }
  [[nodiscard]] constexpr double u() const { return kUWeight * (b - y()); }
  [[nodiscard]] constexpr double v() const { return kVWeight * (r - y()); }
  static constexpr Colour from_yuv(double y, double u, double v) {
    const double red = y + v / kVWeight;
    const double blue = y + u / kUWeight;
    return {red, (y - kRedShare * red - kBlueShare * blue) / kGreenShare, blue};
  }
};

/// A point on the vectorscope. The hue runs from +U towards +V, 0 to 360.
struct Vector {
  double vpp = 0;
  double degrees = 0;
};

/// One figure for each of SECAM's two kinds of line.
struct SecamPair {
  double red = 0;
  double blue = 0;
};

inline constexpr SecamPair kSecamRestHz{.red = 4406250, .blue = 4250000};
inline constexpr double kSecamLowestHz = 3900000;
inline constexpr double kSecamHighestHz = 4756250;
inline constexpr double kSecamBellHz = 4286000;
/// The low-frequency pre-emphasis is (1 + jf/f1) / (1 + jf/3f1), with this f1.
inline constexpr double kSecamEmphasisHz = 85e3;

/// The high-frequency pre-emphasis, which is 1 at the centre of the bell.
std::complex<double> secam_bell(double hz);

/// White, yellow, cyan, green, magenta, red, blue and black; the six colours at `level`.
std::array<Colour, 8> bar_colours(double level = 0.75);
inline constexpr std::array<std::string_view, 8> kBarNames{"white",   "yellow", "cyan", "green",
                                                           "magenta", "red",    "blue", "black"};

/// What a steady colour should measure.
double nominal_luma_v(const Norm& standard, Colour colour);
Vector nominal_chroma(const Norm& standard, Colour colour);
/// Before the limiter, which 75 % colours do not reach.
SecamPair nominal_secam_hz(Colour colour);

}  // namespace tvchain::instruments
