#include "verify/exercise.hpp"

#include <algorithm>

#include "verify/wild_signal.hpp"

namespace tvchain::verify {
namespace {

class Weather {
 public:
  Weather(const Block& block, AnyCore& core, std::uint64_t seed, const Scoreboard& board)
      : block_(block),
        core_(core),
        board_(board),
        desk_(core, block.bus_clock_hz, Random(seed, block.name)) {}

  void reset() {
    core_.reset();
    set_scene();
  }

  void set_scene() {
    desk_.clear();
    if (block_.stimulus) stimulus_ = block_.stimulus(desk_);
  }

  void storm(std::uint64_t cycles) {
    while (cycles > 0 && board_.mismatches() == 0) {
      const auto length = std::min<std::uint64_t>(cycles, 8 * random().scale(12));
      std::vector<WildSignal> wild = choose_wild_pins(random().pick({1, 2, 8}), true);
      play(length, wild, block_.bus_clock_hz != 0);
      cycles -= length;
      if (random().one_in(8)) reset();
      if (random().one_in(4)) core_.reset();  // under the feet of the stimulus and the bus master
    }
  }

  /// Returns the milestones of this calm alone.
  std::set<std::string> calm(std::uint64_t cycles) {
    desk_.milestones().clear();
    const std::uint64_t mean_quiet = cycles / 4 + 1;
    while (cycles > 0 && board_.mismatches() == 0) {
      std::vector<WildSignal> wild;
      const auto quiet = std::min(cycles, 1 + random().next() % (2 * mean_quiet));
      play(quiet, wild, false);
      wild = choose_wild_pins(2, false);
      const auto glitch = std::min<std::uint64_t>(cycles - quiet, random().scale(8));
      play(glitch, wild, false);
      cycles -= quiet + glitch;
    }
    return desk_.milestones();
  }

 private:
  Random& random() { return desk_.random(); }

  std::vector<WildSignal> choose_wild_pins(int one_in, bool controls_too) {
    std::vector<WildSignal> wild;
    for (const PinInfo& pin : desk_.pinout().inputs) {
      const bool is_bus = pin.port == "scl_i" || pin.port == "sda_i";
      if (!controls_too && (is_bus || pin.kind == PinKind::kControl)) continue;
      if (random().one_in(is_bus ? 6 : one_in)) wild.emplace_back(pin, random());
    }
    return wild;
  }

  void play(std::uint64_t cycles, std::vector<WildSignal>& wild, bool wild_traffic) {
    while (cycles > 0 && board_.mismatches() == 0) {
      desk_.begin(std::min<std::uint64_t>(cycles, random().between(1, Desk::kLongestStretch)));
      if (stimulus_) stimulus_(desk_);
      for (WildSignal& signal : wild) signal.fill(desk_.stream(signal.port()), random());
      if (wild_traffic && desk_.bus().idle()) {
        desk_.bus().queue(random_transfer(random(), block_.bus_address));
      }
      desk_.play();
      cycles -= desk_.count();
    }
  }

  const Block& block_;
  AnyCore& core_;
  const Scoreboard& board_;
  Desk desk_;
  Stimulus stimulus_;
};

}  // namespace

std::set<std::string> exercise(const Block& block, AnyCore& core, std::uint64_t seed,
                               std::uint64_t cycles, const Scoreboard& board) {
  Weather weather(block, core, seed, board);
  const std::uint64_t calm = block.stimulus ? cycles / 5 * 4 : 0;
  const std::uint64_t opening = (cycles - calm) / 2;
  weather.set_scene();  // the core has had its one clock of reset from a random state
  weather.storm(opening);
  weather.reset();
  std::set<std::string> milestones = weather.calm(calm);
  weather.storm(cycles - calm - opening);
  return milestones;
}

I2cTransfer random_transfer(Random& random, int address) {
  I2cTransfer transfer(random.between(1, 3));
  for (I2cMessage& message : transfer) {
    message.address = random.one_in(8) ? address ^ 1 << random.between(0, 6) : address;
    if (random.one_in(4)) {
      message.read_count = random.between(1, 4);
      continue;
    }
    message.bytes.resize(random.one_in(2) ? 2 : random.between(0, 10));
    for (std::uint8_t& byte : message.bytes) byte = static_cast<std::uint8_t>(random.next());
  }
  return transfer;
}

}  // namespace tvchain::verify
