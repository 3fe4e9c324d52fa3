// A synchronised wire that ignores short pulses.
#pragma once

#include <cstdint>

namespace tvchain {

class SpikeFilter {
 public:
  /// Clocks that the synchroniser adds.
  static constexpr int kSynchroniser = 2;

  /// A level passes once it has stood for `samples` clocks, 2 to 62.
  SpikeFilter(int samples, bool level)
      : window_(((std::uint64_t{1} << samples) - 1) << kSynchroniser),
        past_(level ? ~std::uint64_t{0} : 0),
        level_(level) {}

  void clock(bool wire) {
    past_ = past_ << 1 | static_cast<std::uint64_t>(wire);
    if ((past_ & window_) == (level_ ? 0 : window_)) level_ = !level_;
  }
  [[nodiscard]] bool level() const { return level_; }

 private:
  std::uint64_t window_;
  std::uint64_t past_;  // the newest sample is bit 0
  bool level_;
};

}  // namespace tvchain
