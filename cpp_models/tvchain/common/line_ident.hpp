// The half-line-rate flip-flop of PAL and SECAM, and the identification that keeps it in step.
#pragma once

#include <cstdlib>

#include "tvchain/common/confidence.hpp"

namespace tvchain {

class LineIdent {
 public:
  /// Ends a line that has no say.
  void skip() { odd_ = !odd_; }

  /// Ends a line whose signal differs from the last one's by `change`. That is evidence when its
  /// size lies strictly between `least` and `most`: of an odd line if it is positive.
  void judge(int change, int least, int most) {
    if (std::abs(change) <= least || std::abs(change) >= most) {
      confidence_.vote(-1);
    } else if ((change > 0) == odd_) {
      confidence_.vote(1);
    } else if (confidence_.vote(-4)) {
      return;  // missing one toggle brings the flip-flop into step
    }
    skip();
  }

  [[nodiscard]] bool odd() const { return odd_; }
  [[nodiscard]] bool identified() const { return confidence_.flag(); }

 private:
  Confidence confidence_;
  bool odd_ = false;
};

}  // namespace tvchain
