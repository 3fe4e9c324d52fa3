// The metadata of a SigMF recording.
#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "media/signals/sample_format.hpp"

namespace tvchain::media {

/// Bytes of the dataset that are no samples.
struct SigmfHeader {
  std::int64_t before_sample;
  std::int64_t bytes;
};

struct SigmfMeta {
  const SampleFormat* format = nullptr;
  bool big_endian = false;
  std::optional<double> rate_hz;
  std::optional<double> carrier_hz;  ///< the frequency that 0 Hz in the file stands for
  /// The file of samples, when it is not the `.sigmf-data`. It is as given, and may be no fit name.
  std::string dataset{};
  std::vector<SigmfHeader> headers{};  ///< in order
  std::int64_t trailing_bytes = 0;
  std::string sha512{};  ///< of the whole dataset, in lower case; empty when there is none

  /// How many come before the first sample.
  [[nodiscard]] std::int64_t opening_bytes() const {
    return !headers.empty() && headers.front().before_sample == 0 ? headers.front().bytes : 0;
  }
};

/// Throws std::invalid_argument, naming the key or the line at fault.
SigmfMeta parse_sigmf(std::string_view text);
std::string format_sigmf(const SigmfMeta& meta);

struct ByteRun {
  std::int64_t first, count;
};

/// Where the whole samples lie in a dataset of `size` bytes. The first run, which may be empty, is
/// at `opening_bytes()`.
std::vector<ByteRun> sigmf_sample_runs(const SigmfMeta& meta, std::int64_t size,
                                       std::int64_t sample_bytes);

struct SigmfNames {
  std::string meta;
  std::string data;
};

/// Both files of the recording, when `name` is one of them.
std::optional<SigmfNames> sigmf_names(std::string_view name);

}  // namespace tvchain::media
