#include "tvchain/mc13077/video_levels.hpp"

#include <cmath>
#include <numbers>

#include "tvchain/common/encoder_matrix.hpp"
#include "tvchain/common/encoder_output.hpp"
#include "tvchain/common/sync_shaper.hpp"
#include "tvchain/mc13077/subcarrier_oscillator.hpp"

namespace tvchain::mc13077 {

VideoLevels::VideoLevels(bool ire, bool setup, double filter_gain, int codes_per_volt) {
  const auto nearest = [](double value) { return static_cast<int>(std::lround(value)); };
  const VideoScale scale = video_scale(ire);
  const double black_volts = setup ? 0.075 * scale.white : 0;
  const double volts_per_unit = (scale.white - black_volts) / EncoderMatrix::kWhite;
  pedestal = nearest(black_volts / volts_per_unit);

  // NTSC's burst is as high as sync is deep. PAL's is 300 mV on either scale.
  const double burst = scale.sync / 2 / volts_per_unit;
  const double swung = 0.3 / 2 / volts_per_unit / std::numbers::sqrt2;
  ntsc_burst = {-nearest(burst / kUWeight), 0};
  pal_burst = {-nearest(swung / kUWeight), nearest(swung / kVWeight)};

  const double gain = volts_per_unit * codes_per_volt;
  const double modulator_gain = (1 << EncoderMatrix::kAlign) * filter_gain * kVAmplitude / 65536;
  y_gain = nearest(EncoderOutput::kUnityYGain * gain);
  c_gain = nearest(EncoderOutput::kUnityCGain * gain * kVWeight / modulator_gain);
}

}  // namespace tvchain::mc13077
