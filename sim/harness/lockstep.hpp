// Runs a model and its RTL on the same inputs and compares every output sample.
#pragma once

#include <array>
#include <memory>
#include <utility>

#include "harness/rtl_core.hpp"
#include "harness/scoreboard.hpp"

namespace tvchain {

/// The caller gets the RTL's outputs. Pins that it leaves open are compared all the same.
template <class Pins>
class Lockstep final : public Core<Pins> {
 public:
  Lockstep(std::unique_ptr<Core<Pins>> model, std::unique_ptr<Core<Pins>> rtl, Scoreboard& board)
      : model_(std::move(model)), rtl_(std::move(rtl)), board_(board) {
    for (std::size_t i = 0; i < kCount; ++i) {
      model_out_.*Pins::kOutputs[i].member = model_samples_[i];
      rtl_out_.*Pins::kOutputs[i].member = rtl_samples_[i];
    }
  }

  void reset() override {
    model_->reset();
    rtl_->reset();
  }

  void process(const typename Pins::Inputs& in, const typename Pins::Outputs& out,
               std::size_t count) override {
    for (std::size_t done = 0; done < count; done += kMaxRun) {
      const std::size_t length = std::min(count - done, kMaxRun);
      const auto now = advanced(in, Pins::kInputs, done);
      model_->process(now, model_out_, length);
      rtl_->process(now, rtl_out_, length);
      for (std::size_t i = 0; i < kCount; ++i) {
        board_.compare(Pins::kName, Pins::kOutputs[i].port, sample_, rtl_samples_[i].data(),
                       model_samples_[i].data(), length);
        (out.*Pins::kOutputs[i].member).from(done).copy(rtl_samples_[i].data(), length);
      }
      sample_ += length;
    }
  }

 private:
  static constexpr std::size_t kCount = Pins::kOutputs.size();
  std::array<Buffer, kCount> model_samples_{}, rtl_samples_{};
  std::unique_ptr<Core<Pins>> model_, rtl_;
  Scoreboard& board_;
  typename Pins::Outputs model_out_, rtl_out_;
  std::uint64_t sample_ = 0;
};

enum class Engine { kModel, kRtl, kBoth };

/// Builds the cores of one simulation under one engine, and keeps their score.
class Bench {
 public:
  explicit Bench(Engine engine = Engine::kBoth) : engine_(engine) {}

  /// A core that must not outlive the bench. `arguments` go to the model's constructor.
  template <class ModelType, class... Arguments>
  std::unique_ptr<Core<typename ModelType::Pins>> make(RtlFactory rtl, Arguments&&... arguments) {
    using Pins = typename ModelType::Pins;
    if (engine_ == Engine::kRtl) return std::make_unique<RtlCore<Pins>>(rtl(0));
    auto model = std::make_unique<ModelType>(std::forward<Arguments>(arguments)...);
    if (engine_ == Engine::kModel) return model;
    return std::make_unique<Lockstep<Pins>>(std::move(model),
                                            std::make_unique<RtlCore<Pins>>(rtl(0)), scoreboard_);
  }

  [[nodiscard]] Engine engine() const { return engine_; }
  Scoreboard& scoreboard() { return scoreboard_; }

 private:
  Engine engine_;
  Scoreboard scoreboard_;
};

}  // namespace tvchain
