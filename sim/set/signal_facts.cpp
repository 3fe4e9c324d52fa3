#include "set/signal_facts.hpp"

#include <fmt/core.h>
#include <stdexcept>

#include "set/front_end/sync_search.hpp"

namespace tvchain {

SignalFacts inspect_signal(const SamplePeek& peek, std::optional<double> rate_hz) {
  SyncSearch search(rate_hz);
  for (std::vector<float> start;;) {
    const std::vector<float> more = peek(start.size(), search.wanted() - start.size());
    start.insert(start.end(), more.begin(), more.end());
    if (auto facts = search.look(start)) return *facts;
  }
}

void check_rate(double rate_hz) {
  if (rate_hz >= 6e6 && rate_hz <= 1e9) return;
  throw std::invalid_argument(
      fmt::format("a sample rate of {:g} Hz is outside 6 MHz to 1 GHz", rate_hz));
}

}  // namespace tvchain
