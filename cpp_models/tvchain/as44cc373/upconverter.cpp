#include "tvchain/as44cc373/upconverter.hpp"

#include <algorithm>
#include <stdexcept>
#include <string>

#include "tvchain/as44cc373/modulator_kernels.hpp"
#include "tvchain/as44cc373/registers.hpp"

namespace tvchain {

As44cc373Upconverter::As44cc373Upconverter(int dac_hz) {
  if (dac_hz < 13'500'000 || dac_hz > 1'000'000'000) {
    throw std::invalid_argument("the up-converter runs at 13.5 MHz to 1 GHz, not at " +
                                std::to_string(dac_hz) + " Hz");
  }
  step_per_n_ = QuadratureOscillator::step_for(as44cc373::Registers::kStepHz, dac_hz);
}

void As44cc373Upconverter::reset() {
  steps_ = {};
  carrier_.reset();
  rf_.reset();
}

std::size_t As44cc373Upconverter::run(const Inputs& in, const Outputs& out, std::size_t count) {
  const auto n = static_cast<std::uint64_t>(in.synth_n[0] & 0xfff);
  const auto wanted = static_cast<std::uint32_t>(n * step_per_n_ >> (in.synth_shift[0] & 7));
  if (steps_[0] != wanted || steps_[1] != wanted) count = 1;
  carrier_.generate(steps_[0], 0, count);
  steps_ = {steps_[1], wanted};

  const auto with_slack = [count](In pin, Buffer& copy) {
    if (!pin.held()) std::copy_n(pin.data(), count, copy.begin());
    return pin.held() ? pin.stream(copy, count) : copy.data();
  };
  as44cc373::up_convert(with_slack(in.i, i_), with_slack(in.q, q_), carrier_.cos(), carrier_.sin(),
                        rf_.now(), count);
  out.rf.copy(rf_.ago(kLatency), count);
  carrier_.advance(count);
  rf_.advance(count);
  return count;
}

}  // namespace tvchain
