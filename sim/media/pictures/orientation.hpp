// Which way up a picture was stored.
#pragma once

#include <cstdint>
#include <string_view>

namespace tvchain::media {

/// What turns the stored picture upright: first the transposition, then the mirrors.
struct Orientation {
  bool transposed = false;
  bool mirror_x = false;
  bool mirror_y = false;

  bool operator==(const Orientation&) const = default;
};

/// From the value of TIFF's and Exif's tag, 1 to 8. Any other leaves the picture as stored.
Orientation tagged_orientation(std::int64_t value);
/// From a block of Exif data, or from a PNG file that holds one. Damage leaves the picture as
/// stored.
Orientation exif_orientation(std::string_view bytes);

}  // namespace tvchain::media
