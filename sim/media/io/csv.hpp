// The cells of a table in text, as instruments and spreadsheets save them.
#pragma once

#include <optional>
#include <span>
#include <string>
#include <string_view>
#include <vector>

namespace tvchain::media {

using Cells = std::vector<std::string_view>;

/// Cells lose their quotes and the spaces round them. A `separator` of ' ' is any run of spaces.
void split_cells(std::string_view line, char separator, Cells& cells);

/// Empty past the end of the row.
inline std::string_view cell_at(const Cells& cells, std::size_t column) {
  return column < cells.size() ? cells[column] : std::string_view();
}

/// A number with a decimal point or comma, and perhaps a unit: "-1,5e-3", "20 mV", "1GSa/s". It is
/// not finite for "nan" and "inf".
std::optional<double> cell_number(std::string_view cell);

/// What a unit of time, voltage or rate stands for: 1e-3 for "ms".
std::optional<double> unit_scale(std::string_view unit);

/// The one of semicolon, tab, comma, bar and space that makes the most of `rows` into numbers.
char find_separator(std::span<const std::string> rows);

}  // namespace tvchain::media
