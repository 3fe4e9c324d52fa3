#include "tvchain/if_demodulator/if_demodulator.hpp"

#include <algorithm>
#include <stdexcept>
#include <string>

namespace tvchain {
namespace {

int checked_if_rate(int sample_hz) {
  if (sample_hz < IfDemodulator::kMinSampleHz || sample_hz > IfDemodulator::kMaxSampleHz) {
    throw std::invalid_argument("the IF demodulator runs at 13.5 to 20 MHz, not at " +
                                std::to_string(sample_hz) + " Hz");
  }
  return sample_hz;
}

}  // namespace

IfDemodulator::IfDemodulator(int sample_hz)
    : sample_hz_(checked_if_rate(sample_hz)),
      carrier_(sample_hz),
      tuner_(sample_hz),
      sound_(sample_hz) {
  detector_.reset();
}

void IfDemodulator::reset() {
  tick_ = 0;
  settings_ = {};
  carrier_ = IfCarrierLoop(sample_hz_);
  agc_ = {};
  tuner_ = IfTunerControl(sample_hz_);
  amplifier_i_.reset();
  amplifier_q_.reset();
  detector_.reset();
  filter_.reset();
  output_.reset();
  sound_.reset();
}

std::size_t IfDemodulator::run(const Inputs& in, const Outputs& out, std::size_t count) {
  count = std::min(count, kIfWindow - tick_);

  // A carrier 13 MHz from the VCO is outside the IF filter.
  const Sample* i = amplifier_i_.process(settings_.wrong_if ? In(0) : in.i, agc_.gain(), count);
  const Sample* q = amplifier_q_.process(settings_.wrong_if ? In(0) : in.q, agc_.gain(), count);
  for (std::size_t n = 0; n < count;) {
    const std::size_t length = std::min(count - n, kIfBlock - (tick_ + n) % kIfBlock);
    detector_.process(i, q, carrier_.step(), n, length);
    carrier_.process(detector_.in_phase() + n, detector_.quadrature() + n, settings_, tick_ + n,
                     length);
    n += length;
  }

  filter_.process(detector_.in_phase(), detector_.quadrature(), count);
  agc_.process(filter_.envelope(), carrier_.locked(), tick_, count);
  output_.process(filter_, agc_.blanking(), settings_.positive, carrier_.locked(), out.detector,
                  out.video, count);
  sound_.process(filter_.detected(), in.ext_audio, carrier_.locked(), settings_, out.audio_direct,
                 out.audio, tick_, count);

  out.aft.fill(count, tuner_.aft());
  out.aft0.fill(count, tuner_.far() ? 1 : 0);
  out.aft1.fill(count, tuner_.below() ? 1 : 0);
  out.rf_agc.fill(count, tuner_.rf_agc());
  out.locked.fill(count, carrier_.locked() ? 1 : 0);

  amplifier_i_.advance(count);
  amplifier_q_.advance(count);
  detector_.advance(count);
  filter_.advance(count);
  tick_ = (tick_ + count) % kIfWindow;
  if (tick_ == 0) end_window(in);
  return count;
}

void IfDemodulator::end_window(const Inputs& in) {
  tuner_.end_window(settings_, carrier_.frequency(), agc_.gain());
  agc_.end_window(settings_, carrier_);
  carrier_.end_window(settings_);
  const auto high = [](In pin) { return (pin[0] & 1) != 0; };
  settings_ = {.positive = high(in.positive),
               .sound_carrier = in.sound_carrier[0] & 3,
               .am_sound = high(in.am_sound),
               .deemphasis = in.deemphasis[0] & 3,
               .wrong_if = high(in.vco_58m75) != high(in.tuner_58m75),
               .vco_trim = in.vco_trim[0] & 63,
               .rf_delay = in.rf_delay[0] & 127,
               .video_gain = in.video_gain[0] & 7,
               .aft_defeat = high(in.aft_defeat),
               .vif_defeat = high(in.vif_defeat),
               .audio_level = in.audio_level[0] & 127,
               .audio_ext = high(in.audio_ext),
               .audio_mute = high(in.audio_mute)};
}

}  // namespace tvchain
