// An I2C master for coroutine benches, down to single bits and with any timing.
#pragma once

#include <cstdint>
#include <vector>

#include "harness/simulation.hpp"

namespace tvchain {

struct I2cTiming {
  Time low = std::chrono::microseconds(5);        ///< of SCL
  Time high = std::chrono::microseconds(5);       ///< of SCL
  Time hold = std::chrono::nanoseconds(300);      ///< from SCL's fall to SDA; may be negative
  Time condition = std::chrono::microseconds(5);  ///< set-up and hold of START and STOP
  Time bus_free = std::chrono::microseconds(5);   ///< after a STOP
};

/// Drives `scl_i` and `sda_i`, and listens to `sda_o`. Every call ends with SCL high, so that the
/// next one can move SDA ahead of SCL's fall.
class I2cDriver {
 public:
  explicit I2cDriver(Simulation& dut, const I2cTiming& timing = {});

  /// A START, or a repeated START if there was no STOP.
  Task<> start();
  Task<> stop();
  /// One clock pulse. Returns SDA as it was when SCL rose.
  Task<bool> bit(bool level);
  /// Returns whether the byte was acknowledged.
  Task<bool> write_byte(int byte);
  Task<int> read_byte(bool acknowledge);

  /// START, address and bytes up to the first NACK. Returns how many were acknowledged, the address
  /// included. The caller follows with `stop` or another message.
  Task<int> write(int address, std::vector<int> bytes);
  /// Likewise; returns nothing if the address was not acknowledged.
  Task<std::vector<int>> read(int address, int count);

  /// Holds SCL low for `length`.
  Task<> pause(Time length);
  /// Inverts one wire for `length`.
  Task<> spike_scl(Time length) { return spike(scl_, length); }
  Task<> spike_sda(Time length) { return spike(sda_, length); }

 private:
  struct Wire {
    Signal signal;
    bool level = true;
    bool inverted = false;

    void drive(bool to) {
      level = to;
      signal.set(level != inverted ? 1 : 0);
    }
  };

  static Task<> spike(Wire& wire, Time length);
  Task<bool> rise_with(bool level);

  Wire scl_, sda_;
  Signal slave_sda_;
  I2cTiming timing_;
  bool busy_ = false;
};

}  // namespace tvchain
