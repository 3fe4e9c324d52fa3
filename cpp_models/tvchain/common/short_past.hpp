// What a vector kernel keeps of a signal from one run to the next.
#pragma once

#include <array>
#include <cstddef>

#include "tvchain/common/signal.hpp"

namespace tvchain {

/// The last `kDepth` samples, from `start` on. `Line` in pipeline_inl.hpp reads and writes it.
struct ShortPast {
  static constexpr int kDepth = 8;

  std::array<Sample, kDepth + 32> samples{};
  std::size_t start = 0;
};

}  // namespace tvchain
