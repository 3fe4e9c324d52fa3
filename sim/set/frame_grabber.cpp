#include "set/frame_grabber.hpp"

#include <algorithm>
#include <cstdlib>
#include <utility>

namespace tvchain {

FrameGrabber::FrameGrabber(Sink sink) : sink_(std::move(sink)) {
  tune(Standard::kPal, info(Standard::kPal).crystal_hz);
}

void FrameGrabber::tune(Standard standard, int rate_hz, bool other_scanning) {
  if (standard == standard_ && rate_hz == rate_hz_ && other_scanning == other_scanning_) return;
  standard_ = standard;
  rate_hz_ = rate_hz;
  other_scanning_ = other_scanning;
  const Scanning& scanning = scanning_of(standard, other_scanning);
  const double white = kCodesPerVolt * (info(standard).scanning.lines == 625 ? 0.7 : 100.0 / 140);
  levels_ = {info(standard).setup ? 0.075 * white : 0, white};

  const double step = scanning.active_s * rate_hz / scanning.width;
  scaler_.emplace(scanning.active_start_s * rate_hz + step / 2, step, scanning.width);
  if (picture_.height() == scanning.height) return;
  picture_ = Picture(scanning.width, scanning.height);
  field_open_ = false;
  first_parity_.reset();
}

void FrameGrabber::take(const Scan& scan, std::size_t count) {
  for (std::size_t done = 0; done < count;) {
    std::size_t length = 0;
    if (scan.line_start[done] != 0) {
      draw_line();
      if (scan.line_position[done] < position_) {
        if (field_open_) end_field();
        field_lines_ = {std::exchange(lines_, 0), field_lines_[0]};
      }
      ++lines_;
      position_ = scan.line_position[done];
      phase_ = scan.line_phase[done] * LineScaler::kPhases / 64;
      filled_ = 0;
      length = 1;
    }
    if (done + length < count && scan.line_start[done + length] == 0) {
      length += In(scan.line_start + done + length).steady_for(count - done - length);
    }
    const std::size_t kept = std::min(length, kLongestLine - filled_);
    for (std::size_t gun = 0; gun < 3; ++gun) {
      levels_.convert(scan.rgb[gun] + done, line_[gun].data() + filled_, kept);
    }
    filled_ += kept;
    done += length;
  }
}

void FrameGrabber::draw_line() {
  const int y = row();
  if (y == 0 || y == 1) field_open_ = true;
  if (y < 0 || y >= picture_.height() || !field_open_) return;
  // A short line must not show what an earlier one left behind.
  for (auto& gun : line_)
    std::fill(gun.begin() + static_cast<std::ptrdiff_t>(filled_), gun.end(), 0);
  auto& [red, green, blue] = picture_.planes;
  scaler_->scale({line_[0].data(), line_[1].data(), line_[2].data()}, phase_,
                 {red.row(y), green.row(y), blue.row(y)});
  if (y + 2 >= picture_.height()) end_field();
}

void FrameGrabber::end_field() {
  field_open_ = false;
  const int parity = row() & 1;
  const bool progressive = std::exchange(last_parity_, parity) == parity;
  for (Plane& plane : picture_.planes) {
    for (int y = row() + 2; y < plane.height; y += 2) {
      if (y >= 0) std::fill_n(plane.row(y), plane.width, 0);
    }
  }
  // An interlaced frame begins with the field of the top row.
  if (!first_parity_) {
    if (parity == 0 || progressive) first_parity_ = parity;
    return;
  }
  if (std::exchange(first_parity_, std::nullopt) == parity) {
    for (Plane& plane : picture_.planes) {
      for (int y = parity; y < plane.height; y += 2) {
        std::copy_n(plane.row(y), plane.width, plane.row(y ^ 1));
      }
    }
  }
  sink_(picture_);
}

bool FrameGrabber::fields_steady(int most) const {
  const auto [last, before] = field_lines_;
  return std::min(last, before) > 100 && std::max(last, before) <= most &&
         std::abs(last - before) <= 1;
}

}  // namespace tvchain
