// The vector loops of subcarrier_oscillator.hpp, which mc13077_kernels.cpp compiles.
namespace tvchain::mc13077::HWY_NAMESPACE {

/// Repeats the first `period` samples, a whole number of vectors, up to `count`.
inline void repeat_carrier(Sample* carrier, std::size_t period, std::size_t count) {
  const hn::CappedTag<Sample, 32> d;
  for (std::size_t first = 0; first < period; first += hn::Lanes(d)) {
    const auto pattern = hn::LoadU(d, carrier + first);
    for (std::size_t i = first + period; i < count; i += period)
      hn::StoreU(pattern, d, carrier + i);
  }
}

}  // namespace tvchain::mc13077::HWY_NAMESPACE
