// tvchain run: a picture or a film through the whole chain.
#include <algorithm>
#include <cmath>
#include <optional>
#include <vector>

#include "cli/console.hpp"
#include "cli/options.hpp"
#include "cli/programme.hpp"
#include "cli/reception.hpp"
#include "cli/register_writes.hpp"
#include "cli/rig.hpp"
#include "media/io/interrupt.hpp"
#include "media/sound/audio.hpp"
#include "set/chain.hpp"
#include "set/front_end/lock_watch.hpp"
#include "set/receivers.hpp"

namespace tvchain::cli {
namespace {

class RunCommand final : public Command {
 public:
  [[nodiscard]] Help help() const override {
    return {"run", "Send a picture or a video through the whole chain",
            "tvchain run photo.jpg -o out.png\n"
            "tvchain run film.mp4 --engine model --standard ntsc --snr 30 -o out.mkv"};
  }

  void declare(Arguments& arguments) override {
    programme_options_.declare(arguments);
    arguments
        .output("-o,--output", output_, "The last frame (.png, .jpg) or all (.mkv, .mp4, .y4m, -)")
        .required();
    standard_option(arguments, standard_);
    frames_option(arguments, frames_,
                  "Frames to send once the receiver has locked (default all, or 1)");
    set_.declare(arguments);
    writes_.declare(arguments);
    arguments.input("--audio", audio_in_, "Sound to send, in place of the video's own");
    arguments.output("--audio-out", audio_out_, "The sound that arrives (.wav, .flac)");
    rig_.declare(arguments);
    link_.declare(arguments);
  }

  Exit run() override {
    set_.suit(standard_, link_);
    link_.refuse_unused_rf();
    link_.resolve();
    link_.check(standard_);
    writes_.load(chips_in_chain(set_, link_));
    writes_.start(frame_hz());
    Programme programme(programme_options_, audio_in_.empty());
    std::optional<media::AudioReader> audio;
    sound_ = audio_in_.empty() ? programme.sound() : &audio.emplace(audio_in_);
    pictures_ = open_picture_output(output_);
    if (!audio_out_.empty()) sound_file_.emplace(audio_out_);
    sound_is_heard_ = (sound_ != nullptr && pictures_->add_sound()) || sound_file_;

    ChipFactory& chips = rig_.start(standard_, info(standard_).crystal_hz);
    const auto receiver = make_receiver(
        set_.chip, set_.options_for(standard_, link_, writes_.initial(set_.chip)), chips);
    Chain chain(standard_, link_, *receiver, chips);
    for (const Setting& setting : writes_.initial(link_.chip())) chain.link().set(setting);

    programme.show(chain.transmitter());
    lock(chain, *receiver);
    const std::int64_t frames = play(programme, chain, *receiver);
    programme.mention_damage();
    writes_.mention_unplayed();
    pictures_->commit();
    if (sound_file_) sound_file_->commit();
    report_reception(rig_.report(), receiver->status(), frames);
    return rig_.finish();
  }

 private:
  [[nodiscard]] double frame_hz() const { return info(standard_).scanning.frame_hz(); }

  /// Sends the first picture until the receiver has found it.
  void lock(Chain& chain, Receiver& receiver) {
    Progress progress("locking", std::nullopt);
    LockWatch watch;
    do {
      chain.send_frame([&](Wires) { progress.update(chain.seconds()); });
      chain.link().take_sound();
    } while (!watch.done(receiver.status()) && !media::interrupted());
    rig_.report().set("frames_to_lock", watch.frames());
  }

  /// Sends the sound of one frame, and says whether there was any left.
  bool send_sound(Link& link, std::int64_t frame) {
    const auto samples_before = [&](std::int64_t number) {
      return std::llround(static_cast<double>(number) * kSoundRateHz / frame_hz());
    };
    sound_block_.assign(static_cast<std::size_t>(samples_before(frame + 1) - samples_before(frame)),
                        0);
    const bool more = sound_ != nullptr && sound_->read(sound_block_) > 0;
    link.send_sound(sound_block_);
    return more;
  }

  void keep_sound(Link& link) {
    const std::vector<float> sound = link.take_sound();
    pictures_->write_sound(sound);
    if (sound_file_) sound_file_->write(sound);
  }

  std::int64_t play(Programme& programme, Chain& chain, Receiver& receiver) {
    const double start_s = chain.seconds();
    const double frame_s = 1 / frame_hz();
    std::int64_t sent = 0;
    std::int64_t received = 0;
    receiver.on_frame([&](const Picture& frame) {
      // The last frame of the locking may still be on its way.
      if (chain.seconds() - start_s < frame_s / 2 || received == sent) return;
      pictures_->write(frame);
      ++received;
    });
    Progress progress("run",
                      frames_ ? static_cast<double>(*frames_) * frame_s : programme.duration_s());
    const Chain::Tap tap = [&](Wires) {
      progress.update(chain.seconds() - start_s);
      writes_.play(chain.seconds() - start_s, [&](const ChipSetting& write) {
        write.map->chip == set_.chip ? receiver.set(write.setting)
                                     : chain.link().set(write.setting);
      });
    };

    while (sent == 0 || (sent != frames_ && !media::interrupted())) {
      const double time_s = static_cast<double>(sent) * frame_s;
      if (!programme.advance(time_s + frame_s / 2) && sent > 0) break;
      const bool sounding = send_sound(chain.link(), sent) && sound_is_heard_;
      // A still lasts as long as its sound, and for a whole frame after the script's last write.
      const bool scripted = writes_.last_s() >= 0 && time_s < writes_.last_s() + 1.5 * frame_s;
      if (programme.is_still() && !frames_ && sent > 0 && !sounding && !scripted) break;
      programme.show(chain.transmitter());
      ++sent;
      chain.send_frame(tap);
      keep_sound(chain.link());
    }
    const double give_up_s = chain.seconds() + 3 * frame_s;
    while (received < sent && chain.seconds() < give_up_s) chain.send(Chain::kBlock, tap);
    receiver.on_frame([](const Picture&) {});
    if (received == 0) throw std::runtime_error("the receiver drew no frame");
    return received;
  }

  ProgrammeOptions programme_options_;
  std::string output_, audio_in_, audio_out_;
  Standard standard_ = Standard::kPal;
  std::optional<std::int64_t> frames_;
  ReceiverChoice set_;
  LinkChoice link_;
  RegisterWrites writes_;
  Rig rig_{Engine::kBoth};

  std::unique_ptr<media::PictureWriter> pictures_;
  media::AudioReader* sound_ = nullptr;
  std::optional<media::AudioWriter> sound_file_;
  bool sound_is_heard_ = false;
  std::vector<float> sound_block_;
};

}  // namespace

std::unique_ptr<Command> make_run_command() { return std::make_unique<RunCommand>(); }

}  // namespace tvchain::cli
