#include "tvchain/mx82c171/ramdac_registers.hpp"

namespace tvchain::mx82c171 {

int Registers::show(Register which) const {
  if (which == Register::kMask) return mask_;
  if (which != Register::kColour) return address_;
  return read_mode_ ? static_cast<int>(colour_ >> 16) : 0;
}

std::optional<TableAccess> Registers::access(std::optional<Register> written, int data,
                                             std::optional<Register> read) {
  if (written == Register::kMask) mask_ = data;
  if (written == Register::kWriteAddress || written == Register::kReadAddress) {
    address_ = static_cast<std::uint8_t>(data);
    guns_done_ = 0;
    read_mode_ = written == Register::kReadAddress;
    return read_mode_ ? std::optional(fetch()) : std::nullopt;
  }
  // The data sheet leaves a colour access against the mode undefined. Here it does nothing.
  if ((read_mode_ ? read : written) != Register::kColour) return std::nullopt;
  colour_ = (colour_ & 0xffff) << 8 | (read_mode_ ? 0 : data & 0x3f);
  if (++guns_done_ < 3) return std::nullopt;
  guns_done_ = 0;
  if (!read_mode_) return TableAccess{true, address_++, colour_};
  if (!increment_on_fetch_) ++address_;
  return fetch();
}

TableAccess Registers::fetch() { return {false, increment_on_fetch_ ? address_++ : address_, 0}; }

}  // namespace tvchain::mx82c171
