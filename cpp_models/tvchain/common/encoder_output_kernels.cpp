#include "tvchain/common/encoder_output.hpp"

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "tvchain/common/encoder_output_kernels.cpp"
#include <hwy/foreach_target.h>
#include <hwy/highway.h>

HWY_BEFORE_NAMESPACE();
namespace tvchain::HWY_NAMESPACE {
namespace hn = hwy::HWY_NAMESPACE;

constexpr Sample kTop = (1 << (kVideoBits - 1)) - 1;

void scale_video(EncoderOutput::Inputs in, int y_gain, int c_gain, Sample* luma, Sample* chroma,
                 std::size_t begin, std::size_t end) {
  const hn::ScalableTag<Sample> d;
  const auto y_scale = hn::Set(d, static_cast<Sample>(y_gain));
  const auto c_scale = hn::Set(d, static_cast<Sample>(c_gain));
  for (std::size_t i = begin; i < end; i += hn::Lanes(d)) {
    const auto y = hn::LoadU(d, in.y + i);
    const auto picture = hn::MulFixedPoint15(hn::Add(y, y), y_scale);
    hn::StoreU(hn::Max(hn::Add(picture, hn::LoadU(d, in.sync + i)), hn::Set(d, -kTop - 1)), d,
               luma + i);
    hn::StoreU(hn::MulFixedPoint15(hn::LoadU(d, in.c + i), c_scale), d, chroma + i);
  }
}

void sum_video(const Sample* luma, const Sample* chroma, Sample* composite, std::size_t count) {
  const hn::ScalableTag<Sample> d;
  std::size_t i = 0;
  for (; i + hn::Lanes(d) <= count; i += hn::Lanes(d)) {
    const auto sum = hn::Add(hn::LoadU(d, luma + i), hn::LoadU(d, chroma + i));
    hn::StoreU(hn::Clamp(sum, hn::Set(d, -kTop - 1), hn::Set(d, kTop)), d, composite + i);
  }
  for (; i < count; ++i) {
    composite[i] = static_cast<Sample>(saturate(luma[i] + chroma[i], kVideoBits));
  }
}

}  // namespace tvchain::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace tvchain {

HWY_EXPORT(scale_video);
HWY_EXPORT(sum_video);

void EncoderOutput::mix(const Inputs& in, int y_gain, int c_gain, std::size_t begin,
                        std::size_t length) {
  HWY_DYNAMIC_DISPATCH(scale_video)
  (in, y_gain, c_gain, luma_.now(), chroma_.now(), begin, begin + length);
}

void EncoderOutput::emit(Out composite, Out luma, Out chroma, std::size_t delay,
                         std::size_t count) {
  if (!composite.open()) {
    HWY_DYNAMIC_DISPATCH(sum_video)(luma_.ago(delay), chroma_.ago(delay), composite.data(), count);
  }
  luma.copy(luma_.ago(delay), count);
  chroma.copy(chroma_.ago(delay), count);
  luma_.advance(count);
  chroma_.advance(count);
}

}  // namespace tvchain
#endif
