// What designs call their video pins.
#pragma once

#include <cstddef>
#include <map>
#include <string>
#include <vector>

#include "media/dumps/video_pins.hpp"

namespace tvchain::media {

struct PinGuess {
  std::string text;  ///< for `find_signal`
  int doubt;         ///< less for vga_red than for a bare red, and for that than for dac
};

/// Each pin's likeliest signals in one scope: more than one only where they are as likely.
using PinGuesses = std::map<VideoPin, std::vector<PinGuess>>;

/// By scope.
std::map<std::size_t, PinGuesses> guess_pins(const DumpHeader& header);

}  // namespace tvchain::media
