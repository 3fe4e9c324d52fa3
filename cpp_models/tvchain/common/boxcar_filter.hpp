// The running sum of a few samples, on left-aligned 16-bit values.
#pragma once

#include <bit>
#include <cstddef>

#include "tvchain/common/delay_line.hpp"

namespace tvchain {

/// Its gain is `length` / 2^`growth()`. Whoever writes `input()` shifts right by `growth()` first,
/// which makes room for the sum.
class BoxcarFilter {
 public:
  static constexpr int kMaxLength = 48;

  explicit BoxcarFilter(int length) : length_(length) {}

  [[nodiscard]] int growth() const { return std::bit_width(static_cast<unsigned>(length_ - 1)); }
  [[nodiscard]] double gain() const { return static_cast<double>(length_) / (1 << growth()); }

  /// Where the next run goes.
  Sample* input() { return history_.now(); }
  /// Sums that run into `out`, which needs slack, shifted right by `shift`.
  void run(Sample* out, int shift, std::size_t count);

 private:
  int length_;
  DelayLine<kMaxLength> history_;
};

}  // namespace tvchain
