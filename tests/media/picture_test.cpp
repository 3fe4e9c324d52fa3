// Pictures and films as people have them. The ffmpeg command and libjpeg make the files.
#include <gtest/gtest.h>

#include <cmath>
#include <cstdio>
#include <set>
// jpeglib.h needs <cstdio> before it.
#include <jpeglib.h>

#include "instruments/waveform.hpp"
#include "media/picture_reader.hpp"
#include "media/picture_writer.hpp"
#include "media/quantiser.hpp"
#include "set/test_pictures.hpp"
#include "support/pictures.hpp"
#include "support/scratch.hpp"

namespace tvchain::media {
namespace {

using namespace std::string_literals;
using test::colour_error;
using test::expect_refusal;
using test::patch;

constexpr Rgb kRed{200, 40, 40}, kGreen{40, 200, 40}, kBlue{40, 40, 200}, kPale{220, 220, 220};
const std::string kFfmpeg = "ffmpeg -v error -y ";

/// Red and green above; blue and pale below.
Picture quarters(int width, int height) {
  Picture picture(width, height);
  for (int y = 0; y < height; ++y) {
    for (int x = 0; x < width; ++x) {
      picture.set(x, y, std::array{kRed, kGreen, kBlue, kPale}[2 * x / width + 2 * y / height * 2]);
    }
  }
  return picture;
}

int quarters_error(const Picture& picture,
                   std::array<Rgb, 4> wanted = {kRed, kGreen, kBlue, kPale}) {
  int worst = 0;
  for (int i = 0; i < 4; ++i) {
    worst = std::max(
        worst, colour_error(patch(picture, i % 2 ? 0.62 : 0.38, i < 2 ? 0.3 : 0.7), wanted[i]));
  }
  return worst;
}

Picture shown(const IndexedPicture& indexed) {
  Picture picture(indexed.indices.width, indexed.indices.height);
  for (int y = 0; y < picture.height(); ++y) {
    for (int x = 0; x < picture.width(); ++x)
      picture.set(x, y, indexed.palette[indexed.indices.row(y)[x]]);
  }
  return picture;
}

Picture load(const std::string& path) { return PictureReader(path).picture(160, 96); }

struct JpegForm {
  bool progressive = false;
  bool cmyk = false;
  char orientation = 0;
};

void write_jpeg(const std::string& path, const Picture& picture, JpegForm form) {
  jpeg_compress_struct jpeg{};
  jpeg_error_mgr errors{};
  jpeg.err = jpeg_std_error(&errors);
  jpeg_create_compress(&jpeg);
  std::FILE* file = std::fopen(path.c_str(), "wb");
  jpeg_stdio_dest(&jpeg, file);
  jpeg.image_width = picture.width();
  jpeg.image_height = picture.height();
  jpeg.input_components = form.cmyk ? 4 : 3;
  jpeg.in_color_space = form.cmyk ? JCS_CMYK : JCS_RGB;
  jpeg_set_defaults(&jpeg);
  jpeg_set_quality(&jpeg, 95, TRUE);
  if (form.progressive) jpeg_simple_progression(&jpeg);
  jpeg_start_compress(&jpeg, TRUE);
  if (form.orientation != 0) {
    const std::string exif = "Exif\0\0II*\0\x08\0\0\0\x01\0\x12\x01\x03\0\x01\0\0\0"s +
                             form.orientation + std::string(7, 0);
    jpeg_write_marker(&jpeg, JPEG_APP0 + 1, reinterpret_cast<const JOCTET*>(exif.data()),
                      exif.size());
  }
  for (int y = 0; y < picture.height(); ++y) {
    std::vector<JSAMPLE> row;
    for (int x = 0; x < picture.width(); ++x) {
      for (const auto level : picture.at(x, y)) row.push_back(level);
      if (form.cmyk) row.push_back(255);  // Adobe stores inks inverted: this is no black
    }
    JSAMPLE* rows = row.data();
    jpeg_write_scanlines(&jpeg, &rows, 1);
  }
  jpeg_finish_compress(&jpeg);
  jpeg_destroy_compress(&jpeg);
  std::fclose(file);
}

class Pictures : public testing::Test {
 protected:
  Pictures() { write_picture(dir_ / "in.png", quarters(64, 48)); }
  test::Scratch dir_;
};

TEST_F(Pictures, EveryKindOfFileGivesTheSameColours) {
  dir_.must(
      kFfmpeg +
      "-i in.png -pix_fmt rgb48be deep.png -pix_fmt rgba alpha.png a.bmp a.pcx a.tiff "
      "-lossless 1 -pix_fmt bgra exact.webp lossy.webp -q:v 1 a.jpg -pix_fmt gray grey.png "
      "-pix_fmt gray16be deep_grey.png && cp a.jpg misnamed.png && cp in.png '100%d odd: name'");
  for (const char* name :
       {"in.png", "alpha.png", "a.bmp", "a.pcx", "a.tiff", "exact.webp", "100%d odd: name"}) {
    EXPECT_EQ(quarters_error(load(dir_ / name)), 0) << name;
  }
  for (const char* name : {"deep.png", "lossy.webp", "a.jpg", "misnamed.png"}) {
    EXPECT_LE(quarters_error(load(dir_ / name)), 3) << name;
  }
  for (const char* name : {"grey.png", "deep_grey.png"}) {
    EXPECT_LE(
        quarters_error(load(dir_ / name), {{{88, 88, 88}, {134, 134, 134}, {58, 58, 58}, kPale}}),
        1)
        << name;
  }
}

TEST_F(Pictures, ProgressiveAndCmykJpeg) {
  for (const JpegForm form : {JpegForm{.progressive = true}, JpegForm{.cmyk = true}}) {
    write_jpeg(dir_ / "a.jpg", quarters(64, 48), form);
    EXPECT_LE(quarters_error(load(dir_ / "a.jpg")), 3) << form.cmyk;
  }
}

TEST_F(Pictures, ExifTurnsThemUpright) {
  // Exif's table: where the stored top row and left column belong.
  const std::array<std::array<Rgb, 4>, 8> upright{{{kRed, kGreen, kBlue, kPale},
                                                   {kGreen, kRed, kPale, kBlue},
                                                   {kPale, kBlue, kGreen, kRed},
                                                   {kBlue, kPale, kRed, kGreen},
                                                   {kRed, kBlue, kGreen, kPale},
                                                   {kBlue, kRed, kPale, kGreen},
                                                   {kPale, kGreen, kBlue, kRed},
                                                   {kGreen, kPale, kRed, kBlue}}};
  for (char orientation = 1; orientation <= 8; ++orientation) {
    write_jpeg(dir_ / "a.jpg", quarters(128, 96), {.orientation = orientation});
    const Picture picture = load(dir_ / "a.jpg");
    EXPECT_LE(quarters_error(picture, upright[orientation - 1]), 3) << +orientation;
    EXPECT_EQ(patch(picture, 0.1, 0.3) == Rgb{}, orientation > 4) << +orientation;
  }
}

TEST_F(Pictures, TransparencyShowsBlack) {
  dir_.must(kFfmpeg + "-i in.png -vf format=rgba,lutrgb=a=128 half.png");
  EXPECT_LE(colour_error(patch(load(dir_ / "half.png"), 0.25, 0.25), {100, 20, 20}), 1);
}

TEST_F(Pictures, AnyShapeKeepsItsAspect) {
  const auto covered = [&](int width, int height) {
    write_picture(dir_ / "a.png", quarters(width, height));
    const Picture picture = PictureReader(dir_ / "a.png").picture(922, 576);
    std::array<int, 2> lit{};
    for (int x = 0; x < 922; ++x) lit[0] += picture.at(x, 288) != Rgb{};
    for (int y = 0; y < 576; ++y) lit[1] += picture.at(461, y) != Rgb{};
    return lit;
  };
  EXPECT_EQ(covered(1, 1), (std::array{692, 576}));
  EXPECT_EQ(covered(4, 3), (std::array{922, 576}));
  EXPECT_EQ(covered(1920, 1080), (std::array{922, 432}));
  EXPECT_EQ(covered(1, 9000), (std::array{2, 576}));
  EXPECT_EQ(covered(30000, 2), (std::array{922, 2}));
}

TEST_F(Pictures, IndexedOnesKeepTheirPalette) {
  dir_.must(kFfmpeg +
            "-i in.png -filter_complex "
            "'split[a][b];[a]palettegen[p];[b][p]paletteuse,split=4[c][d][e][f]' "
            "-map [c] a.png -map [d] a.gif -map [e] a.pcx -map [f] a.bmp");
  for (const char* name : {"a.png", "a.gif", "a.pcx", "a.bmp"}) {
    for (const int size : {24, 200}) {
      const Picture picture = shown(PictureReader(dir_ / name).indexed(size, size));
      EXPECT_EQ(quarters_error(picture), 0) << name << size;
    }
    const Plane indices = PictureReader(dir_ / name).indexed(200, 200).indices;
    EXPECT_EQ(std::set(indices.pixels.begin(), indices.pixels.end()).size(), 4U) << name;
  }
}

TEST(Quantiser, BeatsFfmpegsPaletteOnTheRamdac) {
  const test::Scratch dir;
  const Picture photo = test::photograph(384, 288);
  write_picture(dir / "in.png", photo);
  dir.must(kFfmpeg +
           "-i in.png -filter_complex 'split[a][b];[a]palettegen[p];[b][p]paletteuse' a.png");
  const IndexedPicture ours = quantise(photo);
  IndexedPicture theirs = PictureReader(dir / "a.png").indexed(384, 288);
  for (Rgb& entry : theirs.palette) {
    for (auto& level : entry) level = std::lround(level - std::remainder(level, 255.0 / 63));
  }
  EXPECT_GT(test::psnr_db(photo, shown(ours)), test::psnr_db(photo, shown(theirs)));
  for (const Rgb& entry : ours.palette) {
    for (const int level : entry) EXPECT_NEAR(std::remainder(level, 255.0 / 63), 0, 0.5);
  }
}

TEST(Quantiser, LeavesFlatColoursFlat) {
  const IndexedPicture bars = quantise(test_bars(160, 96));
  EXPECT_LE(test::bars_error(shown(bars)), 2);
  EXPECT_EQ(std::set(bars.indices.pixels.begin(), bars.indices.pixels.end()).size(), 8U);
}

TEST_F(Pictures, DamageIsRefused) {
  const Picture photo = test::photograph(160, 120);
  for (const std::string name : {"a.png", "a.jpg", "a.bmp", "a.tif"}) {
    write_picture(dir_ / name, photo);
    const std::string bytes = dir_.read(name);
    for (const std::size_t kept : {std::size_t{20}, bytes.size() / 2}) {
      SCOPED_TRACE(name + std::to_string(kept));
      expect_refusal([&] { load(dir_.write(name, bytes.substr(0, kept))); }, "damaged");
    }
  }
  expect_refusal([&] { load(dir_.write("b.png", "")); }, "is empty");
  expect_refusal([&] { load(dir_.write("b.png", "not a picture")); }, "damaged");
  expect_refusal([&] { load(dir_.write("b.txt", std::string(5000, 'x'))); }, "not a picture");
  expect_refusal([&] { load(dir_.write("b.ppm", "P6 16000 16000 255\n0000")); },
                 "250 million pixels");
  expect_refusal([&] { load(dir_ / "missing.png"); }, "No such file");
  expect_refusal([&] { load(dir_ / "."); }, "directory");
}

TEST_F(Pictures, AreWrittenAsFfmpegReadsThem) {
  for (const std::string name :
       {"a.png", "a.jpg", "a.bmp", "a.tiff", "a.ppm", "a.y4m", "a.mkv", "a.mp4"}) {
    write_picture(dir_ / name, quarters(64, 48));
    dir_.must(kFfmpeg + "-i " + name +
              " -sws_flags accurate_rnd+full_chroma_int -pix_fmt rgb24 back.png");
    const bool exact = name != "a.jpg" && name != "a.y4m" && name != "a.mp4";
    EXPECT_LE(quarters_error(load(dir_ / "back.png")), exact ? 0 : 3) << name;
  }
  expect_refusal([&] { PictureWriter::open(dir_ / "a.doc"); }, ".png");
}

using Films = Pictures;

TEST_F(Films, PlayInTheirOwnTimeAtAnyFrameRate) {
  for (const int rate : {10, 25, 60}) {
    // The grey level counts hundredths of a second.
    dir_.must(kFfmpeg + "-f lavfi -i color=s=16x12:d=1:r=" + std::to_string(rate) +
              ",format=gray,geq=lum=100*T -c:v ffv1 a.mkv");
    PictureReader film(dir_ / "a.mkv");
    EXPECT_FALSE(film.is_still());
    int frames = 0;
    for (; film.advance((frames + 0.5) / 25) != PictureReader::Step::kEnded; ++frames) {
      const double late_s = (frames + 0.5) / 25 - film.picture(16, 12).at(8, 6)[1] / 100.0;
      EXPECT_NEAR(late_s, 0.5 / rate + 0.005, 0.5 / rate + 0.0061) << rate << " " << frames;
    }
    EXPECT_EQ(frames, 25) << rate;
  }
}

TEST_F(Films, FollowTheirMatrixShapeAndRotation) {
  dir_.must(kFfmpeg +
            "-loop 1 -i in.png -t 0.2 -vf scale=out_color_matrix=bt709,format=yuv420p,setsar=4/3 "
            "-colorspace bt709 -crf 1 wide.mp4 && " +
            kFfmpeg + "-i wide.mp4 -c copy -metadata:s:v rotate=90 turned.mp4 && " + kFfmpeg +
            "-i turned.mp4 -frames:v 1 witness.png");
  const Picture wide = load(dir_ / "wide.mp4");
  EXPECT_LE(quarters_error(wide), 3);
  EXPECT_EQ(patch(wide, 0.3, 0.06), Rgb{});
  EXPECT_GT(test::psnr_db(load(dir_ / "turned.mp4"), load(dir_ / "witness.png")), 28);
}

TEST_F(Films, KeepSoundInStepBothWays) {
  for (const std::string name : {"a.mkv", "a.mp4"}) {
    const auto writer = PictureWriter::open(dir_ / name);
    ASSERT_TRUE(writer->add_sound());
    std::vector<float> sound(kSoundRateHz / 25);
    for (int frame = 0; frame < 10; ++frame) {
      for (std::size_t i = 0; i < sound.size(); ++i) {
        sound[i] = frame < 5 ? 0 : 0.5 * std::sin(instruments::kTurn * 1000 * i / kSoundRateHz);
      }
      writer->write_sound(sound);
      writer->write(quarters(64, 48));
    }
    writer->commit();

    PictureReader film(dir_ / name, true);
    ASSERT_NE(film.sound(), nullptr);
    instruments::Waveform heard{std::vector<float>(kSoundRateHz * 2 / 5), kSoundRateHz};
    film.sound()->read(heard.volts);
    EXPECT_LT(std::abs(heard.phasor(1000, 0.19, 0.199)), 0.02) << name;
    EXPECT_NEAR(std::abs(heard.phasor(1000, 0.201, 0.21)), 0.5, 0.05) << name;
    EXPECT_NE(film.advance(0.39), PictureReader::Step::kEnded);
    EXPECT_EQ(film.advance(0.41), PictureReader::Step::kEnded);
  }
}

TEST_F(Films, PlaylistsReachLocalFilesAlone) {
  dir_.must(kFfmpeg + "-loop 1 -i in.png -t 1 -pix_fmt yuv420p -crf 1 a.ts");
  const auto playlist = [&](const std::string& entry) {
    return dir_.write(
        "a.m3u8", "#EXTM3U\n#EXT-X-TARGETDURATION:1\n#EXTINF:1,\n" + entry + "\n#EXT-X-ENDLIST\n");
  };
  EXPECT_LE(quarters_error(load(playlist("a.ts"))), 3);
  // The ffmpeg command plays an encrypted playlist, through a protocol that is not "file".
  dir_.must("printf 0123456789abcdef >key.ts && printf 'key.ts\\nkey.ts\\n' >info && " + kFfmpeg +
            "-i a.ts -c copy -hls_key_info_file info locked.m3u8 && " + kFfmpeg +
            "-i locked.m3u8 -f null -");
  expect_refusal([&] { load(dir_ / "locked.m3u8"); }, "damaged");
  expect_refusal([&] { load("file://" + dir_ / "a.ts"); }, "give a local file");
}

}  // namespace
}  // namespace tvchain::media
