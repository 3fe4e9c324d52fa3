// Tells, from their statistics, when bytes are samples of another type than they are taken for.
#pragma once

#include <cstddef>
#include <cstdint>
#include <optional>
#include <span>
#include <string>
#include <string_view>

#include "media/signals/sample_format.hpp"

namespace tvchain::media {

struct SampleCoding {
  const SampleFormat* format;  ///< null for the packed 10 bits of `.lds`
  bool big_endian = false;
};

/// Bytes that are put together from several places must come in multiples of this.
inline constexpr std::size_t kWholeSampleBytes = 40;

/// None unless `bytes` make clearly more sense in another coding than `taken`.
std::optional<SampleCoding> likelier_coding(std::string_view bytes, SampleCoding taken);

/// What a user who reads `kind` should do about it.
std::string advice_on(SampleCoding likelier, SampleCoding taken, SignalKind kind);

}  // namespace tvchain::media
