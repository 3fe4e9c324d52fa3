#include "media/signals/composite_reader.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>
#include <numeric>
#include <stdexcept>
#include <utility>

#include "instruments/identify.hpp"
#include "media/io/stream_kernels.hpp"
#include "set/sampling/rounding.hpp"
#include "set/standard.hpp"

namespace tvchain::media {
namespace {

using instruments::WaveformMonitor;

/// Samples that hold 60 lines or more at any rate up to 60 MHz.
constexpr std::size_t kGlance = 1 << 18;
/// A capture may start before its source does, so the search for sync goes on this far.
constexpr std::size_t kFarthestLook = 24 * kGlance;
/// Two fields start within this many lines, wherever the signal does.
constexpr double kLinesForRate = 640;

std::vector<float> stretch(SignalReader& file, std::size_t first, std::size_t count, float sign) {
  std::vector<float> values = file.peek(count, first);
  for (float& value : values) value *= sign;
  return values;
}

/// A found rate this near to a receiver's crystal is that crystal, and needs no resampling.
double snapped_to_crystal(double rate_hz) {
  for (const StandardInfo& standard : kStandards) {
    if (std::abs(rate_hz / standard.crystal_hz - 1) < 15e-6) return standard.crystal_hz;
  }
  return std::round(rate_hz);
}

/// None unless the signal shows pulses with the width and depth of line sync.
std::optional<WaveformMonitor> watch_sync(std::vector<float> values,
                                          std::optional<double> rate_hz) {
  try {
    const double rate =
        rate_hz ? *rate_hz : instruments::samples_per_line(values) * kScanning625.line_hz;
    WaveformMonitor monitor({std::move(values), rate});
    const double share = monitor.width_s(instruments::PulseKind::kLine) * monitor.line_hz();
    if (monitor.sync_v() > 0 && share > 0.05 && share < 0.095) return monitor;
  } catch (const std::exception&) {
    return std::nullopt;
  }
  return std::nullopt;
}

}  // namespace

CompositeReader::CompositeReader(const std::string& name, const SignalOptions& options)
    : file_(name, SignalKind::kComposite, options),
      rate_hz_(file_.rate_hz().value_or(info(Standard::kPal).crystal_hz)),
      block_(4096) {
  for (std::size_t first = 0; first < kFarthestLook && !has_sync_; first += kGlance) {
    has_sync_ = inspect(first);
    // The stretch in which the sync begins may open with something else.
    if (has_sync_ && first > 0) sync_from_ = first + kGlance;
  }
  if (!has_sync_) centre_without_sync();
  // Samples of another type still show sync when read as s16, but at the wrong rate or level.
  if (file_.format_is_default() && !notes_.empty()) {
    notes_.emplace(notes_.begin(), "read as s16; for another type of sample, give --format");
  }
}

bool CompositeReader::inspect(std::size_t first) {
  for (const float sign : {1.0F, -1.0F}) {
    const auto monitor = watch_sync(stretch(file_, first, kGlance, sign), file_.rate_hz());
    if (!monitor) continue;
    const double line_samples = monitor->signal().rate_hz / monitor->line_hz();
    if (!file_.rate_hz()) {
      const double rough_hz = line_samples * kScanning625.line_hz;
      if (rough_hz < kLowestRateHz || rough_hz > kHighestRateHz) continue;
      const auto count = static_cast<std::size_t>(kLinesForRate * line_samples);
      try {
        rate_hz_ =
            snapped_to_crystal(instruments::find_sample_rate(stretch(file_, first, count, sign)));
      } catch (const std::runtime_error&) {
        continue;  // the sync did not last
      }
      notes_.push_back(fmt::format("sample rate found from the sync: {:.0f} Hz", rate_hz_));
    }
    const double line_hz = rate_hz_ / line_samples;
    const bool is_625 = line_hz < (kScanning625.line_hz + kScanning525.line_hz) / 2;
    double gain =
        (is_625 ? instruments::kRaster625 : instruments::kRaster525).sync_v / monitor->sync_v();
    // A signal at its nominal level keeps its exact samples.
    if (std::abs(gain - 1) < 0.01) gain = 1;
    const double blanking_v =
        std::abs(monitor->blanking_v()) * gain < 0.01 ? 0 : monitor->blanking_v();
    gain_ = static_cast<float>(sign * gain * kCodesPerVolt);
    offset_ = static_cast<float>(-blanking_v * gain * kCodesPerVolt);
    if (sign < 0) notes_.emplace_back("the signal is upside down, and was inverted");
    if (std::abs(gain - 1) > 0.05) {
      notes_.push_back(fmt::format("level set from the sync: gain {:.3g}", gain));
    }
    if (std::abs(line_hz / kScanning625.line_hz - 1) > 0.1) {
      notes_.push_back(
          fmt::format("at {:.0f} Hz the sync has {:.0f} lines a second: check the rate and format",
                      rate_hz_, line_hz));
    }
    return true;
  }
  return false;
}

void CompositeReader::centre_without_sync() {
  const std::vector<float> values = file_.peek(kGlance);
  const double mean =
      std::accumulate(values.begin(), values.end(), 0.0) / static_cast<double>(values.size());
  const auto [low, high] = std::ranges::minmax(values);
  gain_ = kCodesPerVolt / std::max(1.0F, (high - low) / 2);
  offset_ = static_cast<float>(-mean * gain_);
  notes_.push_back(file_.rate_hz()
                       ? "no sync found"
                       : fmt::format("no sync found; taking the rate as {:.0f} Hz", rate_hz_));
}

std::vector<float> CompositeReader::unscaled(double seconds) {
  return stretch(file_, sync_from_, static_cast<std::size_t>(seconds * rate_hz_),
                 inverted() ? -1 : 1);
}

std::optional<double> CompositeReader::seconds() const {
  const auto samples = file_.samples();
  return samples ? std::optional(static_cast<double>(*samples) / rate_hz_) : std::nullopt;
}

std::size_t CompositeReader::read(std::span<Sample> samples) {
  if (file_.is_integer() && gain_ == kCodesPerVolt && offset_ == 0) {
    const std::size_t got = file_.read(samples);
    s16_to_video(samples.data(), got);
    return got;
  }
  std::size_t done = 0;
  while (done < samples.size()) {
    const auto wanted = std::span(block_).first(std::min(block_.size(), samples.size() - done));
    const std::size_t got = file_.read(wanted);
    round_samples(wanted.first(got), gain_, offset_, kVideoBits, samples.data() + done);
    done += got;
    if (got < wanted.size()) break;
  }
  return done;
}

}  // namespace tvchain::media
