// The vector loops of encoder_output.hpp, which common_kernels.cpp compiles.
namespace tvchain::HWY_NAMESPACE {

template <int kDelay>
HWY_INLINE void mix_late(EncoderOutput::Inputs in, int y_gain, int c_gain,
                         EncoderOutput::Outputs out, ShiftRegisterState* past, std::size_t count) {
  const Vector top = all(kVideoLimit), bottom = all(-kVideoLimit - 1);
  ShiftRegister luma(past[0]), chroma(past[1]);
  each_vector(count, [&](auto at) HWY_ATTR {
    const Vector picture = hn::MulFixedPoint15(hn::ShiftLeft<1>(at.load(in.y)), all(y_gain));
    luma.push(at, hn::Max(picture + at.load(in.sync), bottom));
    chroma.push(at, hn::MulFixedPoint15(at.load(in.c), all(c_gain)));
    const Vector y = luma.ago<kDelay>(), c = chroma.ago<kDelay>();
    if (!out.composite.open()) at.write(hn::Clamp(y + c, bottom, top), out.composite.data());
    if (!out.luma.open()) at.write(y, out.luma.data());
    if (!out.chroma.open()) at.write(c, out.chroma.data());
  });
}

HWY_FLATTEN inline void mix_video(const EncoderOutput::Inputs& in, int y_gain, int c_gain,
                                  const EncoderOutput::Outputs& out, std::size_t delay,
                                  ShiftRegisterState* past, std::size_t count) {
  if (delay == 2) return mix_late<2>(in, y_gain, c_gain, out, past, count);
  mix_late<4>(in, y_gain, c_gain, out, past, count);
}

}  // namespace tvchain::HWY_NAMESPACE
