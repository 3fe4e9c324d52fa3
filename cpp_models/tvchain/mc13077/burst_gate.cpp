#include "tvchain/mc13077/burst_gate.hpp"

#include <algorithm>
#include <cmath>

namespace tvchain::mc13077 {

BurstGate::Timing BurstGate::timing(int clock_hz, double subcarrier_hz) {
  const auto clocks = [&](double cycles) {
    return static_cast<int>(std::lround(cycles * clock_hz / subcarrier_hz));
  };
  // The chip starts 18 to 19 or 24 to 25 cycles after sync; these also lie within the standards.
  const int early = clocks(18.8);
  const int late = clocks(24.6);
  return {{early, early + clocks(9)}, {late, late + clocks(10)}, clocks(256)};
}

BurstGate::BurstGate(int clock_hz, int switch_at)
    : timer_(clock_hz),
      timings_{timing(clock_hz, 3579545.5), timing(clock_hz, 4433618.8)},
      switch_at_(switch_at) {}

BurstGate::Events BurstGate::run(bool sync_n, bool fast, std::size_t length) {
  int from = timer_.count();
  if (timer_.starts(sync_n)) {
    // Block vertical sync says nothing of the line's length.
    if (!timer_.overdue()) long_lines_ = from >= timings_[fast_ ? 1 : 0].long_line;
    fast_ = fast;
    from = 0;
  }
  timer_.advance(sync_n, length);
  const int to = from + static_cast<int>(length);

  Events events;
  const Timing& now = timings_[fast_ ? 1 : 0];
  const Window& window = long_lines_ ? now.late : now.early;
  const int begin = std::clamp(window.begin, from, to);
  events.burst_begin = static_cast<std::size_t>(begin - from);
  events.burst_length = static_cast<std::size_t>(std::clamp(window.end, from, to) - begin);
  if (from <= switch_at_ && switch_at_ < to) events.pal_switch = switch_at_ - from;
  return events;
}

}  // namespace tvchain::mc13077
