// A signal at one point of a pipeline, with as much of its past as later points read.
#pragma once

#include <cstddef>

#include "tvchain/common/history.hpp"

namespace tvchain {

template <std::size_t Depth>
class Stage {
 public:
  /// Starts the next run and returns where to write its `count` samples.
  Sample* next(std::size_t count) {
    history_.advance(count_);
    count_ = count;
    held_ = flat_ = false;
    return history_.now();
  }
  /// Starts the next run as a copy of `in`.
  void load(In in, std::size_t count) {
    const bool steady = in.held() && held_ && in[0] == *now();
    if (steady && flat_ && count <= count_) return;
    const bool flat = steady && (flat_ || count_ >= Depth);
    next(count);
    history_.load(in, count);
    held_ = in.held();
    flat_ = flat;
  }
  /// The run as it was `delay` samples earlier. The next stage of a pipeline reads `ago(1)`.
  [[nodiscard]] const Sample* ago(std::size_t delay) const { return history_.ago(delay); }
  [[nodiscard]] const Sample* now() const { return ago(0); }

 private:
  History<Depth> history_;
  std::size_t count_ = 0;
  bool held_ = false;  // the run is one level
  bool flat_ = false;  // and so is its past
};

}  // namespace tvchain
