#include "instruments/pattern.hpp"

#include <algorithm>
#include <cmath>
#include <utility>
#include <vector>

#include "instruments/waveform.hpp"

namespace tvchain::instruments {
namespace {

/// Columns of equal width, with edges slow enough for the video band.
Pattern columns(std::vector<Colour> colours) {
  return [colours = std::move(colours)](double x, double /*y*/) -> Colour {
    constexpr double kEdgeWidth = 0.005;  // of the picture: 260 ns
    const auto count = static_cast<double>(colours.size());
    const auto edge = static_cast<int>(std::clamp(x * count + 0.5, 1.0, count - 1));
    const double along = std::clamp((x - edge / count) / kEdgeWidth + 0.5, 0.0, 1.0);
    const double mix = along * along * (3 - 2 * along);
    const Colour& a = colours[edge - 1];
    const Colour& b = colours[edge];
    return {a.r + mix * (b.r - a.r), a.g + mix * (b.g - a.g), a.b + mix * (b.b - a.b)};
  };
}

}  // namespace

Pattern bars(double level) {
  const auto colours = bar_colours(level);
  return columns({colours.begin(), colours.end()});
}

Pattern flat(Colour colour) {
  return [colour](double /*x*/, double /*y*/) { return colour; };
}

Pattern stripes(const Norm& standard, double hz, double amplitude, double level) {
  const double radians = kTurn * hz * standard.raster.active_s;
  return [=](double x, double /*y*/) -> Colour {
    const double grey = level + amplitude * std::sin(radians * x);
    return {grey, grey, grey};
  };
}

Pattern modulated_staircase(double top) {
  std::vector<Colour> steps(kStaircaseSteps);
  for (int i = 0; i < kStaircaseSteps; ++i) {
    steps[i] = Colour::from_yuv(top * i / (kStaircaseSteps - 1), -0.2, 0);
  }
  return columns(std::move(steps));
}

}  // namespace tvchain::instruments
