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
    return history_.now();
  }
  /// Starts the next run as a copy of `in`.
  void load(In in, std::size_t count) {
    next(count);
    history_.load(in, count);
  }
  /// The run as it was `delay` samples earlier. The next stage of a pipeline reads `ago(1)`.
  [[nodiscard]] const Sample* ago(std::size_t delay) const { return history_.ago(delay); }
  [[nodiscard]] const Sample* now() const { return ago(0); }

 private:
  History<Depth> history_;
  std::size_t count_ = 0;
};

}  // namespace tvchain
