// Video to the codes of an unsigned DAC: code = zero + volts x 2^bits / span, rounded and limited.
#pragma once

#include <algorithm>
#include <cstddef>
#include <optional>

#include "tvchain/common/droop_filter.hpp"

namespace tvchain::video_out {

/// The encoder's own gains scale to the DAC, so that only a shift is left: the span is a power of
/// two of the encoder's codes, the largest that keeps them to 1700 a volt.
class DacScale {
 public:
  DacScale(int bits, int span_mv) : bits_(bits), span_mv_(span_mv) {
    while ((2000 << span_bits_) <= 1700 * span_mv) ++span_bits_;
  }

  [[nodiscard]] int codes_per_volt() const { return in_spans(1000 << span_bits_); }
  [[nodiscard]] int code_at(int mv) const { return in_spans(mv << bits_); }
  [[nodiscard]] int middle_code() const { return 1 << (bits_ - 1); }
  [[nodiscard]] int code(int zero, int video) const {
    return std::clamp(zero + round_shift(video * (1 << bits_), span_bits_), 0, (1 << bits_) - 1);
  }

 private:
  [[nodiscard]] int in_spans(int mv) const { return (mv + span_mv_ / 2) / span_mv_; }

  int bits_, span_mv_;
  int span_bits_ = 0;
};

class Dac {
 public:
  Dac(const DacScale& scale, int zero, bool droop) : scale_(scale), zero_(zero) {
    if (droop) droop_.emplace();
  }

  /// `video` may be overwritten. The codes come one sample later.
  void run(Sample* video, Out codes, std::size_t count) {
    if (droop_) droop_->run(video, count);
    if (!codes.open()) {
      codes.set(0, scale_.code(zero_, last_));
      for (std::size_t n = 1; n < count; ++n) codes.set(n, scale_.code(zero_, video[n - 1]));
    }
    last_ = video[count - 1];
  }

 private:
  std::optional<DroopFilter> droop_;
  DacScale scale_;
  int zero_;
  Sample last_ = 0;
};

}  // namespace tvchain::video_out
