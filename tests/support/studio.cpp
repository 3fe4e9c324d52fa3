#include "support/studio.hpp"

#include <cmath>

#include "support/signals.hpp"

namespace tvchain::test {

Scan::Scan(int rate, const RasterPins::Inputs& mode, double lines,
           const instruments::Pattern& pattern)
    : rate_hz(rate), timing(mode.mode[0], rate) {
  const auto count = static_cast<std::size_t>(lines * timing.line_parts / RasterTiming::kParts);
  Stream x(count), y(count);
  sync_n = hsync_n = vsync_n = active = x;
  rgb = {x, x, x};
  Raster raster(rate);
  raster.process(mode, {}, Raster::kLatency);
  raster.process(mode, {sync_n, hsync_n, vsync_n, active, x, y}, count);

  const int rows = (mode.mode[0] == RasterPins::k625Lines ? 576 : 480) / (1 + mode.progressive[0]);
  for (std::size_t n = 0; n < count; ++n) {
    if (active[n] == 0) continue;
    const auto [r, g, b] = pattern((x[n] + 0.5) / timing.width, (y[n] + 0.5) / rows);
    rgb[0][n] = static_cast<Sample>(std::lround(255 * r));
    rgb[1][n] = static_cast<Sample>(std::lround(255 * g));
    rgb[2][n] = static_cast<Sample>(std::lround(255 * b));
  }
}

std::size_t Scan::at(int line, double seconds) const {
  return static_cast<std::size_t>(timing.line_start(line - 1) + std::lround(seconds * rate_hz));
}

instruments::Waveform Video::volts(const Stream& output) const { return to_volts(output, rate_hz); }

std::vector<std::size_t> edges_to(int level, const Stream& stream) {
  std::vector<std::size_t> edges;
  for (std::size_t n = 1; n < stream.size(); ++n) {
    if (stream[n] == level && stream[n - 1] != level) edges.push_back(n);
  }
  return edges;
}

}  // namespace tvchain::test
