#include "instruments/preview.hpp"

#include <algorithm>
#include <cmath>
#include <cstddef>

namespace tvchain::instruments {
namespace {

using Differences = std::vector<std::complex<double>>;

constexpr double kChromaReach = 0.01;  // each side of a place, as a fraction of the width

double white_per_volt(const Survey& survey) {
  const Norm& standard = survey.standard();
  return standard.raster.sync_v / survey.monitor().sync_v() / standard.black_to_white_v();
}

template <class Entry>
const Entry* entry_for(const std::vector<Entry>& entries, const Line& line) {
  const auto found = std::ranges::lower_bound(entries, line.number, {},
                                              [](const Entry& entry) { return entry.line.number; });
  return found != entries.end() && found->line.number == line.number ? &*found : nullptr;
}

Differences secam_differences(const Survey& survey, const SecamMeter& meter, const SecamLine& line,
                              int count) {
  const SecamPair unit = nominal_secam_hz(Colour::from_yuv(0, 1, 1));
  const double rest_hz = line.red ? kSecamRestHz.red : kSecamRestHz.blue;
  const double hz_per_unit = (line.red ? unit.red : unit.blue) - rest_hz;
  // De-emphasis: a third of the signal, and two thirds of it through a low-pass.
  const double follow =
      1 - std::exp(-kTurn * kSecamEmphasisHz * survey.standard().raster.active_s / count);
  double slow = 0;
  Differences result;
  for (int i = 0; i < count; ++i) {
    const double x = (i + 0.5) / count;
    const double hz = meter.frequency(line.line, x - kChromaReach, x + kChromaReach);
    const double sent = (std::clamp(hz, kSecamLowestHz, kSecamHighestHz) - rest_hz) / hz_per_unit;
    slow += follow * (sent - slow);
    const double value = (sent + 2 * slow) / 3;
    result.emplace_back(line.red ? 0 : value, line.red ? value : 0);
  }
  return result;
}

}  // namespace

Differences colour_differences(const Survey& survey, const Line& line, int count) {
  if (const auto& meter = survey.secam_meter()) {
    const SecamLine* entry = entry_for(meter->lines(), line);
    return entry != nullptr ? secam_differences(survey, *meter, *entry, count) : Differences{};
  }
  const auto& scope = survey.vectorscope();
  const Burst* burst = scope ? entry_for(scope->bursts(), line) : nullptr;
  Differences result;
  for (int i = 0; i < count && burst != nullptr; ++i) {
    const double x = (i + 0.5) / count;
    const std::complex<double> uv = scope->read(*burst, x - kChromaReach, x + kChromaReach);
    result.push_back(white_per_volt(survey) * (burst->v_sign < 0 ? std::conj(uv) : uv));
  }
  return result;
}

std::vector<std::vector<Colour>> preview(const Survey& survey, int width) {
  const WaveformMonitor& monitor = survey.monitor();
  const Norm& standard = survey.standard();
  const Raster& raster = monitor.raster();
  const int places = width / 2 + 1;
  const double black = standard.black_v / standard.black_to_white_v();
  // A Hann window two cycles long has a null at the subcarrier.
  const double reach_s = 1 / standard.subcarrier_hz;

  std::vector<std::vector<Colour>> rows(raster.rows);
  Differences before;
  for (const Line& line : monitor.lines()) {
    const int row = line.half_line ? *line.half_line - raster.first_row_half_line : 2 * line.number;
    if (row < 0 || row >= raster.rows || !rows[row].empty()) continue;
    const Differences now = colour_differences(survey, line, places);
    const bool delay_line = standard.coding != Coding::kNtsc && before.size() == now.size();
    for (int i = 0; i < width; ++i) {
      const double time_s = monitor.time_at(line, (i + 0.5) / width);
      const double volts =
          monitor.signal().mean(time_s - reach_s, time_s + reach_s) - monitor.blanking_v();
      std::complex<double> uv;
      if (!now.empty()) {
        const int place = i * places / width;
        uv = now[place];
        if (delay_line) uv = (uv + before[place]) * (standard.coding == Coding::kPal ? 0.5 : 1);
      }
      rows[row].push_back(
          Colour::from_yuv(volts * white_per_volt(survey) - black, uv.real(), uv.imag()));
    }
    before = now;
  }
  for (std::size_t row = 0; row < rows.size(); ++row) {
    if (rows[row].empty()) rows[row] = rows[row ^ 1];
    rows[row].resize(width);
  }
  return rows;
}

}  // namespace tvchain::instruments
