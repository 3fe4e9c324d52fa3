#include "tvchain/common/v_timebase.hpp"

#include <cstdlib>
#include <utility>

namespace tvchain {

void VTimebase::advance(const LineSegment& segment, bool field_pulse, Mode mode, bool double_rate) {
  pulse_ |= field_pulse;
  if (!segment.ends_half && !segment.ends_line) return;
  if (mode != Mode::kAutomatic) {
    streak_ = 0;
    counting_down_ = false;
  }
  const bool forced = mode == Mode::kForce625 || mode == Mode::kForce525;
  const bool pulse = std::exchange(pulse_, false) && !forced;
  const int step = double_rate ? 2 : 1;
  const int length = count_ + step;
  const auto pulse_at = [&](int total) { return pulse && std::abs(length - total) < step; };

  bool coincident = pulse_at(525) || pulse_at(625);
  bool taken = pulse && (adrift_ || length >= shortest_);
  bool over = length >= (adrift_ ? idle_ : longest_);
  int carried = 0;
  if (forced || counting_down_) {
    const int total = (forced ? mode == Mode::kForce525 : short_field_) ? 525 : 625;
    coincident = taken = pulse_at(total);
    over |= length >= total;
    // At the double rate an odd total leaves one over, which shortens the next field.
    if (double_rate && !taken && length == total + 1) carried = 1;
  }
  count_ = length;
  if (!taken && !over) return;

  count_ = carried;
  began_mid_line_ = segment.ends_half;
  short_field_ = length < 576;
  synced_ = taken && length >= shortest_;
  adrift_ = idle_ != 0 && !taken;
  if (mode == Mode::kAutomatic) score(coincident);
}

void VTimebase::score(bool coincident) {
  if (counting_down_) {
    streak_ = coincident ? kCoincidences : streak_ - 1;
    counting_down_ = streak_ > 0;
  } else {
    streak_ = coincident ? streak_ + 1 : 0;
    counting_down_ = streak_ == kCoincidences;
  }
}

}  // namespace tvchain
