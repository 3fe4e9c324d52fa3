// tvchain's own RTL for each block. Link with tvchain_shipped_rtl.
#pragma once

#include <string_view>

#include "harness/rtl_module.hpp"

namespace tvchain::verify {

/// Throws std::invalid_argument for a name that is no block.
RtlFactory shipped_rtl(std::string_view block);

}  // namespace tvchain::verify
