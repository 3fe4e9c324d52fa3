// The data sheet's rows for luma, the colour decoders and the output stage.
#include <gtest/gtest.h>

#include <algorithm>
#include <cmath>
#include <string>

#include "mc44002/test_circuit.hpp"
#include "support/checks.hpp"

namespace tvchain::test {
namespace {

using instruments::Colour;
using instruments::decibels;
using mc44002::Flags;

constexpr int kYellowBar = 1, kCyanBar = 2, kRedBar = 5, kBlueBar = 6, kBlackBar = 7;

void decoder_row(const std::string& name, double min, double max, std::string_view unit,
                 double measured) {
  expect_row({"MC44002", name, min, max, unit}, measured);
}

/// Peak to peak on bars. In SECAM each pin is 0 on every other line.
double b_y_vpp(const Capture& bars, bool secam = false) {
  return (secam ? 2 : 1) * (bars.bar_v(&Pins::b_y, kBlueBar) - bars.bar_v(&Pins::b_y, kYellowBar));
}
double r_y_vpp(const Capture& bars, bool secam = false) {
  return (secam ? 2 : 1) * (bars.bar_v(&Pins::r_y, kRedBar) - bars.bar_v(&Pins::r_y, kCyanBar));
}
double below_db(double reference, double level) {
  return decibels(reference / std::max(std::abs(level), 1e-4));
}

double bandwidth_mhz(TestCircuit& circuit) {
  const double flat = circuit.luma_gain_db(100e3);
  int tenths = 15;
  while (tenths < 85 && circuit.luma_gain_db((tenths + 1) * 1e5) > flat - 3) ++tenths;
  return tenths / 10.0;
}

/// The largest departure of B-Y from a straight line, in per cent of `peak` (a fraction of white).
double b_y_distortion(TestCircuit& circuit, double peak, bool secam) {
  const auto sent = [=](int bar) { return peak * (bar - 3.5) / 3.5; };
  circuit.signal().picture = [=](double x, double) {
    return Colour::from_yuv(0.5, Colour::kUWeight * sent(std::min(static_cast<int>(8 * x), 7)), 0);
  };
  circuit.wait(80);
  const Capture seen = circuit.picture();
  const double gain = (seen.bar_v(&Pins::b_y, 7) - seen.bar_v(&Pins::b_y, 0)) / (2 * peak);
  EXPECT_NEAR(gain * (secam ? 2 : 1), 0.7, 0.07);
  double worst = 0;
  for (int bar = 0; bar < 8; ++bar) {
    worst = std::max(worst, std::abs(seen.bar_v(&Pins::b_y, bar) / gain - sent(bar)));
  }
  return 100 * worst / peak;
}

/// The first level, in mVpp, at which a flag is on as the burst or subcarrier rises.
double flag_threshold_mv(TestCircuit& circuit, int mask) {
  const double nominal_mv = circuit.signal().norm.burst_vpp * 1e3;
  circuit.signal().chroma_gain = 0;
  circuit.wait(120);
  EXPECT_FALSE(circuit.flag(mask));
  for (int mv = 2; mv < 30; mv += 2) {
    circuit.signal().chroma_gain = mv / nominal_mv;
    circuit.wait(130);
    if (circuit.flag(mask)) return mv;
  }
  return kNoLimit;
}

TEST(Mc44002Sheet, Luma) {
  TestCircuit circuit;
  decoder_row("Luma gain at 100 kHz", 0.9, 1.3, "V/V",
              std::pow(10, circuit.luma_gain_db(100e3) / 20));
  decoder_row("Y1 bandwidth, PAL", 2.5, kNoLimit, "MHz", bandwidth_mhz(circuit));
  decoder_row("Subcarrier rejection, PAL", 25, kNoLimit, "dB", -circuit.luma_gain_db(4433618.75));
  const double flat = circuit.luma_gain_db(3e6);
  constexpr std::array kPeakingDb{8.5, 8.0, 7.2, 6.3, 5.4, 3.8, 2.3, 0.0};
  for (int step = 7; step >= 0; --step) {
    circuit.set({{"p2", step >> 2}, {"p1", step >> 1 & 1}, {"p3", step & 1}});
    EXPECT_NEAR(circuit.luma_gain_db(3e6) - flat, kPeakingDb[step], 0.15);
  }
  decoder_row("Luma peaking range", 6, kNoLimit, "dB", circuit.luma_gain_db(3e6) - flat);

  TestCircuit ntsc("ntsc");
  decoder_row("Subcarrier rejection, NTSC", 25, kNoLimit, "dB", -ntsc.luma_gain_db(3579545));
  TestCircuit separate("pal", {{"s_vhs", 0}, {"t3", 0}});
  decoder_row("Y1 bandwidth, S-VHS", 3.2, kNoLimit, "MHz", bandwidth_mhz(separate));
}

TEST(Mc44002Sheet, InputFilterSwitchAndDelay) {
  // The sheet gives typical values for these; they are held to 10 %.
  for (const auto& [name, cut_off, range] : {std::tuple("pal", 6.0, 280), {"ntsc", 4.85, 350}}) {
    TestCircuit circuit(name, {{"s_vhs", 0}, {"d3", 0}});
    decoder_row(std::string("Input filter cut-off, ") + name, 0.9 * cut_off, 1.1 * cut_off, "MHz",
                bandwidth_mhz(circuit));
    circuit.signal().picture = [](double x, double) {
      return x < 0.5 ? Colour{} : Colour{1, 1, 1};
    };
    const double least = circuit.picture().crossing_ns(&Pins::y1, 0.35);
    circuit.set({{"d1", 1}, {"d3", 1}});
    decoder_row(std::string("Luma delay range, ") + name, 0.9 * range, 1.1 * range, "ns",
                circuit.picture().crossing_ns(&Pins::y1, 0.35) - least);
  }
  TestCircuit circuit("pal", {{"v1_v2", 0}});
  decoder_row("Video 1 to video 2 crosstalk", -kNoLimit, -40, "dB", circuit.luma_gain_db(2e6));
}

TEST(Mc44002Sheet, ChromaMeetsLumaAtTheMatchedDelayStep) {
  for (const char* name : {"pal", "ntsc", "secam"}) {
    // On separate wires, so that neither edge disturbs the other.
    TestCircuit circuit(name, {{"s_vhs", 0}});
    circuit.chroma = &Mc44002Pins::Inputs::video2;
    circuit.wait(150);
    circuit.signal().picture = [](double x, double) {
      return x < 0.5 ? Colour::from_yuv(0.4, -0.03, 0) : Colour::from_yuv(0.45, 0.03, 0);
    };
    const Capture seen = circuit.picture();
    const double middle = (seen.bar_v(&Pins::y1, 2) + seen.bar_v(&Pins::y1, 5)) / 2;
    // Past the other kind of line in SECAM, which rests at 0.
    const double chroma_ns = seen.crossing_ns(&Pins::b_y, -0.0005);
    EXPECT_NEAR(chroma_ns, seen.crossing_ns(&Pins::y1, middle), 60) << name;
  }
}

class QuadratureDecoder : public ::testing::TestWithParam<std::string> {
 protected:
  static void row(const std::string& name, double min, double max, std::string_view unit,
                  double measured) {
    decoder_row(name + ", " + GetParam(), min, max, unit, measured);
  }
  TestCircuit circuit_{GetParam()};
};

TEST_P(QuadratureDecoder, Levels) {
  const Capture bars = circuit_.picture();
  row("B-Y output on 75 % bars", 0.7, 1.5, "Vpp", b_y_vpp(bars));
  row("B-Y to R-Y ratio, from 1.3", -2, 2, "dB", decibels(b_y_vpp(bars) / r_y_vpp(bars) / 1.3));

  circuit_.signal().picture = instruments::flat(Colour::from_yuv(0.5, 0.3, 0));
  const Capture blue = circuit_.picture();
  const double level = blue.bar_v(&Pins::b_y, 4);
  row("R-Y, B-Y separation", 30, kNoLimit, "dB", below_db(level, blue.bar_v(&Pins::r_y, 4)));
  row("Residual subcarrier rejection", 40, kNoLimit, "dB",
      below_db(0.3 * 0.7, blue.tone_v(&Pins::b_y, circuit_.signal().norm.subcarrier_hz)));
  row("Colour-difference distortion at 1.5 V", 0, 5, "%",
      b_y_distortion(circuit_, 0.75 / 0.7, false));

  circuit_.signal().picture = instruments::bars();
  circuit_.set({{"ssa", 1}, {"ssb", 1}});
  row("Colour kill", 40, kNoLimit, "dB", below_db(b_y_vpp(bars), b_y_vpp(circuit_.picture())));
}

TEST_P(QuadratureDecoder, AutomaticChromaControl) {
  std::vector<double> outputs;
  for (const double burst_v : {0.06, 0.3, 0.6}) {
    circuit_.signal().chroma_gain = burst_v / circuit_.signal().norm.burst_vpp;
    circuit_.wait(130);
    outputs.push_back(b_y_vpp(circuit_.picture()));
  }
  row("Chroma variation, burst 60 to 600 mV", 0, 3, "dB",
      decibels(std::ranges::max(outputs) / std::ranges::min(outputs)));
  row("Burst for ACC active", 0, 20, "mVpp", flag_threshold_mv(circuit_, Flags::kAccActive));
  if (GetParam() == "pal") {
    row("Burst for PAL identified", 0, 20, "mVpp", flag_threshold_mv(circuit_, Flags::kPal));
    circuit_.set({{"s_vhs", 0}, {"t3", 0}});
    circuit_.chroma = &Mc44002Pins::Inputs::video2;
    row("Burst for PAL identified, S-VHS", 0, 20, "mVpp", flag_threshold_mv(circuit_, Flags::kPal));
  } else {
    EXPECT_FALSE(circuit_.flag(Flags::kPal));
  }
  EXPECT_FALSE(circuit_.flag(Flags::kSecam));
}

TEST_P(QuadratureDecoder, PullIn) {
  const double nominal_hz = circuit_.signal().norm.subcarrier_hz;
  const double right = b_y_vpp(circuit_.picture());
  const auto pulls_in = [&](double offset_hz) {
    circuit_.signal().chroma_gain = 0;
    circuit_.wait(70);
    circuit_.signal().chroma_gain = 1;
    circuit_.signal().norm.subcarrier_hz = nominal_hz + offset_hz;
    circuit_.wait(300);
    return circuit_.flag(Flags::kAccActive) &&
           std::abs(b_y_vpp(circuit_.picture()) / right - 1) < 0.02;
  };
  int range_hz = 0;
  while (range_hz < 2000 && pulls_in(range_hz + 200) && pulls_in(-range_hz - 200)) range_hz += 200;
  row("Oscillator pull-in, each way", GetParam() == "pal" ? 350 : 400, kNoLimit, "Hz", range_hz);
}

TEST_P(QuadratureDecoder, HueRange) {
  circuit_.signal().picture = instruments::flat(Colour::from_yuv(0.5, 0.3, 0));
  const auto turn = [&](int hue) {
    circuit_.set({{"hue", hue}});
    const Capture seen = circuit_.picture();
    return instruments::kDegreesPerRadian *
           std::atan2(0.877 * seen.bar_v(&Pins::r_y, 4), 0.493 * seen.bar_v(&Pins::b_y, 4));
  };
  row("Hue range, each way", 20, kNoLimit, "degrees", std::min(-turn(0), turn(63)));
}

INSTANTIATE_TEST_SUITE_P(Mc44002Sheet, QuadratureDecoder, ::testing::Values("pal", "ntsc"),
                         [](const auto& entry) { return entry.param; });

TEST(Mc44002Sheet, SecamLevels) {
  TestCircuit circuit("secam");
  const Capture bars = circuit.picture();
  const double b_y = b_y_vpp(bars, true);
  decoder_row("PAL to SECAM ratio", 0.8, 1.2, "V/V", b_y_vpp(TestCircuit().picture()) / b_y);
  decoder_row("B-Y to R-Y ratio, from 1.3, secam", -2, 2, "dB",
              decibels(b_y / r_y_vpp(bars, true) / 1.3));
  decoder_row("SECAM zero level", -3, 3, "%", 100 * 2 * bars.bar_v(&Pins::b_y, kBlackBar) / b_y);
  EXPECT_FALSE(circuit.flag(Flags::kPal));

  circuit.signal().picture = instruments::flat(Colour::from_yuv(0.5, 0.2, 0));
  const Capture steady = circuit.picture();
  int ripple = 0;
  for (const std::size_t line : {steady.lines()[0], steady.lines()[1]}) {
    const auto [low, high] =
        std::ranges::minmax(std::span(steady[&Pins::b_y]).subspan(line + 600, 400));
    ripple = std::max(ripple, high - low);
  }
  decoder_row("SECAM residual carrier", 0, 1, "%", 100.0 * ripple / kCodesPerVolt / b_y);

  for (const double mv : {20.0, 400.0}) {
    circuit.signal().chroma_gain = mv / 1e3 / 0.214;  // 214 mVpp at the red rest frequency
    decoder_row("SECAM distortion at " + std::to_string(static_cast<int>(mv)) + " mV", 0, 5, "%",
                b_y_distortion(circuit, 0.8, true));
  }
  circuit.signal().picture = instruments::bars();
  decoder_row("Subcarrier for SECAM identified", 0, 20, "mVpp",
              flag_threshold_mv(circuit, Flags::kSecam));
  circuit.set({{"ssa", 1}, {"ssb", 1}});
  decoder_row("Colour kill, secam", 40, kNoLimit, "dB", below_db(b_y, b_y_vpp(circuit.picture())));
}

TEST(Mc44002Sheet, SecamTrapFollowsTheSubcarrier) {
  TestCircuit circuit("secam");
  decoder_row("Y1 bandwidth, SECAM", 2.5, kNoLimit, "MHz", bandwidth_mhz(circuit));
  // What is left at Y1, against the same signal with no trap.
  const auto rejection_db = [&](Colour colour) {
    circuit.signal().picture = instruments::flat(colour);
    std::array<int, 2> ripple{};
    for (const int trap : {0, 1}) {
      circuit.set({{"s_vhs", trap}});
      circuit.wait(70);
      const Capture seen = circuit.picture();
      for (const std::size_t line : {seen.lines()[0], seen.lines()[1]}) {
        const auto [low, high] =
            std::ranges::minmax(std::span(seen[&Pins::y1]).subspan(line + 600, 400));
        ripple[trap] = std::max(ripple[trap], high - low);
      }
    }
    return below_db(ripple[0], ripple[1]);
  };
  decoder_row("Subcarrier rejection, SECAM", 18, kNoLimit, "dB", rejection_db({0.5, 0.5, 0.5}));
  // Yellow is at 4.02 MHz, where a fixed trap of this width gives 22 dB.
  EXPECT_GT(rejection_db({0.75, 0.75, 0}), 30);
}

TEST(Mc44002Sheet, SecamTransient) {
  // Green to magenta in 600 ns, at a level that the transmitter's limiter lets through.
  TestCircuit circuit("secam");
  circuit.signal().chroma_bandwidth_hz = 0.34 / 600e-9;
  circuit.signal().picture = [](double x, double) {
    return x < 0.5 ? Colour{0.4, 0.6, 0.4} : Colour{0.6, 0.4, 0.6};
  };
  const Capture seen = circuit.picture();
  for (const auto& [pin, name, most] :
       {std::tuple(&Pins::b_y, "B-Y", 800), {&Pins::r_y, "R-Y", 900}}) {
    const double from = 2 * seen.bar_v(pin, 2), to = 2 * seen.bar_v(pin, 5);
    decoder_row(std::string("SECAM transient, ") + name, 0, most, "ns",
                seen.crossing_ns(pin, std::lerp(from, to, 0.9)) -
                    seen.crossing_ns(pin, std::lerp(from, to, 0.1)));
  }
}

TEST(Mc44002Sheet, MatrixModes) {
  struct Mode {
    int nt2, nt1;
    double rr, rb, gr, gb;
  };
  TestCircuit circuit("ntsc");
  circuit.signal().picture = [](double x, double) {
    return x < 0.5 ? Colour::from_yuv(0.5, 0, 0.3) : Colour::from_yuv(0.5, 0.3, 0);
  };
  for (const Mode& mode : {Mode{0, 0, 1.0, 0, -0.513, -0.187},
                           {1, 0, 1.577, -0.156, -0.443, -0.168},
                           {1, 1, 1.539, -0.248, -0.462, -0.150},
                           {0, 1, 1.556, -0.251, -0.504, -0.125}}) {
    circuit.set({{"nt2", mode.nt2}, {"nt1", mode.nt1}, {"nt0", 1}});
    const Capture seen = circuit.picture();
    const auto share = [&](Probe gun, Probe difference, int bar) {
      return (seen.bar_v(gun, bar) - seen.bar_v(&Pins::y1, bar)) / seen.bar_v(difference, bar);
    };
    EXPECT_NEAR(share(&Pins::red, &Pins::r_y, 1), mode.rr, 0.01);
    EXPECT_NEAR(share(&Pins::red, &Pins::b_y, 6), mode.rb, 0.01);
    EXPECT_NEAR(share(&Pins::green, &Pins::r_y, 1), mode.gr, 0.01);
    EXPECT_NEAR(share(&Pins::green, &Pins::b_y, 6), mode.gb, 0.01);
    EXPECT_NEAR(share(&Pins::blue, &Pins::b_y, 6), 1, 0.01);
  }
}

TEST(Mc44002Sheet, AnalogueContrastAndBeamFlags) {
  TestCircuit circuit;
  const auto white_db = [&](double volts) {
    circuit.inputs.contrast = static_cast<int>(volts * 32);
    return decibels(circuit.picture().bar_v(&Pins::green, 0) / 0.7);
  };
  EXPECT_NEAR(white_db(2.5), 0, 0.1);
  EXPECT_LT(white_db(1.75), -3);
  decoder_row("Analogue contrast at 1 V", -13, -11, "dB", white_db(1.0));

  const auto falls_to_v = [&](int mask) {
    for (int code = 2047; code > -2048; code -= 20) {
      circuit.inputs.anode = code;
      circuit.wait(1.1);
      if (circuit.flag(mask)) return static_cast<double>(code) / kCodesPerVolt;
    }
    return -kNoLimit;
  };
  decoder_row("Excess beam current flag", 0.9, 1.1, "V", falls_to_v(Flags::kExcessBeam));
  decoder_row("Beam overload flag", -1.3, -1.1, "V", falls_to_v(Flags::kBeamOverload));

  int code = 48000;
  for (; code < 65000 && !circuit.flag(Flags::kPeakBeam); code += 200)
    circuit.inputs.feedback = code;
  decoder_row("Peak beam flag, across 2 kohm", 6.5, 7.1, "V", code / 16e6 * 2000);
  circuit.inputs.feedback = 0;
  EXPECT_TRUE(circuit.flag(Flags::kPeakBeam));
  circuit.write(0xff, 0);
  EXPECT_FALSE(circuit.flag(Flags::kPeakBeam));
  EXPECT_TRUE(circuit.flag(Flags::kOk));
  EXPECT_FALSE(circuit.flag(Flags::kFault));
}

TEST(Mc44002Sheet, GreyScaleSamples) {
  struct Currents {
    double bright, dark;
  };
  const auto settle = [](int intensity) {
    TestCircuit circuit("pal", {{"test", 0}, {"red_intensity", intensity}});
    circuit.connect_tube();
    circuit.wait(400);
    const Capture seen = circuit.picture();
    const auto& light = seen[&Pins::red];
    const auto bright = std::max_element(light.begin(), light.end() - 1000);
    const auto tube_law = [](int level) { return std::pow(1 + level / 138.5, 2.2); };
    return Currents{tube_law(*bright), tube_law(bright[600])};
  };
  const Currents middle = settle(32);
  decoder_row("Bright to dark sample current", 8, 11, "uA/uA", middle.bright / middle.dark);
  decoder_row("Dark sample intensity range", 15, kNoLimit, "dB",
              decibels(settle(63).dark / settle(0).dark));

  for (const auto& [cut_off_v, wanted] :
       {std::pair(0.07, 0), {0.1, Flags::kG2Up}, {-0.1, Flags::kG2Down}}) {
    TestCircuit circuit("pal", {{"test", 0}});
    TubeSettings tube;
    tube.guns[1].cut_off_v = cut_off_v;
    circuit.connect_tube(tube);
    circuit.wait(250);
    EXPECT_EQ(circuit.flag(Flags::kG2Up), wanted == Flags::kG2Up);
    EXPECT_EQ(circuit.flag(Flags::kG2Down), wanted == Flags::kG2Down);
  }
}

}  // namespace
}  // namespace tvchain::test
