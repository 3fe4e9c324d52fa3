// The sample rate from a column of times, which may be printed with too few digits to show a step.
#pragma once

#include <optional>
#include <span>

namespace tvchain::media {

/// Whether the numbers rise and hardly ever fall, as times and indices do.
bool counts_up(std::span<const double> column);

struct TimedRate {
  double hz;     ///< with no more digits than the times bear out
  double error;  ///< as a fraction of it
};

/// None when the times are not evenly spaced, or change too seldom to tell.
std::optional<TimedRate> rate_of_times(std::span<const double> times_s);

}  // namespace tvchain::media
