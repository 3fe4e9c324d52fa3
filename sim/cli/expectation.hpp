// `--expect` and `--tolerance`: the picture that the last frame should be.
#pragma once

#include <optional>
#include <string>

#include "cli/arguments.hpp"
#include "cli/report.hpp"
#include "media/pictures/picture_reader.hpp"

namespace tvchain::cli {

class Expectation {
 public:
  void declare(Arguments& arguments);
  [[nodiscard]] bool given() const { return !name_.empty(); }
  /// Call before the work, so that a file that cannot be read stops it at once.
  void load();
  /// Prints and records the outcome. With `fit`, a picture of another size is scaled to the
  /// frame's.
  Exit judge(const Picture& frame, bool fit, Report& report);

 private:
  std::string name_;
  std::optional<int> tolerance_;
  std::optional<media::PictureReader> file_;
};

}  // namespace tvchain::cli
