#include "boards/cable.hpp"

#include <poll.h>
#include <pty.h>
#include <termios.h>
#include <unistd.h>

#include <array>
#include <stdexcept>
#include <utility>

namespace tvchain::test {
namespace {

void apply_fault(const Cable::Fault& fault, std::size_t& count, board::Bytes& bytes) {
  if (fault) std::erase_if(bytes, [&](std::uint8_t) { return !fault(count++); });
}

/// The rate that the host has set on its end.
double baud_of(int terminal) {
  termios mode{};
  ::tcgetattr(terminal, &mode);
  const speed_t speed = ::cfgetospeed(&mode);
  return speed == B1000000 ? 1e6 : speed == B460800 ? 460800 : speed == B115200 ? 115200 : 9600;
}

}  // namespace

Cable::Cable(SimulatedBoard& board, Fault to_board, Fault to_host) {
  if (::openpty(&board_end_, &host_end_, nullptr, nullptr, nullptr) != 0) {
    throw std::runtime_error("cannot open a pseudo-terminal");
  }
  thread_ = std::jthread([this, &board, in = std::move(to_board), out = std::move(to_host)](
                             const std::stop_token& stop) { carry(stop, board, in, out); });
}

Cable::~Cable() {
  thread_.request_stop();
  thread_.join();
  ::close(host_end_);
  ::close(board_end_);
}

std::string Cable::port() const {
  std::array<char, 64> name{};
  ::ttyname_r(host_end_, name.data(), name.size());
  return name.data();
}

void Cable::carry(const std::stop_token& stop, SimulatedBoard& board, const Fault& to_board,
                  const Fault& to_host) const {
  // The board's time stands still once the line has been quiet for longer than any command takes.
  constexpr double kStep = 50e-6, kQuiet = 2e-3;
  std::size_t sent = 0, returned = 0;
  for (double quiet_s = 0; !stop.stop_requested() || board.sending();) {
    pollfd watched{board_end_, POLLIN, 0};
    if (::poll(&watched, 1, quiet_s < kQuiet ? 0 : 10) > 0) {
      board::Bytes bytes(4096);
      bytes.resize(std::max<ssize_t>(0, ::read(board_end_, bytes.data(), bytes.size())));
      apply_fault(to_board, sent, bytes);
      board.set_baud(baud_of(host_end_));
      board.send(bytes);
    }
    if (board.sending()) quiet_s = 0;
    if (quiet_s >= kQuiet) continue;
    board.run(kStep);
    board::Bytes reply = board.take_received();
    quiet_s = reply.empty() ? quiet_s + kStep : 0;
    apply_fault(to_host, returned, reply);
    if (::write(board_end_, reply.data(), reply.size()) < 0) return;
  }
}

}  // namespace tvchain::test
