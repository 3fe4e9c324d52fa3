#include "tvchain/mx82c171/mx82c171.hpp"

#include <utility>

namespace tvchain {

void Mx82c171::reset() {
  registers_ = mx82c171::Registers(config_.increment_on_fetch);
  write_ = read_ = {};
  access_.reset();
  fetched_.reset();
  in_flight_ = {};
}

std::size_t Mx82c171::run(const Inputs& in, const Outputs& out, std::size_t count) {
  if (count > 2 * kLatency && bus_at_rest(in)) {
    stream_picture(in, out, count);
  } else {
    count = 1;
    step_picture(in, out, 0);
    step_bus(in);
  }
  const bool reading = (in.rd_n[0] & 1) == 0;
  out.d.fill(count, reading ? registers_.show(read_.selected()) : 0);
  out.d_oe.fill(count, reading ? 1 : 0);
  return count;
}

bool Mx82c171::bus_at_rest(const Inputs& in) const {
  return write_.at_rest((in.wr_n[0] & 1) != 0) && read_.at_rest((in.rd_n[0] & 1) != 0) &&
         !access_ && !fetched_;
}

void Mx82c171::step_picture(const Inputs& in, const Outputs& out, std::size_t n) {
  auto& [masked, looked_up, latched] = in_flight_;
  const mx82c171::Colour shown = latched.visible ? latched.colour : 0;
  out.red.set(n, static_cast<int>(shown >> 16));
  out.green.set(n, static_cast<int>(shown >> 8 & 0x3f));
  out.blue.set(n, static_cast<int>(shown & 0x3f));
  out.blank_n.set(n, latched.visible ? 1 : 0);

  masked.colour = config_.snow && access_ ? looked_up.colour : table_[masked.entry];
  in_flight_ = {Pixel{in.p[n] & registers_.mask(), (in.blank_n[n] & 1) != 0}, masked, looked_up};
}

void Mx82c171::step_bus(const Inputs& in) {
  const auto arriving = std::exchange(fetched_, std::nullopt);
  if (access_ && access_->store) table_[access_->entry] = access_->colour;
  if (access_ && !access_->store) fetched_ = table_[access_->entry];

  const auto written = write_.clock((in.wr_n[0] & 1) != 0, in.rs[0], in.d[0]);
  const auto read = read_.clock((in.rd_n[0] & 1) != 0, in.rs[0], 0);
  access_ = registers_.access(written, write_.data(), read);
  if (arriving) registers_.load(*arriving);
  if (access_ && arriving) access_->colour = *arriving;
}

void Mx82c171::stream_picture(const Inputs& in, const Outputs& out, std::size_t count) {
  for (std::size_t n = 0; n < kLatency; ++n) step_picture(in, out, n);
  const auto gun = [&](Out pin) { return pin.open() ? open_gun_.data() : pin.data() + kLatency; };
  const Sample* visible = in.blank_n.stream(held_blanking_, count);
  mx82c171::look_up(table_, registers_.mask(), in.p.stream(held_pixels_, count), visible,
                    {gun(out.red), gun(out.green), gun(out.blue)}, count - kLatency);
  out.blank_n.from(kLatency).copy(visible, count - kLatency);
  for (std::size_t n = count - kLatency; n < count; ++n) step_picture(in, {}, n);
}

}  // namespace tvchain
