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

/// What the user has said about a signal file. Each overrides what the file says.
struct SignalOptions {
  const SampleFormat* format = nullptr;
  std::optional<double> rate_hz;
};

constexpr std::size_t values_in_sample(SignalKind kind) { return kind == SignalKind::kRf ? 2 : 1; }
constexpr std::string_view kind_name(SignalKind kind) {
  return kind == SignalKind::kRf ? "RF (I/Q)" : "composite video";
}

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

std::size_t bytes_in(SampleType type);
/// Between big-endian and little-endian.
void swap_bytes(std::span<std::byte> stored, std::size_t value_bytes);
/// Adds the samples of the Domesday Duplicator's `.lds` to `values`: four unsigned ones of 10 bits
/// in five bytes, high bits first.
void unpack_ten_bits(std::string_view stored, std::vector<std::int16_t>& values);

}  // namespace tvchain::media
