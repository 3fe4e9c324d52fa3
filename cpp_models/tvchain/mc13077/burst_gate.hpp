// Burst flag and PAL flip-flop, both decoded from composite sync.
//
//   a line of under 256 subcarrier cycles   9 cycles of burst, from 18.8 cycles after sync
//   a longer one                            10 cycles, from 24.6
#pragma once

#include <array>
#include <cstddef>
#include <optional>

#include "tvchain/common/line_timer.hpp"

namespace tvchain::mc13077 {

class BurstGate {
 public:
  /// What happens in a stretch, in samples from its start.
  struct Events {
    std::size_t burst_begin = 0;
    std::size_t burst_length = 0;
    std::optional<std::size_t> pal_switch;  ///< the flip-flop is clocked
  };

  /// The flip-flop is clocked `switch_at` samples into a line.
  BurstGate(int clock_hz, int switch_at);

  /// Takes `length` samples of one level of sync. `fast` says that the subcarrier is 4.43 MHz.
  Events run(bool sync_n, bool fast, std::size_t length);

 private:
  struct Window {
    int begin = 0;
    int end = 0;
  };
  /// For one subcarrier, in clocks.
  struct Timing {
    Window early, late;
    int long_line = 0;
  };
  static Timing timing(int clock_hz, double subcarrier_hz);

  LineTimer timer_;
  std::array<Timing, 2> timings_;
  int switch_at_;
  bool fast_ = false;
  bool long_lines_ = false;
};

}  // namespace tvchain::mc13077
