#include "harness/i2c_driver.hpp"

#include <algorithm>

namespace tvchain {

I2cDriver::I2cDriver(Simulation& dut, const I2cTiming& timing)
    : scl_{dut["scl_i"]}, sda_{dut["sda_i"]}, slave_sda_(dut["sda_o"]), timing_(timing) {
  scl_.drive(true);
  sda_.drive(true);
}

Task<bool> I2cDriver::rise_with(bool level) {
  if (timing_.hold < Time::zero()) {
    sda_.drive(level);
    co_await timer(-timing_.hold);
  }
  const Time hold = std::max(timing_.hold, Time::zero());
  scl_.drive(false);
  co_await timer(hold);
  sda_.drive(level);
  co_await timer(timing_.low - hold);
  scl_.drive(true);
  co_return level&& slave_sda_.get() != 0;
}

Task<bool> I2cDriver::bit(bool level) {
  const bool heard = co_await rise_with(level);
  co_await timer(timing_.high + std::min(timing_.hold, Time::zero()));
  co_return heard;
}

Task<> I2cDriver::start() {
  if (std::exchange(busy_, true)) {
    co_await rise_with(true);
    co_await timer(timing_.condition);
  }
  sda_.drive(false);
  co_await timer(timing_.condition);
}

Task<> I2cDriver::stop() {
  co_await rise_with(false);
  co_await timer(timing_.condition);
  sda_.drive(true);
  busy_ = false;
  co_await timer(timing_.bus_free);
}

Task<bool> I2cDriver::write_byte(int byte) {
  for (int place = 7; place >= 0; --place) co_await bit((byte >> place & 1) != 0);
  const bool refused = co_await bit(true);
  co_return !refused;
}

Task<int> I2cDriver::read_byte(bool acknowledge) {
  int byte = 0;
  for (int i = 0; i < 8; ++i) {
    const bool level = co_await bit(true);
    byte = byte << 1 | (level ? 1 : 0);
  }
  co_await bit(!acknowledge);
  co_return byte;
}

Task<int> I2cDriver::write(int address, std::vector<int> bytes) {
  bytes.insert(bytes.begin(), address << 1);
  co_await start();
  int count = 0;
  for (const int byte : bytes) {
    const bool acknowledged = co_await write_byte(byte);
    if (!acknowledged) break;
    ++count;
  }
  co_return count;
}

Task<std::vector<int>> I2cDriver::read(int address, int count) {
  std::vector<int> bytes;
  co_await start();
  const bool acknowledged = co_await write_byte(address << 1 | 1);
  for (int left = acknowledged ? count : 0; left > 0; --left) {
    const int byte = co_await read_byte(left > 1);
    bytes.push_back(byte);
  }
  co_return bytes;
}

Task<> I2cDriver::pause(Time length) {
  scl_.drive(false);
  co_await timer(length);
}

Task<> I2cDriver::spike(Wire& wire, Time length) {
  wire.inverted = true;
  wire.drive(wire.level);
  co_await timer(length);
  wire.inverted = false;
  wire.drive(wire.level);
}

}  // namespace tvchain
