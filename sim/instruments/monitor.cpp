#include "instruments/monitor.hpp"

#include <algorithm>
#include <cmath>
#include <cstddef>
#include <stdexcept>
#include <utility>

namespace tvchain::instruments {
namespace {

constexpr std::size_t kFewestLines = 3;
constexpr const char* kNoSync = "no line sync found in the signal";

/// Two moving averages, which take out noise and chroma and leave an edge's middle in place.
std::vector<float> smoothed(std::vector<float> samples, double rate_hz) {
  const auto reach = static_cast<std::ptrdiff_t>(std::max(1.0, 0.25e-6 * rate_hz));
  const std::ptrdiff_t last = std::ssize(samples) - 1;
  if (last < 0) return samples;
  std::vector<float> result(samples.size());
  for (int pass = 0; pass < 2; ++pass) {
    const auto at = [&](std::ptrdiff_t i) -> double {
      return samples[std::clamp<std::ptrdiff_t>(i, 0, last)];
    };
    double sum = 0;
    for (std::ptrdiff_t i = -reach; i <= reach; ++i) sum += at(i);
    for (std::ptrdiff_t i = 0; i <= last; ++i) {
      result[i] = static_cast<float>(sum / static_cast<double>(2 * reach + 1));
      sum += at(i + reach + 1) - at(i - reach);
    }
    samples.swap(result);
  }
  return samples;
}

/// The whole stretches below `level` that last long enough to be sync.
std::vector<Pulse> slice(const std::vector<float>& smooth, double rate_hz, double level) {
  std::vector<Pulse> pulses;
  double start_s = -1;
  for (std::size_t i = 1; i < smooth.size(); ++i) {
    const bool low = smooth[i] < level;
    if (low == (smooth[i - 1] < level)) continue;
    const double back = (smooth[i] - level) / (smooth[i] - smooth[i - 1]);
    const double time_s = (static_cast<double>(i) - back) / rate_hz;
    const double width_s = time_s - start_s;
    if (low) {
      start_s = time_s;
    } else if (start_s >= 0 && width_s > 1e-6) {
      PulseKind kind = PulseKind::kLine;
      if (width_s < 3.3e-6) kind = PulseKind::kEqualising;
      if (width_s > 15e-6) kind = PulseKind::kBroad;
      pulses.push_back({start_s, width_s, kind});
    }
  }
  return pulses;
}

/// A level between sync tip and blanking, from the levels' distribution alone: sync takes some 8 %
/// of the time, and the porches take the next 10 %.
double first_slice_level(const std::vector<float>& smooth) {
  std::vector<double> levels;
  const std::size_t stride = smooth.size() / 50000 + 1;
  for (std::size_t i = 0; i < smooth.size(); i += stride) levels.push_back(smooth[i]);
  // A short capture may be mostly vertical sync, so look higher until the level leaves the tip.
  const double tip = quantile(levels, 0.03);
  const double clear = tip + 0.15 * (quantile(levels, 0.98) - tip);
  std::erase_if(levels, [&](double level) { return level < clear; });
  return (tip + quantile(levels, 0.08)) / 2;
}

/// The median distance between pulses; throws unless most of them keep to it.
double steady_spacing(const std::vector<Pulse>& pulses) {
  std::vector<double> gaps;
  for (std::size_t i = 1; i < pulses.size(); ++i) {
    gaps.push_back(pulses[i].start_s - pulses[i - 1].start_s);
  }
  const double usual = median(gaps);
  const auto steady = static_cast<std::size_t>(
      std::ranges::count_if(gaps, [&](double gap) { return std::abs(gap / usual - 1) < 0.02; }));
  if (steady < kFewestLines - 1 || 2 * steady < gaps.size()) throw std::runtime_error(kNoSync);
  return usual;
}

std::vector<Pulse> of_kind(std::vector<Pulse> pulses, PulseKind kind) {
  std::erase_if(pulses, [&](const Pulse& pulse) { return pulse.kind != kind; });
  return pulses;
}

}  // namespace

Area bar(int index, int count) { return {(index + 0.5) / count, (index + 0.85) / count}; }

WaveformMonitor::WaveformMonitor(Waveform signal) : signal_(std::move(signal)) {
  if (!(signal_.rate_hz >= 1e6 && signal_.rate_hz <= 1e10)) {
    throw std::invalid_argument("a video signal's sample rate must be 1 MHz to 10 GHz");
  }
  if (!std::ranges::all_of(signal_.volts, [](float level) { return std::isfinite(level); })) {
    throw std::runtime_error("the signal holds samples that are not numbers");
  }
  const std::vector<float> smooth = smoothed(signal_.volts, signal_.rate_hz);
  pulses_ = slice(smooth, signal_.rate_hz, first_slice_level(smooth));
  measure_levels();
  pulses_ = slice(smooth, signal_.rate_hz, (tip_v_ + blanking_v_) / 2);
  find_structure();
}

void WaveformMonitor::measure_levels() {
  std::vector<double> tips;
  std::vector<double> porches;
  for (const Pulse& pulse : of_kind(pulses_, PulseKind::kLine)) {
    const double end_s = pulse.start_s + pulse.width_s;
    tips.push_back(signal_.mean(pulse.start_s + 0.7e-6, end_s - 0.7e-6));
    porches.push_back(signal_.mean(end_s + 0.5e-6, end_s + 4.2e-6));
  }
  tip_v_ = median(tips);
  blanking_v_ = median(porches);
}

void WaveformMonitor::find_structure() {
  const std::vector<Pulse> syncs = of_kind(pulses_, PulseKind::kLine);
  const double rough_s = steady_spacing(syncs);
  std::vector<double> numbers{0};
  std::vector<double> starts{syncs[0].start_s};
  for (std::size_t i = 1; i < syncs.size(); ++i) {
    numbers.push_back(numbers.back() + std::round((syncs[i].start_s - starts.back()) / rough_s));
    starts.push_back(syncs[i].start_s);
  }
  line_hz_ = 1 / slope(numbers, starts);

  // A run of broad pulses that the capture starts in is no field start.
  double last_broad_s = -0.4 / line_hz_;
  for (const Pulse& pulse : of_kind(pulses_, PulseKind::kBroad)) {
    const bool whole = pulse.start_s < 2e-6 || pulse.start_s - last_broad_s > 1.2 / line_hz_;
    if (whole) field_starts_.push_back(pulse.start_s);
    last_broad_s = pulse.start_s;
  }

  const auto nearer_625 = [](double value, double of_625, double of_525) {
    return std::abs(value - of_625) < std::abs(value - of_525);
  };
  const std::optional<double> counted = lines_per_field();
  const bool is_625 =
      counted ? nearer_625(*counted, kRaster625.lines_per_field, kRaster525.lines_per_field)
              : nearer_625(line_hz_, kRaster625.line_hz, kRaster525.line_hz);
  raster_ = is_625 ? &kRaster625 : &kRaster525;

  for (std::size_t i = 0; i < starts.size(); ++i) {
    if (starts[i] + 0.98 / line_hz_ > signal_.seconds()) break;
    Line line{starts[i], static_cast<int>(numbers[i]), std::nullopt};
    if (!field_starts_.empty()) {
      const auto next = std::ranges::upper_bound(field_starts_, line.start_s);
      const double field_s = next == field_starts_.begin()
                                 ? *next - counted.value_or(raster_->lines_per_field) / line_hz_
                                 : *(next - 1);
      line.half_line = static_cast<int>(std::lround(2 * (line.start_s - field_s) * line_hz_));
    }
    lines_.push_back(line);
  }
}

std::optional<double> WaveformMonitor::lines_per_field() const {
  std::vector<double> lengths;
  for (std::size_t i = 1; i < field_starts_.size(); ++i) {
    lengths.push_back(std::round(2 * (field_starts_[i] - field_starts_[i - 1]) * line_hz_) / 2);
  }
  if (lengths.empty()) return std::nullopt;
  return quantile(lengths, 0.6);
}

double WaveformMonitor::width_s(PulseKind kind) const {
  std::vector<double> widths;
  for (const Pulse& pulse : of_kind(pulses_, kind)) widths.push_back(pulse.width_s);
  return median(widths);
}

double WaveformMonitor::sync_fall_s() const {
  constexpr double kStepS = 4e-9;
  constexpr int kMostSteps = 250;
  const std::size_t count = std::min<std::size_t>(lines_.size(), 64);
  // The time, from the middle of the averaged edge, to its last tenth in one direction.
  const auto reach_s = [&](double direction) {
    double before = 0;
    for (int step = 1; step < kMostSteps; ++step) {
      double sum = 0;
      for (std::size_t i = 0; i < count; ++i) {
        sum += signal_.at(lines_[i].start_s + direction * step * kStepS);
      }
      const double gone =
          direction * ((blanking_v_ - sum / static_cast<double>(count)) / sync_v() - 0.5);
      if (gone >= 0.4) return (step - (gone - 0.4) / (gone - before)) * kStepS;
      before = gone;
    }
    return kMostSteps * kStepS;
  };
  return reach_s(-1) + reach_s(1);
}

double WaveformMonitor::jitter_s() const {
  double worst = 0;
  for (std::size_t i = 2; i < lines_.size(); ++i) {
    if (lines_[i].number != lines_[i - 2].number + 2) continue;
    const double expected_s = (lines_[i].start_s + lines_[i - 2].start_s) / 2;
    worst = std::max(worst, std::abs(lines_[i - 1].start_s - expected_s));
  }
  return worst;
}

bool WaveformMonitor::crosses(const Line& line, const Area& area) const {
  if (!line.half_line) return true;
  const double y = (*line.half_line - raster_->first_row_half_line + 0.5) / raster_->rows;
  return y >= area.top && y <= area.bottom;
}

bool WaveformMonitor::shows(const Area& area) const {
  return std::ranges::any_of(lines_, [&](const Line& line) { return crosses(line, area); });
}

std::vector<Line> WaveformMonitor::lines_in(const Area& area) const {
  std::vector<Line> found = lines_;
  std::erase_if(found, [&](const Line& line) { return !crosses(line, area); });
  if (found.empty()) throw std::runtime_error("the signal ends before the rows to be measured");
  return found;
}

double WaveformMonitor::time_at(const Line& line, double x) const {
  return line.start_s +
         (raster_->active_start_s + x * raster_->active_s) * raster_->line_hz / line_hz_;
}

double WaveformMonitor::luma_v(const Area& area) const {
  const std::vector<Line> found = lines_in(area);
  double sum = 0;
  for (const Line& line : found)
    sum += signal_.mean(time_at(line, area.left), time_at(line, area.right));
  return sum / static_cast<double>(found.size()) - blanking_v_;
}

double samples_per_line(const std::vector<float>& samples) {
  // At this rate the smoothing and the shortest pulse suit true rates from a quarter to twice it.
  constexpr double kSupposedHz = 30e6;
  const std::vector<float> smooth = smoothed(samples, kSupposedHz);
  return kSupposedHz * steady_spacing(slice(smooth, kSupposedHz, first_slice_level(smooth)));
}

}  // namespace tvchain::instruments
