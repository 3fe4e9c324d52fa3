#include "set/front_end/input_stage.hpp"

#include <algorithm>
#include <cstddef>
#include <utility>

#include "set/front_end/level.hpp"
#include "set/sampling/rounding.hpp"

namespace tvchain {
namespace {

/// A longer piece is taken in parts, so that memory does not grow with it.
constexpr std::size_t kInputBlock = 8192;

template <class Value>
std::span<const Value> input_block(std::span<const Value> all, std::size_t first) {
  if (all.empty()) return all;
  return all.subspan(first, std::min(kInputBlock, all.size() - first));
}

void append_usable(std::vector<float>& held, std::span<const float> more) {
  held.resize(held.size() + more.size());
  std::ranges::transform(more, held.end() - std::ssize(more), [](float v) { return usable(v); });
}

}  // namespace

InputStage::InputStage(std::optional<double> rate_hz, Sink sink)
    : sink_(std::move(sink)), search_(rate_hz) {}

void InputStage::feed(std::span<const float> video, std::span<const float> chroma) {
  for (std::size_t at = 0; at < video.size(); at += kInputBlock) {
    append_usable(video_, input_block(video, at));
    append_usable(chroma_, input_block(chroma, at));
    facts_ ? release() : search(false);
  }
}

void InputStage::feed(std::span<const std::int16_t> video) {
  for (std::size_t at = 0; at < video.size(); at += kInputBlock) {
    const std::span<const std::int16_t> block = input_block(video, at);
    if (facts_) {
      levelled_.video.resize(block.size());
      apply_level(facts_->level, block, levelled_.video.data());
      sink_(levelled_.wires());
    } else {
      for (const std::int16_t value : block) video_.push_back(static_cast<float>(value) / 32768);
      search(false);
    }
  }
}

void InputStage::finish() {
  if (!facts_) search(true);
}

void InputStage::search(bool ended) {
  const auto start = [this](std::span<const float> held) {
    return held.first(std::min(held.size(), search_.wanted()));
  };
  while (!facts_ && (ended || video_.size() >= search_.wanted())) {
    facts_ = search_.look(start(video_));
  }
  if (!facts_) return;
  chroma_level_ = chroma_level(facts_->level, start(chroma_));
  release();
  video_.shrink_to_fit();
  chroma_.shrink_to_fit();
}

void InputStage::release() {
  const auto level = [](SignalLevel by, std::span<const float> block, std::vector<Sample>& out) {
    out.resize(block.size());
    apply_level(by, block, out.data());
  };
  for (std::size_t at = 0; at < video_.size(); at += kInputBlock) {
    level(facts_->level, input_block<float>(video_, at), levelled_.video);
    level(chroma_level_, input_block<float>(chroma_, at), levelled_.chroma);
    sink_(levelled_.wires());
  }
  video_.clear();
  chroma_.clear();
}

}  // namespace tvchain
