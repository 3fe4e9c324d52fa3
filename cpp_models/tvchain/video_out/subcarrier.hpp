// The subcarriers, from a phase of 40 bits that advances by subcarrier / clock turns a sample.
#pragma once

#include <array>
#include <cstddef>
#include <cstdint>

#include "tvchain/common/delay_line.hpp"
#include "tvchain/mc13077/subcarrier_oscillator.hpp"

namespace tvchain::video_out {

class Subcarrier {
 public:
  /// A clock within 1 ppm of a multiple of a subcarrier is taken to be that multiple.
  explicit Subcarrier(int clock_hz);

  /// `step` is 2^32 to the turn; 0 takes the crystal's.
  void run(mc13077::Crystal crystal, std::uint32_t step, In invert_v, std::size_t count);
  /// The last run, as the modulators see it.
  [[nodiscard]] const Sample* u_carrier() const { return u_.ago(kLatency); }
  [[nodiscard]] const Sample* v_carrier() const { return v_.ago(kLatency); }

 private:
  static constexpr std::size_t kLatency = 4;

  Buffer phases_{};
  DelayLine<kLatency> u_, v_;
  std::array<std::uint64_t, mc13077::kCrystalHz.size()> steps_{};
  std::uint64_t phase_ = 0;
};

}  // namespace tvchain::video_out
