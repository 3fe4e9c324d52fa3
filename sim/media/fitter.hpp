// Fits a decoded frame, upright and with its aspect kept, into the 4:3 area.
#pragma once

#include "media/scaler.hpp"
#include "set/picture.hpp"

namespace tvchain::media {

/// `width` x `height` pixels, square or not, make up the area. What the frame leaves uncovered is
/// black, and so is what shows through where it is transparent.
class Fitter {
 public:
  /// The frames come from `stream`, which may give their shape and rotation.
  explicit Fitter(const AVStream& stream) : stream_(stream) {}

  Picture fit(const AVFrame& frame, int width, int height);
  /// An indexed frame keeps its palette; any other is quantised.
  IndexedPicture fit_indexed(const AVFrame& frame, int width, int height);

 private:
  struct Layout;
  [[nodiscard]] Layout layout_of(const AVFrame& frame, int width, int height) const;
  AvPtr<AVFrame> opaque_rgb(const AVFrame& frame);
  static void place(const AVFrame& frame, int plane, const Layout& layout, Plane& target);

  const AVStream& stream_;
  Scaler converter_, resizer_;
};

}  // namespace tvchain::media
