// A pseudo-terminal with a simulated board at its far end, which runs while the cable exists.
#pragma once

#include <cstddef>
#include <functional>
#include <string>
#include <thread>

#include "boards/simulated_board.hpp"

namespace tvchain::test {

class Cable {
 public:
  /// Given how many bytes have gone the same way before, says whether this one arrives.
  using Fault = std::function<bool(std::size_t)>;

  explicit Cable(SimulatedBoard& board, Fault to_board = {}, Fault to_host = {});
  Cable(const Cable&) = delete;
  Cable& operator=(const Cable&) = delete;
  ~Cable();

  [[nodiscard]] std::string port() const;

 private:
  void carry(const std::stop_token& stop, SimulatedBoard& board, const Fault& to_board,
             const Fault& to_host) const;

  int board_end_ = -1, host_end_ = -1;
  std::jthread thread_;
};

}  // namespace tvchain::test
