#include "board/protocol.hpp"

#include <algorithm>
#include <array>
#include <utility>

namespace tvchain::board {
namespace {

constexpr std::uint8_t kEnd = 0xc0, kEscape = 0xdb, kEscapedEnd = 0xdc, kEscapedEscape = 0xdd;
constexpr std::ptrdiff_t kLongestCommand = 255;

bool answers(Operation operation) {
  using enum Operation;
  return std::ranges::count(
             std::array{kPaletteRead, kMaskRead, kDescribe, kEcho, kI2cStart, kI2cWrite, kI2cRead},
             operation) > 0;
}

}  // namespace

Script& Script::add(Operation operation, const Bytes& data) {
  for (auto from = data.begin(); from != data.end();) {
    const auto count = std::min(kLongestCommand, data.end() - from);
    bytes_.push_back(static_cast<std::uint8_t>(operation));
    bytes_.push_back(static_cast<std::uint8_t>(count));
    bytes_.insert(bytes_.end(), from, from + count);
    from += count;
  }
  if (answers(operation)) reply_size_ += data.size();
  return *this;
}

Script& Script::add(const Script& more) {
  bytes_.insert(bytes_.end(), more.bytes_.begin(), more.bytes_.end());
  reply_size_ += more.reply_size_;
  return *this;
}

std::uint16_t crc(std::span<const std::uint8_t> bytes) {
  unsigned remainder = 0xffff;
  for (const unsigned byte : bytes) {
    remainder ^= byte << 8;
    for (int bit = 0; bit < 8; ++bit) {
      remainder <<= 1;
      if (remainder > 0xffff) remainder ^= 0x11021;
    }
  }
  return static_cast<std::uint16_t>(~remainder);
}

Bytes frame(const Bytes& packet) {
  Bytes wire{kEnd};
  const auto put = [&](std::uint8_t byte) {
    if (byte == kEnd || byte == kEscape) wire.push_back(kEscape);
    wire.push_back(byte == kEnd ? kEscapedEnd : byte == kEscape ? kEscapedEscape : byte);
  };
  std::ranges::for_each(packet, put);
  const std::uint16_t check = crc(packet);
  put(static_cast<std::uint8_t>(check >> 8));
  put(static_cast<std::uint8_t>(check));
  wire.push_back(kEnd);
  return wire;
}

std::optional<Bytes> Deframer::take(std::uint8_t byte) {
  const bool escaped = std::exchange(escaped_, byte == kEscape);
  if (byte == kEscape) return std::nullopt;
  if (byte != kEnd) {
    packet_.push_back(!escaped ? byte : byte == kEscapedEnd ? kEnd : kEscape);
    return std::nullopt;
  }
  Bytes packet = std::exchange(packet_, {});
  if (packet.size() < 2) return std::nullopt;
  const int check = packet[packet.size() - 2] << 8 | packet.back();
  packet.resize(packet.size() - 2);
  if (crc(packet) != check) return std::nullopt;
  return packet;
}

}  // namespace tvchain::board
