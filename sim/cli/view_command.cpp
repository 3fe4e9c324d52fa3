// tvchain view: the chain on the models, live in a window.
#include <fmt/core.h>

#include <algorithm>
#include <array>
#include <chrono>
#include <cmath>
#include <future>
#include <optional>
#include <thread>
#include <utility>

#include "cli/console.hpp"
#include "cli/options.hpp"
#include "cli/programme.hpp"
#include "cli/reception.hpp"
#include "cli/register_writes.hpp"
#include "media/io/interrupt.hpp"
#include "set/chain.hpp"
#include "set/receivers.hpp"
#include "set/register_maps.hpp"
#include "view/scopes.hpp"
#include "view/window.hpp"

namespace tvchain::cli {
namespace {

using view::Scopes;
using view::Window;

constexpr std::string_view kKeyHelp =
    "keys: s standard, l link, n noise, c contrast, b brightness, u saturation, h hue "
    "(with Shift, the other way), r reset, q quit";

/// A user control, and its field's name in one receiver or another.
struct UserControl {
  char key;
  std::array<std::string_view, 2> names;
};
constexpr std::array<UserControl, 4> kUserControls{{{'c', {"contrast"}},
                                                    {'b', {"brightness"}},
                                                    {'u', {"saturation", "colour"}},
                                                    {'h', {"hue", "tint"}}}};

/// One frame's worth of what the window shows and plays.
struct Showing {
  Picture picture;
  std::vector<Sample> video, chroma;  ///< as they reached the receiver
  std::vector<float> sound;
  std::optional<Standard> new_signal;  ///< when the transmitter has just started
  double seconds = 0;
  std::string title;
};

class ViewCommand final : public Command {
 public:
  [[nodiscard]] Help help() const override {
    return {"view", "Play the chain live in a window, with waveform and vectorscope",
            "tvchain view\ntvchain view film.mp4 --standard secam --snr 30"};
  }

  void declare(Arguments& arguments) override {
    programme_options_.declare(arguments);
    arguments.output("-o,--output", output_,
                     "Save the window: at the end (.png), or all of it (.mkv, .mp4)");
    standard_option(arguments, standard_);
    frames_option(arguments, frames_, "Close after so many frames");
    set_.declare(arguments);
    writes_.declare(arguments);
    report_.declare(arguments);
    link_.declare(arguments);
  }

  Exit run() override {
    set_.suit(standard_, link_);
    link_.resolve();
    writes_.load(chips_in_chain(set_, link_));
    writes_.start(frame_hz());
    settings_ = writes_.initial(set_.chip);
    programme_.emplace(programme_options_, true);
    report_.open();
    const auto recording = output_.empty() ? nullptr : media::PictureWriter::open(output_);
    connect(true);
    const auto window = Window::open(Scopes::kWidth, Scopes::kHeight);
    media::finish_on_interrupt();
    say(kKeyHelp);

    using Clock = std::chrono::steady_clock;
    auto due = Clock::now();
    std::int64_t shown = 0;
    Scopes scopes;
    Showing present;
    Showing coming;
    send_frame(coming);
    for (bool more = true; more;) {
      std::swap(present, coming);
      more = ++shown != frames_ && obey(window->keys()) && !media::interrupted();
      // The chain makes the next frame while this one is drawn. Keys reach it between frames.
      auto sending = std::async(std::launch::async, [&] {
        if (more) send_frame(coming);
      });
      if (present.new_signal) scopes.trigger(*present.new_signal);
      scopes.watch({present.video, present.chroma});
      const Picture& panel = scopes.draw(present.picture);
      if (recording) recording->write(panel);
      // A machine that falls behind plays slowly, and does not race to catch up.
      due += std::chrono::nanoseconds(std::llround(1e9 * present.seconds));
      due = std::max(due, Clock::now() - std::chrono::milliseconds(100));
      std::this_thread::sleep_until(due);
      if (!present.sound.empty()) window->play(present.sound);
      window->show(panel, present.title);
      sending.get();
    }

    if (recording) recording->commit();
    report_reception(report_, receiver_->status(), shown);
    report_.commit();
    return Exit::kSuccess;
  }

 private:
  [[nodiscard]] double frame_hz() const { return info(standard_).scanning.frame_hz(); }

  /// Makes a new transmitter and link. The receiver plays on, and has to find the new signal,
  /// unless one of its own switches has moved.
  void connect(bool new_receiver) {
    const ReceiverOptions options = set_.options_for(standard_, link_, settings_);
    chain_.reset();
    if (new_receiver || options.standard != switches_.standard ||
        options.svideo != switches_.svideo) {
      receiver_ = make_receiver(set_.chip, options);
      receiver_->on_frame([this](const Picture& frame) { frame_ = frame; });
    }
    switches_ = options;
    chain_.emplace(standard_, link_, *receiver_);
    for (const Setting& setting : writes_.initial(link_.chip())) chain_->link().set(setting);
    programme_->forget_shown();
    just_connected_ = true;
  }

  void send_frame(Showing& showing) {
    const double frame_s = 1 / frame_hz();
    if (!programme_->advance(film_s_ + frame_s / 2) && programme_options_.input != "-") {
      programme_.emplace(programme_options_, true);
      film_s_ = 0;
    }
    programme_->show(chain_->transmitter());
    std::vector<float> sound(static_cast<std::size_t>(
        std::llround((film_s_ + frame_s) * kSoundRateHz) - std::llround(film_s_ * kSoundRateHz)));
    media::AudioReader* source = programme_->sound();
    if (source != nullptr) source->read(sound);
    chain_->link().send_sound(sound);
    writes_.play(played_s_, [&](const ChipSetting& due) {
      if (due.map->chip == set_.chip) write(due.setting);
      if (due.map->chip == link_.chip()) chain_->link().set(due.setting);
    });
    showing.video.clear();
    showing.chroma.clear();
    chain_->send_frame([&](Wires wires) {
      showing.video.insert(showing.video.end(), wires.video.begin(), wires.video.end());
      showing.chroma.insert(showing.chroma.end(), wires.chroma.begin(), wires.chroma.end());
    });
    showing.picture = frame_;
    showing.sound = chain_->link().take_sound();
    if (source == nullptr) showing.sound.clear();
    showing.new_signal =
        std::exchange(just_connected_, false) ? std::optional(standard_) : std::nullopt;
    showing.seconds = frame_s;
    showing.title = title();
    film_s_ += frame_s;
    played_s_ += frame_s;
  }

  [[nodiscard]] const Field* field_of(const UserControl& control) const {
    for (const Field& field : find_map(set_.chip, register_maps()).fields) {
      if (std::ranges::count(control.names, field.name) > 0) return &field;
    }
    return nullptr;
  }

  void write(const Setting& setting) {
    std::erase_if(settings_, [&](const Setting& old) { return old.field == setting.field; });
    settings_.push_back(setting);
    receiver_->set(setting);
  }

  void adjust(char key, int step) {
    const auto* control = std::ranges::find(kUserControls, key, &UserControl::key);
    const Field* field = control != kUserControls.end() ? field_of(*control) : nullptr;
    if (field == nullptr) return;
    const int notch = std::max(1, field->max() / 31);
    write({field, std::clamp(receiver_->get(*field) + step * notch, 0, field->max())});
  }

  void change_noise(int step) {
    constexpr double kQuietestDb = 40;
    constexpr double kStepDb = 4;
    const double snr_db = link_.channel.snr_db.value_or(kQuietestDb + kStepDb) - step * kStepDb;
    link_.channel.snr_db =
        snr_db > kQuietestDb ? std::nullopt : std::optional(std::max(snr_db, -12.0));
    chain_->set_link(link_);
    for (const Setting& setting : writes_.initial(link_.chip())) chain_->link().set(setting);
  }

  /// False to quit.
  bool obey(const std::string& keys) {
    for (const char typed : keys) {
      const int step = typed >= 'a' ? 1 : -1;
      const auto key = static_cast<char>(typed | ('a' - 'A'));
      const auto turn = [step](auto& choice, std::size_t count) {
        choice = static_cast<std::decay_t<decltype(choice)>>(
            (static_cast<std::size_t>(choice) + count + step) % count);
      };
      if (key == 'q') return false;
      if (key == 's') turn(standard_, kStandards.size());
      if (key == 'l') turn(link_.kind, LinkOptions::kKindNames.size());
      if (key == 'r') settings_ = writes_.initial(set_.chip);
      if (key == 's' || key == 'l' || key == 'r') connect(key == 'r');
      if (key == 'n') change_noise(step);
      adjust(key, step);
    }
    return true;
  }

  [[nodiscard]] std::string title() const {
    std::string text = fmt::format("tvchain: sending {} over {}", info(standard_).name,
                                   LinkOptions::kKindNames[static_cast<std::size_t>(link_.kind)]);
    if (link_.channel.snr_db) text += fmt::format(" at {} dB", *link_.channel.snr_db);
    text += " | " + describe_status(receiver_->status()) + " |";
    for (const UserControl& control : kUserControls) {
      if (const Field* field = field_of(control))
        text += fmt::format(" {} {}", field->name, receiver_->get(*field));
    }
    return text;
  }

  ProgrammeOptions programme_options_;
  std::string output_;
  Standard standard_ = Standard::kPal;
  std::optional<std::int64_t> frames_;
  ReceiverChoice set_;
  LinkChoice link_;
  RegisterWrites writes_;
  Report report_;

  std::optional<Programme> programme_;
  std::vector<Setting> settings_;
  ReceiverOptions switches_;
  std::unique_ptr<Receiver> receiver_;
  std::optional<Chain> chain_;
  bool just_connected_ = false;
  Picture frame_;
  double film_s_ = 0;
  double played_s_ = 0;
};

}  // namespace

std::unique_ptr<Command> make_view_command() { return std::make_unique<ViewCommand>(); }

}  // namespace tvchain::cli
