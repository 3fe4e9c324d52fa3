// The modulator and the IF demodulator under any engine, with sound at media::kSoundRateHz.
#pragma once

#include <memory>
#include <span>
#include <string_view>
#include <vector>

#include "cli/chips.hpp"
#include "cli/link.hpp"
#include "cli/rf_options.hpp"
#include "harness/lockstep.hpp"
#include "media/sound/sound_resampler.hpp"
#include "set/rf_link.hpp"

namespace tvchain::cli {

/// The part in `modulate` and `run`.
inline constexpr std::string_view kModulatorChip = "as44cc373";

/// The two rates for which the RTL is built: four times each colour subcarrier.
inline constexpr int kRfPalHz = info(Standard::kPal).crystal_hz;
inline constexpr int kRfNtscHz = info(Standard::kNtsc).crystal_hz;

/// Whether a core that was built for `core_hz` serves at `rate_hz`. PAL-M's and PAL-N's crystals
/// move a sound carrier by 7 kHz at most.
constexpr bool serves(int core_hz, double rate_hz) {
  return rate_hz > core_hz * 0.9985 && rate_hz < core_hz * 1.0015;
}

/// With the RTL, `clock_hz` must be one of the two rates.
RfSender make_rf_sender(Bench& bench, const RfOptions& options, int clock_hz);
RfTuner make_rf_tuner(Bench& bench, RfSystem system, int sample_hz);
/// From media::kSoundRateHz to what `sender` takes when its video runs at `rate_hz`.
media::SoundResampler sound_into(const RfSender& sender, double rate_hz);
/// From what a tuner gives when its RF runs at `rate_hz` to media::kSoundRateHz.
media::SoundResampler sound_out_of_tuner(double rate_hz);

/// The four parts, for `i2c`, `regs` and `--set`.
std::vector<RegisterMap> modulator_maps();
/// `map` is one of `modulator_maps()`.
BusOutcome talk_to_modulator(const RegisterMap& map, Bench& bench,
                             const std::vector<I2cTransfer>& transfers);

/// Modulator and IF demodulator, and then `cable` from there to the receiver. A receiver's
/// `own_if`, unless null, is that demodulator; `cable` then comes before the modulator.
std::unique_ptr<Link> make_rf_link(Bench& bench, const RfOptions& options, Standard standard,
                                   std::unique_ptr<Link> cable,
                                   std::unique_ptr<Core<IfDemodulatorPins>> own_if);

}  // namespace tvchain::cli
