#include "tvchain/mc13077/mc13077.hpp"

#include <cstdint>

#include "tvchain/common/encoder_clock.hpp"
#include "tvchain/common/encoder_matrix.hpp"
#include "tvchain/common/encoder_output.hpp"
#include "tvchain/common/stretch.hpp"
#include "tvchain/common/sync_shaper.hpp"
#include "tvchain/mc13077/burst_gate.hpp"
#include "tvchain/mc13077/chroma_modulator.hpp"
#include "tvchain/mc13077/video_levels.hpp"

namespace tvchain {
namespace {

/// The shortest boxcars that are 8 dB down at 1.58 MHz, as the NTSC band-pass is at 2.0 MHz.
constexpr int band_pass_taps(int clock_hz) {
  return static_cast<int>((std::int64_t{clock_hz} * 326 + 999'999'999) / 1'000'000'000);
}
static_assert(band_pass_taps(kMaxEncoderClockHz) <= BoxcarFilter::kMaxLength);

/// From the modulators to the outputs.
constexpr std::size_t kAfterModulators = Mc13077::kLockLatency;

}  // namespace

/// All that a reset clears.
class Mc13077::Path {
 public:
  explicit Path(int clock_hz)
      : luma_delay_(latency(clock_hz) - kAfterModulators),
        gate_(clock_hz, static_cast<int>(latency(clock_hz))),
        shaper_(clock_hz),
        oscillator_(clock_hz),
        modulator_(band_pass_taps(clock_hz)),
        levels_{{{false, false, modulator_.gain()},
                 {false, true, modulator_.gain()},
                 {true, false, modulator_.gain()},
                 {true, true, modulator_.gain()}}} {}

  void run(const Inputs& in, const Outputs& out, std::size_t count) {
    matrix(in, count);
    follow_sync(in, out, count);
    const Sample* chroma = modulator_.run(oscillator_.u_carrier(), oscillator_.v_carrier(), count);

    const int y_gain = in.luma_external[0] != 0 ? EncoderOutput::kUnityYGain : levels(in).y_gain;
    output_.mix<kAfterModulators>(
        {y_.ago(luma_delay_), chroma, sync_.ago(luma_delay_ - shaper_.delay())}, y_gain,
        levels(in).c_gain, {out.composite, out.luma, out.chroma}, 0, count);
    oscillator_.advance(count);
    y_.advance(count);
    sync_.advance(count);
  }

 private:
  static constexpr std::size_t kMaxLumaDelay =
      mc13077::ChromaModulator::kLatency + BoxcarFilter::kMaxLength;

  [[nodiscard]] const mc13077::VideoLevels& levels(const Inputs& in) const {
    return levels_.at(2 * in.ire[0] + in.setup[0]);
  }

  /// A colour difference in quarter codes, as the modulator takes it.
  [[nodiscard]] Sample for_modulator(int difference) const {
    return static_cast<Sample>((difference << EncoderMatrix::kAlign) >> modulator_.shift());
  }

  void matrix(const Inputs& in, std::size_t count) {
    const auto grounded = [](In pin) { return pin.held() && pin[0] == 0; };
    const bool rgb_alone = grounded(in.b_y) && grounded(in.r_y);
    const bool external = in.luma_external[0] != 0;
    Sample* const b_y = modulator_.b_y();
    Sample* const r_y = modulator_.r_y();
    matrix_.run(
        {in.red, in.green, in.blue, in.sync_n, external ? In(0) : in.blank_n, levels(in).pedestal},
        {y_.now(), b_y, r_y, rgb_alone ? modulator_.shift() : EncoderMatrix::kAlign}, count);
    if (external) y_.load(in.luma, count);
    if (rgb_alone) return;
    constexpr int kBits = 16 - EncoderMatrix::kAlign;
    for (std::size_t n = 0; n < count; ++n) {
      b_y[n] = for_modulator(saturate(b_y[n] + 4 * in.b_y[n], kBits));
      r_y[n] = for_modulator(saturate(r_y[n] + 4 * in.r_y[n], kBits));
    }
  }

  /// Makes what sync times: its own pulses, the burst, and the carriers with the PAL switch.
  void follow_sync(const Inputs& in, const Outputs& out, std::size_t count) {
    const bool pal = in.pal[0] != 0;
    pal_square_ = pal_square_ && pal;
    std::size_t switched = 0;
    const auto carriers_up_to = [&](std::size_t end) {
      oscillator_.generate({in.crystal[0], pal_square_, in.lock[0] != 0, in.subcarrier}, switched,
                           end);
      fill_stretch(out.pal_square, switched, end - switched, pal_square_ ? 1 : 0);
      switched = end;
    };

    fill_stretch(out.burst_flag, 0, count, 0);
    for_each_stretch(in.sync_n, count, [&](std::size_t begin, std::size_t length, int level) {
      const bool sync_n = level != 0;
      shaper_.run(!sync_n && in.luma_external[0] == 0, in.ire[0] != 0, sync_.now() + begin, length);
      const auto events = gate_.run(sync_n, in.crystal[0] == mc13077::kPalCrystal, length);
      if (pal && events.pal_switch) {
        carriers_up_to(begin + *events.pal_switch);
        pal_square_ = !pal_square_;
      }
      if (!sync_n) return;
      if (in.burst_external[0] == 0) {
        return insert_burst(in, out, begin + events.burst_begin, events.burst_length);
      }
      for_each_stretch(in.burst_flag.from(begin), length,
                       [&](std::size_t offset, std::size_t width, int flag) {
                         if (flag != 0) insert_burst(in, out, begin + offset, width);
                       });
    });
    carriers_up_to(count);
  }

  void insert_burst(const Inputs& in, const Outputs& out, std::size_t begin, std::size_t length) {
    const auto& burst = in.pal[0] != 0 ? levels(in).pal_burst : levels(in).ntsc_burst;
    fill_stretch(modulator_.b_y(), begin, length, for_modulator(burst.b_y));
    fill_stretch(modulator_.r_y(), begin, length, for_modulator(burst.r_y));
    if (in.luma_external[0] == 0) fill_stretch(y_.now(), begin, length, 0);
    fill_stretch(out.burst_flag, begin, length, 1);
  }

  std::size_t luma_delay_;
  mc13077::BurstGate gate_;
  SyncShaper shaper_;
  bool pal_square_ = false;
  EncoderMatrix matrix_;
  mc13077::SubcarrierOscillator oscillator_;
  mc13077::ChromaModulator modulator_;
  std::array<mc13077::VideoLevels, 4> levels_;
  History<kMaxLumaDelay> y_, sync_;
  EncoderOutput output_;
};

std::size_t Mc13077::latency(int clock_hz) {
  const auto group_delay = static_cast<std::size_t>(band_pass_taps(clock_hz) - 1);
  return mc13077::ChromaModulator::kLatency + group_delay + kAfterModulators;
}

Mc13077::Mc13077(int clock_hz)
    : clock_hz_(checked_encoder_clock(clock_hz)), path_(std::make_unique<Path>(clock_hz_)) {}

Mc13077::~Mc13077() = default;

void Mc13077::reset() { path_ = std::make_unique<Path>(clock_hz_); }

std::size_t Mc13077::run(const Inputs& in, const Outputs& out, std::size_t count) {
  path_->run(in, out, count);
  return count;
}

}  // namespace tvchain
