// RTL behind the same streaming interface as its model.
#pragma once

#include <array>
#include <memory>
#include <span>
#include <utility>
#include <vector>

#include "harness/rtl_module.hpp"
#include "tvchain/common/core.hpp"

namespace tvchain {

/// A `Pin` without its types.
struct PinInfo {
  std::string_view port;
  int bits;
  PinKind kind;
  Sample rest = 0;  ///< an input's default level
};

template <class Bundle, class Stream, std::size_t N>
std::vector<PinInfo> describe(const std::array<Pin<Bundle, Stream>, N>& pins) {
  std::vector<PinInfo> infos;
  infos.reserve(N);
  for (const auto& pin : pins) {
    infos.push_back({pin.port, pin.bits, pin.kind});
    if constexpr (std::same_as<Stream, In>) infos.back().rest = (Bundle{}.*pin.member)[0];
  }
  return infos;
}

/// The streams of `bundle` in the order of `pins`.
template <class Bundle, class Stream, std::size_t N>
std::array<Stream, N> flatten(const Bundle& bundle,
                              const std::array<Pin<Bundle, Stream>, N>& pins) {
  std::array<Stream, N> streams;
  for (std::size_t i = 0; i < N; ++i) streams[i] = bundle.*pins[i].member;
  return streams;
}

/// Clocks streams through a module that has `clk_i`, `rst_ni` and `en_i`.
class RtlDriver {
 public:
  /// Throws std::invalid_argument when a pin is missing or has another width in the RTL.
  RtlDriver(std::unique_ptr<RtlModule> module, const std::vector<PinInfo>& inputs,
            const std::vector<PinInfo>& outputs);

  /// One clock of reset, with the inputs at their default levels.
  void reset();
  void process(std::span<const In> in, std::span<const Out> out, std::size_t count);

 private:
  struct Binding {
    Port port;
    bool is_signed;
    Sample rest;
  };
  [[nodiscard]] std::vector<Binding> bind(const std::vector<PinInfo>& pins) const;
  void tick();

  std::unique_ptr<RtlModule> module_;
  Port clock_, reset_, enable_;
  std::vector<Binding> inputs_, outputs_;
};

template <class Pins>
class RtlCore final : public Core<Pins> {
 public:
  explicit RtlCore(std::unique_ptr<RtlModule> module)
      : driver_(std::move(module), describe(Pins::kInputs), describe(Pins::kOutputs)) {}

  void reset() override { driver_.reset(); }
  void process(const typename Pins::Inputs& in, const typename Pins::Outputs& out,
               std::size_t count) override {
    driver_.process(flatten(in, Pins::kInputs), flatten(out, Pins::kOutputs), count);
  }

 private:
  RtlDriver driver_;
};

}  // namespace tvchain
