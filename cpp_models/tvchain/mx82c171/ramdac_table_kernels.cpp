#include "tvchain/mx82c171/ramdac_table.hpp"

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "tvchain/mx82c171/ramdac_table_kernels.cpp"
#include <hwy/foreach_target.h>
#include <hwy/highway.h>

HWY_BEFORE_NAMESPACE();
namespace tvchain::mx82c171::HWY_NAMESPACE {
namespace hn = hwy::HWY_NAMESPACE;

void look_up_run(const Colour* table, int mask, const Sample* pixels, const Sample* visible,
                 Sample* red, Sample* green, Sample* blue, std::size_t count) {
  std::size_t i = 0;
#if HWY_TARGET != HWY_SCALAR
  // Gathers are 32 bits wide, so the even and odd pixels go apart and meet again.
  const hn::ScalableTag<Sample> d;
  const hn::Repartition<std::int32_t, decltype(d)> pairs;
  const auto* entries = reinterpret_cast<const std::int32_t*>(table);
  const auto masks = hn::Set(pairs, mask);
  for (; i + hn::Lanes(d) <= count; i += hn::Lanes(d)) {
    const auto shown = hn::TestBit(hn::LoadU(d, visible + i), hn::Set(d, 1));
    if (hn::AllFalse(d, shown)) {  // a quarter of a television raster, and gathers are slow
      for (Sample* gun : {red, green, blue}) hn::StoreU(hn::Zero(d), d, gun + i);
      continue;
    }
    const auto both = hn::BitCast(pairs, hn::LoadU(d, pixels + i));
    const auto even = hn::GatherIndex(pairs, entries, hn::And(both, masks));
    const auto odd = hn::GatherIndex(pairs, entries, hn::And(hn::ShiftRight<16>(both), masks));
    const auto low = hn::OddEven(hn::BitCast(d, hn::ShiftLeft<16>(odd)), hn::BitCast(d, even));
    const auto high = hn::OddEven(hn::BitCast(d, odd), hn::BitCast(d, hn::ShiftRight<16>(even)));
    const auto codes = hn::IfThenElseZero(shown, hn::Set(d, 0x3f));
    hn::StoreU(hn::And(high, codes), d, red + i);
    hn::StoreU(hn::And(hn::ShiftRight<8>(low), codes), d, green + i);
    hn::StoreU(hn::And(low, codes), d, blue + i);
  }
#endif
  for (; i < count; ++i) {
    const Colour colour = (visible[i] & 1) != 0 ? table[pixels[i] & mask] : 0;
    red[i] = static_cast<Sample>(colour >> 16);
    green[i] = static_cast<Sample>(colour >> 8 & 0x3f);
    blue[i] = static_cast<Sample>(colour & 0x3f);
  }
}

}  // namespace tvchain::mx82c171::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace tvchain::mx82c171 {

HWY_EXPORT(look_up_run);

void look_up(const Table& table, int mask, const Sample* pixels, const Sample* visible,
             const std::array<Sample*, 3>& guns, std::size_t count) {
  HWY_DYNAMIC_DISPATCH(look_up_run)
  (table.data(), mask & 0xff, pixels, visible, guns[0], guns[1], guns[2], count);
}

}  // namespace tvchain::mx82c171
#endif
