// What a transmitter shows, frame by frame: a picture, a film or a test picture.
#pragma once

#include <cstdint>
#include <optional>
#include <string>

#include "cli/arguments.hpp"
#include "media/pictures/picture_reader.hpp"
#include "set/transmitter.hpp"

namespace tvchain::cli {

struct ProgrammeOptions {
  std::string input = "test:card";
  bool direct = false;

  /// Declares INPUT, which it returns, and `--direct`.
  Argument& declare(Arguments& arguments);
};

class Programme {
 public:
  Programme(const ProgrammeOptions& options, bool keep_sound);

  [[nodiscard]] bool is_still() const { return !file_ || file_->is_still(); }
  [[nodiscard]] std::optional<double> duration_s() const;
  media::AudioReader* sound() { return file_ ? file_->sound() : nullptr; }

  /// Moves on to the picture at `time_s`. False when a film has ended; a still never does.
  bool advance(double time_s);
  /// Gives the transmitter the present picture, unless it has it already.
  void show(Transmitter& transmitter);
  /// Makes the next `show` give the picture again, as a new transmitter needs.
  void forget_shown() { shown_ = false; }
  /// Tells the user if part of the film was passed over.
  void mention_damage() const;

 private:
  ProgrammeOptions options_;
  std::optional<media::PictureReader> file_;
  bool shown_ = false;
};

}  // namespace tvchain::cli
