#include "media/pictures/fields.hpp"

extern "C" {
#include <libavutil/pixdesc.h>
}

#include <algorithm>
#include <cstdint>

namespace tvchain::media {

#ifdef AV_FRAME_FLAG_INTERLACED
std::optional<int> marked_first_field(const AVFrame& frame) {
  if ((frame.flags & AV_FRAME_FLAG_INTERLACED) == 0) return std::nullopt;
  return (frame.flags & AV_FRAME_FLAG_TOP_FIELD_FIRST) != 0 ? 0 : 1;
}

void mark_top_field_first(AVFrame& frame) {
  frame.flags |= AV_FRAME_FLAG_INTERLACED | AV_FRAME_FLAG_TOP_FIELD_FIRST;
}
#else
std::optional<int> marked_first_field(const AVFrame& frame) {
  if (frame.interlaced_frame == 0) return std::nullopt;
  return frame.top_field_first != 0 ? 0 : 1;
}

void mark_top_field_first(AVFrame& frame) { frame.interlaced_frame = frame.top_field_first = 1; }
#endif

AvPtr<AVFrame> field_of(const AVFrame& frame, int field) {
  auto view = av_own(av_frame_clone(&frame));
  const auto format = static_cast<AVPixelFormat>(frame.format);
  // Whole rows of chroma, so that the odd field does not end beyond the frame.
  const int chroma_shift = av_pix_fmt_desc_get(format)->log2_chroma_h;
  view->height = frame.height / 2 >> chroma_shift << chroma_shift;
  for (int plane = 0; plane < av_pix_fmt_count_planes(format); ++plane) {
    view->data[plane] = row_of(frame, plane, field);
    view->linesize[plane] *= 2;
  }
  return view;
}

AvPtr<AVFrame> whole_frame(const AVFrame& field, int first_row, int rows) {
  auto frame = make_frame(AV_PIX_FMT_GBRP, field.width, rows);
  for (int plane = 0; plane < 3; ++plane) {
    const auto given = [&](int row) {
      return row_of(field, plane, std::clamp(row, 0, field.height - 1));
    };
    for (int y = 0; y < rows; ++y) {
      const int above = (y - first_row) >> 1;
      std::uint8_t* const out = row_of(*frame, plane, y);
      if ((y - first_row) % 2 == 0) {
        std::copy_n(given(above), field.width, out);
        continue;
      }
      const std::uint8_t *a = given(above - 1), *b = given(above);
      const std::uint8_t *c = given(above + 1), *d = given(above + 2);
      for (int x = 0, width = field.width; x < width; ++x) {
        out[x] = static_cast<std::uint8_t>(
            std::clamp((9 * (b[x] + c[x]) - a[x] - d[x] + 8) >> 4, 0, 255));
      }
    }
  }
  return frame;
}

AvPtr<AVFrame> convert_fields(Scaler& scaler, const AVFrame& source, AVPixelFormat format,
                              int width, int height) {
  auto target = make_frame(format, width, height);
  for (const int field : {0, 1}) {
    const auto part = field_of(*target, field);
    const auto converted = scaler.convert(*field_of(source, field), format, width, part->height);
    av_check(av_frame_copy(part.get(), converted.get()), "convert the picture");
  }
  return target;
}

}  // namespace tvchain::media
