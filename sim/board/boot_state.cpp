#include "board/boot_state.hpp"

#include <cstdint>
#include <initializer_list>
#include <set>
#include <utility>

#include "tvchain/as44cc373/registers.hpp"
#include "tvchain/m61251/registers.hpp"
#include "tvchain/mc44002/registers.hpp"

namespace tvchain::board {
namespace {

// The boot values are those of rtl/boards/ulx3s.sv.
using BootValues = std::vector<std::pair<std::string_view, int>>;

template <class Registers>
std::vector<I2cTransfer> receiver_writes(const BootValues& boot,
                                         std::span<const Setting> settings) {
  Registers registers;
  for (const auto& [name, value] : boot) registers.set(Registers::find(name), value);
  std::set<std::uint8_t> changed;
  for (const Setting& setting : settings) {
    registers.set(*setting.field, setting.value);
    changed.insert(setting.field->address);
  }
  std::vector<I2cTransfer> transfers;
  for (const std::uint8_t address : changed) {
    const auto value = static_cast<std::uint8_t>(registers.byte(address));
    transfers.push_back({I2cMessage::write(Registers::kBusAddress, {address, value})});
  }
  return transfers;
}

std::vector<I2cTransfer> modulator_writes(bool ntsc, std::span<const Setting> settings) {
  using as44cc373::Registers;
  Registers registers(as44cc373::Part::k373);
  if (ntsc) registers.set(Registers::kSfd, 0);
  std::set<int> changed;
  for (const Setting& setting : settings) {
    registers.set(*setting.field, setting.value);
    changed.insert(setting.field->address);
  }
  // A control word is known by how many came before it in the message.
  if (changed.contains(Registers::kOption2)) {
    changed.insert({Registers::kControl, Registers::kOption1});
  }
  if (changed.empty()) return {};
  Bytes bytes;
  for (const int which : changed) {
    const int word = registers.word(static_cast<Registers::Word>(which));
    bytes.push_back(static_cast<std::uint8_t>(word >> 8));
    bytes.push_back(static_cast<std::uint8_t>(word));
  }
  return {{I2cMessage::write(bus_address(registers.part()), bytes)}};
}

}  // namespace

std::vector<std::string_view> chips_on(const Description& board) {
  if (board.receiver.empty()) return {};
  return {"as44cc373", board.receiver};
}

std::vector<I2cTransfer> writes_for(const Description& board, std::string_view chip,
                                    std::span<const Setting> settings) {
  if (chip == "as44cc373") return modulator_writes(board.ntsc, settings);
  if (chip == "m61251") {
    return receiver_writes<m61251::Registers>(
        {{"black_stretch_off", 1}, {"audio_att", 127}, {"contrast", 90}, {"y_delay", 1}}, settings);
  }
  const BootValues ntsc{{"bai", 0}, {"xs", 1}, {"ssa", 1}, {"ssb", 0}, {"norm", 1}};
  return receiver_writes<mc44002::Registers>(board.ntsc ? ntsc : BootValues{}, settings);
}

}  // namespace tvchain::board
