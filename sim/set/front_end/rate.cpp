#include "set/front_end/rate.hpp"

#include <cmath>
#include <stdexcept>
#include <vector>

#include "instruments/identify.hpp"
#include "set/standard.hpp"

namespace tvchain {

double snapped_to_crystal(double rate_hz) {
  for (const StandardInfo& standard : kStandards) {
    if (std::abs(rate_hz / standard.crystal_hz - 1) < 15e-6) return standard.crystal_hz;
  }
  return std::round(rate_hz);
}

std::optional<double> find_rf_rate(std::span<const float> pairs, float peak, bool positive) {
  std::vector<float> video(pairs.size() / 2);
  const float scale = peak > 0 ? 1 / peak : 0;
  for (std::size_t n = 0; n < video.size(); ++n) {
    const float i = pairs[2 * n] * scale;
    const float q = pairs[2 * n + 1] * scale;
    video[n] = (positive ? 1.0F : -1.0F) * std::sqrt(i * i + q * q);
  }
  try {
    return std::round(instruments::find_sample_rate(video));
  } catch (const std::runtime_error&) {
    return std::nullopt;
  }
}

}  // namespace tvchain
