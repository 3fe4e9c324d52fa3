// The vector loops of luma_channel.hpp, which mc44002_kernels.cpp compiles.
namespace tvchain::mc44002::HWY_NAMESPACE {

/// Steps 1, 6 and 7 match the chroma.
HWY_INLINE Vector stepped(const ShiftRegister& line, int step) {
  if (step == 1 || step > 5) return line.ago<2>();
  if (step == 0) return line.ago<1>();
  if (step == 2) return line.ago<3>();
  if (step == 3) return line.ago<4>();
  return step == 4 ? line.ago<5>() : line.ago<6>();
}

HWY_FLATTEN inline void shape_luma(const VideoInput& input, const Sample* steering,
                                   const Registers& regs, ShiftRegisterState* past, Sample* y1,
                                   std::size_t count) {
  // 16 x (gain - 1) for the 8.5, 8.0, 7.2, 6.3, 5.4, 3.8, 2.3 and 0 dB of Table 3.
  static constexpr std::array<int, 8> kPeaking{27, 24, 21, 17, 14, 9, 5, 0};
  const int peaking = kPeaking[regs.peaking_step()];
  const int step = regs.delay_step();
  const bool trap = !regs.separate_chroma();
  // The trap is 1 - sin^8(w). It waits for the SECAM decoder to say where the subcarrier is.
  const Sample* const video = input.luma().ago(27);
  const Sample* const band = input.chroma().ago(17);

  ShiftRegister chroma(past[0]), trapped(past[1]), peaked(past[2]);
  each_vector(count, [&](auto at) HWY_ATTR {
    chroma.push(at, at.load(band));
    Vector narrow = filtered<kBandPass, 0>(chroma);
    if (steering != nullptr) narrow = narrow + hn::MulFixedPoint15(narrow, at.load(steering));
    trapped.push(at, trap ? limit(at.load(video) - narrow, kVideoLimit) : at.load(video));

    // Twice sin^2(3w/2), which peaks at a sixth of the sample rate.
    const Vector middle = trapped.ago<5>();
    const Vector detail = hn::ShiftRight<1>(middle + middle - trapped.ago<2>() - trapped.ago<8>());
    peaked.push(at, limit(middle + scaled<13, 5>(detail, peaking), kVideoLimit));
    at.store(stepped(peaked, step), y1);
  });
}

}  // namespace tvchain::mc44002::HWY_NAMESPACE
