// One seeded lockstep run of a block, and its result.
#pragma once

#include <cstdint>
#include <optional>
#include <set>
#include <span>
#include <string>

#include "harness/rtl_module.hpp"
#include "harness/scoreboard.hpp"
#include "verify/block.hpp"

namespace tvchain::verify {

struct Options {
  std::uint64_t seed = 1;
  std::uint64_t cycles = 0;  ///< 0 for the block's own number
  std::string trace{};       ///< an FST file for the samples around the mismatch, or the last ones
};

struct Result {
  std::string block;
  std::uint64_t seed;
  std::uint64_t cycles;
  std::uint64_t samples_compared;
  std::optional<Mismatch> mismatch;
  std::set<std::string> milestones;
  double seconds;

  /// The command that runs the same samples again.
  [[nodiscard]] std::string repeat_command() const;
};

/// Runs `rtl` against the block's model until the first mismatch. The RTL powers up at random and
/// is stalled at random, and the model's stream is cut at random. Runs may share the process.
Result run(const Block& block, RtlFactory rtl, const Options& options = {});

/// A JUnit XML document with one test case for each result.
std::string junit(std::span<const Result> results);

}  // namespace tvchain::verify
