// What the parts of the IF demodulator share: its timing and its control pins.
#pragma once

#include <cstddef>

namespace tvchain {

inline constexpr std::size_t kIfBlock = 64;     ///< samples a step of the carrier loop and of audio
inline constexpr std::size_t kIfWindow = 4096;  ///< samples a step of the AGC and the search
inline constexpr std::size_t kIfLastBlock = kIfWindow - kIfBlock;

/// The control pins as read at the end of the last window.
struct IfSettings {
  bool positive = false;
  int sound_carrier = 0;
  bool am_sound = false;
  int deemphasis = 0;
  bool wrong_if = false;
  int vco_trim = 32;
  int rf_delay = 64;
  int video_gain = 4;
  bool aft_defeat = false;
  bool vif_defeat = false;
  int audio_level = 0;
  bool audio_ext = false;
  bool audio_mute = false;
};

}  // namespace tvchain
