#include "tvchain/raster/raster.hpp"

#include <algorithm>
#include <numeric>

#include "tvchain/common/encoder_clock.hpp"
#include "tvchain/common/stretch.hpp"
#include "tvchain/raster/raster_slots.hpp"

namespace tvchain {

RasterTiming::RasterTiming(int mode, int clock_hz, bool whole_lines) {
  checked_encoder_clock(clock_hz);
  const bool is_625 = mode == RasterPins::k625Lines;
  const auto parts_525 = (std::int64_t{clock_hz} * 286 * kParts + 2'250'000) / 4'500'000;
  line_parts = is_625 ? clock_hz : static_cast<int>(parts_525);
  if (whole_lines) line_parts = (line_parts + kParts / 2) / kParts * kParts;
  sync = clocks_in(4700, clock_hz);
  equalising = clocks_in(is_625 ? 2350 : 2300, clock_hz);
  broad = line_parts / kParts / 2 - sync;
  active_start = clocks_in(is_625 ? 10500 : 9400, clock_hz);
  width = clocks_in(is_625 ? 52000 : 52700, clock_hz);
  if (mode >= RasterPins::kVga) {
    line_parts = 800 * kParts;
    sync = 96;
    broad = 800;  // it has no serration
    active_start = 144;
    width = 640;
  }
}

Raster::Raster(int clock_hz, bool whole_lines)
    : timings_{{{RasterPins::k625Lines, clock_hz, whole_lines},
                {RasterPins::k525Lines, clock_hz, whole_lines},
                {RasterPins::kVga, clock_hz, whole_lines}}} {}

std::size_t Raster::run(const Inputs& in, const Outputs& out, std::size_t count) {
  if (!position_.running) {
    for (const Out& pin : {out.sync_n, out.hsync_n, out.vsync_n}) pin.set(0, 1);
    for (const Out& pin : {out.active, out.x, out.y, out.field}) pin.set(0, 0);
    start_frame(in);
    return kLatency;
  }
  for (std::size_t done = 0; done < count;) {
    const int length = std::min(static_cast<int>(count - done), slot_length() - position_.tick);
    draw(advanced(out, RasterPins::kOutputs, done), length);
    done += static_cast<std::size_t>(length);
    position_.tick += length;
    if (position_.tick == slot_length()) next_slot(in);
  }
  return count;
}

void Raster::start_frame(const Inputs& in) {
  Position& at = position_;
  at.running = true;
  at.mode = std::clamp<int>(in.mode[0], 0, RasterPins::kVga);
  at.interlaced = at.mode != RasterPins::kVga && in.progressive[0] == 0;
  at.slots = raster::kSlots[at.mode].count;
  if (at.mode != RasterPins::kVga && !at.interlaced) at.slots += in.extra_line[0] != 0 ? 1 : -1;
  at.field = 0;
}

int Raster::slot_length() const {
  const int line = timings_[position_.mode].line_parts / RasterTiming::kParts;
  return position_.second_half ? line - line / 2 + (position_.long_line ? 1 : 0) : line / 2;
}

void Raster::draw(const Outputs& out, int length) const {
  const Position& at = position_;
  const RasterTiming& timing = timings_[at.mode];
  const raster::Slots& slots = raster::kSlots[at.mode];
  // The sample of this call on which a tick of the slot falls.
  const auto sample = [&](int tick) {
    return static_cast<std::size_t>(std::clamp(tick - at.tick, 0, length));
  };
  const auto count = static_cast<std::size_t>(length);
  const auto paint = [&](Out pin, int begin, int end, int inside, int outside) {
    if (pin.open()) return;
    fill_stretch(pin, 0, sample(begin), outside);
    fill_stretch(pin, sample(begin), sample(end) - sample(begin), inside);
    fill_stretch(pin, sample(end), count - sample(end), outside);
  };

  const int line_sync = at.second_half ? 0 : timing.sync;
  const int pulse = slots.broad(at.slot)        ? timing.broad
                    : slots.equalising(at.slot) ? timing.equalising
                                                : line_sync;
  paint(out.sync_n, 0, pulse, 0, 1);
  paint(out.hsync_n, 0, line_sync, 0, 1);
  fill_stretch(out.vsync_n, 0, count, slots.broad(at.slot) ? 0 : 1);
  fill_stretch(out.field, 0, count, at.field);

  const int half = timing.line_parts / RasterTiming::kParts / 2;
  const int first_slot = at.second_half ? at.slot - 1 : at.slot;
  const int begin = timing.active_start - (at.second_half ? half : 0);
  int end = begin + timing.width;
  if (!at.second_half && slots.equalising(at.slot + 1)) end -= half;
  if (!slots.picture(first_slot) || slots.equalising(at.slot)) end = begin;
  const int depth = first_slot - slots.picture_begin;
  paint(out.active, begin, end, 1, 0);
  paint(out.y, begin, end, at.interlaced ? depth : depth / 2, 0);
  if (!out.x.open()) {
    fill_stretch(out.x, 0, count, 0);
    std::iota(out.x.data() + sample(begin), out.x.data() + sample(end),
              static_cast<Sample>(std::max(at.tick - begin, 0)));
  }
}

void Raster::next_slot(const Inputs& in) {
  Position& at = position_;
  at.tick = 0;
  at.second_half = !at.second_half;
  if (at.second_half) {
    at.parts += timings_[at.mode].line_parts % RasterTiming::kParts;
    at.long_line = at.parts >= RasterTiming::kParts;
    at.parts %= RasterTiming::kParts;
  }
  if (++at.slot < at.slots) return;
  at.slot = 0;
  if (++at.field == (at.interlaced ? 2 : 1)) start_frame(in);
}

}  // namespace tvchain
