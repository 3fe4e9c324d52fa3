// Level and polarity: from any gain and offset to the video bus.
#pragma once

#include <cstdint>
#include <optional>
#include <span>
#include <vector>

#include "set/signal_facts.hpp"
#include "tvchain/common/signal.hpp"

namespace tvchain {

/// Line sync, in the samples' own units once they are upright.
struct SyncReading {
  bool inverted;
  double line_samples;
  double blanking;
  double depth;
};

/// A copy of `samples`, turned over if they are `inverted`.
std::vector<float> upright(std::span<const float> samples, bool inverted);

/// None unless the samples, taken that way up, show pulses with the width and depth of line sync.
std::optional<SyncReading> read_sync(std::span<const float> samples, bool inverted,
                                     std::optional<double> rate_hz);

/// A signal within 1 % of its nominal level keeps its exact samples.
SignalLevel level_from_sync(const SyncReading& sync, double rate_hz);
/// Centres the samples, and keeps them within a volt.
SignalLevel level_without_sync(std::span<const float> samples);
/// For the chroma beside a luma signal of that level: the same gain, and a mean of zero.
SignalLevel chroma_level(SignalLevel luma, std::span<const float> chroma);
/// What to multiply RF by, given the `peak` of its start. Only floats can be too faint as they are.
float rf_gain(float peak, bool is_integer);

void apply_level(SignalLevel level, std::span<const float> samples, Sample* out);
/// For samples whose full scale of 32768 stands for 1.0. `out` may be the samples themselves.
void apply_level(SignalLevel level, std::span<const std::int16_t> samples, Sample* out);

}  // namespace tvchain
