#include "harness/rtl_core.hpp"

#include <fmt/core.h>

#include <stdexcept>

namespace tvchain {

RtlDriver::RtlDriver(std::unique_ptr<RtlModule> module, const std::vector<PinInfo>& inputs,
                     const std::vector<PinInfo>& outputs)
    : module_(std::move(module)),
      clock_(module_->port("clk_i")),
      reset_(module_->port("rst_ni")),
      enable_(module_->port("en_i")),
      inputs_(bind(inputs)),
      outputs_(bind(outputs)) {
  reset();
}

std::vector<RtlDriver::Binding> RtlDriver::bind(const std::vector<PinInfo>& pins) const {
  std::vector<Binding> bindings;
  for (const PinInfo& pin : pins) {
    const Port port = module_->port(pin.port);
    if (port.bits() != pin.bits) {
      throw std::invalid_argument(fmt::format("{} has {} bits in the RTL and {} in the model",
                                              pin.port, port.bits(), pin.bits));
    }
    bindings.push_back({port, pin.kind == PinKind::kSigned, pin.rest});
  }
  return bindings;
}

void RtlDriver::tick() {
  clock_.set(0);
  module_->eval();
  clock_.set(1);
  module_->eval();
}

void RtlDriver::reset() {
  for (const Binding& input : inputs_) input.port.set(input.rest);
  enable_.set(0);
  reset_.set(0);
  tick();
  reset_.set(1);
  enable_.set(1);
}

void RtlDriver::process(std::span<const In> in, std::span<const Out> out, std::size_t count) {
  for (std::size_t n = 0; n < count; ++n) {
    for (std::size_t i = 0; i < in.size(); ++i) {
      if (n == 0 || !in[i].held()) inputs_[i].port.set(in[i][n]);
    }
    tick();
    for (std::size_t i = 0; i < out.size(); ++i) {
      if (out[i].open()) continue;
      const auto& [port, is_signed, rest] = outputs_[i];
      out[i].set(n, is_signed ? port.get_signed() : static_cast<int>(port.get()));
    }
  }
}

}  // namespace tvchain
