// Either way of writing FST gives the same waves, and neither hides a failure.
#include "harness/fst/fst_writer.hpp"

#include <gtest/gtest.h>
#include <sys/resource.h>

#include <bitset>
#include <csignal>
#include <cstdlib>
#include <filesystem>

#include "harness/fst_file.hpp"

namespace tvchain {
namespace {

constexpr std::size_t kWaves = 200;  // more than VCD can name by one character

std::uint16_t scrambled(std::size_t wave, std::uint64_t time) {
  return static_cast<std::uint16_t>((wave + 1) * time * time * 0x9e3779b1 >> 13);
}

bool write_waves(FstWriter& fst, std::uint64_t first, std::uint64_t last) {
  fst.open_scope("core");
  for (std::size_t i = 0; i < kWaves; ++i) fst.declare("w" + std::to_string(i) + " [11:0]", 12);
  fst.declare("flag", 1);
  fst.close_scope();
  for (std::uint64_t time = first; time <= last; ++time) {
    fst.set_time(time);
    for (std::size_t i = 0; i < kWaves; ++i) fst.change(i, 12, scrambled(i, time));
    fst.change(kWaves, 1, time & 1);
  }
  fst.set_time(last + 1);
  fst.change(0, 12, std::nullopt);
  fst.change(kWaves, 1, std::nullopt);
  return fst.finish();
}

TEST(FstWriter, GtkwaveReadsWhatWasWritten) {
  constexpr std::uint64_t kFirst = 5'000'000'000;
  for (const auto make : {make_fst_writer, make_piped_fst_writer}) {
    const test::Scratch dir;
    ASSERT_TRUE(write_waves(*make(dir / "a b.fst"), kFirst, kFirst + 99));
    EXPECT_EQ(dir.files(), std::vector<std::string>{"a b.fst"});
    const test::FstFile fst(dir / "a b.fst");
    EXPECT_EQ(fst.timescale(), "1ns");
    EXPECT_EQ(fst.start(), kFirst);
    EXPECT_EQ(fst.end(), kFirst + 100);
    for (std::uint64_t time = kFirst; time < kFirst + 100; ++time) {
      ASSERT_EQ(fst.at("core.flag", time), std::to_string(time & 1));
      for (std::size_t i = 0; i < kWaves; ++i) {
        ASSERT_EQ(fst.at("core.w" + std::to_string(i) + " [11:0]", time),
                  std::bitset<12>(scrambled(i, time)).to_string());
      }
    }
    EXPECT_EQ(fst.at("core.w0 [11:0]", kFirst + 100), "xxxxxxxxxxxx");
    EXPECT_EQ(fst.at("core.flag", kFirst + 100), "x");
  }
}

TEST(FstWriter, ReportsAFileThatWasCutShort) {
  const test::Scratch dir;
  rlimit before{};
  getrlimit(RLIMIT_FSIZE, &before);
  const rlimit small{100'000, before.rlim_max};
  for (const auto make : {make_fst_writer, make_piped_fst_writer}) {
    const auto handler = std::signal(SIGXFSZ, SIG_IGN);
    setrlimit(RLIMIT_FSIZE, &small);
    const bool whole = write_waves(*make(dir / "a.fst"), 0, 1000);
    setrlimit(RLIMIT_FSIZE, &before);
    static_cast<void>(std::signal(SIGXFSZ, handler));
    EXPECT_FALSE(whole);
  }
}

TEST(FstWriter, NoShorterFileIsWhole) {
  const test::Scratch dir;
  ASSERT_TRUE(write_waves(*make_fst_writer(dir / "a.fst"), 1, 1));
  for (auto size = std::filesystem::file_size(dir / "a.fst"); size-- > 0;) {
    std::filesystem::resize_file(dir / "a.fst", size);
    ASSERT_FALSE(is_whole_fst(dir / "a.fst")) << size;
  }
}

TEST(FstWriter, ReportsAConverterThatIsMissingOrDies) {
  const test::Scratch dir;
  const char* const found = std::getenv("PATH");
  const std::string path = found == nullptr ? "" : found;
  setenv("PATH", (dir / "").c_str(), 1);
  test::expect_refusal([&] { make_piped_fst_writer(dir / "a.fst"); }, "vcd2fst, a part of GTKWave");
  std::filesystem::create_symlink("/bin/false", dir / "vcd2fst");
  EXPECT_FALSE(write_waves(*make_piped_fst_writer(dir / "a.fst"), 0, 1000));
  setenv("PATH", path.c_str(), 1);
}

}  // namespace
}  // namespace tvchain
