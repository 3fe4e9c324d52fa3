// A picture monitor: a plain floating-point decoder, to see what a signal shows.
#pragma once

#include <vector>

#include "instruments/survey.hpp"

namespace tvchain::instruments {

/// U + jV, as fractions of white, at `count` places along a line. Empty if it has no colour. A
/// SECAM line has only one of the two parts.
std::vector<std::complex<double>> colour_differences(const Survey& survey, const Line& line,
                                                     int count);

/// The rows of the active picture, each of `width` pixels, levelled by the sync. With one field
/// only, its rows are doubled.
std::vector<std::vector<Colour>> preview(const Survey& survey, int width);

}  // namespace tvchain::instruments
