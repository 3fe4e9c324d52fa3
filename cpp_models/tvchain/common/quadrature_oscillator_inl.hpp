// The vector loops of quadrature_oscillator.hpp, which common_kernels.cpp compiles.
namespace tvchain::HWY_NAMESPACE {

#if HWY_ARCH_X86 && HWY_TARGET <= HWY_AVX3
template <std::size_t kWords>
HWY_INLINE auto in_vectors(const std::array<Sample, kWords>& words) {
  std::array<Vector, kWords / kLanes> vectors;
  for (std::size_t i = 0; i < vectors.size(); ++i)
    vectors[i] = hn::LoadU(Tag(), &words[i * kLanes]);
  return vectors;
}

/// The sine at `phase`, of which 65536 is a turn.
HWY_INLINE Vector unpacked_sine(const PackedCircle& circle, Vector phase) {
  const Vector point = hn::ShiftRight<4>(phase ^ hn::BroadcastSignBit(phase + phase));
  const Vector chord = hn::ShiftRight<4>(point), word = hn::ShiftRight<2>(point);
  const auto starts = in_vectors(circle.starts), slopes = in_vectors(circle.slopes);
  const auto rests = in_vectors(circle.rests);
  const Vector four_rests = hn::IfThenElse(hn::TestBit(word, all(128)), of_128(&rests[4], word),
                                           of_128(rests.data(), word));
  const Vector rest = (four_rests >> hn::ShiftLeft<2>(point & all(3))) & all(15);
  const Vector size =
      of_64(starts.data(), chord) + of_64(slopes.data(), chord) * (point & all(15)) + rest;
  return size ^ hn::BroadcastSignBit(phase);
}

/// Permutes are several times quicker than a gather.
HWY_FLATTEN inline void look_up_circle(const std::int32_t* points, std::uint32_t phase,
                                       std::uint32_t step, Sample* cos, Sample* sin,
                                       std::size_t count) {
  static const PackedCircle circle(points);
  const hn::Repartition<std::uint32_t, Tag> d;
  auto even = hn::Set(d, phase) + hn::Iota(d, 0) * hn::Set(d, 2 * step);
  for (Place<false> at{0, kLanes}; at.index < count; at.index += kLanes) {
    const Vector phases = hn::OddEven(hn::BitCast(Tag(), even + hn::Set(d, step)),
                                      hn::BitCast(Tag(), hn::ShiftRight<16>(even)));
    at.store(unpacked_sine(circle, phases + all(16384)), cos);
    at.store(unpacked_sine(circle, phases), sin);
    even = even + hn::Set(d, kLanes * step);
  }
}
#else
inline void look_up_circle(const std::int32_t* circle, std::uint32_t phase, std::uint32_t step,
                           Sample* cos, Sample* sin, std::size_t count) {
  const hn::ScalableTag<std::int32_t> d;
  const hn::RebindToUnsigned<decltype(d)> du;
  const hn::Rebind<Sample, decltype(d)> d16;
  auto phases = hn::Add(hn::Set(du, phase), hn::Mul(hn::Iota(du, 0), hn::Set(du, step)));
  const auto stride = hn::Set(du, step * static_cast<std::uint32_t>(hn::Lanes(d)));
  for (std::size_t n = 0; n < count; n += hn::Lanes(d)) {
    const auto point = hn::GatherIndex(d, circle, hn::BitCast(d, hn::ShiftRight<20>(phases)));
    hn::StoreU(hn::DemoteTo(d16, hn::ShiftRight<16>(point)), d16, cos + n);
    hn::StoreU(hn::DemoteTo(d16, hn::ShiftRight<16>(hn::ShiftLeft<16>(point))), d16, sin + n);
    phases = hn::Add(phases, stride);
  }
}
#endif

}  // namespace tvchain::HWY_NAMESPACE
