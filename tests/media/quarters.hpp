// A picture of four colours, which shows whether a file was read in the right colours and way up.
#pragma once

#include <gtest/gtest.h>

#include <algorithm>
#include <array>
#include <string>

#include "media/pictures/picture_reader.hpp"
#include "media/pictures/picture_writer.hpp"
#include "support/pictures.hpp"
#include "support/scratch.hpp"

namespace tvchain::media {

using test::colour_error;
using test::expect_refusal;
using test::patch;

inline constexpr Rgb kRed{200, 40, 40}, kGreen{40, 200, 40}, kBlue{40, 40, 200},
    kPale{220, 220, 220};
inline const std::string kFfmpeg = "ffmpeg -v error -y ";

/// Red and green above; blue and pale below.
inline Picture quarters(int width, int height) {
  Picture picture(width, height);
  for (int y = 0; y < height; ++y) {
    for (int x = 0; x < width; ++x) {
      picture.set(x, y, std::array{kRed, kGreen, kBlue, kPale}[2 * x / width + 2 * y / height * 2]);
    }
  }
  return picture;
}

inline int quarters_error(const Picture& picture,
                          std::array<Rgb, 4> wanted = {kRed, kGreen, kBlue, kPale}) {
  int worst = 0;
  for (int i = 0; i < 4; ++i) {
    worst = std::max(
        worst, colour_error(patch(picture, i % 2 ? 0.62 : 0.38, i < 2 ? 0.3 : 0.7), wanted[i]));
  }
  return worst;
}

inline Picture shown(const IndexedPicture& indexed) {
  Picture picture(indexed.indices.width, indexed.indices.height);
  for (int y = 0; y < picture.height(); ++y) {
    for (int x = 0; x < picture.width(); ++x)
      picture.set(x, y, indexed.palette[indexed.indices.row(y)[x]]);
  }
  return picture;
}

inline Picture load(const std::string& path) { return PictureReader(path).picture(160, 96); }

/// A block of Exif data, or the start of a TIFF file, with one tag.
inline std::string exif_block(char orientation, bool big_endian = false) {
  using std::string_literals::operator""s;
  return big_endian
             ? "MM\0*\0\0\0\x08\0\x01\x01\x12\0\x03\0\0\0\x01\0"s + orientation + std::string(6, 0)
             : "II*\0\x08\0\0\0\x01\0\x12\x01\x03\0\x01\0\0\0"s + orientation + std::string(7, 0);
}

class Pictures : public testing::Test {
 protected:
  Pictures() { write_picture(dir_ / "in.png", quarters(64, 48)); }
  test::Scratch dir_;
};

}  // namespace tvchain::media
