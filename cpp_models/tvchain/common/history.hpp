// A run of samples that remembers the ones before it: the memory of filters and delay lines.
#pragma once

#include <algorithm>
#include <array>
#include <cstddef>
#include <cstring>

#include "tvchain/common/signal.hpp"

namespace tvchain {

/// Write a run at `now()`, read back as far as `now()[-Depth]`, then `advance` past the run.
template <std::size_t Depth>
class History {
 public:
  Sample* now() { return samples_.data() + kOrigin; }
  /// The run as it was `delay` samples earlier.
  [[nodiscard]] const Sample* ago(std::size_t delay) const {
    return samples_.data() + kOrigin - delay;
  }
  /// Copies a run in.
  void load(In in, std::size_t count) {
    if (in.held()) {
      fill_samples(now(), count, in[0]);
    } else {
      std::copy_n(in.data(), count, now());
    }
  }
  void advance(std::size_t count) {
    std::memmove(now() - Depth, now() + count - Depth, Depth * sizeof(Sample));
  }
  /// Makes the past a steady `level`.
  void reset(Sample level = 0) { std::fill_n(now() - Depth, Depth, level); }

 private:
  static constexpr std::size_t kOrigin = (Depth + 31) / 32 * 32;  // keeps now() vector-aligned
  alignas(64) std::array<Sample, kOrigin + kMaxRun + kVectorSlack> samples_{};
};

}  // namespace tvchain
