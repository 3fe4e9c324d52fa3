// The vector loops of cordic.hpp, which common_kernels.cpp compiles.
namespace tvchain::HWY_NAMESPACE {

template <int Step, class V>
HWY_INLINE void turn_to_axis(V& x, V& y, V& angle, const Sample* turns) {
  if constexpr (Step < kCordicSteps) {
    const auto below = hn::Lt(y, hn::Zero(hn::DFromV<V>()));
    const V dx = hn::ShiftRight<Step>(y);
    const V dy = hn::ShiftRight<Step>(x);
    const V turn = hn::Set(hn::DFromV<V>(), turns[Step]);
    x = hn::IfThenElse(below, hn::Sub(x, dx), hn::Add(x, dx));
    y = hn::IfThenElse(below, hn::Add(y, dy), hn::Sub(y, dy));
    angle = hn::IfThenElse(below, hn::Sub(angle, turn), hn::Add(angle, turn));
    turn_to_axis<Step + 1>(x, y, angle, turns);
  }
}

inline void polar_kernel(const Sample* xs, const Sample* ys, Sample* lengths, Sample* angles,
                         std::size_t count, const Sample* HWY_RESTRICT turns) {
  const hn::ScalableTag<Sample> d;
  for (std::size_t i = 0; i < count; i += hn::Lanes(d)) {
    auto x = hn::LoadU(d, xs + i);
    auto y = hn::LoadU(d, ys + i);
    const auto behind = hn::Lt(x, hn::Zero(d));
    x = hn::Abs(x);
    y = hn::IfThenElse(behind, hn::Neg(y), y);
    auto angle = hn::IfThenElseZero(behind, hn::Set(d, -kFullTurn / 2));
    turn_to_axis<0>(x, y, angle, turns);
    hn::StoreU(x, d, lengths + i);
    hn::StoreU(angle, d, angles + i);
  }
}

}  // namespace tvchain::HWY_NAMESPACE
