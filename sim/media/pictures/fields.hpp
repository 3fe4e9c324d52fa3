// The two fields of an interlaced frame. Field 0 has the even rows, and field 1 the odd ones.
#pragma once

#include <optional>

#include "media/ffmpeg/ffmpeg.hpp"
#include "media/pictures/scaler.hpp"

namespace tvchain::media {

/// The earlier field, if the frame's own flags say that it is interlaced.
std::optional<int> marked_first_field(const AVFrame& frame);
void mark_top_field_first(AVFrame& frame);

/// A frame of half the height that shares the pixels of one field, chroma included.
AvPtr<AVFrame> field_of(const AVFrame& frame, int field);

/// Planar RGB of so many rows, with those of `field` on every other one from `first_row` (-1 to 1),
/// and a cubic between them.
AvPtr<AVFrame> whole_frame(const AVFrame& field, int first_row, int rows);

/// Like `Scaler::convert`, a field at a time, so that neither gets any of the other's colour.
AvPtr<AVFrame> convert_fields(Scaler& scaler, const AVFrame& source, AVPixelFormat format,
                              int width, int height);

}  // namespace tvchain::media
