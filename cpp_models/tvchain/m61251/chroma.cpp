#include "tvchain/m61251/chroma.hpp"

#include <cmath>
#include <numbers>

#include "tvchain/common/cordic.hpp"
#include "tvchain/m61251/levels.hpp"

namespace tvchain::m61251 {
namespace {

/// The sine of so many 1024ths of a turn, taken at the middle of the step; 2047 = 1.
int tint_sine(int angle) {
  return static_cast<int>(std::lround(2047 * std::sin((angle + 0.5) * std::numbers::pi / 512)));
}

}  // namespace

void Chroma::process(const VideoInput& input, const Pins& pins, const LineSegment& segment,
                     const Registers& regs) {
  // In 128ths: 1 / 0.564, and 16 / 9 / 0.713.
  static constexpr std::array kComponentWeights{227, 319};
  const std::size_t n = segment.length;
  const bool killed = !colour_on();
  demodulate(input, pins.burst_gate, segment, regs);

  for (std::size_t axis = 0; axis < 2; ++axis) {
    external_[axis].load(axis == 0 ? pins.u : pins.v, n);
    const Sample* external = external_[axis].ago(kExternalDelay);
    Sample* switched = switched_[axis].next(n);
    if (regs.yuv()) {
      clamps_[axis].apply(external, clamped_.data(), n);
      scaled_sum({{clamped_.data(), kVideoBits, kComponentWeights[axis], 7}}, 0, kVideoLimit,
                 switched, n);
    } else {
      weighted_sum({{axis == 0 ? demodulator_.u() : demodulator_.v(), killed ? 0 : 1}}, 0, 0,
                   kVideoLimit, switched, n);
    }
    clamps_[axis].measure(external, segment, pins.porch_valid);
  }

  turn(segment, regs);
  for (std::size_t axis = 0; axis < 2; ++axis) {
    scaled_sum({{turned_[axis].ago(1), kVideoBits, regs.colour(), 4}}, 0, full_scale(kBits),
               saturated_[axis].next(n), n);
  }
}

void Chroma::demodulate(const VideoInput& input, bool burst_gate, const LineSegment& segment,
                        const Registers& regs) {
  // With this target for the ACC (a burst of 286 mV), U comes out as B-Y. The killer's levels are
  // met at the ACC's full gain of 16, against a nominal 1.014.
  constexpr double kTarget = kCodesPerVolt / 7.0 / 0.493 * BurstLock::kGateSamples * kCordicGain;
  constexpr int kFloor43 = static_cast<int>(kTarget * 16 / 1.014 / 141.25);
  constexpr int kFloor45 = static_cast<int>(kTarget * 16 / 1.014 / 177.83);
  constexpr int kGateStart = samples(6.05) + kDemodulatorLatency - kSyncLatency;
  constexpr int kNoGate = 4096;
  constexpr int kTintStep = 128;  // 0.7 degrees

  constexpr int kToMiddleTap = 1 + 2;  // a register and the wider reach
  static_assert(kDemodulatorLatency ==
                VideoInput::kNarrowLatency + kToMiddleTap + 1 + ChromaDemodulator::kLatency);
  const Sample* centre = input.narrow().ago(kToMiddleTap);
  const int reach = regs.take_off() ? 1 : 2;
  const int side = regs.take_off() ? -2 : -1;
  weighted_sum({{centre - reach, side}, {centre, -2 * side}, {centre + reach, side}}, 2, 2,
               kVideoLimit, chroma_.next(segment.length), segment.length);

  demodulator_.process(chroma_.ago(1), segment,
                       {.gate_start = burst_gate ? kGateStart : kNoGate,
                        .hue = (regs.tint() - 64) * kTintStep,
                        .alternate = false,
                        .loops = {.target = static_cast<int>(kTarget),
                                  .floor = regs.killer_level() ? kFloor45 : kFloor43,
                                  .free_run = regs.fsc_free()}});
}

/// The baseband tint turns both axes; the demodulation angle turns R-Y alone.
void Chroma::turn(const LineSegment& segment, const Registers& regs) {
  struct Axis {
    int cosine, sine;
  };
  constexpr Axis kSquare{2048, 0}, k95{2040, -178}, k103{1996, -461};
  const std::size_t n = segment.length;

  Axis blue = kSquare, red = kSquare;
  if (regs.us_jpn() == 0b100) red = k103;
  if (regs.us_jpn() == 0b011) red = k95;
  if (regs.yuv()) blue = red = {cosine_, sine_};
  const auto of = [&](std::size_t axis, int weight) {
    return Scaled(switched_[axis].ago(1), kVideoBits, weight, 11);
  };
  scaled_sum({of(0, blue.cosine), of(1, -blue.sine)}, 0, kVideoLimit, turned_[0].next(n), n);
  scaled_sum({of(1, red.cosine), of(0, red.sine)}, 0, kVideoLimit, turned_[1].next(n), n);

  const int angle = 2 * (regs.baseband_tint() - 64);
  if (segment.ends_half) cosine_ = tint_sine(angle + 256);
  if (segment.ends_line) sine_ = tint_sine(angle);
}

}  // namespace tvchain::m61251
