// Steers the VCO on to the picture carrier: a second-order loop, a slip detector that pulls it in,
// and a search for carriers beyond that.
#pragma once

#include <cstddef>
#include <cstdint>

#include "tvchain/if_demodulator/if_kernels.hpp"
#include "tvchain/if_demodulator/if_settings.hpp"

namespace tvchain {

class IfCarrierLoop {
 public:
  enum class Level { kWeak, kInRange, kStrong };

  explicit IfCarrierLoop(int sample_hz);

  /// Takes the detector's output from `tick` in the window up to the block's end at most.
  void process(const Sample* i, const Sample* q, const IfSettings& settings, std::size_t tick,
               std::size_t count);
  /// Decides on lock, and moves the search on.
  void end_window(const IfSettings& settings);

  /// The VCO; 2^32 is the sample rate.
  [[nodiscard]] std::uint32_t step() const { return step_; }
  [[nodiscard]] bool locked() const { return locked_; }
  /// The carrier, or out of lock the free-running frequency; 2^16 is the sample rate.
  [[nodiscard]] int frequency() const { return frequency_; }
  /// Of the window so far; ask just before `end_window`.
  [[nodiscard]] Level level() const;
  /// Whether that window is in lock.
  [[nodiscard]] bool coheres() const;

 private:
  void integrate();
  [[nodiscard]] int centre(const IfSettings& settings) const;

  int trim_step_;
  if_kernels::CarrierSums block_{}, last_{};
  bool i_was_negative_ = false, q_was_negative_ = false;
  int coherent_ = 0, total_ = 0;
  int offset_ = 0;  // from the free-running frequency, on the scale of step_
  int search_ = 0, dwell_ = 0;
  std::uint32_t step_ = 0;
  bool locked_ = false;
  int frequency_ = 0;
};

}  // namespace tvchain
