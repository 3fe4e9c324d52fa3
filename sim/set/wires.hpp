// A stretch of video on the video bus's scale.
#pragma once

#include <span>

#include "tvchain/common/signal.hpp"

namespace tvchain {

/// Composite video or, when `chroma` is not empty, the two wires of S-Video.
struct Wires {
  std::span<const Sample> video;
  std::span<const Sample> chroma{};
};

}  // namespace tvchain
