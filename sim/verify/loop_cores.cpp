#include "verify/loop_cores.hpp"

namespace tvchain::verify {

std::size_t VTimebaseCore::run(const Inputs& in, const Outputs& out, std::size_t count) {
  for (std::size_t n = 0; n < count; ++n) {
    counter_.advance({1, 0, 0, 0, in.half_end[n] != 0, in.line_end[n] != 0}, in.field[n] != 0,
                     static_cast<VTimebase::Mode>(in.mode[0]), in.double_rate[0] != 0);
    out.count.set(n, counter_.count());
    out.began_mid.set(n, counter_.began_mid_line() ? 1 : 0);
    out.short_field.set(n, counter_.short_field() ? 1 : 0);
    out.synced.set(n, counter_.synced() ? 1 : 0);
    out.counting_down.set(n, counter_.counting_down() ? 1 : 0);
  }
  return count;
}

std::size_t BurstLockCore::run(const Inputs& in, const Outputs& out, std::size_t count) {
  std::array<Sample, 1 + kVectorSlack> carrier{};
  for (std::size_t n = 0; n < count; ++n) {
    loops_.oscillate(in.turned[n], carrier.data(), 1);
    const Sample u = in.u[n], v = in.v[n];
    if (place_ < BurstLock::kGateSamples) loops_.listen(&u, &v, {0, 1});
    place_ = (place_ + 1) % kLine;
    if (place_ == 0)
      loops_.end_line(in.turned[n], {in.target[n], in.floor[n], in.free_run[0] != 0});
    out.carrier.set(n, carrier[0] / 16);
    out.gain.set(n, loops_.gain());
    out.locked.set(n, loops_.locked() ? 1 : 0);
    out.odd.set(n, loops_.odd() ? 1 : 0);
    out.pal.set(n, loops_.pal() ? 1 : 0);
  }
  return count;
}

}  // namespace tvchain::verify
