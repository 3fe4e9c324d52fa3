// The synchronous detector: turns the IF back by the VCO's phase.
//
//   in_phase + j quadrature = (I + j Q) exp(-j phase) / 2
#pragma once

#include <cstddef>
#include <cstdint>

#include "tvchain/common/delay_line.hpp"
#include "tvchain/common/quadrature_oscillator.hpp"
#include "tvchain/if_demodulator/if_kernels.hpp"

namespace tvchain {

class IfDetector {
 public:
  static constexpr std::size_t kDelay = 2;
  /// How far back from `in_phase` and `quadrature` the next stage may read.
  static constexpr std::size_t kReach = 25;

  void reset() {
    vco_.reset();
    i_.reset();
    q_.reset();
    i_.now()[-1] = 1;  // the rounding offset passes through the empty pipeline
  }
  /// Detects `count` samples of the run, from sample `first` on, with the VCO at `step`.
  void process(const Sample* i, const Sample* q, std::uint32_t step, std::size_t first,
               std::size_t count) {
    vco_.generate(step, first, count);
    if_kernels::derotate(i + first, q + first, vco_.cos() + first, vco_.sin() + first,
                         i_.now() + first, q_.now() + first, count);
  }
  [[nodiscard]] const Sample* in_phase() const { return i_.ago(kDelay); }
  [[nodiscard]] const Sample* quadrature() const { return q_.ago(kDelay); }
  void advance(std::size_t count) {
    vco_.advance(count);
    i_.advance(count);
    q_.advance(count);
  }

 private:
  QuadratureOscillator vco_;
  DelayLine<kDelay + kReach> i_, q_;
};

}  // namespace tvchain
