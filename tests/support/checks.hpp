// Assertions that every suite shares.
#pragma once

#include <limits>
#include <string_view>

#include "harness/lockstep.hpp"

namespace tvchain::test {

inline constexpr double kNoLimit = std::numeric_limits<double>::infinity();

/// A row of a data sheet or standard. Use -kNoLimit or kNoLimit where it gives only one limit.
struct Row {
  std::string_view source;
  std::string_view name;
  double min;
  double max;
  std::string_view unit;
};

/// Expects `measured` inside the row's limits, and records both for the conformance page.
void expect_row(const Row& row, double measured);

/// Expects that RTL and model were compared and never differed.
void expect_bit_exact(Bench& bench);

}  // namespace tvchain::test
