// Runs the built command in a folder of its own.
#pragma once

#include <gtest/gtest.h>

#include <algorithm>
#include <string>

#include "media/io/json.hpp"
#include "media/pictures/picture_reader.hpp"
#include "media/pictures/picture_writer.hpp"
#include "support/pictures.hpp"
#include "support/scratch.hpp"

namespace tvchain::test {

class CommandTest : public testing::Test {
 protected:
  /// Runs a shell line that ends in a tvchain command, which must succeed, and gives its report.
  media::Json report_of(const std::string& line) {
    dir_.must(line + " --report report.json");
    return media::Json::parse(dir_.read("report.json"));
  }

  [[nodiscard]] Picture picture(const std::string& name, int lines = 625) const {
    return media::PictureReader(dir_ / name)
        .picture(lines == 625 ? 768 : 640, lines == 625 ? 576 : 480);
  }

  static void expect_locked(const media::Json& report, const std::string& standard) {
    EXPECT_EQ(report["standard"].text(), standard);
    for (const char* key : {"h_locked", "v_locked", "colour"}) {
      EXPECT_EQ(report[key].boolean(), true) << key;
    }
  }

  static void expect_no_mismatch(const media::Json& report) {
    EXPECT_GT(report["samples_compared"].number(), 0);
    EXPECT_EQ(report["mismatches"].number(), 0);
  }

  /// Expects exit status 2, one line that holds `cause`, and no file made.
  void expect_bad_input(const std::string& line, const std::string& cause) {
    SCOPED_TRACE(line);
    const auto before = dir_.files();
    const Outcome outcome = dir_.run(line);
    EXPECT_EQ(outcome.status, 2);
    EXPECT_NE(outcome.err.find(cause), std::string::npos) << outcome.err;
    EXPECT_EQ(std::ranges::count(outcome.err, '\n'), 1) << outcome.err;
    EXPECT_EQ(dir_.files(), before);
  }

  Scratch dir_;
};

}  // namespace tvchain::test
