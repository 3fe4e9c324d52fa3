#include "set/mc44002_receiver.hpp"

#include <algorithm>
#include <utility>

namespace tvchain {

Mc44002Receiver::Mc44002Receiver(std::unique_ptr<Core<Mc44002Pins>> chip,
                                 const ReceiverOptions& options, const TubeSettings& tube)
    : chip_(std::move(chip)),
      firmware_(options),
      grabber_([this](const Picture& frame) { show(frame); }) {
  if (options.screen) tube_.emplace(tube);
}

std::size_t Mc44002Receiver::feed(In video, In chroma, std::size_t count) {
  const int crystal = crystal_hz();
  std::size_t done = 0;
  while (done < count && crystal_hz() == crystal) {
    done += step(video.from(done), chroma.from(done), count - done);
  }
  return done;
}

std::size_t Mc44002Receiver::step(In video, In chroma, std::size_t count) {
  constexpr int kLongestSyncedField = 368;  // lines; at 370 the chip restarts by itself
  const I2cMaster::Wires wires = firmware_.drive(std::min(count, tube_ ? Tube::kDelay : kBlock));
  const std::size_t n = wires.count;
  Mc44002Pins::Inputs in{.scl = wires.scl, .sda = wires.sda, .video1 = video, .video2 = chroma};
  Mc44002Pins::Outputs out{.sda = sda_,
                           .red = rgb_[0],
                           .green = rgb_[1],
                           .blue = rgb_[2],
                           .line_start = line_start_,
                           .line_phase = line_phase_,
                           .line_position = line_position_};
  if (tube_) {
    const Tube::Sense sense = tube_->sense(n);
    in.flyback = sense.flyback;
    in.feedback = sense.feedback;
    in.anode = sense.anode;
    out.h_drive = h_drive_;
    out.v_drive = v_drive_;
    out.east_west = east_west_;
  }
  chip_->process(in, out, n);

  const std::array rgb{rgb_[0].data(), rgb_[1].data(), rgb_[2].data()};
  if (tube_) tube_->drive(rgb, h_drive_.data(), n, crystal_hz());
  grabber_.tune(firmware_.status().standard, crystal_hz());
  grabber_.take(
      {{rgb[0], rgb[1], rgb[2]}, line_start_.data(), line_phase_.data(), line_position_.data()}, n);
  if (tube_) note_deflection(n - 1);
  firmware_.observe(sda_, n, grabber_.fields_steady(kLongestSyncedField));
  return n;
}

void Mc44002Receiver::note_deflection(std::size_t last) {
  // After the flyback has begun and before the ramp's step in mid-line. With no line drive there is
  // no EHT, and the screen stays dark.
  const std::size_t into_line = grabber_.samples_into_line();
  const double since_flyback = tube_->since_flyback();
  if (into_line < 256 || into_line >= 256 + 2 * Tube::kDelay || since_flyback > 1024) return;
  screen_.note(grabber_.row(),
               {.ramp_v = v_drive_[last] / 4096.0,
                .east_west_ua = east_west_[last] / 16.0,
                .flyback_s = (static_cast<double>(into_line) - since_flyback) / crystal_hz(),
                .swelling = tube_->swelling()});
}

void Mc44002Receiver::show(const Picture& frame) {
  if (!sink_) return;
  sink_(tube_ ? screen_.draw(frame, info(firmware_.status().standard).scanning) : frame);
}

}  // namespace tvchain
