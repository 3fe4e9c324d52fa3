// The page that `tvchain measure -o` writes.
#pragma once

#include <string>
#include <string_view>

#include "instruments/measurement.hpp"

namespace tvchain::instruments {

/// One file, with no scripts and no links.
std::string measure_page(const Measurement& measurement, std::string_view title);

}  // namespace tvchain::instruments
