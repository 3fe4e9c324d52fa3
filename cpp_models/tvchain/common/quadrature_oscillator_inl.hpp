// The vector loops of quadrature_oscillator.hpp, which common_kernels.cpp compiles.
namespace tvchain::HWY_NAMESPACE {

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

}  // namespace tvchain::HWY_NAMESPACE
