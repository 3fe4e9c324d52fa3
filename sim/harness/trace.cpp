#include "harness/trace.hpp"

#include <algorithm>
#include <utility>

namespace tvchain {

TraceChannel::TraceChannel(std::string name, const Pinout& pinout, bool has_rtl, bool has_model,
                           std::size_t window, std::atomic<std::uint64_t>& stop)
    : name_(std::move(name)), window_(window), stop_(stop) {
  if (has_rtl && has_model) {
    waves_.push_back({"mismatch", {"", 1, PinKind::kUnsigned}, Source::kMismatch});
  }
  for (const PinInfo& pin : pinout.inputs) {
    waves_.push_back({std::string(pin.port), pin, Source::kInput});
  }
  for (const PinInfo& pin : pinout.outputs) {
    if (has_rtl) waves_.push_back({std::string(pin.port) + "_rtl", pin, Source::kRtl});
    if (has_model) waves_.push_back({std::string(pin.port) + "_model", pin, Source::kModel});
  }
}

void TraceChannel::record(std::span<const In> in, std::span<const Buffer> rtl,
                          std::span<const Buffer> model, std::size_t count) {
  if (end_ >= stop_) return;
  if (!rtl.empty() && !model.empty()) find_mismatches(rtl, model, count);
  std::size_t inputs = 0, rtl_outputs = 0, model_outputs = 0;
  for (Wave& wave : waves_) {
    if (wave.source == Source::kMismatch) append(wave, differences_, count);
    if (wave.source == Source::kInput) append(wave, in[inputs++], count);
    if (wave.source == Source::kRtl) append(wave, rtl[rtl_outputs++], count);
    if (wave.source == Source::kModel) append(wave, model[model_outputs++], count);
  }
  end_ += count;
}

void TraceChannel::find_mismatches(std::span<const Buffer> rtl, std::span<const Buffer> model,
                                   std::size_t count) {
  differences_.fill(0);
  for (std::size_t i = 0; i < rtl.size(); ++i) {
    for (std::size_t n = 0; n < count; ++n) {
      if (rtl[i][n] != model[i][n]) differences_[n] = 1;
    }
  }
  const std::size_t n = std::ranges::find(differences_, 1) - differences_.begin();
  if (mismatch_ || n >= count) return;
  mismatch_ = end_ + n;
  std::uint64_t running = std::numeric_limits<std::uint64_t>::max();
  stop_.compare_exchange_strong(running, *mismatch_ + window_ / 4);
  const std::size_t first_output = waves_.size() - 2 * rtl.size();
  for (std::size_t i = 0; i < 2 * rtl.size(); ++i) {
    waves_[first_output + i].differs = rtl[i / 2][n] != model[i / 2][n];
  }
}

void TraceChannel::append(Wave& wave, In samples, std::size_t count) const {
  wave.samples.reserve(window_);
  wave.samples.resize(std::min<std::uint64_t>(window_, end_ + count));
  std::size_t place = end_ % window_;
  for (std::size_t n = 0; n < count; ++n) {
    wave.samples[place] = samples[n];
    if (++place == window_) place = 0;
  }
}

TraceChannel& Trace::add(const Pinout& pinout, bool has_rtl, bool has_model) {
  const std::scoped_lock lock(mutex_);
  std::string name(pinout.name);
  for (int copy = 2; std::ranges::count(channels_, name, &TraceChannel::name) > 0; ++copy) {
    name = std::string(pinout.name) + "_" + std::to_string(copy);
  }
  return channels_.emplace_back(name, pinout, has_rtl, has_model, window_, stop_);
}

}  // namespace tvchain
