// The M61251 through the command.
#include <cmath>
#include <string>
#include <vector>

#include "cli/command_test.hpp"
#include "instruments/spectrum.hpp"
#include "media/sound/audio.hpp"

namespace tvchain::test {
namespace {

class M61251Command : public CommandTest {
 protected:
  /// Sends bars and 1 kHz at half of full modulation over RF, and gives the report.
  media::Json broadcast(const std::string& options) {
    std::vector<float> tone(kSoundRateHz / 32);
    for (std::size_t n = 0; n < tone.size(); ++n) {
      tone[n] = static_cast<float>(
          0.5 * std::sin(instruments::kTurn * 1000 * static_cast<double>(n) / kSoundRateHz));
    }
    media::AudioWriter file(dir_ / "tone.wav");
    file.write(tone);
    file.commit();
    return report_of(run_ + "--link rf --audio tone.wav --audio-out heard.wav " + options);
  }

  [[nodiscard]] instruments::Tone heard() const {
    instruments::Waveform sound{std::vector<float>(kSoundRateHz / 32), kSoundRateHz};
    media::AudioReader(dir_ / "heard.wav").read(sound.volts);
    return instruments::strongest_tone(sound.cut(0.005, 0.03), 200, 10e3);
  }

  std::string run_ = "tvchain run test:bars --direct --standard ntsc --receiver m61251 -o out.png ";
};

TEST_F(M61251Command, ReceivesPictureAndSoundOverRfInLockstep) {
  const media::Json report = broadcast("--system m");
  expect_locked(report, "ntsc");
  expect_no_mismatch(report);
  EXPECT_LE(bars_error(picture("out.png", 525)), 8);
  EXPECT_NEAR(heard().hz, 1000, 5);
  EXPECT_NEAR(heard().amplitude, 0.5, 0.02);
}

TEST_F(M61251Command, ItsIfAndAudioFieldsActOnTheRfLink) {
  broadcast("--engine model --set m61251.audio_att=116 --set m61251.vif_gain=0");
  EXPECT_NEAR(heard().amplitude, 0.25, 0.01);
  EXPECT_LT(patch(picture("out.png", 525), 1.0 / 16, 0.5)[1], 240);
  EXPECT_EQ(broadcast("--engine model --set m61251.vif_58m75=1")["h_locked"].boolean(), false);
}

TEST_F(M61251Command, DecodesAFileWithAFieldSet) {
  dir_.must("tvchain encode test:bars --direct --standard ntsc -o bars.s16");
  const std::string decode = "tvchain decode bars.s16 --receiver m61251 -o out.png";
  expect_locked(report_of(decode), "ntsc");
  EXPECT_LE(bars_error(picture("out.png", 525)), 4);
  dir_.must(decode + " --set m61251.blue_back=1");
  EXPECT_EQ(patch(picture("out.png", 525), 0.2, 0.5), (Rgb{0, 0, 255}));
}

TEST_F(M61251Command, AnswersOnItsBus) {
  const media::Json report = report_of("tvchain i2c m61251 w3@0x5d 0x0d 0x11 0x22 r1");
  expect_no_mismatch(report);
  EXPECT_EQ(report["fields"]["cut_off_red"].number(), 0x11);
  EXPECT_EQ(report["fields"]["cut_off_green"].number(), 0x22);
  EXPECT_EQ(report["read"][std::size_t{0}].number(), 0x32);
  EXPECT_NE(dir_.must("tvchain regs m61251").out.find("baseband_tint"), std::string::npos);
}

TEST_F(M61251Command, RefusesOtherStandardsAndSystems) {
  expect_bad_input("tvchain run --receiver m61251 -o out.png", "only ntsc and ntsc-j, not pal");
  expect_bad_input(run_ + "--link rf --system i", "only system m");
  expect_bad_input(run_ + "--screen", "no tube");
  dir_.must("tvchain encode test:bars -o bars.s16");
  expect_bad_input("tvchain decode bars.s16 --standard pal --receiver m61251 -o out.png",
                   "not pal");
}

}  // namespace
}  // namespace tvchain::test
