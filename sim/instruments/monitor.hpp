// A waveform monitor: sync, line and field structure, and levels.
#pragma once

#include <optional>
#include <vector>

#include "instruments/norm.hpp"
#include "instruments/waveform.hpp"

namespace tvchain::instruments {

enum class PulseKind { kEqualising, kLine, kBroad };

/// Timed at half the sync amplitude.
struct Pulse {
  double start_s;
  double width_s;
  PulseKind kind;
};

/// A whole line that starts with an ordinary sync pulse.
struct Line {
  double start_s;
  int number;                    ///< line periods since the first such line
  std::optional<int> half_line;  ///< from vertical sync; none if the signal shows none
};

/// Part of the active picture, in fractions of it. The default rows miss the captions and ramps
/// that generators put above and below their bars.
struct Area {
  double left = 0;
  double right = 1;
  double top = 0.25;
  double bottom = 0.6;
};

/// The settled part of column `index` of `count` equal ones.
Area bar(int index, int count = 8);

class WaveformMonitor {
 public:
  /// Takes any gain and offset. Throws `std::runtime_error` unless it finds a few lines of sync.
  explicit WaveformMonitor(Waveform signal);

  [[nodiscard]] const Waveform& signal() const { return signal_; }
  [[nodiscard]] const std::vector<Pulse>& pulses() const { return pulses_; }
  [[nodiscard]] const std::vector<Line>& lines() const { return lines_; }
  /// The leading edge of each field's first broad pulse.
  [[nodiscard]] const std::vector<double>& field_starts() const { return field_starts_; }

  [[nodiscard]] double blanking_v() const { return blanking_v_; }
  /// From sync tip to blanking.
  [[nodiscard]] double sync_v() const { return blanking_v_ - tip_v_; }
  [[nodiscard]] double line_hz() const { return line_hz_; }
  /// To the nearest half line; none unless two fields start in the signal.
  [[nodiscard]] std::optional<double> lines_per_field() const;
  /// The nominal raster nearest to the signal's.
  [[nodiscard]] const Raster& raster() const { return *raster_; }
  /// The median; 0 if there is no such pulse.
  [[nodiscard]] double width_s(PulseKind kind) const;
  /// Of the leading edge of line sync, 10 to 90 %.
  [[nodiscard]] double sync_fall_s() const;
  /// How far the worst line sync lies from where its two neighbours put it.
  [[nodiscard]] double jitter_s() const;

  /// Whether any line crosses `area`.
  [[nodiscard]] bool shows(const Area& area) const;
  [[nodiscard]] bool crosses(const Line& line, const Area& area) const;
  /// The lines that cross `area`: all of them if the signal shows no vertical sync. Throws
  /// `std::runtime_error` if there is none.
  [[nodiscard]] std::vector<Line> lines_in(const Area& area) const;
  /// When `line` reaches `x`, a fraction of the picture's width.
  [[nodiscard]] double time_at(const Line& line, double x) const;
  /// Mean luma above blanking.
  [[nodiscard]] double luma_v(const Area& area) const;

 private:
  void measure_levels();
  void find_structure();

  Waveform signal_;
  std::vector<Pulse> pulses_;
  std::vector<Line> lines_;
  std::vector<double> field_starts_;
  double tip_v_ = 0;
  double blanking_v_ = 0;
  double line_hz_ = 0;
  const Raster* raster_ = &kRaster625;
};

/// The median distance in samples between the sync pulses of a signal whose rate is unknown, but
/// 10 to 60 MHz or thereabouts. Throws `std::runtime_error` if there is no steady one.
double samples_per_line(const std::vector<float>& samples);

}  // namespace tvchain::instruments
