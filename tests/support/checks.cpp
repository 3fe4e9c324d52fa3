#include "support/checks.hpp"

#include <fmt/core.h>
#include <gtest/gtest.h>

namespace tvchain::test {

void expect_row(const Row& row, double measured) {
  static int count = 0;
  ::testing::Test::RecordProperty(
      fmt::format("row{}", count++),
      fmt::format("{}|{}|{}|{}|{}|{}", row.source, row.name, row.min, row.max, row.unit, measured));
  EXPECT_TRUE(measured >= row.min && measured <= row.max)
      << row.source << ", " << row.name << ": " << measured << ' ' << row.unit << " is outside "
      << row.min << " to " << row.max;
}

void expect_bit_exact(Bench& bench) {
  const Scoreboard& board = bench.scoreboard();
  EXPECT_GT(board.samples_compared(), 0U);
  if (const auto& first = board.first_mismatch()) ADD_FAILURE() << first->describe();
}

}  // namespace tvchain::test
