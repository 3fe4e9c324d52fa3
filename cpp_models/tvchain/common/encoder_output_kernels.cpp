#include "tvchain/common/encoder_output.hpp"

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "tvchain/common/encoder_output_kernels.cpp"
#include <hwy/foreach_target.h>

#include "tvchain/common/pipeline_inl.hpp"

HWY_BEFORE_NAMESPACE();
namespace tvchain::HWY_NAMESPACE {

template <int kDelay>
HWY_INLINE void mix_late(EncoderOutput::Inputs in, int y_gain, int c_gain,
                         EncoderOutput::Outputs out, ShortPast* past, std::size_t count) {
  const Vector top = all(kVideoLimit), bottom = all(-kVideoLimit - 1);
  Line luma(past[0]), chroma(past[1]);
  each_place(count, [&](auto at) HWY_ATTR {
    const Vector picture = hn::MulFixedPoint15(hn::ShiftLeft<1>(at.load(in.y)), all(y_gain));
    luma.push(at, hn::Max(picture + at.load(in.sync), bottom));
    chroma.push(at, hn::MulFixedPoint15(at.load(in.c), all(c_gain)));
    const Vector y = luma.ago<kDelay>(), c = chroma.ago<kDelay>();
    if (!out.composite.open()) at.write(hn::Clamp(y + c, bottom, top), out.composite.data());
    if (!out.luma.open()) at.write(y, out.luma.data());
    if (!out.chroma.open()) at.write(c, out.chroma.data());
  });
}

HWY_FLATTEN void mix_video(const EncoderOutput::Inputs& in, int y_gain, int c_gain,
                           const EncoderOutput::Outputs& out, std::size_t delay, ShortPast* past,
                           std::size_t count) {
  if (delay == 2) return mix_late<2>(in, y_gain, c_gain, out, past, count);
  mix_late<4>(in, y_gain, c_gain, out, past, count);
}

}  // namespace tvchain::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace tvchain {

HWY_EXPORT(mix_video);

template <std::size_t kDelay>
void EncoderOutput::mix(const Inputs& in, int y_gain, int c_gain, const Outputs& out,
                        std::size_t begin, std::size_t length) {
  HWY_DYNAMIC_DISPATCH(mix_video)
  ({in.y + begin, in.c + begin, in.sync + begin}, y_gain, c_gain,
   {out.composite.from(begin), out.luma.from(begin), out.chroma.from(begin)}, kDelay, past_.data(),
   length);
}
template void EncoderOutput::mix<2>(const Inputs&, int, int, const Outputs&, std::size_t,
                                    std::size_t);
template void EncoderOutput::mix<4>(const Inputs&, int, int, const Outputs&, std::size_t,
                                    std::size_t);

}  // namespace tvchain
#endif
