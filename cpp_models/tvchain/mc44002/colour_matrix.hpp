// The colour-difference stage: RGB insertion, saturation, the matrix and brightness.
#pragma once

#include <array>
#include <cstddef>

#include "tvchain/common/stage.hpp"
#include "tvchain/mc44002/registers.hpp"
#include "tvchain/mc44002/rgb_overlay.hpp"

namespace tvchain::mc44002 {

class ColourMatrix {
 public:
  static constexpr int kLatency = 3;
  /// The outputs are four times the video scale.
  static constexpr int kBits = 14;

  void process(const Sample* y, const Sample* b_y, const Sample* r_y, const RgbOverlay& overlay,
               const Registers& regs, std::size_t count);

  /// Red, green or blue, as the next stage sees it.
  [[nodiscard]] const Sample* out(std::size_t gun) const { return rgb_[gun].ago(1); }

 private:
  Stage<2> y_;
  Stage<1> b_y_, r_y_, saturated_b_y_, saturated_r_y_;
  std::array<Stage<1>, 3> rgb_;
};

}  // namespace tvchain::mc44002
