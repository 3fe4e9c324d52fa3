#include "harness/lockstep.hpp"

#include <algorithm>
#include <stdexcept>

#include "harness/trace.hpp"

namespace tvchain {

Comparator::Side::Side(std::unique_ptr<AnyCore> any)
    : core(std::move(any)), samples(core ? core->pinout().outputs.size() : 0) {
  for (Buffer& buffer : samples) out.emplace_back(buffer);
}

Comparator::Comparator(std::unique_ptr<AnyCore> model, std::unique_ptr<AnyCore> rtl,
                       Scoreboard& board, Trace* trace)
    : AnyCore((model ? model : rtl)->pinout()),
      model_(std::move(model)),
      rtl_(std::move(rtl)),
      board_(board),
      now_(pinout().inputs.size()) {
  if (trace != nullptr) channel_ = &trace->add(pinout(), !!rtl_.core, !!model_.core);
}

void Comparator::reset() {
  if (model_.core) model_.core->reset();
  if (rtl_.core) rtl_.core->reset();
}

void Comparator::process(std::span<const In> in, std::span<const Out> out, std::size_t count) {
  const Side& shown = rtl_.core ? rtl_ : model_;
  for (std::size_t done = 0; done < count; done += kMaxRun) {
    const std::size_t length = std::min(count - done, kMaxRun);
    for (std::size_t i = 0; i < in.size(); ++i) now_[i] = in[i].from(done);
    if (model_.core) model_.core->process(now_, model_.out, length);
    if (rtl_.core) rtl_.core->process(now_, rtl_.out, length);
    if (channel_ != nullptr) channel_->record(now_, rtl_.samples, model_.samples, length);
    for (std::size_t i = 0; i < out.size(); ++i) {
      if (model_.core && rtl_.core) {
        board_.compare(pinout().name, pinout().outputs[i].port, sample_, rtl_.samples[i].data(),
                       model_.samples[i].data(), length);
      }
      out[i].from(done).copy(shown.samples[i].data(), length);
    }
    sample_ += length;
  }
}

Bench::Bench(Engine engine) : engine_(engine) {}

Bench::~Bench() = default;

void Bench::start_trace(std::size_t window) {
  if (!trace_) trace_ = std::make_unique<Trace>(window);
}

void Bench::write_trace(const std::string& path) const {
  if (!trace_) throw std::logic_error("write_trace needs start_trace first");
  trace_->write(path);
}

std::shared_ptr<AnyCore> Bench::assemble(std::unique_ptr<AnyCore> model, RtlFactory rtl) {
  std::unique_ptr<AnyCore> driver;
  if (engine_ != Engine::kModel) driver = std::make_unique<RtlDriver>(rtl(0), model->pinout());
  if (engine_ == Engine::kRtl && !trace_) return driver;
  if (engine_ == Engine::kRtl) model.reset();
  return std::make_unique<Comparator>(std::move(model), std::move(driver), scoreboard_,
                                      trace_.get());
}

}  // namespace tvchain
