// A flag with hysteresis, in place of a detector's filter capacitor.
#pragma once

#include <algorithm>

namespace tvchain {

/// Votes move a score between 0 and 63. The flag rises at 32 and falls at 0.
class Confidence {
 public:
  /// Returns whether the vote was more than the score could pay.
  bool vote(int points) {
    const bool exhausted = score_ + points < 0;
    score_ = std::clamp(score_ + points, 0, 63);
    if (score_ >= 32) flag_ = true;
    if (score_ == 0) flag_ = false;
    return exhausted;
  }
  [[nodiscard]] bool flag() const { return flag_; }

 private:
  int score_ = 0;
  bool flag_ = false;
};

}  // namespace tvchain
