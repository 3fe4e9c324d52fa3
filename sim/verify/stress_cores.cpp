#include "verify/stress_cores.hpp"

#include <algorithm>
#include <string>

namespace tvchain::verify {
namespace {

template <class Stream>
void advance_all(std::span<const Stream> streams, std::size_t offset, std::vector<Stream>& moved) {
  moved.resize(streams.size());
  for (std::size_t i = 0; i < streams.size(); ++i) moved[i] = streams[i].from(offset);
}

}  // namespace

void ChoppedCore::process(std::span<const In> in, std::span<const Out> out, std::size_t count) {
  std::vector<In> piece_in;
  std::vector<Out> piece_out;
  for (std::size_t done = 0; done < count;) {
    const auto length = std::min<std::size_t>(count - done, random_.scale(12));
    advance_all(in, done, piece_in);
    advance_all(out, done, piece_out);
    if (random_.one_in(8)) {
      process_copies(piece_in, piece_out, length);
    } else {
      core_->process(piece_in, piece_out, length);
    }
    done += length;
  }
}

void ChoppedCore::process_copies(std::span<const In> in, std::span<const Out> out,
                                 std::size_t count) {
  std::vector<std::vector<Sample>> copies(in.size() + out.size(), std::vector<Sample>(count));
  for (std::size_t i = 0; i < in.size(); ++i) {
    for (std::size_t n = 0; n < count; ++n) copies[i][n] = in[i][n];
  }
  const auto outputs = copies.begin() + std::ssize(in);
  core_->process(std::vector<In>(copies.begin(), outputs), std::vector<Out>(outputs, copies.end()),
                 count);
  for (std::size_t i = 0; i < out.size(); ++i) out[i].copy(copies[in.size() + i].data(), count);
}

StallingRtl::StallingRtl(std::unique_ptr<RtlModule> module, const Pinout& pins,
                         const std::vector<std::string_view>& asynchronous, Random random,
                         Scoreboard& board)
    : AnyCore(pins),
      driver_(std::move(module), pins),
      random_(random),
      board_(board),
      stalled_(pins.outputs.size()) {
  for (const PinInfo& pin : pins.inputs) {
    asynchronous_.push_back(std::ranges::count(asynchronous, pin.port) > 0);
  }
  after_reset_ = outputs_at_rest();
}

std::vector<Sample> StallingRtl::outputs_at_rest() {
  in_.clear();
  for (const PinInfo& pin : pinout().inputs) in_.emplace_back(pin.rest);
  std::vector<Sample> levels(stalled_.size());
  out_.clear();
  for (Sample& level : levels) out_.emplace_back(&level);
  driver_.pause(in_, out_, 1);
  return levels;
}

void StallingRtl::reset() {
  driver_.reset_with_enable(random_.one_in(2));
  const std::vector<Sample> levels = outputs_at_rest();
  for (std::size_t i = 0; i < levels.size(); ++i) {
    if (levels[i] == after_reset_[i]) continue;
    board_.compare(pinout().name, std::string(pinout().outputs[i].port) + " after reset", sample_,
                   &levels[i], &after_reset_[i], 1);
  }
}

void StallingRtl::process(std::span<const In> in, std::span<const Out> out, std::size_t count) {
  const int longest_run = random_.one_in(32) ? 2 : 128;
  for (std::size_t done = 0; done < count;) {
    const auto length = std::min<std::size_t>(count - done, random_.between(1, longest_run));
    advance_all(in, done, in_);
    advance_all(out, done, out_);
    driver_.process(in_, out_, length);
    done += length;
    sample_ += length;
    if (done < count || random_.one_in(2)) stall(in, out, done - 1);
  }
}

void StallingRtl::stall(std::span<const In> in, std::span<const Out> out, std::size_t last) {
  for (std::size_t i = 0; i < in.size(); ++i) {
    in_[i] = asynchronous_[i] ? in[i][last] : static_cast<Sample>(random_.next());
  }
  for (std::size_t i = 0; i < out.size(); ++i) out_[i] = &stalled_[i];
  for (int clocks = random_.scale(2); clocks > 0; --clocks) driver_.pause(in_, out_, 1);
  for (std::size_t i = 0; i < out.size(); ++i) {
    if (out[i].open() || out[i].data()[last] == stalled_[i]) continue;
    board_.compare(pinout().name, std::string(pinout().outputs[i].port) + " with en_i low",
                   sample_ - 1, &stalled_[i], out[i].data() + last, 1);
  }
}

}  // namespace tvchain::verify
