// The first frames of a signal, kept so that a receiver can lock on them before they count.
#pragma once

#include <span>
#include <vector>

#include "media/signals/composite_reader.hpp"
#include "set/standard.hpp"

namespace tvchain::cli {

class LeadIn {
 public:
  /// Throws std::invalid_argument when the signal is shorter than a frame.
  explicit LeadIn(media::CompositeReader& signal);

  /// All that it took from the reader.
  [[nodiscard]] std::span<const Sample> samples() const { return samples_; }
  /// The longest start of `samples()` that runs on into its own beginning: whole frames, and whole
  /// colour sequences where there is enough signal. Where there is not, it ends part of a cycle
  /// early, so that the subcarrier of `standard` keeps its phase.
  [[nodiscard]] std::span<const Sample> loop(Standard standard) const;
  [[nodiscard]] int loop_frames() const { return loop_frames_; }

 private:
  double rate_hz_;
  std::vector<Sample> samples_;
  std::size_t loop_length_ = 0;
  int loop_frames_ = 0;
};

}  // namespace tvchain::cli
