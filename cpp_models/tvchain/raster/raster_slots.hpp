// The vertical half of the raster source: what each half line of a field holds.
#pragma once

#include <array>

namespace tvchain::raster {

/// Each range includes its `begin` and not its `end`.
struct Slots {
  int count;  ///< in an interlaced field, or in VGA's frame
  int broad_begin, broad_end;
  int equalising_end;    ///< they start with the field,
  int equalising_again;  ///< and for 625 lines also end it
  int picture_begin, picture_end;

  [[nodiscard]] constexpr bool broad(int slot) const {
    return slot >= broad_begin && slot < broad_end;
  }
  [[nodiscard]] constexpr bool equalising(int slot) const {
    return slot < equalising_end || slot >= equalising_again;
  }
  /// Whether a line that starts with this slot shows a row.
  [[nodiscard]] constexpr bool picture(int slot) const {
    return slot >= picture_begin && slot < picture_end;
  }
};

inline constexpr int kNever = 2048;

/// By the raster's `mode` pin. The top row is on line 23, or line 36 of VGA.
inline constexpr std::array<Slots, 3> kSlots{{
    {625, 0, 5, 10, 620, 44, 44 + 576},
    {525, 6, 12, 18, kNever, 44, 44 + 480},
    {1050, 0, 4, 0, kNever, 70, 70 + 2 * 480},
}};

}  // namespace tvchain::raster
