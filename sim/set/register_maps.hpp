// The register fields of every chip on the I2C bus.
#pragma once

#include <optional>
#include <span>
#include <string_view>

#include "set/settings.hpp"
#include "tvchain/as44cc373/registers.hpp"

namespace tvchain {

/// The receivers, and then the modulators.
std::span<const RegisterMap> register_maps();
/// None unless `chip` is a modulator.
std::optional<as44cc373::Part> modulator_part(std::string_view chip);

}  // namespace tvchain
