// A transmitter joined by a link to a receiver.
#pragma once

#include <cstddef>
#include <functional>
#include <memory>
#include <vector>

#include "set/front_end/converter.hpp"
#include "set/link.hpp"
#include "set/receiver.hpp"
#include "set/transmitter.hpp"

namespace tvchain {

/// The receiver gets samples alone: it is told nothing of the transmitter's timing or phase.
class Chain {
 public:
  /// Sees each block as it arrives, before the receiver does.
  using Tap = std::function<void(Wires)>;
  static constexpr std::size_t kBlock = 8192;

  /// When RTL is simulated, the transmitter runs on a thread of its own during `send`.
  Chain(Standard standard, const LinkOptions& link, Receiver& receiver,
        ChipFactory& chips = model_chips());

  Transmitter& transmitter() { return transmitter_; }
  Link& link() { return *link_; }
  /// Replaces the link with another of the same kind.
  void set_link(const LinkOptions& link) { link_ = make_link(link, standard_, receiver_, chips_); }
  /// How much signal the receiver has taken.
  [[nodiscard]] double seconds() const { return converter_.seconds(); }

  void send(std::size_t count, const Tap& tap);
  void send_frame(const Tap& tap) { send(transmitter_.samples_left_in_frame(), tap); }

 private:
  void make(std::size_t at, std::size_t count);
  void deliver(std::size_t at, std::size_t count, const Tap& tap);
  void send_threaded(std::size_t count, const Tap& tap);

  Standard standard_;
  ChipFactory& chips_;
  Transmitter transmitter_;
  std::unique_ptr<Link> link_;
  Receiver& receiver_;
  Converter converter_;
  bool svideo_;
  bool threaded_;
  std::vector<Sample> video_, chroma_;
};

}  // namespace tvchain
