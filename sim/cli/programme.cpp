#include "cli/programme.hpp"

#include <stdexcept>
#include <utility>

#include "cli/console.hpp"
#include "media/io/text.hpp"
#include "media/pictures/quantiser.hpp"
#include "set/test_pictures.hpp"

namespace tvchain::cli {

Argument& ProgrammeOptions::declare(Arguments& arguments) {
  arguments.flag("--direct", direct, "Send 8-bit RGB straight to the encoder, past the RAMDAC");
  return arguments.input("INPUT", input, "A picture, a video, test:card or test:bars");
}

Programme::Programme(const ProgrammeOptions& options, bool keep_sound) : options_(options) {
  if (!options.input.starts_with("test:")) {
    file_.emplace(options.input, keep_sound);
  } else if (options.input != "test:card" && options.input != "test:bars") {
    throw std::invalid_argument(media::in_quotes(options.input) +
                                " is not a test picture; use test:card or test:bars");
  }
}

std::optional<double> Programme::duration_s() const {
  return file_ ? file_->duration_s() : std::nullopt;
}

bool Programme::advance(double time_s) {
  if (is_still()) return true;
  const media::PictureReader::Step step = file_->advance(time_s);
  if (step == media::PictureReader::Step::kNew) shown_ = false;
  return step != media::PictureReader::Step::kEnded;
}

void Programme::show(Transmitter& transmitter) {
  if (std::exchange(shown_, true)) return;
  const int width = transmitter.picture_width();
  const int height = transmitter.picture_height();
  const auto drawn = options_.input == "test:bars" ? test_bars : test_card;
  if (options_.direct) {
    transmitter.show(file_ ? file_->picture(width, height) : drawn(width, height));
  } else {
    transmitter.show(file_ ? file_->indexed(width, height) : media::quantise(drawn(width, height)));
  }
}

void Programme::mention_damage() const {
  if (file_ && file_->damaged()) say(options_.input + " is damaged; what could be read was sent");
}

}  // namespace tvchain::cli
