// Input selection, clamp, the variable low-pass filter and the chroma band-pass.
#pragma once

#include "tvchain/common/black_clamp.hpp"
#include "tvchain/common/short_past.hpp"
#include "tvchain/common/stage.hpp"
#include "tvchain/mc44002/registers.hpp"

namespace tvchain::mc44002 {

class VideoInput {
 public:
  static constexpr int kLumaLatency = 8;
  static constexpr int kChromaLatency = 14;

  void process(In video1, In video2, const Beat& beat, bool porch_valid, const Registers& regs);

  /// Composite video, or luma alone, with blanking at 0.
  [[nodiscard]] const Stage<28>& luma() const { return filtered_; }
  [[nodiscard]] const Stage<23>& chroma() const { return chroma_; }

 private:
  void filter(const Sample* separate, const Registers& regs, std::size_t count);

  Stage<1> selected_;
  Stage<kLumaLatency + 1> other_;
  BlackClamp clamp_;
  std::array<ShortPast, 6> past_;
  Stage<28> filtered_;
  Stage<23> chroma_;
};

}  // namespace tvchain::mc44002
