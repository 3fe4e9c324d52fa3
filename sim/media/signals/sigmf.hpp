// The metadata of a SigMF recording.
#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <string_view>

#include "media/signals/sample_format.hpp"

namespace tvchain::media {

struct SigmfMeta {
  const SampleFormat* format = nullptr;
  bool big_endian = false;
  std::optional<double> rate_hz;
  std::optional<double> carrier_hz;  ///< the frequency that 0 Hz in the file stands for
  std::int64_t header_bytes = 0;     ///< before the first sample
};

/// Throws std::invalid_argument, naming the key or the line at fault.
SigmfMeta parse_sigmf(std::string_view text);
std::string format_sigmf(const SigmfMeta& meta);

struct SigmfNames {
  std::string meta;
  std::string data;
};

/// Both files of the recording, when `name` is one of them.
std::optional<SigmfNames> sigmf_names(std::string_view name);

}  // namespace tvchain::media
