// Turns the envelope into video with negative sync and blanking at 0.
//
//   video    = blanking - envelope, or the opposite in positive modulation
//   detector = 1.2 times the same, before the sound trap
#pragma once

#include <algorithm>
#include <cstddef>

#include "tvchain/common/delay_line.hpp"
#include "tvchain/if_demodulator/if_kernels.hpp"
#include "tvchain/if_demodulator/if_video_filter.hpp"

namespace tvchain {

class IfVideoOutput {
 public:
  static constexpr std::size_t kDelay = 1;

  void reset() {
    wide_.reset();
    video_.reset();
  }

  void process(const IfVideoFilter& filter, int blanking, bool positive, bool locked, Out detector,
               Out video, std::size_t count) {
    if_kernels::to_video(filter.detected(), blanking, positive, wide_.now(), count);
    if_kernels::to_video(filter.envelope(), blanking, positive, video_.now(), count);
    // In positive modulation the lack of a carrier would read as endless sync.
    if (positive && !locked) std::fill_n(video_.now(), count, 0);
    if (!detector.open()) {
      for (std::size_t n = 0; n < count; ++n) {
        const int x = wide_.ago(kDelay)[n];
        detector.data()[n] =
            static_cast<Sample>(saturate(x + (x >> 2) - (x >> 4) + (x >> 6), kVideoBits));  // 1.2 x
      }
    }
    // Broadcast system L has less sync than the 3:7 of baseband video.
    if_kernels::stretch_sync(video_.ago(kDelay), positive ? kStretchFrom : kBottom,
                             positive ? kSyncTip : kBottom, stretched_.data(), count);
    video.copy(stretched_.data(), count);
    wide_.advance(count);
    video_.advance(count);
  }

 private:
  static constexpr int kStretchFrom = -195;  // -190 mV: below any colour subcarrier on black
  static constexpr int kSyncTip = -307;
  static constexpr int kBottom = -(1 << (kVideoBits - 1));

  DelayLine<kDelay> wide_, video_;
  Buffer stretched_{};
};

}  // namespace tvchain
