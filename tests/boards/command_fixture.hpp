// Runs tvchain board against a simulated board.
#pragma once

#include <gtest/gtest.h>

#include <algorithm>
#include <string>
#include <utility>

#include "boards/cable.hpp"
#include "boards/displays.hpp"
#include "media/pictures/picture_writer.hpp"
#include "media/pictures/quantiser.hpp"
#include "support/pictures.hpp"
#include "support/scratch.hpp"

namespace tvchain::test {

class BoardCommand : public testing::Test {
 protected:
  /// The timeout is long because a simulated board is slow.
  Outcome command(SimulatedBoard& board, const std::string& arguments, Cable::Fault fault = {}) {
    const Cable cable(board, std::move(fault));
    return scratch_.run("tvchain board --timeout 60 --port " + cable.port() + " " + arguments);
  }
  /// Writes photo.png, in so many of the RAMDAC's colours.
  Picture make_photo(int colours) {
    const IndexedPicture indexed = media::quantise(photograph(320, 240), colours);
    Picture picture(320, 240);
    for (int y = 0; y < 240; ++y) {
      for (int x = 0; x < 320; ++x) picture.set(x, y, indexed.palette[indexed.indices.row(y)[x]]);
    }
    media::write_picture(scratch_ / "photo.png", picture);
    return picture;
  }
  [[nodiscard]] const Scratch& scratch() const { return scratch_; }

 private:
  Scratch scratch_;
};

inline Picture on_the_monitor(SimulatedBoard& board) {
  return watch_vga(board.record(0.034), kVga, "after an upload");
}

/// The port's dither shows a level to within a quarter of one of its 15 steps.
inline void expect_every_pixel(const Picture& shown, const Picture& sent) {
  int worst = 0;
  for (int y = 0; y < 240; ++y) {
    for (int x = 0; x < 320; ++x)
      worst = std::max(worst, colour_error(shown.at(x, y), sent.at(x, y)));
  }
  EXPECT_LE(worst, 4);
}

}  // namespace tvchain::test
