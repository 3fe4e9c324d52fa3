// The video instruments against hacktv, then the generator against the instruments.
#include <gtest/gtest.h>

#include <array>
#include <cmath>
#include <random>
#include <stdexcept>
#include <string>

#include "instruments/generator.hpp"
#include "instruments/identify.hpp"
#include "instruments/secam_meter.hpp"
#include "instruments/vectorscope.hpp"
#include "support/signals.hpp"

namespace tvchain::instruments {
namespace {

struct PublishedBar {
  double luma_mv, chroma_mvpp, degrees, red_khz, blue_khz;
};
// The EBU's 100/0/75/0 bars, as tabulated for 625-line PAL and SECAM.
constexpr std::array<PublishedBar, 6> kEbuBars{{{465, 470, 167.1, 4360.7, 4020.0},
                                                {368, 664, 283.5, 4686.2, 4327.6},
                                                {308, 620, 240.7, 4640.7, 4097.6},
                                                {217, 620, 60.7, 4171.8, 4402.4},
                                                {157, 664, 103.5, 4126.3, 4172.4},
                                                {60, 470, 347.1, 4451.8, 4480.0}}};

TEST(Norm, GivesThePublishedBars) {
  for (std::size_t i = 0; i < kEbuBars.size(); ++i) {
    const Colour colour = bar_colours()[i + 1];
    EXPECT_NEAR(1e3 * nominal_luma_v(norm("pal"), colour), kEbuBars[i].luma_mv, 0.5);
    EXPECT_NEAR(1e3 * nominal_chroma(norm("pal"), colour).vpp, kEbuBars[i].chroma_mvpp, 1);
    EXPECT_NEAR(nominal_chroma(norm("pal"), colour).degrees, kEbuBars[i].degrees, 0.1);
    EXPECT_NEAR(nominal_secam_hz(colour).red / 1e3, kEbuBars[i].red_khz, 0.1);
    EXPECT_NEAR(nominal_secam_hz(colour).blue / 1e3, kEbuBars[i].blue_khz, 0.1);
  }
  EXPECT_NEAR(norm("pal").subcarrier_hz, 4433618.75, 0.01);
  EXPECT_NEAR(norm("ntsc").subcarrier_hz, 3579545.45, 0.01);
  EXPECT_NEAR(norm("pal-m").subcarrier_hz, 3575611.89, 0.01);
  EXPECT_NEAR(norm("pal-n").subcarrier_hz, 3582056.25, 0.01);
  EXPECT_THROW(norm("mac"), std::invalid_argument);
}

/// Bars to a quarter or better of what the encoder is allowed.
void expect_bars(const WaveformMonitor& monitor, const Norm& standard, double level) {
  EXPECT_EQ(identify(monitor).norm->name, standard.name);
  EXPECT_NEAR(monitor.sync_v(), standard.raster.sync_v, 1e-3);
  EXPECT_NEAR(monitor.line_hz(), standard.raster.line_hz, 0.01);
  EXPECT_EQ(monitor.lines_per_field(), standard.raster.lines_per_field);
  const auto colours = bar_colours(level);
  for (int i = 0; i < 8; ++i) {
    EXPECT_NEAR(monitor.luma_v(bar(i)), nominal_luma_v(standard, colours[i]), 1.7e-3) << i;
  }
  if (standard.coding == Coding::kSecam) {
    const SecamMeter meter(monitor);
    for (int i = 0; i < 8; ++i) {
      EXPECT_NEAR(meter.read(bar(i)).hz.red, nominal_secam_hz(colours[i]).red, 2e3) << i;
      EXPECT_NEAR(meter.read(bar(i)).hz.blue, nominal_secam_hz(colours[i]).blue, 2e3) << i;
    }
    return;
  }
  const Vectorscope scope(monitor, standard.subcarrier_hz + 700);
  EXPECT_NEAR(scope.subcarrier_hz(), standard.subcarrier_hz, 0.5);
  EXPECT_NEAR(scope.burst().degrees, standard.coding == Coding::kPal ? 135 : 180, 0.25);
  for (int i = 1; i < 7; ++i) {
    const Vector expected = nominal_chroma(standard, colours[i]);
    EXPECT_NEAR(scope.chroma(bar(i)).vpp / expected.vpp, 1, 0.005) << i;
    EXPECT_NEAR(scope.chroma(bar(i)).degrees, expected.degrees, 0.25) << i;
  }
}

TEST(Instruments, MeasureHacktv) {
  const std::array<std::pair<std::string, int>, 5> cases{{{"pal", 13500000},
                                                          {"pal", 27000000},
                                                          {"ntsc", 13500000},
                                                          {"ntsc", 14318182},
                                                          {"secam", 16000000}}};
  for (const auto& [mode, rate_hz] : cases) {
    SCOPED_TRACE(mode + " at " + std::to_string(rate_hz));
    const WaveformMonitor monitor(test::hacktv_bars(mode, rate_hz, 0.045));
    expect_bars(monitor, norm(mode), 191.0 / 255);
    EXPECT_NEAR(find_sample_rate(monitor.signal().volts), rate_hz, 5);
  }
}

class EveryStandard : public testing::TestWithParam<Norm> {};
INSTANTIATE_TEST_SUITE_P(Generator, EveryStandard,
                         testing::ValuesIn(norms().begin(), norms().end()), [](const auto& test) {
                           std::string name(test.param.name);
                           std::erase(name, '-');
                           return name;
                         });

TEST_P(EveryStandard, MeasuresAsNominalOnTheVideoBus) {
  const Norm& standard = GetParam();
  for (const double rate_hz : {13.5e6, 17734475.0, 48e6}) {
    SCOPED_TRACE(rate_hz);
    Generator generator(standard.name, rate_hz);
    generator.skip(0.01234);
    const WaveformMonitor monitor(test::to_volts(test::to_bus(generator, 1.7), rate_hz));
    expect_bars(monitor, standard, 0.75);
    EXPECT_NEAR(monitor.width_s(PulseKind::kLine), 4.7e-6, 10e-9);
    EXPECT_NEAR(monitor.width_s(PulseKind::kEqualising), standard.raster.equalising_s, 10e-9);
    EXPECT_NEAR(monitor.width_s(PulseKind::kBroad), standard.raster.broad_s, 10e-9);
    EXPECT_NEAR(monitor.sync_fall_s(), standard.raster.sync_rise_s, 15e-9);
    EXPECT_LT(monitor.jitter_s(), 5e-9);
    if (standard.coding == Coding::kSecam) continue;
    const Vectorscope scope(monitor, standard.subcarrier_hz);
    // At four samples a cycle, rounding to the bus does not average out: half a code on each axis.
    EXPECT_NEAR(scope.burst().vpp, standard.burst_vpp, 2 * std::hypot(0.5, 0.5) / kCodesPerVolt);
    EXPECT_NEAR(scope.burst_start_s(), standard.burst_start_s, 20e-9);
    EXPECT_NEAR(scope.burst_cycles(), standard.burst_cycles, 0.1);
  }
}

TEST_P(EveryStandard, GivesAwayItsSampleRateThroughNoise) {
  std::mt19937 random(GetParam().name.size());
  std::normal_distribution<float> noise(0, 0.7);
  for (const auto& [rate_hz, fields] : {std::pair{12e6, 2.2}, {28636363.0, 0.4}, {60e6, 1.1}}) {
    Generator generator(GetParam().name, rate_hz);
    generator.settings().gain = 40;
    generator.settings().offset_v = 100;
    Waveform wave = generator.fields(fields);
    for (float& level : wave.volts) level += noise(random);
    EXPECT_NEAR(find_sample_rate(wave.volts) / rate_hz, 1, 2e-6) << rate_hz;
  }
}

TEST(Identify, TakesTheRateFromTheBurstWhenTheLineRateIsOff) {
  Generator console("ntsc", 40e6);
  console.settings().norm.raster.line_hz = norm("ntsc").subcarrier_hz / 228;
  console.settings().norm.raster.lines_per_field = 262;
  EXPECT_NEAR(find_sample_rate(console.fields(1.2).volts), 40e6, 20);
}

TEST(Identify, SeesNoColourInStripesAtTheSubcarrier) {
  Generator generator("pal", 16e6);
  generator.settings().chroma_gain = 0;
  generator.settings().picture = stripes(norm("pal"), norm("pal").subcarrier_hz);
  const WaveformMonitor monitor(generator.fields(1));
  EXPECT_FALSE(identify(monitor).colour);
  EXPECT_THROW((void)Vectorscope(monitor, 4433619).chroma(bar(1)), std::runtime_error);
}

TEST(Monitor, RefusesWhatIsNotVideo) {
  Waveform wave{{}, 16e6};
  EXPECT_THROW(WaveformMonitor{wave}, std::runtime_error);
  wave.volts.resize(200000);
  EXPECT_THROW(WaveformMonitor{wave}, std::runtime_error);
  std::mt19937 random(wave.volts.size());
  for (float& level : wave.volts) level = std::normal_distribution<float>()(random);
  EXPECT_THROW(WaveformMonitor{wave}, std::runtime_error);
  EXPECT_THROW(find_sample_rate(wave.volts), std::runtime_error);
  wave.volts[7] = NAN;
  EXPECT_THROW(WaveformMonitor{wave}, std::runtime_error);
}

TEST(Vectorscope, ReadsDifferentialGainAndPhase) {
  Generator generator("pal", 20e6);
  generator.settings().picture = modulated_staircase(0.8);
  Waveform luma{std::vector<float>(generator.samples_in(1)), 20e6};
  Waveform chroma = luma;
  generator.generate(luma.volts, chroma.volts);
  // At the top step, 0.56 V: 5.6 % more chroma, and 0.056 of its slope, which is in quadrature.
  Waveform bent = chroma;
  const double slope_gain = 2 * std::sin(kTurn * norm("pal").subcarrier_hz / 20e6);
  for (std::size_t i = 1; i + 1 < bent.volts.size(); ++i) {
    const double ahead = (chroma.volts[i + 1] - chroma.volts[i - 1]) / slope_gain;
    bent.volts[i] += static_cast<float>(0.1 * luma.volts[i] * (chroma.volts[i] + ahead));
  }
  const WaveformMonitor monitor(luma);
  const Differential error = Vectorscope(monitor, bent, 4433619).differential();
  EXPECT_NEAR(error.gain_percent, 100 * (std::hypot(1.056, 0.056) - 1), 0.05);
  EXPECT_NEAR(error.phase_degrees, std::atan2(0.056, 1.056) * kDegreesPerRadian, 0.05);
}

TEST(Generator, HasHacktvsPulsesAndPictureLines) {
  for (const char* mode : {"pal", "ntsc"}) {
    const WaveformMonitor theirs(test::hacktv_bars(mode, 13500000, 0.085));
    const WaveformMonitor ours(Generator(mode, 13.5e6).fields(4.5));
    // One frame of pulses from a field that starts with a line, or else from the field after it.
    const auto frame = [](const WaveformMonitor& monitor) {
      const double from_line =
          (monitor.field_starts()[1] - monitor.lines()[0].start_s) * monitor.line_hz();
      const std::size_t field = std::abs(std::remainder(from_line, 1)) < 0.25 ? 1 : 2;
      std::vector<PulseKind> kinds;
      for (const Pulse& pulse : monitor.pulses()) {
        const double fields = (pulse.start_s - monitor.field_starts()[field]) * monitor.line_hz() /
                              monitor.raster().lines_per_field;
        if (fields >= 0 && fields < 1.999) kinds.push_back(pulse.kind);
      }
      return kinds;
    };
    EXPECT_EQ(frame(ours), frame(theirs)) << mode;
    const auto lit = [](const WaveformMonitor& monitor) {
      int first = 1000;
      for (const Line& line : monitor.lines()) {
        const double level =
            monitor.signal().mean(monitor.time_at(line, 0.64), monitor.time_at(line, 0.72));
        if (level > 0.1) first = std::min(first, line.half_line.value_or(first));
      }
      return first;
    };
    EXPECT_EQ(lit(ours), lit(theirs)) << mode;
  }
}

TEST(Generator, ChangesInMidStream) {
  Generator generator("pal", 16e6);
  generator.skip(0.03);
  GeneratorSettings& settings = generator.settings();
  settings.norm.raster.sync_v = 0.1;
  settings.norm.raster.line_hz = 16000;
  settings.norm.raster.lines_per_field = 312;
  settings.norm.subcarrier_hz += 350;
  settings.norm.burst_vpp = 0.06;
  settings.chroma_gain = 0.5;
  generator.skip(0.001);
  const WaveformMonitor monitor(generator.fields(2));
  EXPECT_NEAR(monitor.sync_v(), 0.1, 1e-3);
  EXPECT_NEAR(monitor.line_hz(), 16000, 0.01);
  EXPECT_EQ(monitor.lines_per_field(), 312);
  EXPECT_NEAR(monitor.field_starts().back() + 0.031, generator.field_start_s(), 5e-9);
  const Vectorscope scope(monitor, 4433619);
  EXPECT_NEAR(scope.subcarrier_hz(), 4433968.75, 0.5);
  EXPECT_NEAR(scope.burst().vpp, 0.03, 3e-4);
  EXPECT_NEAR(scope.chroma(bar(5)).vpp, 0.332, 2e-3);
}

TEST(Generator, SendsPlainVerticalSync) {
  for (const double lines : {262.0, 262.5}) {
    Generator generator("ntsc", 13.5e6);
    generator.settings().norm.raster.lines_per_field = lines;
    generator.settings().vertical_sync = VerticalSync::kBlock;
    const WaveformMonitor block(generator.fields(2.5));
    EXPECT_EQ(block.lines_per_field(), lines);
    EXPECT_EQ(block.width_s(PulseKind::kEqualising), 0);
    EXPECT_NEAR(block.width_s(PulseKind::kBroad), 3 * 63.556e-6, 4.8e-6);
    generator.settings().vertical_sync = VerticalSync::kSerrated;
    const WaveformMonitor serrated(generator.fields(2));
    EXPECT_EQ(serrated.lines_per_field(), lines);
    EXPECT_NEAR(serrated.width_s(PulseKind::kBroad), 63.556e-6 - 4.7e-6, 20e-9);
    generator.settings().vertical_sync = VerticalSync::kNone;
    EXPECT_TRUE(WaveformMonitor(generator.fields(1)).field_starts().empty());
  }
}

TEST(Generator, JumpsBeforeVerticalSync) {
  Generator generator("pal", 16e6);
  generator.settings().phase_jump_s = 5e-6;
  const WaveformMonitor monitor(generator.fields(1.2));
  EXPECT_NEAR(monitor.field_starts()[1] - monitor.field_starts()[0], 20e-3 + 5e-6, 10e-9);
  EXPECT_NEAR(monitor.jitter_s(), 2.5e-6, 10e-9);
}

TEST(Generator, SendsSecamsBellIdentificationAndSequence) {
  Generator generator("secam", 17734475);
  generator.settings().field_identification = true;
  const WaveformMonitor monitor(generator.fields(1));
  const SecamMeter meter(monitor);
  // BT.470: 214 and 166 mVpp at rest; 540 and 500 mVpp, +-50, on the identification lines.
  EXPECT_NEAR(meter.rest().vpp.red, 0.214, 0.004);
  EXPECT_NEAR(meter.rest().vpp.blue, 0.166, 0.004);
  const SecamReading bottle = meter.read({0.6, 0.9, -0.06, -0.02});
  EXPECT_NEAR(bottle.hz.red, 4756250, 500);
  EXPECT_NEAR(bottle.hz.blue, 3900000, 500);
  EXPECT_NEAR(bottle.vpp.red, 0.54, 0.02);
  EXPECT_NEAR(bottle.vpp.blue, 0.50, 0.02);

  Generator other("secam", 17734475);
  other.settings().field_identification = true;
  other.slip_line();
  const WaveformMonitor slipped(other.fields(0.2));
  EXPECT_NE(SecamMeter(slipped).lines()[0].red, meter.lines()[0].red);
}

TEST(Generator, PreEmphasisesSecam) {
  Generator generator("secam", 27e6);
  generator.settings().picture = [](double x, double /*y*/) {
    return Colour::from_yuv(0.5, x > 0.5 ? 0.05 : 0, 0);
  };
  const WaveformMonitor monitor(generator.fields(1));
  const SecamMeter meter(monitor);
  // A step overshoots and decays; in all it gains twice 1 / (2 pi 255 kHz) of its own size.
  const SecamLine& line =
      *std::ranges::find(meter.lines().begin() + 20, meter.lines().end(), false, &SecamLine::red);
  const double step_hz = 230e3 * 1.505 * 0.05 / 0.493;
  const double edge_s = monitor.time_at(line.line, 0.5);
  const Waveform& wave = monitor.signal();
  const auto before = wave.phasor(4.25e6, edge_s - 8e-6, edge_s - 2e-6);
  const auto after = wave.phasor(4.25e6 + step_hz, edge_s + 6e-6, edge_s + 12e-6);
  const auto bell = [](double hz) {
    const double f = hz / 4.286e6 - 4.286e6 / hz;
    return std::atan(16 * f) - std::atan(1.26 * f);
  };
  const double gained =
      std::arg(after / before) + kTurn * step_hz * edge_s - bell(4.25e6 + step_hz) + bell(4.25e6);
  EXPECT_NEAR(std::remainder(gained, kTurn), 2 * step_hz / 255e3, 0.01);
}

TEST(Generator, DoesNotDependOnHowTheStreamIsCut) {
  const Waveform whole = Generator("secam", 16e6).fields(0.2);
  Generator generator("secam", 16e6);
  std::vector<float> pieces(whole.volts.size());
  for (std::size_t i = 0; i < pieces.size(); i += 777) {
    generator.generate(std::span(pieces).subspan(i, std::min<std::size_t>(777, pieces.size() - i)));
  }
  EXPECT_EQ(pieces, whole.volts);
}

}  // namespace
}  // namespace tvchain::instruments
