// A serial device at the boards' 1 Mbaud, raw, and held against other programs.
#pragma once

#include <chrono>
#include <cstdint>
#include <span>
#include <string>
#include <vector>

namespace tvchain::board {

using Bytes = std::vector<std::uint8_t>;

class SerialPort {
 public:
  using Deadline = std::chrono::steady_clock::time_point;

  /// Throws std::runtime_error unless `name` is a terminal that is free. A file is left untouched.
  explicit SerialPort(std::string name);
  SerialPort(const SerialPort&) = delete;
  SerialPort& operator=(const SerialPort&) = delete;
  ~SerialPort();

  [[nodiscard]] const std::string& name() const { return name_; }
  /// Gives up on what has not gone by the deadline.
  void write(std::span<const std::uint8_t> bytes, Deadline deadline);
  /// Waits for at least one byte. Returns none at the deadline.
  Bytes read(Deadline deadline);

 private:
  void configure();
  bool wait(short events, Deadline deadline);
  [[noreturn]] void fail(const char* action) const;

  std::string name_;
  int descriptor_;
};

}  // namespace tvchain::board
