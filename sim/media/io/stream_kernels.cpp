#include "media/io/stream_kernels.hpp"

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "media/io/stream_kernels.cpp"
#include <hwy/foreach_target.h>
#include <hwy/highway.h>

HWY_BEFORE_NAMESPACE();
namespace tvchain::media::HWY_NAMESPACE {
namespace hn = hwy::HWY_NAMESPACE;

/// Calls `step(d, i)` on whole vectors and then on single lanes, as the spans have no slack.
template <class Step>
HWY_INLINE void each_vector(std::size_t count, Step step) {
  const hn::ScalableTag<std::int16_t> wide;
  std::size_t i = 0;
  for (; i + hn::Lanes(wide) <= count; i += hn::Lanes(wide)) step(wide, i);
  for (; i < count; ++i) step(hn::CappedTag<std::int16_t, 1>(), i);
}

void widen_video(const Sample* video, std::int16_t* out, std::size_t count) {
  each_vector(count, [=](auto d, std::size_t i) HWY_ATTR {
    const auto limited = hn::Clamp(hn::LoadU(d, video + i), hn::Set(d, -kCodesPerVolt),
                                   hn::Set(d, kCodesPerVolt - 1));
    hn::StoreU(hn::ShiftLeft<5>(limited), d, out + i);
  });
}

void pair_up(const Sample* i, const Sample* q, std::int16_t* out, std::size_t count) {
  each_vector(count, [=](auto d, std::size_t n) HWY_ATTR {
    hn::StoreInterleaved2(hn::LoadU(d, i + n), hn::LoadU(d, q + n), d, out + 2 * n);
  });
}

void matrix_ycbcr(const std::uint8_t* const* rgb, std::uint8_t* const* ycbcr, std::size_t count) {
  each_vector(count, [=](auto d, std::size_t i) HWY_ATTR {
    const hn::Rebind<std::uint8_t, decltype(d)> bytes;
    const hn::RebindToUnsigned<decltype(d)> words;
    const auto red = hn::PromoteTo(words, hn::LoadU(bytes, rgb[0] + i));
    const auto green = hn::PromoteTo(words, hn::LoadU(bytes, rgb[1] + i));
    const auto blue = hn::PromoteTo(words, hn::LoadU(bytes, rgb[2] + i));
    // The weights are in 256ths. Each sum ends inside 16 bits, so its parts may wrap.
    const auto word = [=](int value)
                          HWY_ATTR { return hn::Set(words, static_cast<std::uint16_t>(value)); };
    const auto store = [&](std::uint8_t* out, int r, int g, int b, int offset) HWY_ATTR {
      const auto sum = hn::Add(hn::Add(hn::Mul(red, word(r)), hn::Mul(green, word(g))),
                               hn::Add(hn::Mul(blue, word(b)), word(256 * offset + 128)));
      hn::StoreU(hn::DemoteTo(bytes, hn::BitCast(d, hn::ShiftRight<8>(sum))), bytes, out + i);
    };
    store(ycbcr[0], 66, 129, 25, 16);
    store(ycbcr[1], -38, -74, 112, 128);
    store(ycbcr[2], 112, -94, -18, 128);
  });
}

}  // namespace tvchain::media::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace tvchain::media {

HWY_EXPORT(widen_video);
HWY_EXPORT(pair_up);
HWY_EXPORT(matrix_ycbcr);

void video_to_s16(const Sample* video, std::int16_t* out, std::size_t count) {
  HWY_DYNAMIC_DISPATCH(widen_video)(video, out, count);
}

void interleave(const Sample* i, const Sample* q, std::int16_t* out, std::size_t count) {
  HWY_DYNAMIC_DISPATCH(pair_up)(i, q, out, count);
}

void rgb_to_ycbcr(const std::array<const std::uint8_t*, 3>& rgb,
                  const std::array<std::uint8_t*, 3>& ycbcr, std::size_t count) {
  HWY_DYNAMIC_DISPATCH(matrix_ycbcr)(rgb.data(), ycbcr.data(), count);
}

}  // namespace tvchain::media
#endif
