#include "instruments/secam_meter.hpp"

#include <algorithm>
#include <cmath>
#include <cstddef>

namespace tvchain::instruments {
namespace {

constexpr double kSecamCentreHz = (kSecamRestHz.red + kSecamRestHz.blue) / 2;
constexpr double kSecamRangeHz = 450e3;

SecamReading medians(const std::vector<SecamLine>& lines) {
  const auto of = [&](bool red, double SecamLine::*figure) {
    std::vector<double> values;
    for (const SecamLine& line : lines) {
      if (line.red == red) values.push_back(line.*figure);
    }
    return median(values);
  };
  return {{of(true, &SecamLine::hz), of(false, &SecamLine::hz)},
          {of(true, &SecamLine::vpp), of(false, &SecamLine::vpp)}};
}

}  // namespace

SecamMeter::SecamMeter(const WaveformMonitor& monitor) : SecamMeter(monitor, monitor.signal()) {}

SecamMeter::SecamMeter(const WaveformMonitor& monitor, const Waveform& chroma)
    : monitor_(monitor), chroma_(chroma) {
  for (const Line& line : monitor.lines()) {
    const double from_s = line.start_s + 6.4e-6;
    const double to_s = line.start_s + 9.6e-6;
    const double hz = chroma.frequency(kSecamCentreHz, kSecamRangeHz / 4, from_s, to_s);
    const double vpp = 2 * std::abs(chroma.phasor(hz, from_s, to_s));
    if (vpp > 0.05 * monitor.sync_v()) lines_.push_back({line, hz > kSecamCentreHz, hz, vpp});
  }
}

bool SecamMeter::has_colour() const {
  constexpr double kToleranceHz = 60e3;
  std::size_t turns = 0;
  for (std::size_t i = 1; i < lines_.size(); ++i) {
    const SecamLine& line = lines_[i];
    const double error_hz = line.hz - (line.red ? kSecamRestHz.red : kSecamRestHz.blue);
    if (line.red != lines_[i - 1].red && std::abs(error_hz) < kToleranceHz) ++turns;
  }
  return 2 * turns > monitor_.lines().size();
}

SecamReading SecamMeter::rest() const { return medians(lines_); }

double SecamMeter::frequency(const Line& line, double left, double right) const {
  return chroma_.frequency(kSecamCentreHz, kSecamRangeHz, monitor_.time_at(line, left),
                           monitor_.time_at(line, right));
}

SecamReading SecamMeter::read(const Area& area) const {
  std::vector<SecamLine> readings;
  for (const SecamLine& entry : lines_) {
    const Line& line = entry.line;
    if (!monitor_.crosses(line, area)) continue;
    const double hz = frequency(line, area.left, area.right);
    const double peak = std::abs(
        chroma_.phasor(hz, monitor_.time_at(line, area.left), monitor_.time_at(line, area.right)));
    readings.push_back({line, entry.red, hz, 2 * peak});
  }
  return medians(readings);
}

}  // namespace tvchain::instruments
