// How samples are stored in a signal file.
#pragma once

#include <cstddef>
#include <cstdint>
#include <optional>
#include <span>
#include <string_view>
#include <vector>

namespace tvchain::media {

enum class SignalKind { kComposite, kRf };
enum class SampleType { kS16, kU8, kS8, kU16, kF32 };

struct SampleFormat {
  std::string_view name;  ///< as in `--format`
  SignalKind kind;        ///< RF is interleaved I, Q
  SampleType type;
  std::size_t bytes;  ///< of one value
  std::string_view sigmf_datatype;
};

/// Little-endian, all of them; the default of each kind comes first.
std::span<const SampleFormat> sample_formats();
std::vector<std::string_view> format_names(SignalKind kind);
/// Also by the other names that radio tools use as extensions. Null when there is none.
const SampleFormat* find_format(std::string_view name);

/// Stored values to and from a common scale, on which full scale is 32768 or 1.0. Unsigned types
/// have zero at mid-scale. Results saturate, and what is not a number reads as zero.
void unpack(SampleType type, const std::byte* stored, std::span<std::int16_t> values);
void unpack(SampleType type, const std::byte* stored, std::span<float> values);
void pack(SampleType type, std::span<const std::int16_t> values, std::byte* stored);

}  // namespace tvchain::media
