// A serial device at one of the boards' rates, raw, and held against other programs.
#pragma once

#include <chrono>
#include <cstdint>
#include <span>
#include <string>
#include <vector>

namespace tvchain::board {

using Bytes = std::vector<std::uint8_t>;

/// The boards' rate, unless scripts/synth was given another.
inline constexpr int kDefaultBaud = 1'000'000;

class SerialPort {
 public:
  using Deadline = std::chrono::steady_clock::time_point;

  /// Throws std::runtime_error unless `name` is a terminal that is free. A file is left untouched.
  /// Throws std::invalid_argument for a rate that scripts/synth does not offer.
  explicit SerialPort(std::string name, int baud = kDefaultBaud);
  SerialPort(const SerialPort&) = delete;
  SerialPort& operator=(const SerialPort&) = delete;
  ~SerialPort();

  [[nodiscard]] const std::string& name() const { return name_; }
  [[nodiscard]] int baud() const { return baud_; }
  /// Gives up on what has not gone by the deadline.
  void write(std::span<const std::uint8_t> bytes, Deadline deadline);
  /// Waits for at least one byte. Returns none at the deadline.
  Bytes read(Deadline deadline);

 private:
  void configure();
  bool wait(short events, Deadline deadline);
  [[noreturn]] void fail(const char* action) const;

  std::string name_;
  int baud_;
  int descriptor_;
};

}  // namespace tvchain::board
