// The blocks that `tvchain verify` knows: for each, a model and the signals that exercise it.
#pragma once

#include <cstdint>
#include <functional>
#include <memory>
#include <string_view>
#include <vector>

#include "verify/desk.hpp"

namespace tvchain::verify {

struct Block {
  std::string_view name;
  std::string_view summary;
  std::function<std::unique_ptr<AnyCore>()> model;
  std::uint64_t cycles = 500'000;  ///< enabled clocks in a plain run
  /// Called after each reset, to choose a scene. Without one, the inputs are random throughout.
  std::function<Stimulus(Desk&)> stimulus{};
  int bus_clock_hz = 0;  ///< the core's rate, if it has an I2C bus
  int bus_address = 0;
  std::vector<std::string_view> asynchronous{};  ///< inputs that act even while `en_i` is low
};

const std::vector<Block>& blocks();
/// Throws std::invalid_argument for an unknown name.
const Block& block(std::string_view name);

}  // namespace tvchain::verify
