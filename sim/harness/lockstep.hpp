// Runs a model and its RTL on the same inputs and compares every output sample.
#pragma once

#include <memory>
#include <string>
#include <utility>
#include <vector>

#include "harness/rtl_core.hpp"
#include "harness/scoreboard.hpp"

namespace tvchain {

class Trace;
class TraceChannel;

/// The caller gets the RTL's outputs. Pins that it leaves open are compared all the same.
class Comparator final : public AnyCore {
 public:
  /// Either core may be null; the other is then only traced.
  Comparator(std::unique_ptr<AnyCore> model, std::unique_ptr<AnyCore> rtl, Scoreboard& board,
             Trace* trace = nullptr);

  void reset() override;
  void process(std::span<const In> in, std::span<const Out> out, std::size_t count) override;

 private:
  struct Side {
    explicit Side(std::unique_ptr<AnyCore> any);

    std::unique_ptr<AnyCore> core;
    std::vector<Buffer> samples;
    std::vector<Out> out;
  };

  Side model_, rtl_;
  Scoreboard& board_;
  TraceChannel* channel_ = nullptr;
  std::vector<In> now_;
  std::uint64_t sample_ = 0;
};

/// A `Comparator` with typed pins.
template <class Pins>
class Lockstep final : public TypedCore<Pins> {
 public:
  Lockstep(std::unique_ptr<Core<Pins>> model, std::unique_ptr<Core<Pins>> rtl, Scoreboard& board)
      : TypedCore<Pins>(std::make_unique<Comparator>(
            std::make_unique<ErasedCore<Pins>>(std::move(model)),
            std::make_unique<ErasedCore<Pins>>(std::move(rtl)), board)) {}
};

enum class Engine { kModel, kRtl, kBoth };

/// Builds the cores of one simulation under one engine, and keeps their score. Each core may run on
/// a thread of its own.
class Bench {
 public:
  /// A little over one frame at four times the PAL subcarrier.
  static constexpr std::size_t kTraceWindow = 720'000;

  explicit Bench(Engine engine = Engine::kBoth);
  ~Bench();

  /// A core that must not outlive the bench. `arguments` go to the model's constructor.
  template <class ModelType, class... Arguments>
  std::unique_ptr<Core<typename ModelType::Pins>> make(RtlFactory rtl, Arguments&&... arguments) {
    using Pins = typename ModelType::Pins;
    if (engine_ == Engine::kModel && !trace_) {
      return std::make_unique<ModelType>(std::forward<Arguments>(arguments)...);
    }
    return std::make_unique<TypedCore<Pins>>(
        assemble(make_any<ModelType>(std::forward<Arguments>(arguments)...), rtl));
  }

  /// Records the pins of the cores made from now on: their last `window` samples, or as many around
  /// the first mismatch.
  void start_trace(std::size_t window = kTraceWindow);
  /// Writes the record as FST, and a GTKWave save file with the extension .gtkw beside it.
  /// Throws std::runtime_error, and leaves neither file, if that fails.
  void write_trace(const std::string& path) const;

  [[nodiscard]] Engine engine() const { return engine_; }
  Scoreboard& scoreboard() { return scoreboard_; }

 private:
  std::shared_ptr<AnyCore> assemble(std::unique_ptr<AnyCore> model, RtlFactory rtl);

  Engine engine_;
  Scoreboard scoreboard_;
  std::unique_ptr<Trace> trace_;
};

}  // namespace tvchain
