// The RAMDAC and the I2C slave.
#include "benchmarks/throughput.hpp"
#include "harness/lockstep.hpp"
#include "tvchain/common/i2c_slave.hpp"
#include "tvchain/mx82c171/mx82c171.hpp"
#include "verify/shipped_rtl.hpp"

namespace tvchain::bench {
namespace {

void mx82c171_ramdac(benchmark::State& state, Engine engine) {
  Buffer pixels{};
  for (std::size_t n = 0; n < pixels.size(); ++n) pixels[n] = static_cast<Sample>(7 * n % 256);
  std::array<Buffer, 3> guns{};
  Bench bench(engine);
  const auto core = bench.make<Mx82c171>(verify::shipped_rtl("mx82c171"));
  measure(state, kMaxRun, [&] {
    core->process({.p = pixels}, {guns[0], guns[1], guns[2]}, kMaxRun);
  });
}
BENCHMARK_CAPTURE(mx82c171_ramdac, model, Engine::kModel);
BENCHMARK_CAPTURE(mx82c171_ramdac, rtl, Engine::kRtl);

/// With SCL at about 400 kHz, or at rest.
void i2c_slave(benchmark::State& state, bool busy) {
  Buffer scl{}, sda{};
  for (std::size_t n = 0; n < scl.size(); ++n) scl[n] = static_cast<Sample>(!busy || n % 44 < 22);
  I2cSlave slave({.address = 0x44});
  measure(state, kMaxRun, [&] { slave.advance(scl, 1, sda, kMaxRun); });
}
BENCHMARK_CAPTURE(i2c_slave, busy, true);
BENCHMARK_CAPTURE(i2c_slave, idle, false);

}  // namespace
}  // namespace tvchain::bench
