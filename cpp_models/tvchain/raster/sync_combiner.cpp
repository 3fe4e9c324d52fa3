#include "tvchain/raster/sync_combiner.hpp"

#include <algorithm>

namespace tvchain {

void SyncCombiner::reset() {
  time_ = longest_;
  pulse_width_ = middle_ = serration_ = 0;
  in_pulse_ = broad_ = false;
}

std::size_t SyncCombiner::run(const Inputs& in, const Outputs& out, std::size_t count) {
  for (std::size_t n = 0; n < count; ++n) {
    const bool pulse = in.hsync_n[n] == 0;
    const bool starts = pulse && !in_pulse_;
    if (in_pulse_ && !pulse) pulse_width_ = time_;
    in_pulse_ = pulse;
    if (starts) {
      middle_ = time_ / 2;
      serration_ = time_ - pulse_width_;
      time_ = 0;
    }
    if (starts || time_ == middle_) {
      broad_ = in.vsync_n[n] == 0;
    } else if (time_ == serration_) {
      broad_ = false;
    }
    out.sync_n.set(n, pulse || broad_ ? 0 : 1);
    time_ = std::min(time_ + 1, longest_);
  }
  return count;
}

}  // namespace tvchain
