// The vector loops of encoder_matrix.hpp, which common_kernels.cpp compiles.
namespace tvchain::HWY_NAMESPACE {

/// The inputs have no slack, so the last vector overlaps the one before it.
template <class D>
HWY_INLINE void matrix_vectors(D d, const std::array<const Sample*, 5>& in, int pedestal,
                               const EncoderMatrix::Outputs& out, std::size_t count) {
  const hn::RebindToUnsigned<D> unsigned_lanes;
  const auto [red, green, blue, sync_n, blank_n] = in;
  const auto [y, b_y, r_y, shift] = out;
  const auto black = hn::Set(d, static_cast<Sample>(pedestal));
  for (std::size_t next = 0; next < count; next += hn::Lanes(d)) {
    const std::size_t i = std::min(next, count - hn::Lanes(d));
    const auto picture = hn::Neg(hn::And(hn::LoadU(d, sync_n + i), hn::LoadU(d, blank_n + i)));
    const auto r = hn::And(picture, hn::LoadU(d, red + i));
    const auto g = hn::And(picture, hn::LoadU(d, green + i));
    const auto b = hn::And(picture, hn::LoadU(d, blue + i));
    const auto sum = hn::Add(hn::Add(hn::Mul(r, hn::Set(d, 77)), hn::Mul(g, hn::Set(d, 150))),
                             hn::Mul(b, hn::Set(d, 29)));
    const auto luma = hn::BitCast(d, hn::ShiftRight<6>(hn::BitCast(unsigned_lanes, sum)));
    hn::StoreU(hn::Add(luma, hn::And(picture, black)), d, y + i);
    const auto aligned = hn::ShiftLeft<EncoderMatrix::kAlign>(luma);
    const auto blue_less = hn::Sub(hn::ShiftLeft<EncoderMatrix::kAlign + 2>(b), aligned);
    const auto red_less = hn::Sub(hn::ShiftLeft<EncoderMatrix::kAlign + 2>(r), aligned);
    hn::StoreU(hn::ShiftRightSame(blue_less, shift), d, b_y + i);
    hn::StoreU(hn::ShiftRightSame(red_less, shift), d, r_y + i);
  }
}

inline void matrix_rgb(const std::array<const Sample*, 5>& in, int pedestal,
                       const EncoderMatrix::Outputs& out, std::size_t count) {
  const hn::ScalableTag<Sample> d;
  if (count >= hn::Lanes(d)) {
    matrix_vectors(d, in, pedestal, out, count);
  } else {
    matrix_vectors(hn::CappedTag<Sample, 1>(), in, pedestal, out, count);
  }
}

}  // namespace tvchain::HWY_NAMESPACE
