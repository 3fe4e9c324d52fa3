// A change of rate for sound that must keep pace with video. `Resampler` holds back tens of
// milliseconds at these rates; this holds back 32 samples of the lower one at most.
#pragma once

#include <memory>
#include <span>
#include <vector>

struct SwrContext;

namespace tvchain::media {

/// Mono. Output sample 0 is at the time of input sample 0.
class SoundResampler {
 public:
  SoundResampler(int from_hz, int to_hz);

  /// The output that `input` makes ready. Valid until the next call.
  std::span<const float> process(std::span<const float> input);

 private:
  std::unique_ptr<SwrContext, void (*)(SwrContext*)> converter_;
  std::vector<float> output_;
};

}  // namespace tvchain::media
