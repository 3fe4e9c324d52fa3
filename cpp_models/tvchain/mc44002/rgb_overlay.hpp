// The RGB inputs: their clamps, and fast commutation.
#pragma once

#include <array>

#include "tvchain/common/black_clamp.hpp"
#include "tvchain/common/delay_line.hpp"

namespace tvchain::mc44002 {

class RgbOverlay {
 public:
  static constexpr std::size_t kDepth = 3;

  void process(const std::array<In, 3>& rgb, In commutate, const LineSegment& segment,
               bool porch_valid) {
    const std::size_t n = segment.length;
    const bool idle = commutate.held() && commutate[0] == 0;
    present_ = !idle || idle_for_ <= kDepth;
    idle_for_ = idle ? std::min(idle_for_ + n, kDepth + 1) : 0;
    if (present_) on_.load(commutate, n);
    for (std::size_t gun = 0; gun < 3; ++gun) {
      if (present_) {
        Sample* out = rgb_[gun].next(n);
        for (std::size_t i = 0; i < n; ++i) {
          out[i] = static_cast<Sample>(clamps_[gun].clamped(rgb[gun][i]));
        }
      }
      clamps_[gun].measure(rgb[gun], segment, porch_valid);
    }
  }

  /// False when `for_each` has nothing to visit.
  [[nodiscard]] bool present() const { return present_; }

  /// Calls `visit(index, rgb)` for each sample of the run that was switched in `delay` earlier.
  template <class Visitor>
  void for_each(std::size_t delay, std::size_t count, Visitor visit) const {
    if (!present_) return;
    for (std::size_t i = 0; i < count; ++i) {
      if (on_.ago(delay)[i] == 0) continue;
      visit(i, std::array<int, 3>{rgb_[0].ago(delay)[i], rgb_[1].ago(delay)[i],
                                  rgb_[2].ago(delay)[i]});
    }
  }

 private:
  std::array<BlackClamp, 3> clamps_;
  std::array<DelayLine<kDepth>, 3> rgb_;
  DelayLine<kDepth> on_;
  std::size_t idle_for_ = 0;
  bool present_ = false;
};

}  // namespace tvchain::mc44002
