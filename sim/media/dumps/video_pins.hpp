// Which of a dump's signals carry video: those that the user names, and the rest by usual names.
#pragma once

#include <array>
#include <cstdint>
#include <map>
#include <string>
#include <string_view>

#include "media/dumps/vcd_reader.hpp"

namespace tvchain::media {

enum class VideoPin : std::uint8_t {
  kComposite,
  kLuma,
  kChroma,
  kRed,
  kGreen,
  kBlue,
  kHsync,
  kVsync,
  kCsync
};
/// As in the command's options.
inline constexpr std::array<std::string_view, 9> kVideoPinNames{
    "composite", "luma", "chroma", "red", "green", "blue", "hsync", "vsync", "csync"};

constexpr std::string_view name_of(VideoPin pin) {
  return kVideoPinNames[static_cast<std::size_t>(pin)];
}

/// One whole set: composite; luma and chroma; or the three guns with two syncs or with one.
using VideoPins = std::map<VideoPin, DumpPin>;

/// `given` holds the user's words, as `find_signal` takes them. The pins that they leave out come
/// from the outermost scope that has them all. Throws std::invalid_argument with the candidates.
VideoPins find_video_pins(const DumpHeader& header, const std::map<VideoPin, std::string>& given);

}  // namespace tvchain::media
