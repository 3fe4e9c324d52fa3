// Raster, RAMDAC and encoder together, as `tvchain encode` runs them.
#include <vector>

#include "benchmarks/throughput.hpp"
#include "harness/cores/transmitter_cores.hpp"

namespace tvchain::bench {
namespace {

void transmitter(benchmark::State& state, Engine engine, Standard standard, bool direct) {
  Bench bench(engine);
  Transmitter source = make_transmitter(bench, standard, info(standard).crystal_hz);
  if (!direct) {
    IndexedPicture picture{Plane(source.picture_width(), source.picture_height())};
    std::uint8_t index = 0;
    for (std::uint8_t& pixel : picture.indices.pixels) pixel = index += 7;
    for (Rgb& colour : picture.palette) colour = {index += 3, index += 5, index += 11};
    source.show(picture);
  }
  std::vector<Sample> composite(16 * kMaxRun);
  measure(state, composite.size(), [&] { source.process({composite}, composite.size()); });
}
BENCHMARK_CAPTURE(transmitter, pal_model, Engine::kModel, Standard::kPal, false);
BENCHMARK_CAPTURE(transmitter, pal_direct_model, Engine::kModel, Standard::kPal, true);
BENCHMARK_CAPTURE(transmitter, ntsc_model, Engine::kModel, Standard::kNtsc, false);
BENCHMARK_CAPTURE(transmitter, secam_model, Engine::kModel, Standard::kSecam, false);
BENCHMARK_CAPTURE(transmitter, pal_rtl, Engine::kRtl, Standard::kPal, false);

}  // namespace
}  // namespace tvchain::bench
