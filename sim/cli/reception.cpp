#include "cli/reception.hpp"

#include <fmt/core.h>

#include <stdexcept>
#include <utility>
#include <vector>

#include "cli/console.hpp"
#include "media/io/interrupt.hpp"
#include "set/m61251_firmware.hpp"
#include "set/receivers.hpp"

namespace tvchain::cli {

void ReceiverChoice::declare(Arguments& arguments) {
  std::vector<std::pair<std::string_view, std::string_view>> chips;
  for (const std::string_view name : receiver_names()) chips.emplace_back(name, name);
  chip = chips.front().first;
  arguments.choice("--receiver", chip, chips,
                   fmt::format("The receiver's chip (default {})", chip));
  arguments.flag("--screen", screen, "Draw the picture where the deflection outputs put it");
}

void ReceiverChoice::suit(Standard sent, LinkChoice& link) const {
  if (chip != "m61251") return;
  M61251Firmware::check(sent);
  link.rf.default_to(RfSystem::kM);
  if (link.rf.system() != RfSystem::kM) {
    throw std::invalid_argument(
        fmt::format("the m61251 receives only system m, not {}", info(link.rf.system()).name));
  }
}

ReceiverOptions ReceiverChoice::options_for(Standard sent, const LinkOptions& link,
                                            std::vector<Setting> settings) const {
  // Nothing in the signal tells a set that NTSC has no set-up; every other standard it must find.
  return {.standard = sent == Standard::kNtscJ ? std::optional(sent) : std::nullopt,
          .svideo = link.kind == LinkOptions::Kind::kSvideo,
          .screen = screen,
          .settings = std::move(settings)};
}

std::vector<std::string_view> chips_in_chain(const ReceiverChoice& set, const LinkOptions& link) {
  if (link.chip().empty()) return {set.chip};
  return {set.chip, link.chip()};
}

std::unique_ptr<media::PictureWriter> open_picture_output(const std::string& name) {
  auto writer = media::PictureWriter::open(name);
  if (writer->is_video()) media::finish_on_interrupt();
  return writer;
}

std::string describe_status(const ReceiverStatus& status) {
  std::string_view lock = status.v_locked ? "locked" : "no vertical lock";
  if (!status.h_locked) lock = "not locked";
  return fmt::format("{}, {}, {}", info(status.standard).name, lock,
                     status.colour ? "colour" : "no colour");
}

void report_reception(Report& report, const ReceiverStatus& status, std::int64_t frames) {
  report.set("standard", info(status.standard).name);
  report.set("frames", frames);
  report.set("h_locked", status.h_locked);
  report.set("v_locked", status.v_locked);
  report.set("colour", status.colour);
  say(fmt::format("received {} frame{}: {}", frames, frames == 1 ? "" : "s",
                  describe_status(status)));
}

}  // namespace tvchain::cli
