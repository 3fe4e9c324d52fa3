// A processor on the MX82C171's asynchronous bus, at the data sheet's shortest timings.
#pragma once

#include "harness/simulation.hpp"
#include "tvchain/mx82c171/ramdac_strobe.hpp"

namespace tvchain {

/// Register select and write data are inverted outside their set-up and hold windows, so a design
/// that looks at them at any other time fails.
class RamdacDriver {
 public:
  using Register = mx82c171::Register;

  static constexpr Time kStrobe = std::chrono::nanoseconds(50);
  static constexpr Time kSetUp = std::chrono::nanoseconds(15);
  static constexpr Time kHold = std::chrono::nanoseconds(15);
  static constexpr Time kAccess = std::chrono::nanoseconds(40);

  /// `pixel_period` is the time between enabled clocks, and at least 10 ns.
  RamdacDriver(Simulation& dut, Time pixel_period);

  /// Each returns when the next access may begin its set-up time.
  Task<> write(Register which, int byte);
  /// Throws std::runtime_error if the data bus is not driven and steady when it should be.
  Task<int> read(Register which);

 private:
  Task<> select(Register which, Signal strobe);

  Signal wr_n_, rd_n_, rs_, data_in_, data_out_, driving_;
  Time period_;
  int colour_reads_ = 0;
};

}  // namespace tvchain
