// Received frames to a picture file or a video file, whole or not at all.
#pragma once

#include <cstdint>
#include <memory>
#include <span>
#include <string>

#include "set/picture.hpp"

namespace tvchain::media {

class PictureWriter {
 public:
  /// By the extension: a picture (.png, .jpg, .bmp, .tif, .ppm) or a video (.mkv, .mp4, .y4m).
  /// "-" and a name with no extension take Y4M. Throws for any other.
  static std::unique_ptr<PictureWriter> open(const std::string& name);

  virtual ~PictureWriter() = default;
  /// A picture file keeps only the last frame.
  [[nodiscard]] virtual bool is_video() const { return true; }
  /// Call before the first frame. False when the file cannot hold sound.
  virtual bool add_sound() { return false; }
  /// The size of a video's first frame sets its frame rate, and later frames are resized to it.
  virtual void write(const Picture& frame) = 0;
  /// Mono at kSoundRateHz, from the time of the first frame.
  virtual void write_sound(std::span<const float> /*samples*/) {}
  /// At least one frame must have been written.
  virtual void commit() = 0;
};

void write_picture(const std::string& name, const Picture& picture);

}  // namespace tvchain::media
