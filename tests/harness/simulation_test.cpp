// The scheduling rules of the coroutine benches.
#include "harness/simulation.hpp"

#include <gtest/gtest.h>

#include "harness/i2c_driver.hpp"
#include "rtl/i2c_slave.hpp"
#include "rtl/mx82c171.hpp"
#include "tvchain/common/i2c_slave.hpp"

namespace tvchain {
namespace {

using namespace std::chrono_literals;

Task<> wait_for_rise(Signal signal) { co_await rising_edge(signal); }

Task<> fail_after(Time delay) {
  co_await timer(delay);
  throw std::domain_error("planted");
}

TEST(Simulation, AClockEdgeSamplesTheValuesFromBeforeIt) {
  Simulation dut(rtl::mx82c171());
  dut.start_soon(clock(dut["clk_i"], 10ns));
  dut.run([&]() -> Task<> {
    co_await reset(dut);
    EXPECT_EQ(dut.now(), 5ns);
    dut["blank_ni"].set(1);
    EXPECT_EQ(dut["blank_ni"].get(), 0);
    co_await clock_cycles(dut["clk_i"], 4);
    EXPECT_EQ(dut["blank_no"].get(), 0);
    co_await any_edge(dut["blank_no"]);
    EXPECT_EQ(dut.now(), 45ns);
    co_await falling_edge(dut["clk_i"]);
    EXPECT_EQ(dut.now(), 50ns);
  });
}

TEST(Simulation, ExceptionsLeaveRunFromAnyTask) {
  Simulation dut(rtl::mx82c171());
  EXPECT_THROW(dut.run(fail_after(1ns)), std::domain_error);
  dut.start_soon(fail_after(1ns));
  EXPECT_THROW(dut.run(wait_for_rise(dut["clk_i"])), std::domain_error);
  EXPECT_THROW(dut.run(fail_after(1ns)), std::logic_error);
  EXPECT_THROW(dut["red_o"].set(1), std::invalid_argument);
  EXPECT_THROW(timer(-1ns), std::invalid_argument);
}

TEST(Simulation, ABenchThatCannotEndIsStopped) {
  for (const bool clocked : {false, true}) {
    Simulation dut(rtl::mx82c171());
    if (clocked) dut.start_soon(clock(dut["clk_i"], 10ns));
    EXPECT_THROW(dut.run(wait_for_rise(dut["blank_no"]), 1us), std::runtime_error);
  }
}

TEST(Simulation, AFollowingModelShowsADifference) {
  Scoreboard board;
  Simulation dut(rtl::i2c_slave());
  I2cDriver bus(dut);
  dut.start_soon(clock(dut["clk_i"], period_of(13.5e6)));
  dut.start_soon(
      follow_with_model(dut, make_any<I2cSlaveCore>(I2cSlave::Config{0x45, 13'500'000}), board));
  dut.run(reset(dut));
  dut.run(clock_cycles(dut["clk_i"], 20));
  dut.run(bus.write(0x44, {}));
  EXPECT_EQ(board.first_mismatch().value().signal, "sda_o");
}

}  // namespace
}  // namespace tvchain
