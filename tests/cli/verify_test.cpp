// tvchain verify, as a user's CI would call it.
#include "command_test.hpp"

namespace tvchain::test {
namespace {

using VerifyCommand = CommandTest;

TEST_F(VerifyCommand, RunsTheNamedBlocksAndWritesItsFiles) {
  const media::Json report = report_of(
      "tvchain verify mx82c171 i2c_slave --seed 7 --cycles 20000 --junit j.xml --trace t.fst");
  EXPECT_EQ(report["samples_compared"].number(), (6 + 5) * 20'000);
  EXPECT_EQ(report["mismatches"].number(), 0);
  EXPECT_EQ(dir_.files(), (std::vector<std::string>{"j.xml", "report.json", "t.fst", "t.gtkw"}));
  EXPECT_NE(dir_.read("j.xml").find("tests=\"2\" failures=\"0\""), std::string::npos);
  EXPECT_NE(dir_.read("t.gtkw").find("i2c_slave.sda_o_model"), std::string::npos);
}

TEST_F(VerifyCommand, ListsEveryChip) {
  const std::string list = dir_.must("tvchain verify --list | cut -d ' ' -f 1").out;
  for (const char* chip : {"mx82c171\n", "mc13077\n", "as44cc373\n", "mc44002\n"}) {
    EXPECT_NE(list.find(chip), std::string::npos) << chip;
  }
}

TEST_F(VerifyCommand, RefusesBadInputBeforeItRuns) {
  expect_bad_input("tvchain verify mx82c171 ramdac --junit j.xml", "unknown block 'ramdac'");
  expect_bad_input("tvchain verify --cycles 0", "--cycles");
  expect_bad_input("tvchain verify --junit missing/j.xml", "missing/j.xml");
  expect_bad_input("tvchain verify --junit j.xml --trace missing/t.fst", "missing/t.fst");
}

}  // namespace
}  // namespace tvchain::test
