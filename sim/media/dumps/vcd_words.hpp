// The words of a VCD file, from a stream, in flat memory.
#pragma once

#include <bit>
#include <cstddef>
#include <cstdint>
#include <cstring>
#include <functional>
#include <string>
#include <string_view>
#include <vector>

namespace tvchain::media {

/// Gives up to `count` bytes, and none only at the end.
using ByteSource = std::function<std::size_t(char* bytes, std::size_t count)>;

/// With the first byte lowest.
inline std::uint64_t eight_bytes(const char* text) {
  std::uint64_t bytes = 0;
  std::memcpy(&bytes, text, sizeof bytes);
  return std::endian::native == std::endian::little ? bytes : __builtin_bswap64(bytes);
}

class VcdWords {
 public:
  VcdWords(ByteSource source, std::string name);

  /// Empty at the end. It is valid until the next call.
  std::string_view next() {
    // The buffer holds whole words, and then a mark that stops this loop.
    const char* start = at_;
    while (is_space(*start)) ++start;
    if (start == end_) return next_after_refill();
    at_ = space_after(start);
    return {start, static_cast<std::size_t>(at_ - start)};
  }
  /// Whether the next call of `next` leaves the last word in place.
  [[nodiscard]] bool holds_next() const { return at_ < last_word_; }
  /// After the end: what followed the last white space. It may be only the start of a word.
  [[nodiscard]] std::string_view tail() const { return tail_; }

  [[nodiscard]] const std::string& name() const { return name_; }
  /// Throws std::invalid_argument with the name, the line and `what`.
  [[noreturn]] void refuse(const std::string& what) const;

 private:
  static bool is_space(char c) { return static_cast<unsigned char>(c) <= ' '; }
  /// Eight bytes at a time, so that no branch depends on the length of a short word.
  static const char* space_after(const char* text) {
    constexpr std::uint64_t kOnes = 0x0101010101010101;
    for (;; text += 8) {
      const std::uint64_t bytes = eight_bytes(text);
      const std::uint64_t spaces = (bytes - kOnes * (' ' + 1)) & ~bytes & kOnes * 0x80;
      if (spaces != 0) return text + std::countr_zero(spaces) / 8;
    }
  }
  std::string_view next_after_refill();

  ByteSource source_;
  std::string name_;
  std::vector<char> buffer_;
  std::string tail_;
  const char* at_;
  const char* end_;
  const char* last_word_;  ///< its last character
  std::int64_t lines_before_ = 0;
};

}  // namespace tvchain::media
