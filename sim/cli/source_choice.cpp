#include "cli/source_choice.hpp"

#include "cli/console.hpp"

namespace tvchain::cli {

Argument& SourceChoice::declare(Arguments& arguments) {
  arguments.flag("--direct", direct, "Send 8-bit RGB straight to the encoder, past the RAMDAC");
  return arguments.input("INPUT", input, "A picture, a video, test:card or test:bars");
}

void SourceChoice::mention_damage(const media::PictureSource& pictures) const {
  if (pictures.damaged()) say(input + " is damaged; what could be read was sent");
}

}  // namespace tvchain::cli
