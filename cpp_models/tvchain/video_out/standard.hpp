// The encoder's settings for each standard.
#pragma once

#include <array>

#include "tvchain/mc13077/subcarrier_oscillator.hpp"

namespace tvchain::video_out {

struct Standard {
  bool pal;
  mc13077::Crystal crystal;
  bool ire;    ///< 525 lines, where white and sync are 714 and 286 mV, not 700 and 300
  bool setup;  ///< black is 7.5 % of white
};

inline constexpr std::array<Standard, 8> kStandards{{
    {false, mc13077::kNtscCrystal, true, true},   // NTSC
    {false, mc13077::kNtscCrystal, true, false},  // NTSC-J
    {false, mc13077::kPalCrystal, true, true},    // NTSC 4.43
    {false, mc13077::kPalCrystal, true, false},   // the same without set-up
    {true, mc13077::kPalCrystal, false, false},   // PAL
    {true, mc13077::kPalMCrystal, true, true},    // PAL-M
    {true, mc13077::kPalNCrystal, false, false},  // PAL-N
    {true, mc13077::kPalCrystal, true, false},    // PAL-60
}};

inline const Standard& standard_on(bool pal, int variant) {
  return kStandards.at((pal ? 4 : 0) + variant);
}

}  // namespace tvchain::video_out
