#include "tvchain/common/sync_shaper.hpp"

#include <cmath>

#include "tvchain/common/stretch.hpp"

namespace tvchain {

void SyncShaper::run(bool pulse, bool ire, Out levels, std::size_t length) {
  const double tip = video_scale(ire).sync * kCodesPerVolt;
  const auto level = [&] { return -static_cast<int>(std::lround(tip * step_ / steps_)); };
  const int goal = pulse ? steps_ : 0;
  std::size_t n = 0;
  for (; n < length && step_ != goal; ++n) {
    step_ += pulse ? 1 : -1;
    levels.set(n, level());
  }
  fill_stretch(levels, n, length - n, level());
}

}  // namespace tvchain
