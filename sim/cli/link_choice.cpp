#include "cli/link_choice.hpp"

#include <limits>
#include <stdexcept>
#include <utility>

namespace tvchain::cli {

void LinkChoice::declare(Arguments& arguments) {
  std::vector<std::pair<std::string_view, Kind>> kinds;
  kinds.reserve(kKindNames.size());
  for (const auto name : kKindNames) kinds.emplace_back(name, static_cast<Kind>(kinds.size()));
  arguments.choice("--link", kind, kinds, "Connection (default composite)");
  rf.declare_system(arguments);
  rf.declare_carrier(arguments);
  arguments.number("--snr", "DB", channel.snr_db, -20, 100, "Add noise: 0.7 V over its rms");
  arguments.number("--gain", "RATIO", channel.gain, 0, 4, "Scale the signal (default 1)");
  arguments.number("--offset", "VOLTS", channel.offset_v, -1, 1, "Add a steady voltage");
  arguments.number("--coupling", "SECONDS", channel.coupling_s, 0, 10,
                   "Couple through a capacitor with this time constant");
  arguments.number("--hum", "VOLTS", channel.hum_v, 0, 1, "Add mains hum of this peak");
  arguments.number("--hum-frequency", "HZ", channel.hum_hz, 1, 1000, "Of the hum (default 50)");
  arguments.number("--echo", "RATIO", channel.echo, -1, 1, "Add a reflection of this size");
  arguments.number("--echo-delay", "SECONDS", channel.echo_delay_s, 0, 64e-6,
                   "Of the reflection (default 1e-6)");
  arguments.number("--clock-offset", "PPM", channel.clock_ppm, -50000, 50000,
                   "Run the receiver's clock this much fast");
  arguments.number("--jitter", "SECONDS", channel.jitter_s, 0, 10e-6,
                   "Add a tape's wow and flutter of this rms");
  arguments.integer("--seed", channel.seed, 0, std::numeric_limits<std::int64_t>::max(),
                    "Of the noise and jitter (default 1)");
}

void LinkChoice::refuse_unused_rf() const {
  if (kind != Kind::kRf && rf.any_given()) {
    throw std::invalid_argument("--system, --channel and --frequency need --link rf");
  }
}

void LinkChoice::resolve() {
  system = rf.system();
  carrier_hz = rf.carrier_hz();
}

}  // namespace tvchain::cli
