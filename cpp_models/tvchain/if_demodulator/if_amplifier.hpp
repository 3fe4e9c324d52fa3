// The gain-controlled IF amplifier, for one of I and Q.
//
//   out = in x 2^(gain / 512) / 8, by straight lines between the powers of two
#pragma once

#include <cstddef>

#include "tvchain/common/delay_line.hpp"
#include "tvchain/if_demodulator/if_kernels.hpp"

namespace tvchain {

class IfAmplifier {
 public:
  static constexpr std::size_t kDelay = 2;

  void reset() { output_.reset(); }
  /// `gain` counts 512 a doubling, linearly within each, from 1/8. Returns the run, in 14 bits.
  const Sample* process(In in, int gain, std::size_t count) {
    if_kernels::amplify(in.stream(held_, count), 512 + gain % 512, 12 - gain / 512, output_.now(),
                        count);
    return output_.ago(kDelay);
  }
  void advance(std::size_t count) { output_.advance(count); }

 private:
  Buffer held_{};
  DelayLine<kDelay> output_;
};

}  // namespace tvchain
