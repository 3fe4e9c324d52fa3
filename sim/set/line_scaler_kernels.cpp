#include "set/line_scaler.hpp"

#include <array>
#include <cmath>

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "set/line_scaler_kernels.cpp"
#include <hwy/foreach_target.h>
#include <hwy/highway.h>

HWY_BEFORE_NAMESPACE();
namespace tvchain::HWY_NAMESPACE {
namespace hn = hwy::HWY_NAMESPACE;

void pixel_levels_kernel(const Sample* drive, Sample black_eighths, Sample gain,
                         std::uint8_t* levels, std::size_t count) {
  const hn::ScalableTag<Sample> d;
  for (std::size_t i = 0; i < count; i += hn::Lanes(d)) {
    const auto eighths =
        hn::Sub(hn::ShiftLeft<3>(hn::LoadU(d, drive + i)), hn::Set(d, black_eighths));
    const hn::Rebind<std::uint8_t, decltype(d)> bytes;
    hn::StoreU(hn::DemoteTo(bytes, hn::MulFixedPoint15(eighths, hn::Set(d, gain))), bytes,
               levels + i);
  }
}

void scale_line_kernel(const LineScaler::Group* groups, std::size_t count,
                       const std::uint8_t* levels, std::uint8_t* row) {
  for (const LineScaler::Group* group = groups; group != groups + count; ++group, row += 8) {
#if HWY_TARGET == HWY_SCALAR  // which has no byte shuffle
    for (int x = 0; x < 8; ++x) {
      int sum = 32;
      for (int tap = 0; tap < 4; ++tap) {
        sum += group->weights[tap][x] * levels[group->start + group->picks[0][2 * x] + tap];
      }
      row[x] = static_cast<std::uint8_t>(std::clamp(sum >> 6, 0, 255));
    }
#else
    const hn::Full128<std::uint8_t> bytes;
    const hn::Full128<std::uint16_t> pairs;
    const hn::Full128<std::int16_t> words;
    const auto near = hn::LoadU(bytes, levels + group->start);
    auto sum = hn::Set(words, 32);
    for (std::size_t half = 0; half < 2; ++half) {
      const auto pair =
          hn::BitCast(pairs, hn::TableLookupBytes(near, hn::Load(bytes, group->picks[half])));
      const auto first = hn::BitCast(words, hn::And(pair, hn::Set(pairs, 0xff)));
      const auto second = hn::BitCast(words, hn::ShiftRight<8>(pair));
      sum = hn::Add(sum, hn::Mul(first, hn::Load(words, group->weights[2 * half])));
      sum = hn::Add(sum, hn::Mul(second, hn::Load(words, group->weights[2 * half + 1])));
    }
    const hn::Full64<std::uint8_t> pixels;
    hn::StoreU(hn::DemoteTo(pixels, hn::ShiftRight<6>(sum)), pixels, row);
#endif
  }
}

}  // namespace tvchain::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace tvchain {

HWY_EXPORT(pixel_levels_kernel);
HWY_EXPORT(scale_line_kernel);

void to_pixel_levels(const Sample* drive, double black, double white, std::uint8_t* levels,
                     std::size_t count) {
  const auto gain = static_cast<Sample>(std::lround(4096 * 255 / (white - black)));
  HWY_DYNAMIC_DISPATCH(pixel_levels_kernel)
  (drive, static_cast<Sample>(std::lround(8 * black)), gain, levels, count);
}

LineScaler::LineScaler(double first, double step, int width)
    : groups_per_row_(static_cast<std::size_t>(width / 8)), groups_(groups_per_row_ * kPhases) {
  for (int phase = 0; phase < kPhases; ++phase) {
    for (int x = 0; x < width; ++x) {
      const double place = first + x * step + (phase + 0.5) / kPhases;
      const double t = place - std::floor(place);
      const int leftmost = static_cast<int>(place) - 1;
      Group& group = groups_[phase * groups_per_row_ + x / 8];
      const int lane = x % 8;
      if (lane == 0) group.start = leftmost;

      // Catmull-Rom. The nearest sample takes up the rounding, so that a flat line stays flat.
      const std::array<double, 4> exact{-t * (1 - t) * (1 - t) / 2, 1 + t * t * (3 * t - 5) / 2,
                                        t * (1 + t * (4 - 3 * t)) / 2, -t * t * (1 - t) / 2};
      int rest = 64;
      for (int tap = 0; tap < 4; ++tap) {
        group.picks[tap / 2][2 * lane + tap % 2] =
            static_cast<std::uint8_t>(leftmost + tap - group.start);
        group.weights[tap][lane] = static_cast<std::int16_t>(std::lround(64 * exact[tap]));
        rest -= group.weights[tap][lane];
      }
      std::int16_t& nearest = group.weights[t < 0.5 ? 1 : 2][lane];
      nearest = static_cast<std::int16_t>(nearest + rest);
    }
  }
}

void LineScaler::scale(const std::uint8_t* levels, int phase, std::uint8_t* row) const {
  HWY_DYNAMIC_DISPATCH(scale_line_kernel)
  (&groups_[phase * groups_per_row_], groups_per_row_, levels, row);
}

}  // namespace tvchain
#endif
