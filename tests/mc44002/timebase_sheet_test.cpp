// The data sheet's rows for sync, the timebases and deflection.
#include <gtest/gtest.h>

#include <algorithm>
#include <cmath>
#include <string>

#include "mc44002/test_circuit.hpp"
#include "support/checks.hpp"

namespace tvchain::test {
namespace {

using mc44002::Flags;

void timebase_row(const std::string& name, double min, double max, std::string_view unit,
                  double measured) {
  expect_row({"MC44002", name, min, max, unit}, measured);
}

double mean_line_khz(TestCircuit& circuit) {
  const Capture seen = circuit.capture(40);
  return seen.rate_hz() / instruments::median(seen.line_lengths()) / 1e3;
}

/// Of the next whole field.
double field_half_lines(TestCircuit& circuit) {
  const Capture seen = circuit.capture(760);
  const auto falls = seen.retraces();
  const double half_line = instruments::median(seen.line_lengths()) / 2;
  return std::round(static_cast<double>(falls.back() - falls.at(falls.size() - 2)) / half_line);
}

TEST(Mc44002Sheet, LineOscillator) {
  for (const char* name : {"pal", "ntsc"}) {
    TestCircuit circuit(name, {{"sse", 0}, {"h_en", 1}});
    circuit.wait(400);
    timebase_row(std::string("Free-running line frequency, ") + name, 15.39, 15.85, "kHz",
                 mean_line_khz(circuit));
  }
  // The furthest that it locks from cold, in steps of 100 Hz.
  const auto limit_khz = [](int step_hz) {
    int hz = 15625 + 4 * step_hz;
    for (;; hz += step_hz) {
      TestCircuit circuit("pal", {{"sse", 0}});
      circuit.signal().norm.raster.line_hz = hz + step_hz;
      circuit.set({{"sse", 1}});
      circuit.wait(250);
      if (circuit.flag(Flags::kOutOfLock) ||
          std::abs(mean_line_khz(circuit) * 1e3 - hz - step_hz) > 5)
        break;
    }
    return hz / 1e3;
  };
  timebase_row("Lowest line frequency", 13.85, 14.65, "kHz", limit_khz(-100));
  timebase_row("Highest line frequency", 16.05, 17.05, "kHz", limit_khz(100));
}

TEST(Mc44002Sheet, PhaseDetectorGains) {
  const auto gain = [](int hgain1, int hgain2) {
    return TestCircuit("pal", {{"hgain1", hgain1}, {"hgain2", hgain2}}).line_loop_gain();
  };
  timebase_row("Detector gain reduction, HGAIN1", 2.5, 3.5, "", gain(1, 0) / gain(0, 0));
  timebase_row("Detector gain reduction, HGAIN2", 1.75, 2.25, "", gain(1, 0) / gain(1, 1));
  EXPECT_NEAR(gain(1, 0) / gain(0, 1), 6, 1);
}

TEST(Mc44002Sheet, SyncWindowIgnoresAFarPulse) {
  for (const int hgain1 : {0, 1}) {
    TestCircuit circuit("pal", {{"hgain1", hgain1}});
    circuit.station().skip(4e-6);
    const auto lengths = circuit.capture(10).line_lengths();
    EXPECT_EQ(std::ranges::min(lengths) > 1134, hgain1 == 0);
  }
}

TEST(Mc44002Sheet, WeakSync) {
  const auto locks = [](int mv, In Mc44002Pins::Inputs::*pin, const FieldValues& source) {
    TestCircuit circuit("pal", {{"sse", 0}});
    circuit.video = {pin};
    circuit.signal().picture = instruments::flat({});
    circuit.signal().norm.raster.sync_v = mv / 1e3;
    circuit.station().skip(21e-6);
    circuit.set(source);
    circuit.wait(200);
    return !circuit.flag(Flags::kOutOfLock) && field_half_lines(circuit) == 625;
  };
  int mv = 110;
  while (mv > 20 && locks(mv - 10, &Mc44002Pins::Inputs::video1, {{"sse", 1}})) mv -= 10;
  timebase_row("Least sync that locks", 0, 100, "mV", mv);
  EXPECT_TRUE(locks(160, &Mc44002Pins::Inputs::y2, {{"ss1", 1}}));
  EXPECT_TRUE(locks(160, &Mc44002Pins::Inputs::green, {{"ss2", 1}}));
}

TEST(Mc44002Sheet, LineDrive) {
  // From the leading edge of sync in the picture to the middle of a 12 us flyback.
  const auto flyback_us = [](const char* name, int phase, double storage_us) {
    TestCircuit circuit(name, {{"horizontal_phase", phase}});
    TubeSettings tube;
    tube.storage_s = std::max(storage_us, 4.5) * 1e-6;
    tube.flyback_s = (12 - 2 * (tube.storage_s * 1e6 - storage_us)) * 1e-6;
    EXPECT_FALSE(circuit.flag(Flags::kFlyback));
    circuit.connect_tube(tube);
    circuit.wait(40);
    EXPECT_TRUE(circuit.flag(Flags::kFlyback));
    const Capture seen = circuit.capture(4);
    const auto& drive = seen[&Pins::h_drive];
    const auto line = drive.begin() + static_cast<std::ptrdiff_t>(seen.lines().at(1));
    const auto edge = static_cast<double>(std::find(line - 400, drive.end(), 0) - line);
    return edge / seen.rate_hz() * 1e6 + storage_us + 6;
  };
  for (const char* name : {"pal", "ntsc"}) {
    timebase_row(std::string("Horizontal phase range, ") + name, 8, 12, "us",
                 flyback_us(name, 63, 6) - flyback_us(name, 0, 6));
    // 6 and 18 us from the drive to the middle of the flyback.
    EXPECT_NEAR(flyback_us(name, 32, 0), 4.5, 0.2);
    EXPECT_NEAR(flyback_us(name, 32, 12), 4.5, 0.2);
    timebase_row(std::string("Line drive pulse, ") + name, 26.5, 27.5, "us",
                 TestCircuit(name).capture(4).stretches_us(&Pins::h_drive, 0, 0).at(0));
  }
}

TEST(Mc44002Sheet, LineDriveWaitsForSubAddressZero) {
  Mc44002 chip;
  const auto pulses = [&] {
    std::vector<Sample> drive(3000);
    chip.process({}, {.h_drive = drive}, drive.size());
    const bool low = std::ranges::min(drive) == 0;
    EXPECT_EQ((chip.flags() & Flags::kDriveEnabled) != 0, low);
    return low;
  };
  EXPECT_FALSE(pulses());
  chip.write(0x86, 0xe0);  // H EN high
  chip.write(0x00, 0);
  chip.write(0x86, 0xa0);
  EXPECT_FALSE(pulses());
  chip.write(0x00, 0);
  EXPECT_TRUE(pulses());
}

TEST(Mc44002Sheet, FieldWindow) {
  const auto follows = [](int half_lines, int fsi) {
    TestCircuit circuit("pal", {{"cbi", 0}, {"fsi", fsi}});
    circuit.signal().norm.raster.lines_per_field = half_lines / 2.0;
    circuit.wait(800);
    return field_half_lines(circuit) == half_lines;
  };
  EXPECT_FALSE(follows(447, 0));
  EXPECT_TRUE(follows(448, 0));
  EXPECT_TRUE(follows(739, 0));
  EXPECT_FALSE(follows(741, 0));
  EXPECT_FALSE(follows(223, 1));
  EXPECT_TRUE(follows(224, 1));
  EXPECT_TRUE(follows(312, 1));

  TestCircuit circuit;
  circuit.signal().vertical_sync = instruments::VerticalSync::kNone;
  timebase_row("Free-running field", 740, 740, "half lines", field_half_lines(circuit));
  for (const auto& [intsel, us] : {std::pair(0, 36.0), {1, 68.0}}) {
    timebase_row("Field sync to retrace, INTSEL " + std::to_string(intsel), us - 2, us + 2, "us",
                 TestCircuit("pal", {{"intsel", intsel}}).retrace_delay_us());
  }
}

TEST(Mc44002Sheet, CountdownNeedsEightFieldsEachWay) {
  for (const char* name : {"pal", "ntsc"}) {
    TestCircuit circuit(name, {{"cbi", 0}});
    circuit.wait(320);
    circuit.set({{"cbi", 1}});
    const double field =
        circuit.signal().norm.raster.lines_per_field * 15625 / circuit.signal().norm.raster.line_hz;
    const auto fields_until = [&](bool engaged) {
      int fields = 0;
      for (; fields < 12 && circuit.flag(Flags::kCountingDown) != engaged; ++fields)
        circuit.wait(field - 1.2);
      return fields;
    };
    EXPECT_EQ(fields_until(true), 8);
    EXPECT_EQ(circuit.flag(Flags::kFewerThan576), name == std::string("ntsc"));
    circuit.signal().vertical_sync = instruments::VerticalSync::kNone;
    EXPECT_EQ(fields_until(false), 8);
  }
}

TEST(Mc44002Sheet, VerticalRamp) {
  TestCircuit circuit;
  const auto ramp = [&](const FieldValues& settings) {
    circuit.set(settings);
    return circuit.field().ramp_v();
  };
  const double least = ramp({{"vertical_amplitude", 0}}).amplitude();
  const double most = ramp({{"vertical_amplitude", 63}}).amplitude();
  const auto middle = ramp({{"vertical_amplitude", 32}});
  timebase_row("Vertical amplitude (00)", 1.15, 1.5, "V", least);
  timebase_row("Vertical amplitude (32)", 1.55, 1.95, "V", middle.amplitude());
  timebase_row("Vertical amplitude (63)", 1.95, 2.4, "V", most);
  timebase_row("Vertical amplitude range", 0.75, 1, "V", most - least);
  timebase_row("Amplitude change, 525 to 625 lines", -2, 2, "%",
               100 * (TestCircuit("ntsc").field().ramp_v().amplitude() / middle.amplitude() - 1));
  timebase_row("16:9 to 4:3 amplitude", 0.7, 0.9, "",
               ramp({{"vdi", 0}}).amplitude() / middle.amplitude());
  timebase_row("Vertical position (00)", -1, -0.5, "V",
               ramp({{"vdi", 1}, {"vertical_position", 0}}).middle - middle.middle);
  timebase_row("Vertical position (63)", 0.5, 1, "V",
               ramp({{"vertical_position", 63}}).middle - middle.middle);
  timebase_row("Vertical linearity (00)", 0.76, 0.84, "",
               ramp({{"vertical_linearity", 0}}).linearity());
  timebase_row("Vertical linearity (63)", 1.05, 1.15, "",
               ramp({{"vertical_linearity", 63}}).linearity());

  const Capture seen = circuit.field();
  const int foot = seen[&Pins::v_drive][seen.retraces().at(0)];
  timebase_row("Ramp clamping, and its first step", 512, 512 + 33, "us",
               seen.stretches_us(&Pins::v_drive, foot, foot).at(0));

  // The ramp's current charges 82 nF for 19.5 ms; pin 9 takes 6.4 uA through 560 kohm.
  const double unloaded = ramp({{"vertical_breathing", 63}}).amplitude();
  circuit.inputs.anode = static_cast<int>((2 - 6.4 * 0.56) * kCodesPerVolt);
  timebase_row("Breathing, change in ramp current", 0.15, 1.3, "uA",
               (unloaded - ramp({}).amplitude()) * 82 / 19.5);
}

TEST(Mc44002Sheet, EastWest) {
  TestCircuit circuit("pal", {{"corner_correction", 0}, {"parabola_amplitude", 0}});
  const auto current = [&](const FieldValues& settings) {
    circuit.set(settings);
    return circuit.field().east_west_ua();
  };
  timebase_row("Horizontal amplitude (00)", 0, 20, "uA",
               current({{"horizontal_amplitude", 0}}).middle);
  const auto widest = current({{"horizontal_amplitude", 63}});
  timebase_row("Horizontal amplitude (63)", 150, kNoLimit, "uA", widest.middle);
  timebase_row("Parabola and corner (00)", 0, 10, "uA", widest.parabola());
  timebase_row("Corner correction (63)", -kNoLimit, -30, "uA",
               current({{"corner_correction", 63}}).parabola());

  circuit.set({{"corner_correction", 0}});
  double last = 0, worst = 0;
  for (int code = 0; code < 64; ++code) {
    circuit.set({{"horizontal_amplitude", code}});
    const double now = circuit.capture(1)[&Pins::east_west].back() / 16.0;
    if (code > 0) worst = std::max(worst, std::abs((now - last) / (widest.middle / 63) - 1));
    last = now;
  }
  timebase_row("E-W differential non-linearity", 0, 1, "LSB", worst);

  timebase_row("Parabola amplitude (63)", 100, kNoLimit, "uA",
               current({{"horizontal_amplitude", 32}, {"parabola_amplitude", 63}}).parabola());
  timebase_row("Parabola tilt (00)", 1.7, 2.1, "",
               current({{"parabola_amplitude", 32}, {"parabola_tilt", 0}}).tilt());
  timebase_row("Parabola tilt (63)", -2.1, -1.7, "", current({{"parabola_tilt", 63}}).tilt());
}

TEST(Mc44002Sheet, DelayLineControl) {
  for (const char* name : {"pal", "ntsc"}) {
    // Levels 1 to 4 are 3.7 to 4.3, 2.75 to 3.15, 1.3 to 1.8 and under 0.4 V, at 32 to the volt.
    const Capture seen = TestCircuit(name).field();
    const auto key = seen.stretches_us(&Pins::sandcastle, 119, 137);
    timebase_row(std::string("Sandcastle t1, ") + name, 5, 7, "us",
                 seen.stretches_us(&Pins::sandcastle, 88, 100).at(9));
    timebase_row(std::string("Sandcastle t2, ") + name, 4, 6, "us", key.at(9));
    const std::size_t blanked = seen.stretches_us(&Pins::sandcastle, 42, 57).size();
    EXPECT_GT(blanked, 30U);
    EXPECT_NEAR(blanked + seen.stretches_us(&Pins::sandcastle, 0, 12).size(), key.size(), 1);
  }
  TestCircuit circuit;
  const auto level = [&](const FieldValues& settings) {
    circuit.set(settings);
    return circuit.capture(1)[&Pins::system_select].back() / 32.0;
  };
  timebase_row("System select, PAL", 0, 0.4, "V", level({}));
  timebase_row("System select, SECAM", 2.75, 3.25, "V", level({{"ssb", 0}}));
  timebase_row("System select, NTSC", 1.4, 1.9, "V", level({{"ssa", 1}}));
  timebase_row("System select, external", 3.7, 4.3, "V", level({{"ssc", 1}}));
}

}  // namespace
}  // namespace tvchain::test
