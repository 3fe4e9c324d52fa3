// Phase and amplitude of the sound carrier, by CORDIC.
#pragma once

namespace tvchain {

struct SoundVector {
  int phase;      ///< 2^16 is one turn
  int amplitude;  ///< 1.647 times the input's, limited to 18 bits
};

SoundVector detect_sound(int x, int y);

}  // namespace tvchain
