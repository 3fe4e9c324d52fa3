// tvchain board, through a pseudo-terminal to the simulated boards.
#include <gtest/gtest.h>

#include <algorithm>
#include <string>

#include "boards/command_fixture.hpp"
#include "rtl/icebreaker.hpp"
#include "rtl/tangnano9k.hpp"
#include "rtl/ulx3s.hpp"

namespace tvchain::test {
namespace {

void expect_refused(const Outcome& outcome, std::string_view cause) {
  EXPECT_EQ(outcome.status, 2);
  EXPECT_NE(outcome.err.find(cause), std::string::npos) << outcome.err;
  EXPECT_EQ(std::ranges::count(outcome.err, '\n'), 1) << outcome.err;
}

TEST_F(BoardCommand, UploadsAPictureAfterOneThatWasCutOff) {
  SimulatedBoard board(rtl::icebreaker);
  const Picture photo = make_photo(256);
  const auto unplugged = [](std::size_t sent) { return sent < 1500; };
  expect_refused(command(board, "test:bars --timeout 1", unplugged), "no answer");

  const Outcome outcome = command(board, "photo.png --standard ntsc");
  EXPECT_EQ(outcome.err, "icebreaker: frame buffer in NTSC\n");
  ASSERT_EQ(outcome.status, 0);
  expect_every_pixel(on_the_monitor(board), photo);
  EXPECT_GE(psnr_db(photo, watch_television(board.record(0.1).ladder_volts(), "ntsc")), 25);

  ASSERT_EQ(command(board, "--set mx82c171.mask=0").status, 0);
  const Picture masked = on_the_monitor(board);
  EXPECT_EQ(masked.at(10, 10), masked.at(200, 200));

  ASSERT_EQ(command(board, "test:card").status, 0);
  expect_card(on_the_monitor(board), 5, 17, "icebreaker-restored");
}

TEST_F(BoardCommand, SetsAndReadsTheUlx3ssChips) {
  SimulatedBoard board(rtl::ulx3s);
  board.run(3e-3);
  // The modulator's status says which oscillator serves the channel: 4 is the low one.
  EXPECT_EQ(command(board, "--i2c r1@0x65").out, "0x04\n");
  EXPECT_EQ(command(board, "--set as44cc373.n=3000 --i2c r1@0x65").out, "0x00\n");
  EXPECT_EQ(command(board, "--i2c 'w1@0x12 0'").err.find("transfer 1: byte 1 was not"), 0U);
  expect_refused(command(board, "--standard pal"), "fixed by its bitstream");
  expect_refused(command(board, "--set m61251.tint=1"), "has no m61251");

  // The second shares its register with a bit that NTSC needs.
  ASSERT_EQ(command(board, "--set mc44002.saturation=0 --set mc44002.red_intensity=32").status, 0);
  board.run(0.03);
  const Rgb yellow_bar = patch(on_the_monitor(board), 78.0 / 320, 98.0 / 240);
  EXPECT_LE(colour_error(yellow_bar, {168, 168, 168}), 12);
}

TEST_F(BoardCommand, TalksAtTheRateThatTheBoardWasBuiltFor) {
  SimulatedBoard board(rtl::tangnano9k);  // built for 115200 baud
  expect_refused(command(board, "--timeout 0.1"), "bitstream for 1000000 baud");
  expect_refused(command(board, "--timeout 0.1 --baud 460800"), "bitstream for 460800 baud");
  expect_refused(command(board, "--baud 300"), "115200");
  board.run(1e-3);
  EXPECT_EQ(command(board, "--baud 115200 --standard ntsc").err, "tangnano9k: test card in NTSC\n");
}

TEST_F(BoardCommand, RefusesBadRequestsAndLeavesTheBoardAlone) {
  SimulatedBoard board(rtl::icebreaker);
  scratch().write("empty.png", "");
  for (const auto& [arguments, cause] : {std::pair{"missing.png", "missing.png"},
                                         {"empty.png", "empty.png"},
                                         {"test:cart", "not a test picture"},
                                         {"--set mc44002.hue=1", "has no mc44002"},
                                         {"--set mx82c171.mask=256", "255"},
                                         {"--i2c r1", "needs an address"},
                                         {"--i2c r2000@0x44", "1000 bytes"}}) {
    expect_refused(command(board, std::string("--standard ntsc ") + arguments), cause);
  }
  EXPECT_EQ(command(board, "").err, "icebreaker: test card in PAL\n");
}

TEST_F(BoardCommand, RefusesWhatIsNotAFreeSerialPort) {
  scratch().write("notes", "kept");
  expect_refused(scratch().run("tvchain board --port notes"), "not a serial port");
  EXPECT_EQ(scratch().read("notes"), "kept");
  expect_refused(scratch().run("tvchain board --port missing"), "cannot open missing");

  SimulatedBoard board(rtl::icebreaker);
  const Cable cable(board);
  const board::SerialPort holder(cable.port());
  expect_refused(scratch().run("tvchain board --port " + cable.port()), "in use");
}

}  // namespace
}  // namespace tvchain::test
