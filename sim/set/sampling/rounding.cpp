#include "set/sampling/rounding.hpp"

#include <cstddef>

namespace tvchain {

void round_samples(std::span<const float> values, float gain, float offset, int bits,
                   std::int16_t* out) {
  const auto top = static_cast<float>((1 << (bits - 1)) - 1);
  for (std::size_t i = 0; i < values.size(); ++i) {
    out[i] = round_sample(values[i] * gain + offset, top);
  }
}

}  // namespace tvchain
