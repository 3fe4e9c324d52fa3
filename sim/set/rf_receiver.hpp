// A radio's recording of a television channel in, composite video and sound out.
//
//   I and Q -> search for the channel -> tuner -> IF demodulator -> video, sound
#pragma once

#include <functional>
#include <memory>
#include <optional>
#include <span>
#include <string>
#include <vector>

#include "set/chip_factory.hpp"
#include "set/rf_system.hpp"

namespace tvchain {

/// What is stated here outranks what is found.
struct RfReceiverOptions {
  RfSystem system = RfSystem::kBg;
  std::optional<double> rate_hz{};  ///< 6 MHz to 1 GHz; none: found from the sync
  /// The picture carrier's place in the spectrum of the samples, to within 250 kHz.
  std::optional<double> offset_hz{};
  std::optional<double> centre_hz{};   ///< the frequency that the radio was tuned to
  std::optional<double> carrier_hz{};  ///< the picture carrier's on the air; needs `centre_hz`
  std::optional<bool> mirrored{};      ///< the channel lies below its carrier
  std::optional<double> seconds{};     ///< to stop after
  ChipFactory* chips = nullptr;        ///< must outlive the receiver; null: the model
};

/// Video and sound start with the recording and last as long.
struct RfSinks {
  using Sink = std::function<void(std::span<const float>)>;
  Sink video{};  ///< volts, at `RfFacts::video_rate_hz`
  Sink sound{};  ///< at 48 kHz; 1.0 is full modulation
};

struct RfFacts {
  /// Both are 0 until the rate is known, which is before a sink is first called.
  double rate_hz = 0, video_rate_hz = 0;
  bool found = false;   ///< a picture carrier that has sync
  bool locked = false;  ///< after `finish`: at the end, the chip was locked and gave sync
  double start_s = 0;   ///< where the carrier comes on
  double offset_hz = 0;
  std::optional<double> carrier_hz{};  ///< on the air, if the radio's frequency is known
  bool mirrored = false;
  std::optional<double> dc_db{};  ///< what was removed, against the carrier's mean level
  bool has_sound = false;
  std::vector<std::string> notes{};     ///< what was found, a line each, for the user
  std::vector<std::string> warnings{};  ///< likewise, what is amiss, and its likeliest cause
};

/// It waits for a picture carrier through any length of silence or noise, and then stays with it.
/// The result does not depend on how the recording is cut into calls, and memory does not grow with
/// its length.
class RfReceiver {
 public:
  /// Throws std::invalid_argument for a rate that cannot be, or a carrier outside the band. If the
  /// rate is not stated, `feed` may throw for that carrier.
  RfReceiver(const RfReceiverOptions& options, RfSinks sinks);
  RfReceiver(RfReceiver&&) noexcept;
  RfReceiver& operator=(RfReceiver&&) noexcept;
  ~RfReceiver();

  /// Whole pairs of I and Q, at any level. What is not a number counts as zero.
  void feed(std::span<const float> pairs);
  /// Call after the last sample. If the rate is still unknown, the sinks have had nothing, and the
  /// last warning says why.
  void finish();

  /// Whether it has given `RfReceiverOptions::seconds`.
  [[nodiscard]] bool full() const;
  [[nodiscard]] const RfFacts& facts() const;

 private:
  class Stages;

  std::unique_ptr<Stages> stages_;
};

}  // namespace tvchain
