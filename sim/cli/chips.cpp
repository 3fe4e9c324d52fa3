#include "cli/chips.hpp"

#include <array>
#include <utility>

#include "cli/rf_chips.hpp"
#include "rtl/m61251.hpp"
#include "rtl/mc44002.hpp"
#include "rtl/mc44007.hpp"
#include "set/m61251_receiver.hpp"
#include "set/mc44002_receiver.hpp"

namespace tvchain::cli {
namespace {

constexpr std::array kRegisterMaps{
    RegisterMap{"mc44002", mc44002::Registers::kBusAddress, mc44002::Registers::kFields},
    RegisterMap{"mc44007", mc44002::Registers::kBusAddress, mc44002::Registers::kFields},
    RegisterMap{"m61251", m61251::Registers::kBusAddress, m61251::Registers::kFields},
};

/// Sends the transfers to `chip`, which the engine runs, and to `witness`. The registers cannot be
/// read over the bus, so their values come from that model.
template <class Pins>
std::vector<I2cResult> send_to_both(Core<Pins>& chip, Core<Pins>& witness,
                                    const std::vector<I2cTransfer>& transfers) {
  const double clock_hz = info(Standard::kPal).crystal_hz;
  std::vector<I2cResult> results;
  for (const I2cTransfer& transfer : transfers) {
    results.push_back(i2c_transfer(chip, clock_hz, transfer));
    i2c_transfer(witness, clock_hz, transfer);
  }
  return results;
}

Mc44002::Config mc44002_config(std::string_view chip) { return {.has_secam = chip == "mc44002"}; }

std::unique_ptr<Core<Mc44002Pins>> make_mc44002(std::string_view chip, Bench& bench) {
  return bench.make<Mc44002>(chip == "mc44002" ? rtl::mc44002 : rtl::mc44007, mc44002_config(chip));
}

template <class Chip>
BusOutcome talk_to_receiver(const RegisterMap& map, Core<typename Chip::Pins>& chip, Chip witness,
                            const std::vector<I2cTransfer>& transfers) {
  BusOutcome outcome{send_to_both(chip, witness, transfers), {}};
  for (const Field& field : map.fields)
    outcome.fields.set(field.name, witness.registers().get(field));
  return outcome;
}

}  // namespace

std::span<const RegisterMap> register_maps() {
  static const std::vector<RegisterMap> maps = [] {
    std::vector<RegisterMap> all = modulator_maps();
    all.insert(all.begin(), kRegisterMaps.begin(), kRegisterMaps.end());
    return all;
  }();
  return maps;
}

BusOutcome talk_to(const RegisterMap& map, Bench& bench,
                   const std::vector<I2cTransfer>& transfers) {
  if (map.chip.starts_with("as44")) return talk_to_modulator(map, bench, transfers);
  if (map.chip == "m61251") {
    return talk_to_receiver(map, *bench.make<M61251>(rtl::m61251), M61251(), transfers);
  }
  return talk_to_receiver(map, *make_mc44002(map.chip, bench), Mc44002(mc44002_config(map.chip)),
                          transfers);
}

std::vector<std::string_view> receiver_names() { return {"mc44002", "mc44007", "m61251"}; }

std::unique_ptr<Receiver> make_receiver(std::string_view chip, Bench& bench,
                                        const ReceiverOptions& options) {
  if (chip == "m61251") {
    return std::make_unique<M61251Receiver>(bench.make<M61251>(rtl::m61251), options);
  }
  return std::make_unique<Mc44002Receiver>(make_mc44002(chip, bench), options);
}

}  // namespace tvchain::cli
