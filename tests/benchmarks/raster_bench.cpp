#include "benchmarks/throughput.hpp"
#include "harness/cores/transmitter_cores.hpp"
#include "tvchain/raster/raster.hpp"

namespace tvchain::bench {
namespace {

void raster(benchmark::State& state, Engine engine) {
  constexpr int kRateHz = info(Standard::kPal).crystal_hz;
  Bench bench(engine);
  const auto core = bench.make<Raster>(transmitter_rtl(kRateHz).raster, kRateHz);
  Buffer sync_n{}, active{}, y{};
  measure(state, kMaxRun,
          [&] { core->process({}, {.sync_n = sync_n, .active = active, .y = y}, kMaxRun); });
}
BENCHMARK_CAPTURE(raster, model, Engine::kModel);
BENCHMARK_CAPTURE(raster, rtl, Engine::kRtl);

}  // namespace
}  // namespace tvchain::bench
