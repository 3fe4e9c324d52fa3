// The sample rate of a signal that does not state it.
#pragma once

#include <optional>
#include <span>

namespace tvchain {

/// A found rate to the nearest hertz, or a receiver's crystal if it is as good as that: the samples
/// then need no resampling.
double snapped_to_crystal(double rate_hz);

/// From the envelope of I and Q in turn, whose largest value is `peak`. In `positive` modulation
/// sync is the weakest carrier. None when it shows no sync.
std::optional<double> find_rf_rate(std::span<const float> pairs, float peak, bool positive);

}  // namespace tvchain
