// The page that `tvchain measure -o` writes.
#pragma once

#include <array>
#include <string>
#include <string_view>
#include <vector>

#include "instruments/survey.hpp"

namespace tvchain::instruments {

struct Measurement {
  std::string name;
  std::string description;
  const Waveform* signal;
  const Survey* survey;  ///< null when the signal has no sync
  std::vector<Check> checks;

  [[nodiscard]] bool passed() const;
  [[nodiscard]] std::string verdict() const;
};

/// The heading of the table, and a check's row in it.
inline constexpr std::array<std::string_view, 6> kCheckColumns{"Check", "Measured", "Min",
                                                               "Max",   "Unit",     "Result"};
std::array<std::string, 6> cells_of(const Check& check);

/// One file, with no scripts and no links.
std::string measure_page(const Measurement& measurement);

}  // namespace tvchain::instruments
