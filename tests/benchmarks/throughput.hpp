// How every block is timed.
#pragma once

#include <benchmark/benchmark.h>

#include <cstddef>
#include <cstdint>

namespace tvchain::bench {

/// Repeats `work`, which makes `samples` samples, and reports them as items a second.
template <class Work>
void measure(benchmark::State& state, std::size_t samples, Work work) {
  while (state.KeepRunning()) {
    work();
    benchmark::ClobberMemory();
  }
  state.SetItemsProcessed(state.iterations() * static_cast<std::int64_t>(samples));
}

}  // namespace tvchain::bench
