#include "cli/link.hpp"

#include <limits>
#include <stdexcept>
#include <string>
#include <utility>

#include "cli/rf_chips.hpp"

namespace tvchain::cli {
namespace {

/// Composite or S-Video, with a sound lead beside it.
class Cable final : public Link {
 public:
  Cable(const ChannelOptions& options, double rate_hz)
      : video_(options, rate_hz, 0), chroma_(options, rate_hz, 1) {}

  Wires carry(Wires sent) override {
    return {video_.process(sent.video),
            sent.chroma.empty() ? sent.chroma : chroma_.process(sent.chroma)};
  }
  void send_sound(std::span<const float> sound) override {
    sound_.insert(sound_.end(), sound.begin(), sound.end());
  }
  std::vector<float> take_sound() override { return std::exchange(sound_, {}); }
  void set(const Setting& /*setting*/) override {
    throw std::logic_error("a cable has no registers");
  }

 private:
  Channel video_, chroma_;
  std::vector<float> sound_;
};

}  // namespace

void LinkOptions::declare(Arguments& arguments) {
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

void LinkOptions::check(Standard standard) const {
  if (kind != Kind::kRf && rf.any_given()) {
    throw std::invalid_argument("--system, --channel and --frequency need --link rf");
  }
  if (rf.system() == RfSystem::kM && !serves(kRfNtscHz, info(standard).crystal_hz)) {
    throw std::invalid_argument("system m has its sound where " + std::string(info(standard).name) +
                                " has its colour; use --standard ntsc, ntsc-j, pal-m or pal-n");
  }
}

std::string_view LinkOptions::chip() const { return kind == Kind::kRf ? kModulatorChip : ""; }

std::unique_ptr<Link> make_link(Bench& bench, const LinkOptions& options, Standard standard,
                                Receiver& receiver) {
  auto cable = std::make_unique<Cable>(options.channel, info(standard).crystal_hz);
  if (options.kind != LinkOptions::Kind::kRf) return cable;
  return make_rf_link(bench, options.rf, standard, std::move(cable), receiver.if_section());
}

}  // namespace tvchain::cli
