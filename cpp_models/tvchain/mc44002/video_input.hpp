// Input selection, clamp, the variable low-pass filter and the chroma band-pass.
#pragma once

#include "tvchain/common/black_clamp.hpp"
#include "tvchain/common/delay_line.hpp"
#include "tvchain/common/shift_register.hpp"
#include "tvchain/mc44002/registers.hpp"

namespace tvchain::mc44002 {

class VideoInput {
 public:
  static constexpr int kLumaLatency = 8;
  static constexpr int kChromaLatency = 14;

  void process(In video1, In video2, const LineSegment& segment, bool porch_valid,
               const Registers& regs);

  /// Composite video, or luma alone, with blanking at 0.
  [[nodiscard]] const DelayLine<28>& luma() const { return filtered_; }
  [[nodiscard]] const DelayLine<23>& chroma() const { return chroma_; }

 private:
  void filter(const Sample* separate, const Registers& regs, std::size_t count);

  DelayLine<1> selected_;
  DelayLine<kLumaLatency + 1> other_;
  BlackClamp clamp_;
  std::array<ShiftRegisterState, 6> past_;
  DelayLine<28> filtered_;
  DelayLine<23> chroma_;
};

}  // namespace tvchain::mc44002
