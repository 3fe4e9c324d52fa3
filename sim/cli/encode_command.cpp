// tvchain encode: a picture or a film to composite video.
#include <fmt/core.h>

#include <algorithm>
#include <cmath>
#include <functional>
#include <optional>
#include <vector>

#include "cli/console.hpp"
#include "cli/options.hpp"
#include "cli/programme.hpp"
#include "cli/rig.hpp"
#include "media/signals/signal_file.hpp"
#include "media/signals/tbc_writer.hpp"
#include "set/sampling/resampler.hpp"

namespace tvchain::cli {
namespace {

class EncodeCommand final : public Command {
 public:
  [[nodiscard]] Help help() const override {
    return {"encode", "Turn a picture or a video into composite video",
            "tvchain encode test:bars -o bars.s16\n"
            "tvchain encode film.mp4 --standard ntsc --rate 27M -o film.sigmf-data"};
  }

  void declare(Arguments& arguments) override {
    programme_options_.declare(arguments).required();
    arguments.output("-o,--output", output_, "The signal: raw, .sigmf-data, .wav, .flac, .tbc or -")
        .required();
    standard_option(arguments, standard_);
    rate_option(arguments, rate_hz_, "Sample rate (default four times the subcarrier)");
    format_option(arguments, media::SignalKind::kComposite, format_);
    frames_option(arguments, frames_,
                  fmt::format("Frames to send (default all, or {} of a picture)", kStillFrames));
    rig_.declare(arguments);
  }

  Exit run() override {
    const double rate_hz = std::round(rate_hz_.value_or(info(standard_).crystal_hz));
    clock_hz_ = rig_.chips().transmitter_clock(standard_, static_cast<int>(rate_hz));
    Programme programme(programme_options_, false);
    if (programme.is_still() && !frames_) frames_ = kStillFrames;

    const bool tbc = media::extension_of(output_) == ".tbc";
    const std::int64_t frames = tbc ? to_tbc(programme) : to_signal(programme, rate_hz);
    programme.mention_damage();
    rig_.report().set("standard", info(standard_).name);
    rig_.report().set("frames", frames);
    rig_.report().set("rate_hz", rate_hz);
    say(fmt::format("sent {} frame{}: {} at {} Hz{}", frames, frames == 1 ? "" : "s",
                    info(standard_).name, rate_hz,
                    clock_hz_ == rate_hz ? "" : fmt::format(", resampled from {} Hz", clock_hz_)));
    return rig_.finish();
  }

 private:
  /// Whole colour sequences of every standard, and long enough for a set to lock.
  static constexpr int kStillFrames = 12;

  std::int64_t to_tbc(Programme& programme) {
    media::TbcWriter file(output_, clock_hz_);
    const std::int64_t frames = send(programme, [&](auto samples) { file.write(samples); });
    file.finish();
    file.commit();
    return frames;
  }

  std::int64_t to_signal(Programme& programme, double rate_hz) {
    media::SignalWriter file(output_, media::SignalKind::kComposite, format_, rate_hz);
    Resampler resampler(clock_hz_, rate_hz);
    std::vector<float> volts;
    const std::int64_t frames = send(programme, [&](std::span<const Sample> samples) {
      if (rate_hz == clock_hz_) return file.write_video(samples);
      volts.resize(samples.size());
      std::ranges::transform(samples, volts.begin(),
                             [](Sample code) { return static_cast<float>(code) / kCodesPerVolt; });
      file.write(resampler.process(volts));
    });
    file.write(resampler.flush());
    file.commit();
    return frames;
  }

  std::int64_t send(Programme& programme,
                    const std::function<void(std::span<const Sample>)>& sink) {
    Transmitter transmitter = rig_.start(standard_, clock_hz_).transmitter(standard_, clock_hz_);
    const double frame_s = 1 / info(standard_).scanning.frame_hz();
    Progress progress("encode",
                      frames_ ? static_cast<double>(*frames_) * frame_s : programme.duration_s());
    std::vector<Sample> block(8192);
    std::int64_t sent = 0;
    for (; sent != frames_; ++sent) {
      const double time_s = static_cast<double>(sent) * frame_s;
      if (!programme.advance(time_s + frame_s / 2) && sent > 0) break;
      programme.show(transmitter);
      for (std::size_t left = transmitter.samples_left_in_frame(); left > 0;) {
        const std::size_t count = std::min(left, block.size());
        transmitter.process({.composite = block}, count);
        sink({block.data(), count});
        left -= count;
      }
      progress.update(time_s);
    }
    return sent;
  }

  ProgrammeOptions programme_options_;
  std::string output_;
  Standard standard_ = Standard::kPal;
  std::optional<double> rate_hz_;
  const media::SampleFormat* format_ = nullptr;
  std::optional<std::int64_t> frames_;
  Rig rig_{Engine::kModel};
  int clock_hz_ = 0;
};

}  // namespace

std::unique_ptr<Command> make_encode_command() { return std::make_unique<EncodeCommand>(); }

}  // namespace tvchain::cli
