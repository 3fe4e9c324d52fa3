#include "instruments/identify.hpp"

#include <cmath>
#include <limits>
#include <optional>

#include "instruments/secam_meter.hpp"
#include "instruments/vectorscope.hpp"

namespace tvchain::instruments {
namespace {

struct BurstMatch {
  const Norm* norm;
  double measured_hz;
};

/// The standard on `raster` whose burst the signal has.
std::optional<BurstMatch> match_burst(const WaveformMonitor& monitor, const Raster& raster) {
  std::optional<BurstMatch> best;
  double strongest_vpp = 0;
  for (const Norm& candidate : norms()) {
    if (candidate.coding == Coding::kSecam || candidate.raster.rows != raster.rows) continue;
    const Vectorscope scope(monitor, candidate.subcarrier_hz);
    if (scope.swinging() != (candidate.coding == Coding::kPal)) continue;
    if (scope.burst().vpp > strongest_vpp) {
      strongest_vpp = scope.burst().vpp;
      best = {&candidate, scope.subcarrier_hz()};
    }
  }
  return best;
}

bool reaches_blanking(const WaveformMonitor& monitor) {
  constexpr int kColumns = 16;
  std::vector<double> levels;
  for (const Line& line : monitor.lines()) {
    const int row = line.half_line.value_or(100) - monitor.raster().first_row_half_line;
    if (row < 10 || row > monitor.raster().rows - 10) continue;
    for (int column = 0; column < kColumns; ++column) {
      levels.push_back(monitor.signal().mean(monitor.time_at(line, 1.0 * column / kColumns),
                                             monitor.time_at(line, (column + 1.0) / kColumns)));
    }
  }
  const double setup_v = norm("ntsc").black_v / kRaster525.sync_v * monitor.sync_v();
  return !levels.empty() && quantile(levels, 0.01) - monitor.blanking_v() < setup_v / 2;
}

}  // namespace

Identity identify(const WaveformMonitor& monitor) {
  const bool is_625 = monitor.raster().rows == kRaster625.rows;
  if (is_625 && SecamMeter(monitor).has_colour()) return {&norm("secam"), true};
  const std::optional<BurstMatch> match = match_burst(monitor, monitor.raster());
  Identity identity{match ? match->norm : &norm(is_625 ? "pal" : "ntsc"), match.has_value()};
  if (identity.norm->name == "ntsc" && reaches_blanking(monitor)) identity.norm = &norm("ntsc-j");
  return identity;
}

double find_sample_rate(const std::vector<float>& samples) {
  const WaveformMonitor rough({samples, samples_per_line(samples) * kRaster625.line_hz});
  const double line_samples = rough.signal().rate_hz / rough.line_hz();
  const bool counted = rough.lines_per_field().has_value();

  double rate_hz = line_samples * (counted ? rough.raster() : kRaster625).line_hz;
  double least_error = std::numeric_limits<double>::infinity();
  for (const Raster* raster : {&kRaster625, &kRaster525}) {
    if (counted && raster->rows != rough.raster().rows) continue;
    const WaveformMonitor monitor({samples, line_samples * raster->line_hz});
    if (raster == &kRaster625 && SecamMeter(monitor).has_colour()) return monitor.signal().rate_hz;
    const std::optional<BurstMatch> match = match_burst(monitor, *raster);
    if (!match) continue;
    const double correction = match->norm->subcarrier_hz / match->measured_hz;
    if (std::abs(correction - 1) < least_error) {
      least_error = std::abs(correction - 1);
      rate_hz = monitor.signal().rate_hz * correction;
    }
  }
  return rate_hz;
}

}  // namespace tvchain::instruments
