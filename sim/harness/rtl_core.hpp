// RTL behind the same streaming interface as its model.
#pragma once

#include <memory>
#include <span>
#include <utility>
#include <vector>

#include "harness/any_core.hpp"
#include "harness/rtl_module.hpp"

namespace tvchain {

/// Clocks streams through a module that has `clk_i`, `rst_ni` and `en_i`. It starts from reset.
class RtlDriver final : public AnyCore {
 public:
  /// Throws std::invalid_argument when a pin is missing, or has another width or direction.
  RtlDriver(std::unique_ptr<RtlModule> module, Pinout pins);

  /// One clock of reset, with the inputs at their default levels.
  void reset() override { reset_with_enable(false); }
  void reset_with_enable(bool enable);
  void process(std::span<const In> in, std::span<const Out> out, std::size_t count) override;
  /// Like `process`, with `en_i` low.
  void pause(std::span<const In> in, std::span<const Out> out, std::size_t count);

 private:
  [[nodiscard]] std::vector<std::size_t> bind(const std::vector<PinInfo>& pins, bool inputs) const;

  std::unique_ptr<RtlModule> module_;
  Port clock_, reset_, enable_;
  std::vector<std::size_t> inputs_, outputs_;  // each pin's place among the module's ports
  std::vector<const Sample*> from_;
  std::vector<Sample*> to_;
};

template <class Pins>
class RtlCore final : public TypedCore<Pins> {
 public:
  explicit RtlCore(std::unique_ptr<RtlModule> module)
      : TypedCore<Pins>(std::make_unique<RtlDriver>(std::move(module), Pinout::of<Pins>())) {}
};

}  // namespace tvchain
