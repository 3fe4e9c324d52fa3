// Drives a core through one seeded run of a block's stimuli.
#pragma once

#include <cstdint>
#include <set>
#include <string>

#include "harness/scoreboard.hpp"
#include "verify/block.hpp"

namespace tvchain::verify {

/// A run opens and closes with a storm: resets, wild inputs and wild bus traffic. Between them lies
/// a long calm in which the block's own stimulus has only brief glitches, so that loops can lock.
/// It ends early once `board` has a mismatch. Returns the milestones reached in the calm.
std::set<std::string> exercise(const Block& block, AnyCore& core, std::uint64_t seed,
                               std::uint64_t cycles, const Scoreboard& board);

/// One to three messages of any length, mostly for `address`.
I2cTransfer random_transfer(Random& random, int address);

}  // namespace tvchain::verify
