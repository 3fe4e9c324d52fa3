// Stress for a core: however it is run, it must give the same samples.
#pragma once

#include <memory>
#include <vector>

#include "harness/rtl_core.hpp"
#include "harness/scoreboard.hpp"
#include "verify/random.hpp"

namespace tvchain::verify {

/// Cuts the stream into calls of random length. It passes some held inputs as spans, and gives
/// every span an allocation of its exact size now and then, for a sanitizer to guard.
class ChoppedCore final : public AnyCore {
 public:
  ChoppedCore(std::unique_ptr<AnyCore> core, Random random)
      : AnyCore(core->pinout()), core_(std::move(core)), random_(random) {}

  void reset() override { core_->reset(); }
  void process(std::span<const In> in, std::span<const Out> out, std::size_t count) override;

 private:
  void process_copies(std::span<const In> in, std::span<const Out> out, std::size_t count);

  std::unique_ptr<AnyCore> core_;
  Random random_;
};

/// RTL with clocks slipped in that have `en_i` low and random inputs. An output that moves during
/// one is a mismatch on `board`. Resets come with `en_i` high or low, and each must leave the
/// outputs as the first did.
class StallingRtl final : public AnyCore {
 public:
  /// The inputs in `asynchronous` keep their levels during a stall.
  StallingRtl(std::unique_ptr<RtlModule> module, const Pinout& pins,
              const std::vector<std::string_view>& asynchronous, Random random, Scoreboard& board);

  void reset() override;
  void process(std::span<const In> in, std::span<const Out> out, std::size_t count) override;

 private:
  void stall(std::span<const In> in, std::span<const Out> out, std::size_t last);
  std::vector<Sample> outputs_at_rest();

  RtlDriver driver_;
  Random random_;
  Scoreboard& board_;
  std::vector<bool> asynchronous_;
  std::vector<In> in_;
  std::vector<Out> out_;
  std::vector<Sample> stalled_, after_reset_;
  std::uint64_t sample_ = 0;
};

}  // namespace tvchain::verify
