// Counts clocks from the leading edge of each line's sync, and ignores the pulses in mid-line.
#pragma once

#include <algorithm>
#include <cstddef>

namespace tvchain {

class LineTimer {
 public:
  explicit LineTimer(int clock_hz)
      : inhibit_(clock_hz / 1000 * 48 / 1000), overdue_(clock_hz / 1000 * 80 / 1000) {}

  /// Whether a next sample of `sync_n` would start a line.
  [[nodiscard]] bool starts(bool sync_n) const { return sync_n_ && !sync_n && count_ >= inhibit_; }
  /// How far the next sample is into the line that has been running.
  [[nodiscard]] int count() const { return count_; }
  /// The count has stopped: no line is this long.
  [[nodiscard]] bool overdue() const { return count_ == overdue_; }

  /// Takes `length` samples of one level.
  void advance(bool sync_n, std::size_t length) {
    count_ = std::min((starts(sync_n) ? 0 : count_) + static_cast<int>(length), overdue_);
    sync_n_ = sync_n;
  }

 private:
  int inhibit_, overdue_;
  int count_ = overdue_;
  bool sync_n_ = true;
};

}  // namespace tvchain
