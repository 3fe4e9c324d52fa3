// The samples in an oscilloscope's CSV file, in volts.
#pragma once

#include <cstddef>
#include <cstdint>
#include <functional>
#include <optional>
#include <span>
#include <string>
#include <vector>

#include "media/io/csv.hpp"
#include "media/io/text_stream.hpp"
#include "media/signals/sample_source.hpp"
#include "media/signals/scope_layout.hpp"

namespace tvchain::media {

/// Picks the channel that holds video, if one does.
using ChannelChoice =
    std::function<std::optional<std::size_t>(std::span<const std::vector<float>>)>;

/// It holds the first rows, to find the rate and the channel, and streams the rest. Throws
/// std::invalid_argument, naming the line, once too many rows are no numbers.
class ScopeCsv final : public BatchSource<float> {
 public:
  /// `bytes` start at the top of the file. RF is the first two channels, as I and Q. A
  /// `given_rate_hz` outranks the file's.
  ScopeCsv(std::string name, ByteSource bytes, const ScopeLayout& layout, SignalKind kind,
           std::optional<double> given_rate_hz, const ChannelChoice& choose);

 private:
  struct Track {
    ScopeColumn column;
    double value = 0;            ///< in the last row
    std::size_t digits = 0;      ///< the length of that cell, less its sign
    std::int64_t first_gap = 0;  ///< the line that first had no value
    std::vector<double> ahead{};
  };

  bool refill(std::vector<float>& batch) override;
  bool next_row();
  bool take_row();
  [[nodiscard]] bool is_cut_off() const;
  void count_bad_cell(std::string_view cell);
  bool look_ahead(std::size_t rows);
  void find_rate(std::span<const Track> times, std::optional<double> header_hz);
  void choose_channel(const ChannelChoice& choose);

  std::string name_;
  TextLines lines_;
  char separator_;
  std::int64_t first_line_;
  std::size_t first_column_;
  std::vector<Track> tracks_;
  Cells cells_;
  std::int64_t rows_ = 0, bad_cells_ = 0;
};

}  // namespace tvchain::media
