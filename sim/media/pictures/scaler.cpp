#include "media/pictures/scaler.hpp"

#include <algorithm>

namespace tvchain::media {

AvPtr<AVFrame> make_frame(AVPixelFormat format, int width, int height) {
  auto frame = av_own(av_frame_alloc());
  frame->format = format;
  frame->width = width;
  frame->height = height;
  av_check(av_frame_get_buffer(frame.get(), 0), "hold the picture");
  return frame;
}

AvPtr<AVFrame> frame_of(const Picture& picture) {
  auto frame = make_frame(AV_PIX_FMT_GBRP, picture.width(), picture.height());
  for (std::size_t gun = 0; gun < 3; ++gun) {
    for (int y = 0; y < picture.height(); ++y) {
      std::copy_n(picture.planes[gun].row(y), picture.width(), row_of(*frame, kPlaneOfGun[gun], y));
    }
  }
  return frame;
}

void Scaler::prepare(const AVFrame& source, int source_format, const AVFrame& target,
                     int target_format) {
  const std::array<int, 8> job{source.width,  source.height, source_format,     target.width,
                               target.height, target_format, source.colorspace, source.color_range};
  if (context_ && job == prepared_for_) return;
  prepared_for_ = job;
  context_.reset(
      sws_getContext(source.width, source.height, static_cast<AVPixelFormat>(source_format),
                     target.width, target.height, static_cast<AVPixelFormat>(target_format),
                     SWS_LANCZOS | SWS_ACCURATE_RND | SWS_FULL_CHR_H_INT | SWS_FULL_CHR_H_INP,
                     nullptr, nullptr, nullptr));
  if (!context_) throw std::invalid_argument("cannot convert a picture of this shape or format");

  int* from = nullptr;
  int* to = nullptr;
  int full_range = 0;
  int target_range = 0;
  int brightness = 0;
  int contrast = 0;
  int saturation = 0;
  if (sws_getColorspaceDetails(context_.get(), &from, &full_range, &to, &target_range, &brightness,
                               &contrast, &saturation) < 0) {
    return;
  }
  if (source.color_range == AVCOL_RANGE_JPEG) full_range = 1;
  // Players take unmarked video that is larger than standard definition as BT.709.
  const bool unmarked_hd = source.colorspace == AVCOL_SPC_UNSPECIFIED && full_range == 0 &&
                           (source.height > 576 || source.width > 1024);
  sws_setColorspaceDetails(context_.get(),
                           sws_getCoefficients(unmarked_hd ? AVCOL_SPC_BT709 : source.colorspace),
                           full_range, sws_getCoefficients(SWS_CS_ITU601), target_range, brightness,
                           contrast, saturation);
}

AvPtr<AVFrame> Scaler::convert(const AVFrame& source, AVPixelFormat format, int width, int height) {
  auto target = make_frame(format, width, height);
  prepare(source, source.format, *target, format);
  av_check(sws_scale(context_.get(), source.data, source.linesize, 0, source.height, target->data,
                     target->linesize),
           "convert the picture");
  return target;
}

AvPtr<AVFrame> Scaler::resize_planes(const AVFrame& source, int width, int height) {
  auto target = make_frame(AV_PIX_FMT_GBRP, width, height);
  prepare(source, AV_PIX_FMT_GRAY8, *target, AV_PIX_FMT_GRAY8);
  for (int plane = 0; plane < 3; ++plane) {
    av_check(sws_scale(context_.get(), &source.data[plane], &source.linesize[plane], 0,
                       source.height, &target->data[plane], &target->linesize[plane]),
             "resize the picture");
  }
  return target;
}

}  // namespace tvchain::media
