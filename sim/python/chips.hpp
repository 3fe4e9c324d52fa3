// The chips' models by name, with their parameters by name.
#pragma once

#include <memory>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

#include "harness/any_core.hpp"

namespace tvchain::python {

using NamedValues = std::vector<std::pair<std::string, int>>;

struct MadeChip {
  std::unique_ptr<AnyCore> core;
  NamedValues parameters;  ///< all that it has, as given or by default
};

std::vector<std::string_view> chip_names();
/// Throws std::invalid_argument for a chip, a parameter or a value that there is not.
MadeChip make_chip(std::string_view name, const NamedValues& parameters);

}  // namespace tvchain::python
