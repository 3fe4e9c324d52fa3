#include "media/signals/time_column.hpp"

#include <cmath>
#include <cstddef>

namespace tvchain::media {
namespace {

/// Where the printed time changes, the true time passes half-way between the two that are printed.
template <class Visit>
void each_time_change(std::span<const double> times_s, Visit visit) {
  for (std::size_t row = 1; row < times_s.size(); ++row) {
    const double jump_s = times_s[row] - times_s[row - 1];
    if (jump_s != 0)
      visit(static_cast<double>(row), times_s[row] - times_s[0] - jump_s / 2, jump_s);
  }
}

double with_fewest_digits(double value, double error) {
  constexpr int kMostDigits = 12;
  double unit = std::pow(10, std::floor(std::log10(value)));
  for (int digits = 1; digits <= kMostDigits; ++digits) {
    const double rounded = std::round(value / unit) * unit;
    if (std::abs(rounded / value - 1) <= error) return rounded;
    unit /= 10;
  }
  return value;
}

}  // namespace

bool counts_up(std::span<const double> column) {
  std::size_t rises = 0, falls = 0;
  each_time_change(column, [&](double, double, double jump) { ++(jump > 0 ? rises : falls); });
  return rises > 100 * falls;
}

std::optional<TimedRate> rate_of_times(std::span<const double> times_s) {
  constexpr double kWorstError = 1e-3, kLeastError = 1e-9;
  double count = 0, mean_row = 0, mean_s = 0;
  each_time_change(times_s, [&](double row, double time_s, double) {
    ++count;
    mean_row += row;
    mean_s += time_s;
  });
  if (count < 2) return std::nullopt;
  mean_row /= count;
  mean_s /= count;

  double spread = 0, shared = 0;
  each_time_change(times_s, [&](double row, double time_s, double) {
    spread += (row - mean_row) * (row - mean_row);
    shared += (row - mean_row) * (time_s - mean_s);
  });
  const double step_s = shared / spread;
  if (!std::isnormal(step_s) || step_s < 0) return std::nullopt;

  double squares = 0, strays = 0;
  each_time_change(times_s, [&](double row, double time_s, double jump_s) {
    const double miss = (time_s - mean_s) / step_s - (row - mean_row);
    squares += miss * miss;
    if (std::abs(miss) > 2 + std::abs(jump_s) / step_s) ++strays;
  });
  // Four standard errors and, for times that stand still, a row in the length of the fit.
  double error = kLeastError + 4 * std::sqrt(squares / count / spread);
  if (2 * count < static_cast<double>(times_s.size())) error += 0.5 / std::sqrt(spread / count);
  if (strays > count / 100 || !(error < kWorstError)) return std::nullopt;
  return TimedRate{with_fewest_digits(1 / step_s, error), error};
}

}  // namespace tvchain::media
