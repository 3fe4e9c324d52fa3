// tvchain demodulate: RF to composite video and sound.
#include <fmt/core.h>

#include <algorithm>
#include <cmath>
#include <cstdint>
#include <optional>
#include <vector>

#include "cli/console.hpp"
#include "cli/options.hpp"
#include "cli/rf_options.hpp"
#include "cli/simulator.hpp"
#include "media/io/interrupt.hpp"
#include "media/signals/rf_reader.hpp"
#include "media/sound/audio.hpp"
#include "set/rf_chips.hpp"
#include "set/sampling/resampler.hpp"

namespace tvchain::cli {
namespace {

class DemodulateCommand final : public Command {
 public:
  [[nodiscard]] Help help() const override {
    return {"demodulate", "Turn an RF recording into composite video and sound",
            "tvchain demodulate bars.cs16 -o bars.s16 --audio tone.wav\n"
            "tvchain demodulate air.cs8 --rate 20M --system i -o - | tvchain decode - -o air.png"};
  }

  void declare(Arguments& arguments) override {
    arguments
        .input("RF", input_, "I and Q, with the picture carrier within 2 MHz of 0: raw, SigMF or -")
        .required();
    arguments
        .output("-o,--output", output_,
                "Composite video at the same rate: raw, SigMF, WAV, FLAC or -")
        .required();
    arguments.output("--audio", audio_, "The sound (.wav, .flac); full modulation is full scale");
    rf_.declare_system(arguments);
    rate_option(arguments, signal_options_.rate_hz,
                "Sample rate of both files (default from the file, else from its sync)");
    format_option(arguments, video_format_, signal_options_.format);
    frames_option(arguments, frames_, "Stop after so many frames");
    simulator_.declare(arguments);
  }

  Exit run() override {
    media::RfReader& signal = signal_.emplace(input_, signal_options_, info(rf_.system()).positive);
    // The sound trap sits just above a quarter of the core's rate.
    const Standard likely = rf_.system() == RfSystem::kM ? Standard::kNtsc : Standard::kPal;
    const int core_hz = info(likely).crystal_hz;
    rate_hz_ = signal.rate_hz();
    if (!serves(core_hz, rate_hz_)) {
      rate_hz_ = core_hz;
      signal.resample_to(rate_hz_);
      back_.emplace(rate_hz_, signal.rate_hz());
    }
    if (frames_) limit_s_ = static_cast<double>(*frames_) / info(likely).scanning.frame_hz();

    file_.emplace(output_, media::SignalKind::kComposite, video_format_, signal.rate_hz());
    if (!audio_.empty()) sound_file_.emplace(audio_);
    sound_out_.emplace(sound_out_of_tuner(rate_hz_));
    tuner_.emplace(make_rf_tuner(simulator_.start(likely, rate_hz_), rf_.system(), core_hz));
    if (!signal.rate_was_stated()) {
      say(fmt::format("sample rate found from the sync: {:.0f} Hz", signal.rate_hz()));
    }

    play();
    file_->commit();
    if (sound_file_) sound_file_->commit();
    if (!locked_) say("no picture carrier found");
    Report& report = simulator_.report();
    report.set("system", info(rf_.system()).name);
    report.set("rate_hz", signal.rate_hz());
    report.set("samples", written_);
    report.set("carrier_locked", locked_);
    report.set("carrier_offset_hz", std::lround(offset_hz_));
    return simulator_.finish();
  }

 private:
  /// Long enough for a whole search for the carrier, and for system L's AGC to see a field.
  static constexpr double kLeadInS = 0.045;

  /// The start of the signal goes through twice: first to settle the loops, then for the output.
  void play() {
    std::vector<Sample> i;
    std::vector<Sample> q;
    while (static_cast<double>(i.size()) < kLeadInS * rate_hz_) {
      const media::RfReader::Block block = signal_->read();
      if (block.i.empty()) break;
      i.insert(i.end(), block.i.begin(), block.i.end());
      q.insert(q.end(), block.q.begin(), block.q.end());
    }
    tuner_->receive(i, q, {}, i.size());
    tuner_->take_sound();

    Progress progress("demodulate", limit_s_ ? limit_s_ : signal_->seconds());
    for (media::RfReader::Block block{i, q}; !block.i.empty(); block = signal_->read()) {
      receive(block);
      locked_ = tuner_->locked();
      offset_hz_ = tuner_->offset_hz();
      const double done_s = static_cast<double>(written_) / signal_->rate_hz();
      progress.update(done_s);
      if (media::interrupted() ||
          (limit_s_ && written_ >= std::llround(*limit_s_ * signal_->rate_hz()))) {
        break;
      }
    }

    // The start of the signal again pushes its end out of the pipelines.
    const std::size_t tail = std::min(i.size(), static_cast<std::size_t>(rate_hz_ / 1000));
    for (std::size_t sent = 0; sent < kMaxRun && tail > 0; sent += tail) {
      receive({std::span(i).first(tail), std::span(q).first(tail)});
    }
    if (back_) write_levels(back_->flush());
  }

  /// Output samples that the input so far has paid for, at `rate_hz`.
  [[nodiscard]] std::int64_t due(double rate_hz) const {
    const double taken_s = static_cast<double>(signal_->taken()) / signal_->rate_hz();
    return std::llround(std::min(taken_s, limit_s_.value_or(taken_s)) * rate_hz);
  }

  /// The part of `samples` that is due, which it counts in `written`.
  template <class T>
  std::span<const T> take_due(std::span<const T> samples, double rate_hz, std::int64_t& written) {
    const std::int64_t count = std::min(due(rate_hz) - written, std::ssize(samples));
    written += count;
    return samples.first(static_cast<std::size_t>(count));
  }

  void receive(media::RfReader::Block block) {
    video_.resize(block.i.size());
    tuner_->receive(block.i, block.q, video_, video_.size());
    const std::size_t early = std::min(early_, video_.size());
    early_ -= early;
    const auto video = std::span<const Sample>(video_).subspan(early);
    if (back_) {
      levels_.resize(video.size());
      std::ranges::transform(video, levels_.begin(),
                             [](Sample code) { return static_cast<float>(code) / kCodesPerVolt; });
      write_levels(back_->process(levels_));
    } else {
      file_->write_video(take_due(video, signal_->rate_hz(), written_));
    }

    const std::vector<float> sound = tuner_->take_sound();
    if (sound_file_) {
      sound_file_->write(take_due(sound_out_->process(sound), kSoundRateHz, sound_written_));
    }
  }

  void write_levels(std::span<const float> volts) {
    file_->write(take_due(volts, signal_->rate_hz(), written_));
  }

  std::string input_, output_, audio_;
  RfOptions rf_;
  media::SignalOptions signal_options_;
  const media::SampleFormat* video_format_ = nullptr;
  std::optional<std::int64_t> frames_;
  Simulator simulator_{Engine::kModel};

  std::optional<media::RfReader> signal_;
  double rate_hz_ = 0;  // at the core
  std::optional<double> limit_s_;
  std::optional<RfTuner> tuner_;
  std::optional<Resampler> back_;
  std::optional<SoundResampler> sound_out_;
  std::optional<media::SignalWriter> file_;
  std::optional<media::AudioWriter> sound_file_;
  std::size_t early_ = IfDemodulator::kLatency;  // output samples from before the signal
  std::int64_t written_ = 0, sound_written_ = 0;
  bool locked_ = false;
  double offset_hz_ = 0;
  std::vector<Sample> video_;
  std::vector<float> levels_;
};

}  // namespace

std::unique_ptr<Command> make_demodulate_command() { return std::make_unique<DemodulateCommand>(); }

}  // namespace tvchain::cli
