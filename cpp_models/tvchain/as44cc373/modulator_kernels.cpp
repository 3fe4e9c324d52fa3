#include "tvchain/as44cc373/modulator_kernels.hpp"

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "tvchain/as44cc373/modulator_kernels.cpp"
#include <hwy/foreach_target.h>
#include <hwy/highway.h>

HWY_BEFORE_NAMESPACE();
namespace tvchain::as44cc373::HWY_NAMESPACE {
namespace hn = hwy::HWY_NAMESPACE;

constexpr hn::ScalableTag<Sample> kD{};
using Vector = hn::Vec<hn::ScalableTag<Sample>>;

HWY_INLINE Vector all(int value) { return hn::Set(kD, static_cast<Sample>(value)); }
HWY_INLINE Vector load(const Sample* from) { return hn::LoadU(kD, from); }

void clamp_to_tip(const Sample* video, int tip, int lowest, int highest, Sample* out,
                  std::size_t count) {
  for (std::size_t n = 0; n < count; n += hn::Lanes(kD)) {
    const Vector above = hn::SaturatedSub(load(video + n), all(tip));
    hn::StoreU(hn::Clamp(above, all(lowest), all(highest)), kD, out + n);
  }
}

void clip_white(const Sample* video, int knee, Sample* out, std::size_t count) {
  for (std::size_t n = 0; n < count; n += hn::Lanes(kD)) {
    const Vector level = load(video + n);
    const Vector clipped = hn::Add(all(knee), hn::ShiftRight<3>(hn::Sub(level, all(knee))));
    hn::StoreU(hn::Min(level, clipped), kD, out + n);
  }
}

void modulate_picture(const Sample* video, int tip, int eighths, bool positive, Sample* out,
                      std::size_t count) {
  for (std::size_t n = 0; n < count; n += hn::Lanes(kD)) {
    const Vector level = load(video + n);
    const Vector swing = hn::Add(hn::Mul(level, all(eighths / 8)),
                                 hn::ShiftRight<3>(hn::Mul(level, all(eighths % 8))));
    const Vector envelope = positive ? hn::Add(all(tip), swing) : hn::Sub(all(tip), swing);
    hn::StoreU(hn::Max(envelope, all(0)), kD, out + n);
  }
}

void scale_wave(const Sample* wave, int amplitude, Sample* out, std::size_t count) {
  for (std::size_t n = 0; n < count; n += hn::Lanes(kD)) {
    hn::StoreU(hn::MulFixedPoint15(load(wave + n), all(amplitude)), kD, out + n);
  }
}

void add_carriers(const Sample* picture, const Sample* sound, const Sample* aux, Sample* out,
                  std::size_t count) {
  for (std::size_t n = 0; n < count; n += hn::Lanes(kD)) {
    const Vector both = hn::Add(load(picture + n), load(sound + n));
    hn::StoreU(hn::SaturatedAdd(both, hn::ShiftLeft<3>(load(aux + n))), kD, out + n);
  }
}

void up_convert(const Sample* i, const Sample* q, const Sample* cos, const Sample* sin, Sample* out,
                std::size_t count) {
  for (std::size_t n = 0; n < count; n += hn::Lanes(kD)) {
    const Vector real = hn::MulHigh(load(i + n), load(cos + n));
    hn::StoreU(hn::SaturatedSub(real, hn::MulHigh(load(q + n), load(sin + n))), kD, out + n);
  }
}

}  // namespace tvchain::as44cc373::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace tvchain::as44cc373 {

HWY_EXPORT(clamp_to_tip);
HWY_EXPORT(clip_white);
HWY_EXPORT(modulate_picture);
HWY_EXPORT(scale_wave);
HWY_EXPORT(add_carriers);
HWY_EXPORT(up_convert);

void clamp_to_tip(const Sample* video, int tip, int lowest, int highest, Sample* out,
                  std::size_t count) {
  HWY_DYNAMIC_DISPATCH(clamp_to_tip)(video, tip, lowest, highest, out, count);
}

void clip_white(const Sample* video, int knee, Sample* out, std::size_t count) {
  HWY_DYNAMIC_DISPATCH(clip_white)(video, knee, out, count);
}

void modulate_picture(const Sample* video, int tip, int eighths, bool positive, Sample* out,
                      std::size_t count) {
  HWY_DYNAMIC_DISPATCH(modulate_picture)(video, tip, eighths, positive, out, count);
}

void scale_wave(const Sample* wave, int amplitude, Sample* out, std::size_t count) {
  HWY_DYNAMIC_DISPATCH(scale_wave)(wave, amplitude, out, count);
}

void add_carriers(const Sample* picture, const Sample* sound, const Sample* aux, Sample* out,
                  std::size_t count) {
  HWY_DYNAMIC_DISPATCH(add_carriers)(picture, sound, aux, out, count);
}

void up_convert(const Sample* i, const Sample* q, const Sample* cos, const Sample* sin, Sample* out,
                std::size_t count) {
  HWY_DYNAMIC_DISPATCH(up_convert)(i, q, cos, sin, out, count);
}

}  // namespace tvchain::as44cc373
#endif
