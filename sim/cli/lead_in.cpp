#include "cli/lead_in.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>
#include <limits>
#include <optional>
#include <stdexcept>

#include "instruments/monitor.hpp"
#include "set/standard.hpp"

namespace tvchain::cli {
namespace {

/// PAL's colour sequence, which holds two of NTSC's.
constexpr int kSequenceFrames = 4;

struct Framing {
  double line_samples;
  double frame_lines;
};

Framing measure_framing(std::span<const Sample> samples, double rate_hz) {
  samples = samples.first(std::min(samples.size(), static_cast<std::size_t>(0.042 * rate_hz)));
  try {
    const instruments::WaveformMonitor monitor({{samples.begin(), samples.end()}, rate_hz});
    const double nominal = monitor.raster().lines_per_field;
    const double counted = monitor.lines_per_field().value_or(nominal);
    return {rate_hz / monitor.line_hz(),
            2 * (std::abs(counted - nominal) < 10 ? counted : nominal)};
  } catch (const std::runtime_error&) {
    return {rate_hz / kScanning625.line_hz, kScanning625.lines};
  }
}

}  // namespace

LeadIn::LeadIn(media::CompositeReader& signal) {
  const double rate_hz = signal.rate_hz();
  samples_.resize(
      static_cast<std::size_t>(1.05 * kSequenceFrames * rate_hz / kScanning625.frame_hz()));
  samples_.resize(signal.read(samples_));
  const auto held = static_cast<double>(samples_.size());
  const Framing framing = measure_framing(samples_, rate_hz);
  const double frame_samples = framing.line_samples * framing.frame_lines;
  // A file cut to a whole number of frames may be a few samples short of them.
  const int whole = static_cast<int>((held + framing.line_samples / 8) / frame_samples);
  if (whole < 1) {
    throw std::invalid_argument(
        fmt::format("{} holds {:.3g} ms of signal, and a frame takes {:.3g} ms", signal.name(),
                    1e3 * held / rate_hz, 1e3 * frame_samples / rate_hz));
  }
  loop_frames_ = whole >= kSequenceFrames ? kSequenceFrames : std::min(whole, 2);
  loop_length_ = std::min(static_cast<std::size_t>(std::llround(loop_frames_ * frame_samples)),
                          samples_.size());
}

}  // namespace tvchain::cli
