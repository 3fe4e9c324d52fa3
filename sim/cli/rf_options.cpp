#include "cli/rf_options.hpp"

#include <stdexcept>
#include <string_view>
#include <utility>
#include <vector>

#include "set/rf_link.hpp"

namespace tvchain::cli {

void RfOptions::declare_system(Arguments& arguments) {
  std::vector<std::pair<std::string_view, std::optional<RfSystem>>> systems;
  systems.reserve(kRfSystems.size());
  for (const RfSystemInfo& entry : kRfSystems) systems.emplace_back(entry.name, entry.system);
  arguments.choice("--system", system_, systems, "Broadcast system of the RF (default bg)");
}

void RfOptions::declare_carrier(Arguments& arguments) {
  arguments.integer("--channel", channel_, 1, 999, "The system's channel to send on");
  arguments.number("--frequency", "HZ", frequency_hz_, RfSender::kLowestCarrierHz,
                   RfSender::kHighestCarrierHz, "Picture carrier to send on (default 591.25M)");
}

double RfOptions::carrier_hz() const {
  if (channel_ && frequency_hz_) {
    throw std::invalid_argument("give --channel or --frequency, not both");
  }
  return channel_ ? channel_hz(system(), *channel_)
                  : frequency_hz_.value_or(RfSender::kDefaultCarrierHz);
}

}  // namespace tvchain::cli
