// The data sheet's other rows, the bus, and RTL against model.
#include <gtest/gtest.h>

#include <algorithm>
#include <array>
#include <cmath>
#include <cstdint>
#include <string>
#include <tuple>

#include "m61251/probes.hpp"
#include "rtl/as44cc373.hpp"
#include "rtl/as44cc373s.hpp"
#include "rtl/m61251.hpp"
#include "rtl/mc44002.hpp"
#include "support/checks.hpp"
#include "support/signals.hpp"
#include "tvchain/as44cc373/as44cc373.hpp"
#include "tvchain/mc44002/mc44002.hpp"

namespace tvchain::test {
namespace {

using instruments::Colour;
using instruments::decibels;
using m61251::Registers;
using m61251::Status;

void sheet_row(const std::string& name, double min, double max, std::string_view unit,
               double measured) {
  expect_row({"M61251", name, min, max, unit}, measured);
}

/// A reading of nothing at all is given as -100 dB.
void at_most_db(const std::string& name, double most, double ratio) {
  sheet_row(name, -kNoLimit, most, "dB", decibels(std::max(std::abs(ratio), 1e-5)));
}

Samples bars_with_chroma(double gain_db, double offset_hz = 0) {
  return ntsc([=](auto& signal) {
    signal.chroma_gain = std::pow(10, gain_db / 20);
    signal.norm.subcarrier_hz += offset_hz;
  });
}

/// A jig with `video` on the TV input.
struct Tuned : Jig {
  explicit Tuned(const Samples& video = ntsc_bars(), Engine engine = Engine::kModel) : Jig(engine) {
    play(&JigIn::tv, video);
  }
};

TEST(M61251Video, TrapSuppressesTheSubcarrier) {
  for (const auto& [khz, most] :
       {std::pair(0, -30), {100, -25}, {-100, -25}, {500, -10}, {-500, -10}}) {
    Jig jig;
    at_most_db("Chroma trap, " + std::to_string(khz) + " kHz from fsc", most,
               probe::luma_gain(jig, kFscHz + khz * 1e3));
  }
}

TEST(M61251Video, SwitchKeepsTheOtherInputOut) {
  Tuned jig(ntsc_picture(instruments::flat({})));
  jig.play(&JigIn::ext, ntsc_picture(instruments::stripes(instruments::norm("ntsc-j"), 5e6)));
  const auto leak = jig.line(&JigOut::y_sw, kCodesPerVolt).phasor(5e6, 15e-6, 55e-6);
  at_most_db("Video TV/EXT crosstalk", -55, std::abs(leak) / (2 * 0.25 * 100 / 140));
}

TEST(M61251Video, BlackStretchActsBetweenItsStartPointAndEndStop) {
  Tuned jig(ntsc_picture(
      [](double x, double) {
        const double level = std::clamp(1.5 * x - 0.25, 0.15, 0.6);  // no edge to undershoot
        return Colour{level, level, level};
      },
      4));
  jig.set("black_stretch_off", 0);
  sheet_row("Black stretch, end stop", 8, 11, "IRE", probe::grey_ire(jig, 16.3));
  EXPECT_LT(100 * jig.bar(3).g, 39) << "40.6 IRE was sent";
  sheet_row("Black stretch, start point", 59.5, 60.5, "IRE", 100 * jig.bar(6).g);
}

TEST(M61251Video, ComponentBarsComeOutRight) {
  Jig jig;
  probe::play_component_bars(jig);
  jig.set("yuv", 1);
  for (int bar = 0; bar < 8; ++bar) {
    const Colour seen = jig.bar(bar), wanted = instruments::bar_colours().at(bar);
    for (const probe::Gun gun : {&Colour::r, &Colour::g, &Colour::b})
      EXPECT_NEAR(seen.*gun, wanted.*gun, 0.01);
  }
}

TEST(M61251Video, LumaAndBothKindsOfChromaArriveTogether) {
  // From black to blue in mid-line, which is 35.75 us after sync.
  const auto blue_half = [](double x, double) { return Colour{0, 0, x < 0.5 ? 0 : 0.75}; };
  const auto edge_sample = [](Jig& jig) {
    const std::vector<float> blue = jig.line(&JigOut::blue).volts;
    double area = 0;
    for (std::size_t i = 450; i < 600; ++i) area += blue[i] / blue[650];
    return 599.5 - area;
  };
  Samples pb(kLineSamples);
  std::fill(pb.begin() + 527, pb.begin() + 850, 250);
  const Samples video = ntsc_picture(blue_half);
  Tuned luma(video), chroma(video), component;
  luma.set("colour", 0);
  chroma.set("video_mute", 1);
  component.set("video_mute", 1);
  component.set("yuv", 1);
  component.play(&JigIn::y, video);
  component.play(&JigIn::u, pb);
  for (Jig* jig : {&luma, &chroma, &component})
    EXPECT_NEAR(edge_sample(*jig), 36.75e-6 * kJigHz - 14, 0.5);
}

TEST(M61251Chroma, MeetsItsRows) {
  Jig band_pass;
  at_most_db("Chroma BPF at 2 MHz", -22, probe::chroma_gain(band_pass, 2e6));
  for (const int db : {6, -22}) {
    Tuned jig(bars_with_chroma(db));
    sheet_row("ACC, output at " + std::to_string(db) + " dB", -1, 1, "dB",
              decibels(probe::saturation(jig)));
  }
  Tuned overload(ntsc([](auto& signal) { signal.norm.burst_vpp /= 1.69; }));
  sheet_row("ACC overload", 169 - 4, 169 + 4, "%", 100 * probe::saturation(overload));
  for (const int hz : {600, -600}) {
    Tuned jig(bars_with_chroma(0, hz));
    sheet_row("APC pull-in, hue at " + std::to_string(hz) + " Hz", -3, 3, "degrees",
              probe::hue_degrees(jig));
    EXPECT_NE(jig.status() & Status::kColour, 0);
  }
  Tuned no_burst(ntsc([](auto& signal) { signal.norm.burst_vpp = 0; }));
  at_most_db("Colour killer suppression", -40, probe::saturation(no_burst));

  Tuned jig;
  sheet_row("Demodulation ratio, R-Y to B-Y", 0.53, 0.57, "", probe::red_axis(jig).gain);
  const instruments::Waveform red_bar = jig.line(&JigOut::red);
  at_most_db("Carrier leakage", -40,
             (std::abs(red_bar.phasor(kFscHz, 44e-6, 47e-6))) / red_bar.mean(44e-6, 47e-6));
  jig.set("colour", 0);
  jig.run_to(2.3);
  at_most_db("Colour control, greatest attenuation", -45, probe::saturation(jig));

  sheet_row("fsc out, off", 0, 0, "Hz", repetition_hz(jig.record(&JigOut::fsc, 1000)));
  jig.held().clock_on = 1;
  jig.run(4);
  sheet_row("fsc out", 3579544, 3579546, "Hz", repetition_hz(jig.record(&JigOut::fsc, 1000)));
}

TEST(M61251Rgb, AclPinLowersTheContrastOverItsWholeRange) {
  Tuned jig;
  jig.set("contrast", 127);
  const auto gain_db = [&](double volts) {
    jig.held().acl = static_cast<int>(32 * volts);
    jig.run(kLineSamples);
    return probe::gain_db(&Colour::g)(jig);
  };
  sheet_row("External contrast control at 4 V", 2.5, 3.5, "dB", gain_db(4));
  EXPECT_NEAR(gain_db(2), -3, 0.5);
  sheet_row("External contrast control at 0 V", -40.5, -39.5, "dB", gain_db(0));
}

TEST(M61251Deflection, LinePullsIn) {
  for (const auto& [gain, hz] : {std::pair(0, 500), {0, -500}, {1, 800}, {1, -800}}) {
    Tuned jig(ntsc([offset = hz](auto& signal) { signal.norm.raster.line_hz += offset; }, 2));
    jig.set("afc1_gain", gain);
    sheet_row("Horizontal pull-in, " + std::to_string(hz) + " Hz", hz - 3, hz + 3, "Hz",
              probe::line_hz(jig) - 4.5e6 / 286);
    EXPECT_EQ(jig.status() & Status::kNoLineSync, 0);
  }
}

TEST(M61251Deflection, FieldPullsInFrom55To67HertzAndNoFurther) {
  for (const int lines : {312, 286, 235, 225}) {
    Tuned jig(ntsc([=](auto& signal) { signal.norm.raster.lines_per_field = lines; }, 7));
    const double hz = 4.5e6 / 286 / lines;
    const bool in_range = hz > 55 && hz < 67;
    if (in_range) {
      sheet_row("Vertical pull-in, " + std::to_string(lines) + " lines", hz - 0.02, hz + 0.02, "Hz",
                probe::field_hz(jig));
    }
    for (const double fields : {5.3, 6.3})
      EXPECT_EQ(probe::flag(jig, Status::kNoFieldSync, fields), in_range ? 0 : 1) << lines;
  }
}

TEST(M61251Deflection, RunsFreeWithItsPulsesOnTime) {
  Jig free;
  sheet_row("Horizontal free-running frequency", 15733, 15735, "Hz", probe::line_hz(free));
  sheet_row("Vertical free-running frequency", 59.9, 60.1, "Hz", probe::field_hz(free));
  sheet_row("V-pulse width", 0.48, 0.52, "ms",
            high_us(free.record(&JigOut::v_pulse, kFieldSamples)) / 1000);
  sheet_row("V-BLK width", 1.45, 1.55, "ms",
            high_us(free.record(&JigOut::v_blank, kFieldSamples)) / 1000);

  Tuned jig;
  jig.find_line();
  const std::size_t edge = rises(jig.record(&JigOut::h_out, kLineSamples)).at(0);
  sheet_row("Horizontal pulse timing", 8.3, 8.7, "us",
            static_cast<double>(kLineSamples - edge) / kJigHz * 1e6);
}

TEST(M61251Deflection, SecondLoopTakesUpTheStorageTimeAndOpensTheBurstGate) {
  for (const std::size_t storage : {64, 220}) {
    Tuned jig;
    jig.set("bgp_off", 1);
    jig.fly_back_after(storage);
    EXPECT_NEAR(probe::flyback_us(jig), 4.5, 0.15);
    EXPECT_NE(jig.status() & Status::kColour, 0);
  }
}

TEST(M61251Status, ShowsLockAndTuning) {
  constexpr int kNothing = Status::kNoStation | Status::kNoFieldSync | Status::kNoLineSync;
  EXPECT_EQ(kNothing, 0b0011'0010);
  EXPECT_EQ(Jig().status(), kNothing);
  Tuned cable;
  cable.run_to(2.3);
  EXPECT_EQ(cable.status(), 0b1010'0000);

  for (const auto& [khz, bits] :
       {std::pair(-120, 0b1100), {-80, 0b0100}, {80, 0b0000}, {120, 0b1000}}) {
    Jig jig;
    probe::play_rf(jig, {.offset_hz = khz * 1e3});
    const std::string at = ", " + std::to_string(khz) + " kHz";
    sheet_row("AFT sensitivity" + at, 9.5, 10.5, "mV/kHz",
              (2.5 - probe::dc_v(jig, &JigOut::aft)) * 1000 / khz);
    sheet_row("AFT0 and AFT1" + at, bits, bits, "bits",
              jig.status() & ~(Status::kColour | Status::kNoFieldSync));
  }
}

TEST(M61251Monitor, ShowsEachSignal) {
  struct Source {
    int selection;
    Out JigOut::*pin;
    double volts_a_code, offset_v;
  };
  Jig jig(Engine::kBoth);
  probe::play_rf(jig, {.offset_hz = 80e3});
  jig.held().acl = 4 * 32 + 8;
  jig.fly_back_after(100);
  jig.run_to(0.4);
  const auto select = [&](int selection) {
    jig.set("monitor", selection);
    jig.status();
  };
  for (const Source& source : {Source{1, &JigOut::aft, 1 / 1024.0, 0},
                               {2, &JigOut::rf_agc, 0.95 / 1024, 0},
                               {6, &JigOut::green, 0.5 / 256, 1.2},
                               {7, &JigOut::red, 0.5 / 256, 1.2},
                               {8, &JigOut::blue, 0.5 / 256, 1.2},
                               {10, &JigOut::h_out, 4, 0},
                               {11, &JigOut::fbp_n, -4.75, 4.75}}) {
    select(source.selection);
    Samples pin(kLineSamples), monitor(kLineSamples);
    JigOut out{.monitor = monitor};
    out.*source.pin = pin;
    jig.run(kLineSamples, out);
    const std::size_t late = source.selection == 11 ? 0 : 1;  // pin 19 is as late as the monitor
    for (std::size_t i = 1; i < kLineSamples; ++i) {
      ASSERT_NEAR(monitor[i] / 1024.0, pin[i - late] * source.volts_a_code + source.offset_v, 0.02)
          << source.selection;
    }
  }
  for (const auto& [selection, vpp, top] : {std::tuple(0, 5.0, 5.0),
                                            {3, 0, 0},
                                            {4, 0, 0},

                                            {9, 0, 4.25},
                                            {12, 0, 5},
                                            {13, 0, 8 / 3.0},
                                            {14, 0, 5},
                                            {15, 0, 8 / 3.0}}) {
    select(selection);
    const auto [low, high] = std::ranges::minmax(jig.record(&JigOut::monitor, kLineSamples));
    EXPECT_NEAR((high - low) / 1024.0, vpp, 0.02) << selection;
    EXPECT_NEAR(high / 1024.0, top, 0.02) << selection;
  }
  select(5);
  jig.play(&JigIn::tv, {-300});
  EXPECT_EQ(jig.record(&JigOut::monitor, 1), Samples{-300});
  expect_bit_exact(jig.bench());
}

TEST(M61251Bus, ResetGivesTheInitialColumn) {
  constexpr std::array kInitial{0x40, 0x20, 0x00, 0x00, 0x20, 0x40, 0x80, 0x40, 0x40, 0x04,
                                0x80, 0x40, 0x40, 0x80, 0x80, 0x80, 0x24, 0x20, 0x00, 0x00,
                                0x03, 0x00, 0x90, 0x40, 0x00, 0x00, 0x00, 0x00, 0x00};
  const M61251 chip;
  for (int address = 0; address <= Registers::kLast; ++address) {
    EXPECT_EQ(chip.registers().byte(address), kInitial.at(address)) << address;
  }
}

TEST(M61251Bus, SubAddressCountsUpAndWrapsWithoutTouchingOtherRegisters) {
  M61251 chip;
  EXPECT_FALSE(i2c_transfer(chip, kJigHz, {I2cMessage::write(0x5f, {0x0d, 1})}).acknowledged());
  EXPECT_TRUE(i2c_transfer(chip, kJigHz,
                           {I2cMessage::write(0x5d, {0x0d, 1, 2, 3}),
                            I2cMessage::write(0x5d, {0xfe, 7, 8, 9})})
                  .acknowledged());
  Registers wanted;
  for (const auto& [address, value] : {std::pair(0x0d, 1), {0x0e, 2}, {0x0f, 3}, {0, 9}})
    wanted.write(address, value);
  for (int address = 0; address <= Registers::kLast; ++address) {
    EXPECT_EQ(chip.registers().byte(address), wanted.byte(address)) << address;
  }
}

TEST(M61251Bus, LatchedFieldsWaitForVerticalSync) {
  const auto change_at = [](std::string_view field, double fields) {
    std::array<Tuned, 2> jigs;
    std::array<Samples, 2> blue;
    for (std::size_t which = 0; which < 2; ++which) {
      Jig& jig = jigs.at(which);
      probe::play_component_bars(jig);
      jig.set("yuv", field == "baseband_tint" ? 1 : 0);
      jig.run_to(1.3);
      const Field& found = Registers::find(field);
      if (which == 1) jig.set(field, found.bits == 1 ? 1 : 10);
      jig.run_to(fields);
      jig.find_line();
      blue.at(which) = jig.record(&JigOut::blue, kLineSamples);
    }
    return blue[0] != blue[1];
  };
  for (const char* field : {"video_tone", "contrast", "y_c", "ext", "tint", "blue_back", "colour",
                            "brightness", "baseband_tint"}) {
    EXPECT_FALSE(change_at(field, 1.9)) << field;
    EXPECT_TRUE(change_at(field, 2.2)) << field;
  }
  for (const char* field : {"drive_blue", "cut_off_blue", "gamma", "white_back", "y_delay_fine"}) {
    EXPECT_TRUE(change_at(field, 1.4)) << field;
  }
}

TEST(M61251Lockstep, EveryFieldChangesInMidPicture) {
  Jig jig(Engine::kBoth);
  probe::play_rf(jig);
  probe::play_component_bars(jig);
  jig.play(&JigIn::ext, ntsc_picture(instruments::flat({0.3, 0.4, 0.5}), 4));
  jig.play(&JigIn::ext_audio, audio_tone(1000, 0.5, kJigHz, 14318));
  jig.play(&JigIn::osd_red, ntsc_bars());
  jig.play(&JigIn::osd_blue, {2047, -2048, 511, 512, 0});
  Samples characters(1001), beam(3001);
  std::fill_n(characters.begin(), 90, 1);
  for (std::size_t i = 0; i < beam.size(); ++i) beam[i] = static_cast<Sample>(i / 12);
  jig.play(&JigIn::fast_blank, characters);
  jig.play(&JigIn::acl, beam);
  jig.held().clock_on = 1;
  jig.fly_back_after(100);
  jig.run_to(1.1);
  for (const Field& field : Registers::kFields) {
    jig.set(field.name, field.reset == field.max() ? 0 : field.max());
    jig.status();
    if (std::ranges::count(Registers::kLatched, field.name) == 0) jig.set(field.name, field.reset);
  }
  jig.set("y_c", 0);
  jig.set("blue_back", 0);
  jig.run_to(7);
  expect_bit_exact(jig.bench());
}

/// Both receivers and two modulators. The clock is the MC44002's, 24 % fast for the M61251.
TEST(SharedBus, FourChipsEachAnswerTheirOwnAddress) {
  constexpr int kHz = 17'734'475;
  using as44cc373::Part;
  Bench bench;
  const auto pal = bench.make<Mc44002>(rtl::mc44002);
  const auto ntsc_chip = bench.make<M61251>(rtl::m61251);
  const auto first =
      bench.make<As44cc373>(rtl::as44cc373, As44cc373Config{Part::k373, kHz, 0, 100});
  const auto second =
      bench.make<As44cc373>(rtl::as44cc373s, As44cc373Config{Part::k373S, kHz, 0, 100});

  // The master's SDA and each chip's pull meet on one wire, which all of them see a clock later.
  I2cMaster master(kHz);
  std::array<Sample, 4> pulls{1, 1, 1, 1}, shown{};
  const auto send = [&](I2cTransfer transfer) {
    master.queue(std::move(transfer));
    while (!master.idle()) {
      const I2cMaster::Wires wires = master.drive(1);
      const In scl = wires.scl, sda = wires.sda[0] & pulls[0] & pulls[1] & pulls[2] & pulls[3];
      pal->process({.scl = scl, .sda = sda}, {.sda = pulls.data(), .crystal = shown.data()}, 1);
      ntsc_chip->process({.scl = scl, .sda = sda}, {.sda = &pulls[1], .monitor = &shown[1]}, 1);
      first->process({.scl = scl, .sda = sda}, {.sda = &pulls[2], .synth_n = &shown[2]}, 1);
      second->process({.scl = scl, .sda = sda}, {.sda = &pulls[3], .synth_n = &shown[3]}, 1);
      master.observe(pulls[0] & pulls[1] & pulls[2] & pulls[3], 1);
    }
    return master.take_result().value();
  };
  const auto write = [&](int address, std::vector<std::uint8_t> bytes) {
    return send({I2cMessage::write(address, std::move(bytes))}).acknowledged();
  };
  using Shown = std::array<Sample, 4>;

  // The data holds the other chips' addresses: 88, BA, CA and CE.
  EXPECT_TRUE(write(0x5d, {0x11, 0x88, 0xe0}));
  EXPECT_EQ(shown, (Shown{0, 5 * 1024, 2365, 2365}));
  EXPECT_TRUE(write(0x44, {0x7a, 0xba}));
  EXPECT_EQ(shown, (Shown{1, 5 * 1024, 2365, 2365}));
  EXPECT_TRUE(write(0x65, {0x1d, 0xce}));
  EXPECT_EQ(shown, (Shown{1, 5 * 1024, 0x1dce >> 2, 2365}));
  EXPECT_TRUE(write(0x67, {0x30, 0xca}));
  EXPECT_FALSE(write(0x66, {0xba, 0x12, 0x00}));
  EXPECT_EQ(shown, (Shown{1, 5 * 1024, 0x1dce >> 2, 0x30ca >> 2}));

  const I2cResult status = send({I2cMessage::read(0x5d, 1), I2cMessage::read(0x65, 1),
                                 I2cMessage::read(0x67, 1), I2cMessage::read(0x44, 2)});
  ASSERT_EQ(status.read.size(), 5U);
  EXPECT_EQ(status.read[0], 0b0011'0010);
  EXPECT_EQ(status.read[1], 0b100) << "the low VCO at 477 MHz";
  EXPECT_EQ(status.read[2], 0b000) << "the high one at 780 MHz";
  constexpr int kIdle = mc44002::Flags::kOutOfLock | mc44002::Flags::kOk;
  EXPECT_EQ((status.read[3] << 8 | status.read[4]) & (kIdle | mc44002::Flags::kFault), kIdle);
  expect_bit_exact(bench);
}

}  // namespace
}  // namespace tvchain::test
