// What the level control in front of a receiver does, for samples that arrive in pieces.
#pragma once

#include <cstdint>
#include <functional>
#include <optional>
#include <span>
#include <vector>

#include "set/front_end/sync_search.hpp"
#include "set/wires.hpp"

namespace tvchain {

/// Holds the samples back until the search has an answer, and keeps that gain and offset to the
/// end.
class InputStage {
 public:
  /// Gets every sample, on the video bus's scale and at the signal's own rate.
  using Sink = std::function<void(Wires)>;

  InputStage(std::optional<double> rate_hz, Sink sink);

  /// `chroma` is always empty, or always as long as `video`.
  void feed(std::span<const float> video, std::span<const float> chroma);
  /// 32768 stands for 1.0.
  void feed(std::span<const std::int16_t> video);
  /// Decides on what there is, after the last sample.
  void finish();

  /// There before the sink's first call.
  [[nodiscard]] const std::optional<SignalFacts>& facts() const { return facts_; }

 private:
  void search(bool ended);
  void release();

  Sink sink_;
  SyncSearch search_;
  std::optional<SignalFacts> facts_;
  SignalLevel chroma_level_;
  std::vector<float> video_, chroma_;  ///< not yet levelled
  WireBuffer levelled_;
};

}  // namespace tvchain
