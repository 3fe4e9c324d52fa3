// Turns one line of a gun's drive into a row of pixels.
#pragma once

#include <cstddef>
#include <cstdint>
#include <vector>

#include "tvchain/common/signal.hpp"

namespace tvchain {

/// Black becomes 0 and white 255. Both arrays need kVectorSlack of room past `count`.
void to_pixel_levels(const Sample* drive, double black, double white, std::uint8_t* levels,
                     std::size_t count);

/// Cubic interpolation at steady steps, for lines that start anywhere between two samples.
class LineScaler {
 public:
  static constexpr int kPhases = 16;

  /// Pixel x lies at sample `first + x * step`. `width` is a multiple of 8; `step` is at most 1.7.
  LineScaler(double first, double step, int width);

  /// The line starts `phase` / kPhases of a sample after `levels[0]`.
  void scale(const std::uint8_t* levels, int phase, std::uint8_t* row) const;

  /// Eight pixels, all made from the sixteen samples at `start`.
  struct alignas(16) Group {
    std::uint8_t picks[2][16];   // for each pixel, a pair of neighbours; then the next pair
    std::int16_t weights[4][8];  // 64ths
    int start;
  };

 private:
  std::size_t groups_per_row_;
  std::vector<Group> groups_;
};

}  // namespace tvchain
