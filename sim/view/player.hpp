// Plays a chain in a window, in real time.
#pragma once

#include <cstdint>
#include <functional>
#include <optional>

#include "media/pictures/picture_writer.hpp"
#include "view/live_chain.hpp"
#include "view/window.hpp"

namespace tvchain::view {

/// Until a key, Ctrl-C or `most_frames` ends it. Returns how many frames it showed. `recording` may
/// be null. `before_frame` runs on the chain's thread.
std::int64_t play(LiveChain& chain, Window& window, media::PictureWriter* recording,
                  std::optional<std::int64_t> most_frames,
                  const std::function<void()>& before_frame);

}  // namespace tvchain::view
