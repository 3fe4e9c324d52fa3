// The search along a signal's start for sync, which then gives the level and the rate.
#pragma once

#include <cstddef>
#include <optional>
#include <span>

#include "set/signal_facts.hpp"

namespace tvchain {

/// It looks at fixed stretches, so its answer does not depend on how the samples arrive.
class SyncSearch {
 public:
  /// Throws std::invalid_argument for a rate that `check_rate` refuses.
  explicit SyncSearch(std::optional<double> rate_hz);

  /// How much of the signal, from its first sample, the next `look` needs. It never shrinks.
  [[nodiscard]] std::size_t wanted() const { return wanted_; }
  /// `start` has `wanted()` samples, or all of a shorter signal. None means: look again.
  std::optional<SignalFacts> look(std::span<const float> start);

 private:
  std::optional<double> rate_hz_;
  std::size_t glance_;  ///< samples in a stretch
  std::size_t first_ = 0;
  std::size_t wanted_;
};

}  // namespace tvchain
