#include "cli/rf_chips.hpp"

#include <algorithm>
#include <array>
#include <cmath>
#include <utility>

#include "media/sound/audio.hpp"
#include "rtl/as44cc373.hpp"
#include "rtl/as44cc373_ntsc.hpp"
#include "rtl/as44cc373s.hpp"
#include "rtl/as44cc374.hpp"
#include "rtl/as44cc374t1.hpp"
#include "rtl/if_demodulator.hpp"
#include "rtl/if_demodulator_pal.hpp"

namespace tvchain::cli {
namespace {

using ModulatorFields = std::array<Field, as44cc373::Registers::kFields.size()>;

constexpr ModulatorFields fields_of(as44cc373::Part part) {
  ModulatorFields fields = as44cc373::Registers::kFields;
  for (Field& field : fields) field.reset = as44cc373::Registers(part).get(field);
  return fields;
}

struct ModulatorPart {
  std::string_view name;
  as44cc373::Part part;
  RtlFactory rtl;
  ModulatorFields fields = fields_of(part);
};

constexpr std::array<ModulatorPart, 4> kModulatorParts{
    {{kModulatorChip, as44cc373::Part::k373, rtl::as44cc373},
     {"as44cc373s", as44cc373::Part::k373S, rtl::as44cc373s},
     {"as44cc374", as44cc373::Part::k374, rtl::as44cc374},
     {"as44cc374t1", as44cc373::Part::k374T1, rtl::as44cc374t1}}};

class RfLink final : public Link {
 public:
  RfLink(Bench& bench, const RfOptions& options, int rate_hz, std::unique_ptr<Link> cable,
         std::unique_ptr<Core<IfDemodulatorPins>> own_if)
      : cable_first_(own_if != nullptr),
        sender_(make_rf_sender(bench, options, core_hz(rate_hz))),
        tuner_(own_if ? RfTuner(std::move(own_if), options.system())
                      : make_rf_tuner(bench, options.system(), core_hz(rate_hz))),
        sound_in_(sound_into(sender_, rate_hz)),
        sound_out_(sound_out_of_tuner(rate_hz)),
        cable_(std::move(cable)) {}

  Wires carry(Wires sent) override {
    if (cable_first_) sent = cable_->carry(sent);
    const std::size_t count = sent.video.size();
    for (std::vector<Sample>* samples : {&i_, &q_, &video_}) samples->resize(count);
    sender_.send(sent.video, i_, q_, count);
    tuner_.receive(i_, q_, video_, count);
    return cable_first_ ? Wires{video_} : cable_->carry({video_});
  }

  void send_sound(std::span<const float> sound) override {
    // The resampler holds a little back, which must not leave the modulator short before the next
    // call: so sound starts a millisecond late.
    const std::array<float, media::kSoundRateHz / 1000> lead{};
    if (sender_.sound_queued() == 0) sender_.queue_sound(sound_in_.process(lead));
    sender_.queue_sound(sound_in_.process(sound));
  }

  std::vector<float> take_sound() override {
    const std::span<const float> sound = sound_out_.process(tuner_.take_sound());
    return {sound.begin(), sound.end()};
  }

  void set(const Setting& setting) override { sender_.set(setting); }

 private:
  static int core_hz(int rate_hz) { return serves(kRfNtscHz, rate_hz) ? kRfNtscHz : kRfPalHz; }

  bool cable_first_;
  RfSender sender_;
  RfTuner tuner_;
  media::SoundResampler sound_in_, sound_out_;
  std::unique_ptr<Link> cable_;
  std::vector<Sample> i_, q_, video_;
};

}  // namespace

RfSender make_rf_sender(Bench& bench, const RfOptions& options, int clock_hz) {
  const As44cc373Config config = quick_modulator(clock_hz);
  const RtlFactory rtl = clock_hz == kRfNtscHz ? rtl::as44cc373_ntsc : rtl::as44cc373;
  return {bench.make<As44cc373>(rtl, config), config, options.system(), options.carrier_hz()};
}

RfTuner make_rf_tuner(Bench& bench, RfSystem system, int sample_hz) {
  const RtlFactory rtl = sample_hz == kRfNtscHz ? rtl::if_demodulator : rtl::if_demodulator_pal;
  return {bench.make<IfDemodulator>(rtl, sample_hz), system};
}

media::SoundResampler sound_into(const RfSender& sender, double rate_hz) {
  const double sound_hz = rate_hz / static_cast<double>(sender.sound_period());
  return {media::kSoundRateHz, static_cast<int>(std::ceil(sound_hz))};  // never runs short
}

media::SoundResampler sound_out_of_tuner(double rate_hz) {
  return {static_cast<int>(std::lround(rate_hz / RfTuner::kSoundPeriod)), media::kSoundRateHz};
}

std::vector<RegisterMap> modulator_maps() {
  std::vector<RegisterMap> maps;
  maps.reserve(kModulatorParts.size());
  for (const ModulatorPart& entry : kModulatorParts) {
    maps.push_back({entry.name, bus_address(entry.part), entry.fields});
  }
  return maps;
}

BusOutcome talk_to_modulator(const RegisterMap& map, Bench& bench,
                             const std::vector<I2cTransfer>& transfers) {
  const ModulatorPart& entry = *std::ranges::find(kModulatorParts, map.chip, &ModulatorPart::name);
  const As44cc373Config config = quick_modulator(kRfPalHz, entry.part);
  const auto chip = bench.make<As44cc373>(entry.rtl, config);
  // The registers cannot be read back, so a model listens to the same transfers.
  As44cc373 listener(config);
  BusOutcome outcome{{}, media::Json::object()};
  for (const I2cTransfer& transfer : transfers) {
    outcome.results.push_back(i2c_transfer(*chip, kRfPalHz, transfer));
    i2c_transfer(listener, kRfPalHz, transfer);
  }
  Sample n = 0;
  Sample shift = 0;
  Sample standby = 0;
  chip->process({}, {.synth_n = &n, .synth_shift = &shift, .standby = &standby}, 1);

  const as44cc373::Registers& registers = listener.registers();
  for (const Field& field : map.fields) outcome.fields.set(field.name, registers.get(field));
  outcome.fields.set("carrier_hz", n * as44cc373::Registers::kStepHz >> shift);
  outcome.fields.set("sound_hz", registers.sound_hz());
  outcome.fields.set("standby", standby != 0);
  outcome.fields.set("test_pattern", registers.test_pattern());
  outcome.fields.set("system_l", registers.system_l());
  return outcome;
}

std::unique_ptr<Link> make_rf_link(Bench& bench, const RfOptions& options, Standard standard,
                                   std::unique_ptr<Link> cable,
                                   std::unique_ptr<Core<IfDemodulatorPins>> own_if) {
  return std::make_unique<RfLink>(bench, options, info(standard).crystal_hz, std::move(cable),
                                  std::move(own_if));
}

}  // namespace tvchain::cli
