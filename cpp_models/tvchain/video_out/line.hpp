// Follows line sync of either polarity, and cuts each line into two halves, called slots.
#pragma once

#include <cstdint>

#include "tvchain/common/line_timer.hpp"

namespace tvchain::video_out {

class LineFollower {
 public:
  /// From the leading edge of sync to the start of its slot.
  static constexpr int kLate = 8;

  struct Events {
    bool edge;  ///< this sample is sync's leading edge
    bool line_starts;
    bool slot_starts;
    bool porch;  ///< 30 us after the edge, where the front porch of a mid-line pulse begins
  };

  explicit LineFollower(int clock_hz)
      : timer_(clock_hz),
        porch_(clock_hz / 1000 * 30 / 1000 - kLate),
        middle_(clock_hz / 1000 * 32 / 1000) {}

  Events step(bool hsync) {
    levels_ = levels_ << 1 | (hsync ? 1 : 0);
    const auto on = [&](int ago) { return ((levels_ >> ago & 1) != 0) == positive_; };
    const int time = timer_.count();
    const bool starts = timer_.starts(!on(kLate));
    const Events events{on(0) && !on(1), starts, starts || time == middle_, time == porch_};

    if (starts && !timer_.overdue()) middle_ = time / 2;
    timer_.advance(!on(kLate), 1);
    // No line sync lasts this long, so it is the other level that is the pulse.
    if (events.porch && on(kLate)) positive_ = !positive_;
    return events;
  }

 private:
  LineTimer timer_;
  int porch_, middle_;
  std::uint32_t levels_ = ~0U;  // the newest is bit 0
  bool positive_ = false;
};

}  // namespace tvchain::video_out
