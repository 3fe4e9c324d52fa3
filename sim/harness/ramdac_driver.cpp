#include "harness/ramdac_driver.hpp"

#include <stdexcept>

namespace tvchain {

RamdacDriver::RamdacDriver(Simulation& dut, Time pixel_period)
    : wr_n_(dut["wr_ni"]),
      rd_n_(dut["rd_ni"]),
      rs_(dut["rs_i"]),
      data_in_(dut["d_i"]),
      data_out_(dut["d_o"]),
      driving_(dut["d_oe_o"]),
      period_(pixel_period) {
  wr_n_.set(1);
  rd_n_.set(1);
}

Task<> RamdacDriver::select(Register which, Signal strobe) {
  rs_.set(static_cast<int>(which));
  co_await timer(kSetUp);
  strobe.set(0);
  co_await timer(kHold);
  rs_.set(~static_cast<int>(which));
}

Task<> RamdacDriver::write(Register which, int byte) {
  data_in_.set(~byte);
  co_await select(which, wr_n_);
  co_await timer(kStrobe - kHold - kSetUp);
  data_in_.set(byte);
  co_await timer(kSetUp);
  wr_n_.set(1);
  co_await timer(kHold);
  data_in_.set(~byte);
  if (which == Register::kReadAddress) colour_reads_ = 0;
  co_await timer((which == Register::kReadAddress ? 6 : 3) * period_ - kHold - kSetUp);
}

Task<int> RamdacDriver::read(Register which) {
  if (driving_.get() != 0) throw std::runtime_error("the RAMDAC drives the bus outside a read");
  co_await select(which, rd_n_);
  co_await timer(kAccess - kHold);
  const int byte = data_out_.get();
  const bool driven = driving_.get() != 0;
  co_await timer(kStrobe - kAccess);
  if (!driven || data_out_.get() != byte) {
    throw std::runtime_error("the RAMDAC's read data is not steady after the access time");
  }
  rd_n_.set(1);
  const bool fetches = which == Register::kColour && ++colour_reads_ % 3 == 0;
  co_await timer((fetches ? 6 : 3) * period_ - kSetUp);
  co_return byte;
}

}  // namespace tvchain
