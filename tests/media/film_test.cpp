// Films as people have them. The ffmpeg command makes the files.
#include <cmath>

#include "instruments/waveform.hpp"
#include "media/quarters.hpp"

namespace tvchain::media {
namespace {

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

TEST_F(Films, AnimationsAndPicturesEndToEndPlayEveryFrame) {
  const std::string source =
      kFfmpeg + "-framerate 25 -loop 1 -i in.png -frames:v 6 -vf 'hflip=enable=gte(n\\,2)' ";
  for (const std::string output : {"-c:v libwebp_anim -lossless 1 -pix_fmt bgra a.webp", "a.apng",
                                   "-q:v 1 a.mjpeg", "-f image2pipe -c:v png row.png"}) {
    SCOPED_TRACE(output);
    dir_.must(source + output);
    PictureReader film(dir_ / output.substr(output.rfind(' ') + 1));
    EXPECT_FALSE(film.is_still());
    EXPECT_NE(film.advance(0.07), PictureReader::Step::kEnded);
    EXPECT_LE(quarters_error(film.picture(160, 96)), 3);
    EXPECT_EQ(film.advance(0.09), PictureReader::Step::kNew);
    EXPECT_LE(quarters_error(film.picture(160, 96), {kGreen, kRed, kPale, kBlue}), 3);
    EXPECT_NE(film.advance(0.23), PictureReader::Step::kEnded);
    EXPECT_EQ(film.advance(0.25), PictureReader::Step::kEnded);
    EXPECT_FALSE(film.damaged());
  }
  const std::string bytes = dir_.read("a.webp");
  expect_refusal([&] { load(dir_.write("cut.webp", bytes.substr(0, bytes.size() - 9))); },
                 "the animation is damaged");
}

TEST_F(Films, AnAnimatedWebpIsTurnedUprightAndHasALimit) {
  using std::string_literals::operator""s;
  dir_.must(kFfmpeg +
            "-loop 1 -i in.png -frames:v 2 -vf hflip=enable=n -c:v libwebp_anim -lossless 1 "
            "-pix_fmt bgra a.webp");
  // The container's header: its length at 4, its flags at 20, and its canvas from 24.
  std::string bytes = dir_.read("a.webp") + "EXIF\x1a\0\0\0"s + exif_block(3);
  bytes[20] |= 8;
  for (int i = 0; i < 4; ++i) bytes[4 + i] = static_cast<char>((bytes.size() - 8) >> 8 * i);
  EXPECT_EQ(quarters_error(load(dir_.write("a.webp", bytes)), {kPale, kBlue, kGreen, kRed}), 0);
  bytes.replace(24, 6, "\xff\x3f\0\xff\x3f\0"s);
  expect_refusal([&] { load(dir_.write("a.webp", bytes)); }, "250 million pixels");
}

}  // namespace
}  // namespace tvchain::media
