#include "tvchain/mc44002/colour_matrix.hpp"

#include "tvchain/common/arithmetic.hpp"

namespace tvchain::mc44002 {
namespace {

/// A column of Table 1, in 1024ths.
struct MatrixColumn {
  int rr, rb, gr, gb;

  constexpr MatrixColumn(double red_r, double red_b, double green_r, double green_b)
      : rr(count(red_r)), rb(count(red_b)), gr(count(green_r)), gb(count(green_b)) {}
  static constexpr int count(double weight) { return static_cast<int>(weight * 1024); }
};

constexpr std::array<MatrixColumn, 4> kMatrixColumns{{
    {1.0, 0.0, -0.513, -0.187},       // A
    {1.556, -0.251, -0.504, -0.125},  // D
    {1.577, -0.156, -0.443, -0.168},  // B
    {1.539, -0.248, -0.462, -0.150},  // C
}};

}  // namespace

void ColourMatrix::process(const Sample* y, const Sample* b_y, const Sample* r_y,
                           const RgbOverlay& overlay, const Registers& regs, std::size_t count) {
  constexpr int kLimit = full_scale(kBits);
  constexpr int kBrightnessStep = 24;  // 6 mV

  Sample* luma = y_.next(count);
  Sample* blue = b_y_.next(count);
  Sample* red = r_y_.next(count);
  std::copy_n(y, count, luma);
  std::copy_n(b_y, count, blue);
  std::copy_n(r_y, count, red);
  if (regs.rgb_through_matrix()) {
    overlay.for_each(1, count, [&](std::size_t i, const std::array<int, 3>& rgb) {
      const int mix = round_shift(77 * rgb[0] + 151 * rgb[1] + 28 * rgb[2], 8);
      luma[i] = static_cast<Sample>(mix);
      blue[i] = static_cast<Sample>(limited(rgb[2] - mix, kVideoLimit));
      red[i] = static_cast<Sample>(limited(rgb[0] - mix, kVideoLimit));
    });
  }

  scaled_sum({{b_y_.ago(1), kVideoBits, regs.saturation(), 3}}, 0, kLimit,
             saturated_b_y_.next(count), count);
  scaled_sum({{r_y_.ago(1), kVideoBits, regs.saturation(), 3}}, 0, kLimit,
             saturated_r_y_.next(count), count);

  const MatrixColumn& m = kMatrixColumns[static_cast<std::size_t>(regs.matrix())];
  const int pedestal = (regs.brightness() - 32) * kBrightnessStep;
  const Scaled grey(y_.ago(2), kVideoBits, 4, 0);
  const auto of_blue = [&](int weight) { return Scaled(saturated_b_y_.ago(1), kBits, weight, 10); };
  const auto of_red = [&](int weight) { return Scaled(saturated_r_y_.ago(1), kBits, weight, 10); };
  const std::array out{rgb_[0].next(count), rgb_[1].next(count), rgb_[2].next(count)};
  scaled_sum({grey, of_red(m.rr), of_blue(m.rb)}, pedestal, kLimit, out[0], count);
  scaled_sum({grey, of_red(m.gr), of_blue(m.gb)}, pedestal, kLimit, out[1], count);
  scaled_sum({grey, of_blue(1024)}, pedestal, kLimit, out[2], count);

  if (regs.rgb_through_matrix()) return;
  overlay.for_each(kLatency, count, [&](std::size_t i, const std::array<int, 3>& rgb) {
    for (std::size_t gun = 0; gun < 3; ++gun) {
      out[gun][i] = static_cast<Sample>(limited(4 * rgb[gun] + pedestal, kLimit));
    }
  });
}

}  // namespace tvchain::mc44002
