// What the sync tells of a composite signal that comes with no label.
#pragma once

#include <cstddef>
#include <functional>
#include <optional>
#include <string>
#include <vector>

namespace tvchain {

/// The sample rates that are found from the sync, and that files may have.
inline constexpr double kLowestRateHz = 8e6;
inline constexpr double kHighestRateHz = 200e6;

/// `sample * gain + offset_v` is in volts, with blanking at 0 and sync at its nominal depth.
struct SignalLevel {
  float gain = 1;
  float offset_v = 0;

  [[nodiscard]] bool inverted() const { return gain < 0; }
};

struct SignalFacts {
  bool has_sync = false;  ///< without it, the level only centres the samples
  double rate_hz = 0;     ///< as given, else as found, else PAL's crystal
  SignalLevel level{};
  std::size_t sync_from = 0;         ///< a sample from which on there was sync
  std::vector<std::string> notes{};  ///< what was found or assumed, a line each, for the user
};

/// Gives `count` samples from `first` on, or as many of them as the signal has.
using SamplePeek = std::function<std::vector<float>(std::size_t first, std::size_t count)>;

/// Looks at the start of a signal. Throws std::invalid_argument for a `rate_hz` that
/// `check_rate` refuses.
SignalFacts inspect_signal(const SamplePeek& peek, std::optional<double> rate_hz);

/// Throws std::invalid_argument unless the rate is from 6 MHz to 1 GHz.
void check_rate(double rate_hz);

}  // namespace tvchain
