#include "tvchain/video_out/subcarrier.hpp"

#include <cmath>

#include "tvchain/common/sine_table.hpp"
#include "tvchain/common/stretch.hpp"

namespace tvchain::video_out {
namespace {

constexpr int kPhaseBits = 40;

/// BT.470 gives each subcarrier in cycles a line.
struct Ratio {
  std::int64_t top, bottom;
};
constexpr std::array<Ratio, 4> kSubcarrierHz{{{455LL * 4'500'000, 2LL * 286},
                                              {1135LL * 15'625 + 100, 4},
                                              {909LL * 4'500'000, 4LL * 286},
                                              {917LL * 15'625 + 100, 4}}};

/// A ratio under 1, to the nearest 2^-kPhaseBits.
std::uint64_t phase_step(Ratio turns) {
  std::uint64_t halves = 0;
  for (int bit = 0; bit <= kPhaseBits; ++bit) {
    halves = 2 * halves + 2 * turns.top / turns.bottom;
    turns.top = 2 * turns.top % turns.bottom;
  }
  return (halves + 1) / 2;
}

}  // namespace

Subcarrier::Subcarrier(int clock_hz) {
  for (std::size_t i = 0; i < steps_.size(); ++i) {
    const Ratio turns{kSubcarrierHz[i].top, kSubcarrierHz[i].bottom * clock_hz};
    const std::int64_t multiple = (turns.bottom + turns.top / 2) / turns.top;
    const std::int64_t exact = multiple * turns.top;
    const bool locked = std::abs(turns.bottom - exact) * 1'000'000 <= exact;
    steps_[i] = phase_step(locked ? Ratio{1, multiple} : turns);
  }
}

void Subcarrier::run(mc13077::Crystal crystal, std::uint32_t step, In invert_v, std::size_t count) {
  const std::uint64_t each =
      step != 0 ? std::uint64_t{step} << (kPhaseBits - 32) : steps_.at(crystal);
  for (std::size_t n = 0; n < count; ++n) {
    phase_ += each;
    phases_[n] = static_cast<Sample>(phase_ >> (kPhaseBits - 16));
  }
  sine_table(phases_.data(), 0, mc13077::kUAmplitude, u_.next(count), count);
  Sample* const v = v_.next(count);
  for_each_stretch(invert_v, count, [&](std::size_t begin, std::size_t length, int inverted) {
    sine_table(phases_.data() + begin, inverted != 0 ? -kQuarterTurn : kQuarterTurn,
               mc13077::kVAmplitude, v + begin, length);
  });
}

}  // namespace tvchain::video_out
