// Fits a decoded frame, upright and with its aspect kept, into the 4:3 area.
#pragma once

#include "media/pictures/frame_source.hpp"
#include "media/pictures/scaler.hpp"
#include "set/picture.hpp"

namespace tvchain::media {

/// `width` x `height` pixels, square or not, make up the area. What the frame leaves uncovered is
/// black, and so is what shows through where it is transparent.
class Fitter {
 public:
  Picture fit(const DecodedFrame& decoded, int width, int height);
  /// An indexed frame keeps its palette; any other is quantised.
  IndexedPicture fit_indexed(const DecodedFrame& decoded, int width, int height);
  /// At its own size, as it is stored.
  Picture unfitted(const DecodedFrame& decoded);

 private:
  struct Layout;
  static Layout layout_of(const DecodedFrame& decoded, int width, int height);
  AvPtr<AVFrame> opaque_rgb(const AVFrame& frame);
  static void place(const AVFrame& frame, int plane, const Layout& layout, Plane& target);

  Scaler converter_, resizer_;
};

}  // namespace tvchain::media
