// Verilator's signed operators, in forms that a compiler folds into the code around them. Its own
// extend a sign with masks, which in a receiver is a fifth of all that is simulated.
#pragma once

#include <verilated.h>

#include <cstdint>

#if VERILATOR_VERSION_INTEGER == 5006000  // these are internal, so other versions keep their own

namespace tvchain::rtl {

/// The low `bits` bits, as a signed number.
[[gnu::always_inline]] inline std::int32_t extended(int bits, std::uint32_t word) {
  return static_cast<std::int32_t>(word << (32 - bits)) >> (32 - bits);
}

[[gnu::always_inline]] inline std::uint32_t shifted(int result_bits, int bits, std::uint32_t word,
                                                    std::uint32_t places) {
  const std::int32_t result = extended(bits, word) >> (places < 31 ? places : 31);
  return static_cast<std::uint32_t>(result) & VL_MASK_I(result_bits);
}

}  // namespace tvchain::rtl

#define TVCHAIN_SIGNED(bits, word) tvchain::rtl::extended(bits, word)
#define VL_EXTENDS_II(result_bits, bits, a) IData(TVCHAIN_SIGNED(bits, a))
#define VL_GTS_III(bits, a, b) IData(TVCHAIN_SIGNED(bits, a) > TVCHAIN_SIGNED(bits, b))
#define VL_GTES_III(bits, a, b) IData(TVCHAIN_SIGNED(bits, a) >= TVCHAIN_SIGNED(bits, b))
#define VL_LTS_III(bits, a, b) IData(TVCHAIN_SIGNED(bits, a) < TVCHAIN_SIGNED(bits, b))
#define VL_LTES_III(bits, a, b) IData(TVCHAIN_SIGNED(bits, a) <= TVCHAIN_SIGNED(bits, b))
#define VL_MULS_III(bits, a, b) (IData(TVCHAIN_SIGNED(bits, a)) * IData(TVCHAIN_SIGNED(bits, b)))
#define VL_SHIFTRS_III(result_bits, bits, place_bits, a, places) \
  tvchain::rtl::shifted(result_bits, bits, a, places)

#endif
