// The sample rate of a signal that does not state it.
#pragma once

#include <cstddef>
#include <optional>
#include <span>

#include "set/front_end/level.hpp"

namespace tvchain {

/// How many samples `find_rate` wants. None when lines of that length mean no likely rate.
std::optional<std::size_t> samples_for_rate(const SyncReading& sync);

/// From the burst, or else the line rate. None when the sync does not last.
std::optional<double> find_rate(std::span<const float> samples, const SyncReading& sync);

/// From the envelope of I and Q in turn, whose largest value is `peak`. In `positive` modulation
/// sync is the weakest carrier. None when it shows no sync.
std::optional<double> find_rf_rate(std::span<const float> pairs, float peak, bool positive);

}  // namespace tvchain
