#include "set/front_end/sync_search.hpp"

#include <fmt/core.h>
#include <algorithm>
#include <cmath>

#include "set/front_end/level.hpp"
#include "set/front_end/rate.hpp"
#include "set/standard.hpp"

namespace tvchain {
namespace {

/// Samples that hold 60 lines or more at any rate up to 60 MHz, and 20 at kHighestRateHz.
constexpr std::size_t kGlance = 1 << 18;
/// A capture may start before its source does, so the search goes on for so many stretches.
constexpr std::size_t kMostGlances = 24;

std::size_t glance_at(std::optional<double> rate_hz) {
  if (!rate_hz) return kGlance;
  check_rate(*rate_hz);
  return kGlance * static_cast<std::size_t>(std::ceil(*rate_hz / kHighestRateHz));
}

std::span<const float> stretch_of(std::span<const float> all, std::size_t first,
                                  std::size_t count) {
  all = all.subspan(std::min(first, all.size()));
  return all.first(std::min(count, all.size()));
}

SignalFacts facts_from_sync(const SyncReading& sync, double rate_hz, bool rate_was_found) {
  SignalFacts facts{.has_sync = true, .rate_hz = rate_hz, .level = level_from_sync(sync, rate_hz)};
  if (rate_was_found) {
    facts.notes.push_back(fmt::format("sample rate found from the sync: {:.0f} Hz", rate_hz));
  }
  if (sync.inverted) facts.notes.emplace_back("the signal is upside down, and was inverted");
  if (const double gain = std::abs(facts.level.gain); std::abs(gain - 1) > 0.05) {
    facts.notes.push_back(fmt::format("level set from the sync: gain {:.3g}", gain));
  }
  if (rate_hz < kLowestRateHz) {
    facts.notes.emplace_back("the sample rate is too low for colour: any that shows is wrong");
  }
  const double line_hz = rate_hz / sync.line_samples;
  if (std::abs(line_hz / kScanning625.line_hz - 1) > 0.1) {
    facts.notes.push_back(
        fmt::format("at {:.0f} Hz the sync has {:.0f} lines a second: check the rate and format",
                    rate_hz, line_hz));
  }
  return facts;
}

SignalFacts facts_without_sync(std::span<const float> samples, std::optional<double> rate_hz) {
  SignalFacts facts{.rate_hz = rate_hz.value_or(info(Standard::kPal).crystal_hz),
                    .level = level_without_sync(samples)};
  facts.notes.push_back(
      rate_hz ? "no sync found"
              : fmt::format("no sync found; taking the rate as {:.0f} Hz", facts.rate_hz));
  return facts;
}

}  // namespace

SyncSearch::SyncSearch(std::optional<double> rate_hz)
    : rate_hz_(rate_hz), glance_(glance_at(rate_hz)), wanted_(glance_) {}

std::optional<SignalFacts> SyncSearch::look(std::span<const float> start) {
  for (const bool inverted : {false, true}) {
    const auto sync = read_sync(stretch_of(start, first_, glance_), inverted, rate_hz_);
    if (!sync) continue;
    std::optional<double> rate_hz = rate_hz_;
    if (const auto count = rate_hz ? std::nullopt : samples_for_rate(*sync)) {
      if (first_ + *count > wanted_) {
        wanted_ = first_ + *count;
        return std::nullopt;
      }
      rate_hz = find_rate(stretch_of(start, first_, *count), *sync);
    }
    if (!rate_hz) continue;
    SignalFacts facts = facts_from_sync(*sync, *rate_hz, !rate_hz_);
    // The stretch in which the sync begins may open with something else.
    if (first_ > 0) facts.sync_from = first_ + glance_;
    return facts;
  }
  first_ += glance_;
  if (first_ >= kMostGlances * glance_) {
    return facts_without_sync(stretch_of(start, 0, glance_), rate_hz_);
  }
  wanted_ = std::max(wanted_, first_ + glance_);
  return std::nullopt;
}

}  // namespace tvchain
