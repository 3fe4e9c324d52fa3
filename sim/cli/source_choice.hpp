// The options that choose what a transmitter shows.
#pragma once

#include "cli/arguments.hpp"
#include "media/pictures/picture_source.hpp"

namespace tvchain::cli {

struct SourceChoice : media::SourceOptions {
  /// Declares INPUT, which it returns, and `--direct`.
  Argument& declare(Arguments& arguments);
  /// Tells the user if part of the film was passed over.
  void mention_damage(const media::PictureSource& pictures) const;
};

}  // namespace tvchain::cli
