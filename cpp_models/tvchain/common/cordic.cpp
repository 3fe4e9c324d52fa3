#include "tvchain/common/cordic.hpp"

#include <cmath>
#include <numbers>

namespace tvchain {

const std::array<Sample, kCordicSteps>& cordic_turns() {
  static const auto turns = [] {
    std::array<Sample, kCordicSteps> table{};
    for (int step = 0; step < kCordicSteps; ++step) {
      const double radians = std::atan(std::ldexp(1.0, -step));
      table[step] = static_cast<Sample>(std::lround(radians / (2 * std::numbers::pi) * kFullTurn));
    }
    return table;
  }();
  return turns;
}

}  // namespace tvchain
