// Composite sync from separate H and V, with RTL and model in lockstep.
#include "tvchain/raster/sync_combiner.hpp"

#include <gtest/gtest.h>

#include <algorithm>

#include "rtl/sync_combiner.hpp"
#include "support/checks.hpp"
#include "support/studio.hpp"
#include "tvchain/mc13077/mc13077.hpp"

namespace tvchain {
namespace {

constexpr int kCombinerHz = 13'500'000;

test::Stream combine(const test::Stream& hsync_n, const test::Stream& vsync_n) {
  Bench bench;
  test::Stream sync_n(hsync_n.size());
  bench.make<SyncCombiner>(rtl::sync_combiner)
      ->process({hsync_n, vsync_n}, {sync_n}, sync_n.size());
  test::expect_bit_exact(bench);
  return sync_n;
}

TEST(SyncCombiner, LeadingEdgesStayOnTheLineGridWhereverVerticalSyncStarts) {
  const test::Scan scan(kCombinerHz, {}, 30, instruments::bars());
  const auto line_starts = test::edges_to(0, scan.hsync_n);
  for (const double offset_s : {0.0, 1e-6, 10e-6, 32e-6, 50e-6, 63e-6}) {
    test::Stream vsync_n(scan.size(), 1);
    std::fill_n(&vsync_n[scan.at(10, offset_s)], 3 * 864, 0);
    const test::Stream sync_n = combine(scan.hsync_n, vsync_n);
    const auto edges = test::edges_to(0, sync_n);
    EXPECT_TRUE(std::ranges::includes(edges, line_starts)) << offset_s;
    for (const std::size_t edge : edges) EXPECT_EQ(edge % 432, 0) << offset_s;
    // A broad pulse ends one line sync's width before the next line.
    EXPECT_EQ(std::count(&sync_n[scan.at(12)], &sync_n[scan.at(13)], 1), 63) << offset_s;
  }
}

TEST(SyncCombiner, KeepsInterlaceAndThePalSequence) {
  const test::Scan scan(kCombinerHz, {}, 640, instruments::bars());
  const test::Stream sync_n = combine(scan.hsync_n, scan.vsync_n);
  EXPECT_EQ(sync_n[scan.at(313, 31e-6)], 1);
  EXPECT_EQ(sync_n[scan.at(313, 33e-6)], 0);
  EXPECT_EQ(sync_n[scan.at(626, 20e-6)], 0);

  test::Stream square(scan.size());
  Mc13077(kCombinerHz).process({.sync_n = sync_n}, {.pal_square = square}, scan.size());
  for (int line = 8; line <= 640; ++line) {
    ASSERT_NE(square[scan.at(line, 20e-6)], square[scan.at(line - 1, 20e-6)]) << line;
  }
}

}  // namespace
}  // namespace tvchain
