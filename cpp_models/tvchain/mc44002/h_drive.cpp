#include "tvchain/mc44002/h_drive.hpp"

#include <algorithm>
#include <utility>

namespace tvchain::mc44002 {

void HDrive::process(In flyback, const Beat& beat, const LinePlan& plan, const Registers& regs,
                     bool running, Out drive) {
  constexpr int kReach = 224;  // short of the extra flyback at twice the line rate
  constexpr int kLeastLead = 80, kMostLead = 340;  // 6 to 18 us with either crystal

  draw(beat, plan, regs, running, drive);

  const int centre = centre_ - beat.offset;
  imbalance_ += beat.gate(centre, centre + kReach).sum(flyback) -
                beat.gate(centre - kReach, centre).sum(flyback);
  flyback_seen_ |= flyback[0] != 0 || flyback.steady_for(beat.length) < beat.length;
  if (!beat.ends_half) return;

  // The imbalance is twice the lateness, and half of the lateness is taken up.
  lead_ = std::clamp(lead_ + ((std::exchange(imbalance_, 0) + 2) >> 2), kLeastLead, kMostLead);
  centre_ = plan.blanking_centre + ((5 * (regs.horizontal_phase() - 32)) >> 1);
  flyback_present_ = std::exchange(flyback_seen_, false);
}

void HDrive::draw(const Beat& beat, const LinePlan& plan, const Registers& regs, bool running,
                  Out drive) {
  const int length = static_cast<int>(beat.length);
  const int width = plan.drive_width / (regs.double_line_rate() ? 2 : 1);
  const int half_line = regs.short_line() ? 455 : 567;
  const auto pulses = [&](int edge, int until) {
    if (!running) return;
    beat.gate(edge, std::min(edge + width, until)).fill(drive, 0);
    if (!regs.double_line_rate()) return;
    beat.gate(edge + half_line, std::min(edge + half_line + width, until)).fill(drive, 0);
  };

  drive.fill(beat.length, 1);
  // The edge comes on the sample after the timebase passes its place.
  const int edge = centre_ - lead_ - beat.offset + 1;
  const bool fires = edge > 0 && edge <= length;
  pulses(-age_, fires ? edge : length);
  if (fires) pulses(edge, length);
  age_ = fires ? length - edge : std::min(age_ + length, kNever);
}

}  // namespace tvchain::mc44002
