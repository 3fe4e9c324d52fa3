// tvchain decode: composite video to a picture or a film.
#include <fmt/core.h>

#include <algorithm>
#include <optional>
#include <vector>

#include "cli/console.hpp"
#include "cli/options.hpp"
#include "cli/reception.hpp"
#include "cli/register_writes.hpp"
#include "cli/rig.hpp"
#include "media/io/interrupt.hpp"
#include "media/signals/composite_reader.hpp"
#include "media/signals/tbc_writer.hpp"
#include "media/sound/audio.hpp"
#include "set/front_end/converter.hpp"
#include "set/front_end/lead_in.hpp"
#include "set/front_end/lock_watch.hpp"
#include "set/receivers.hpp"

namespace tvchain::cli {
namespace {

constexpr std::size_t kDecodeBlock = 8192;

/// Calls `take` with each block of `samples` in turn, while it returns true.
template <class Take>
bool each_block(std::span<const Sample> samples, Take take) {
  for (std::size_t at = 0; at < samples.size(); at += kDecodeBlock) {
    if (!take(samples.subspan(at, std::min(kDecodeBlock, samples.size() - at)))) return false;
  }
  return true;
}

template <class Take>
bool each_block(media::CompositeReader& signal, Take take) {
  std::vector<Sample> block(4 * kDecodeBlock);
  while (const std::size_t count = signal.read(block)) {
    if (!each_block({block.data(), count}, take)) return false;
  }
  return true;
}

class DecodeCommand final : public Command {
 public:
  [[nodiscard]] Help help() const override {
    return {"decode", "Turn composite video into a picture or a video",
            "tvchain decode bars.s16 -o bars.png\n"
            "tvchain decode capture.u8 --rate 28.636363M --set mc44002.contrast=40 -o film.mkv"};
  }

  void declare(Arguments& arguments) override {
    arguments.input("SIGNAL", input_, "Composite video: raw, SigMF, WAV, FLAC or -").required();
    arguments
        .output("-o,--output", output_,
                "The last frame (.png, .jpg) or all (.mkv, .mp4, .y4m, .tbc, -)")
        .required();
    standard_option(arguments, standard_);
    rate_option(arguments, signal_options_.rate_hz,
                "Sample rate (default from the file, else from its sync)");
    format_option(arguments, media::SignalKind::kComposite, signal_options_.format);
    frames_option(arguments, frames_, "Stop after so many frames");
    set_.declare(arguments);
    writes_.declare(arguments);
    arguments.input("--audio", audio_, "Sound to put with the video (.mkv, .mp4)");
    rig_.declare(arguments);
  }

  Exit run() override {
    writes_.load({set_.chip});
    media::CompositeReader signal(input_, signal_options_);
    rig_.report().set("rate_hz", signal.rate_hz());
    if (media::extension_of(output_) == ".tbc") return export_fields(signal);

    std::vector<Sample> start(LeadIn::length(signal.rate_hz()));
    start.resize(signal.read(start));
    const LeadIn lead_in(std::move(start), signal.rate_hz(), signal.name());
    if (!audio_.empty()) sound_.emplace(audio_);
    pictures_ = open_picture_output(output_);
    if (sound_ && !pictures_->add_sound()) {
      throw std::invalid_argument("--audio needs an output that holds sound: .mkv or .mp4");
    }
    const Standard likely = standard_.value_or(Standard::kPal);
    ChipFactory& chips = rig_.start(likely, info(likely).crystal_hz);
    const auto receiver = make_receiver(
        set_.chip,
        {.standard = standard_, .screen = set_.screen, .settings = writes_.initial(set_.chip)},
        chips);
    for (const std::string& note : signal.notes()) say(note);

    Converter converter(*receiver, signal.rate_hz());
    if (signal.has_sync()) lock(lead_in, converter, *receiver);
    play(signal, lead_in, converter, *receiver);
    writes_.mention_unplayed();
    pictures_->commit();
    report_reception(rig_.report(), status_, received_);
    return rig_.finish();
  }

 private:
  Exit export_fields(media::CompositeReader& signal) {
    Report& report = rig_.report();
    report.open();
    media::TbcWriter file(output_, signal.rate_hz(), frames_);
    Progress progress("decode", signal.seconds());
    double done_s = 0;
    each_block(signal, [&](std::span<const Sample> block) {
      file.write(block);
      progress.update(done_s += static_cast<double>(block.size()) / signal.rate_hz());
      return !file.full();
    });
    file.finish();
    file.commit();
    for (const std::string& note : signal.notes()) say(note);
    say(fmt::format("wrote {} frames of {}", file.frames(), file.standard()));
    report.set("standard", file.standard());
    report.set("frames", file.frames());
    report.commit();
    return Exit::kSuccess;
  }

  /// Plays the lead-in round and round, and stops where the signal would start.
  static void lock(const LeadIn& lead_in, Converter& converter, Receiver& receiver) {
    Progress progress("locking", std::nullopt);

    const auto frames = static_cast<std::size_t>(lead_in.loop_frames());
    LockWatch watch;
    for (bool done = false; !done && !media::interrupted();) {
      const std::span<const Sample> loop = lead_in.loop(receiver.status().standard);
      for (std::size_t frame = 0; frame < frames; ++frame) {
        const std::size_t from = loop.size() * frame / frames;
        each_block(loop.subspan(from, loop.size() * (frame + 1) / frames - from), [&](auto block) {
          converter.feed({block});
          return true;
        });
        progress.update(converter.seconds());
        done = watch.done(receiver.status());
      }
    }
  }

  void keep(const Picture& frame, const ReceiverStatus& status) {
    pictures_->write(frame);
    status_ = status;
    ++received_;
  }

  void copy_sound(double until_s) {
    if (!sound_) return;
    const auto due = static_cast<std::int64_t>(until_s * kSoundRateHz);
    std::vector<float> block(static_cast<std::size_t>(due - std::exchange(sound_copied_, due)));
    sound_->read(block);
    if (received_ > 0) pictures_->write_sound(block);
  }

  void play(media::CompositeReader& signal, const LeadIn& lead_in, Converter& converter,
            Receiver& receiver) {
    const Scanning& scanning = info(receiver.status().standard).scanning;
    const double frame_s = 1 / scanning.frame_hz();
    // From a frame's first row to its last: one field, and the rows of the other.
    const double rows_s = (scanning.lines + scanning.height) / 2.0 / scanning.line_hz;
    const double start_s = converter.fed_seconds();
    const auto now_s = [&] { return converter.seconds() - start_s; };
    std::optional<Picture> straddling;  // the frame that began before the signal did
    receiver.on_frame([&](const Picture& frame) {
      if (now_s() < rows_s) {
        straddling = frame;
        copy_sound(std::max(now_s(), 0.0));
      } else if (received_ != frames_) {
        keep(frame, receiver.status());
        copy_sound(now_s());
      }
    });
    writes_.start(1 / frame_s);
    Progress progress("decode",
                      frames_ ? static_cast<double>(*frames_) * frame_s : signal.seconds());
    const auto take = [&](std::span<const Sample> block) {
      writes_.play(std::max(now_s(), 0.0),
                   [&](const ChipSetting& write) { receiver.set(write.setting); });
      converter.feed({block});
      progress.update(now_s());
      return received_ != frames_ && !(media::interrupted() && received_ > 0);
    };
    if (each_block(lead_in.samples(), take) && each_block(signal, take)) converter.drain();
    if (received_ == 0 && straddling) keep(*straddling, receiver.status());
    receiver.on_frame([](const Picture&) {});
    if (received_ == 0) throw std::invalid_argument(signal.name() + " holds no whole frame");
  }

  std::string input_, output_, audio_;
  std::optional<Standard> standard_;
  media::SignalOptions signal_options_;
  std::optional<std::int64_t> frames_;
  ReceiverChoice set_;
  RegisterWrites writes_;
  Rig rig_{Engine::kModel};

  std::unique_ptr<media::PictureWriter> pictures_;
  std::optional<media::AudioReader> sound_;
  std::int64_t sound_copied_ = 0;
  std::int64_t received_ = 0;
  ReceiverStatus status_;  ///< as the last frame ended
};

}  // namespace

std::unique_ptr<Command> make_decode_command() { return std::make_unique<DecodeCommand>(); }

}  // namespace tvchain::cli
