// A frequency meter for SECAM's subcarriers.
#pragma once

#include <vector>

#include "instruments/monitor.hpp"

namespace tvchain::instruments {

/// A line with a subcarrier on its back porch.
struct SecamLine {
  Line line;
  bool red;
  double hz;
  double vpp;
};

struct SecamReading {
  SecamPair hz;
  SecamPair vpp;
};

/// It keeps references to the monitor and the chroma signal.
class SecamMeter {
 public:
  explicit SecamMeter(const WaveformMonitor& monitor);
  /// For S-Video: timing from the luma in `monitor`, colour from `chroma`.
  SecamMeter(const WaveformMonitor& monitor, const Waveform& chroma);

  /// Whether most lines carry the two rest frequencies in turn.
  [[nodiscard]] bool has_colour() const;
  [[nodiscard]] const std::vector<SecamLine>& lines() const { return lines_; }
  /// The undeviated subcarriers on the back porch.
  [[nodiscard]] SecamReading rest() const;
  /// Medians over an area of one colour; 0 for a kind of line that it lacks.
  [[nodiscard]] SecamReading read(const Area& area) const;
  /// The frequency between two fractions of the width of one line.
  [[nodiscard]] double frequency(const Line& line, double left, double right) const;

 private:
  const WaveformMonitor& monitor_;
  const Waveform& chroma_;
  std::vector<SecamLine> lines_;
};

}  // namespace tvchain::instruments
