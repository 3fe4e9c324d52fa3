// Test pictures for the reference generator.
#pragma once

#include <functional>

#include "instruments/norm.hpp"

namespace tvchain::instruments {

/// The colour at a place; x runs left to right and y top to bottom, both from 0 to 1.
using Pattern = std::function<Colour(double x, double y)>;

/// Eight full-height bars: 100 % white, six colours at `level`, black.
Pattern bars(double level = 0.75);
Pattern flat(Colour colour);
/// Grey with a luma sine wave at `hz`; `level` and the peak `amplitude` are fractions of white.
Pattern stripes(const Norm& standard, double hz, double amplitude = 0.25, double level = 0.5);

inline constexpr int kStaircaseSteps = 6;
/// Equal steps from black to `top`, all under the same 280 mVpp of chroma on the -U axis.
Pattern modulated_staircase(double top = 0.8);

}  // namespace tvchain::instruments
