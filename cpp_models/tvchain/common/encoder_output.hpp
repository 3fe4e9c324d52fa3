// Scales luma and chroma to volts, adds sync, and sums the two.
#pragma once

#include <cstddef>

#include "tvchain/common/history.hpp"

namespace tvchain {

class EncoderOutput {
 public:
  static constexpr int kUnityYGain = 16384;
  static constexpr int kUnityCGain = 32768;
  static constexpr std::size_t kMaxDelay = 4;

  /// Runs with slack.
  struct Inputs {
    const Sample* y;
    const Sample* c;
    const Sample* sync;
  };

  /// Works on samples `begin` to `begin + length` of a run. Give the parts of a run in order.
  void mix(const Inputs& in, int y_gain, int c_gain, std::size_t begin, std::size_t length);
  /// Hands out the run as it was `delay` samples earlier.
  void emit(Out composite, Out luma, Out chroma, std::size_t delay, std::size_t count);

 private:
  History<kMaxDelay> luma_, chroma_;
};

}  // namespace tvchain
