#include "set/front_end/lead_in.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>
#include <stdexcept>
#include <utility>

#include "instruments/monitor.hpp"

namespace tvchain {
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

std::size_t LeadIn::length(double rate_hz) {
  return static_cast<std::size_t>(1.05 * kSequenceFrames * rate_hz / kScanning625.frame_hz());
}

LeadIn::LeadIn(WireBuffer samples, double rate_hz, std::string_view name)
    : rate_hz_(rate_hz), samples_(std::move(samples)) {
  const auto held = static_cast<double>(samples_.video.size());
  const Framing framing = measure_framing(samples_.video, rate_hz_);
  const double frame_samples = framing.line_samples * framing.frame_lines;
  // A file cut to a whole number of frames may be a few samples short of them.
  const int whole = static_cast<int>((held + framing.line_samples / 8) / frame_samples);
  if (whole < 1) {
    throw std::invalid_argument(
        fmt::format("{} holds {:.3g} ms of signal, and a frame takes {:.3g} ms", name,
                    1e3 * held / rate_hz_, 1e3 * frame_samples / rate_hz_));
  }
  loop_frames_ = whole >= kSequenceFrames ? kSequenceFrames : std::min(whole, 2);
  loop_length_ = std::min(static_cast<std::size_t>(std::llround(loop_frames_ * frame_samples)),
                          samples_.video.size());
}

Wires LeadIn::loop(Standard standard) const {
  if (info(standard).colour == ColourSystem::kSecam) return samples().part(0, loop_length_);
  const double subcarrier_hz = info(standard).crystal_hz / 4.0;
  const double cycles = loop_frames_ * subcarrier_hz / info(standard).scanning.frame_hz();
  const double excess = cycles - std::floor(cycles + 0.1);
  return samples().part(0, loop_length_ - static_cast<std::size_t>(std::lround(
                                              std::max(excess, 0.0) * rate_hz_ / subcarrier_hz)));
}

}  // namespace tvchain
