// tvchain i2c: bus transfers to one chip.
#include <fmt/core.h>

#include <vector>

#include "cli/chips.hpp"
#include "cli/console.hpp"
#include "cli/i2c_syntax.hpp"
#include "cli/rig.hpp"
#include "media/text.hpp"

namespace tvchain::cli {
namespace {

class I2cCommand final : public Command {
 public:
  [[nodiscard]] Help help() const override {
    return {"i2c", "Send I2C transfers to a chip fresh from reset",
            "tvchain i2c mc44002 w2@0x44 0x85 0x20 stop r2\n"
            "tvchain i2c as44cc373 w4@0x65 0x80 0x08 0x24 0xf4 r1"};
  }

  void declare(Arguments& arguments) override {
    std::vector<std::string_view> names;
    for (const RegisterMap& map : register_maps()) names.push_back(map.chip);
    arguments.text("CHIP", "", chip_, media::list_of(names)).required();
    arguments.list("MSG", "", words_, "Messages as for i2ctransfer; 'stop' separates transfers")
        .required();
    rig_.declare(arguments);
  }

  Exit run() override {
    const RegisterMap& map = find_map(chip_, register_maps());
    const std::vector<I2cTransfer> transfers = parse_transfers(words_, map.address);
    Bench& bench = rig_.start(Standard::kPal, info(Standard::kPal).crystal_hz);
    const BusOutcome outcome = talk_to(map, bench, transfers);

    std::string text;
    media::Json acks = media::Json::array();
    media::Json read = media::Json::array();
    for (std::size_t number = 0; const I2cResult& result : outcome.results) {
      ++number;
      for (const bool ack : result.acks) acks.push(ack);
      for (const std::uint8_t byte : result.read) {
        read.push(byte);
        text += fmt::format("{:#04x} ", byte);
      }
      if (!result.read.empty()) text.back() = '\n';
      if (!result.acknowledged()) {
        say(fmt::format("transfer {}: byte {} was not acknowledged", number, result.acks.size()));
      }
    }
    for (const std::string& name : outcome.fields.keys()) {
      text += fmt::format("{} = {}", name, outcome.fields[name].dump());
    }
    Report& report = rig_.report();
    report.set("acks", acks);
    report.set("read", read);
    report.set("fields", outcome.fields);
    const Exit status = rig_.finish();
    if (!report.on_standard_output()) media::write_file("-", text);
    return status;
  }

 private:
  std::string chip_;
  std::vector<std::string> words_;
  Rig rig_{Engine::kBoth};
};

}  // namespace

std::unique_ptr<Command> make_i2c_command() { return std::make_unique<I2cCommand>(); }

}  // namespace tvchain::cli
