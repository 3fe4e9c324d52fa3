#include "set/channel.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <array>
#include <cmath>
#include <complex>
#include <numbers>
#include <numeric>
#include <random>
#include <stdexcept>
#include <string_view>
#include <utility>

namespace tvchain {
namespace {

constexpr double kRadiansPerCycle = 2 * std::numbers::pi;

void require_range(std::string_view what, double value, double least, double most) {
  if (value >= least && value <= most) return;
  throw std::invalid_argument(
      fmt::format("the channel's {} must be {:g} to {:g}, not {:g}", what, least, most, value));
}

/// A sinc that is 0 at every whole `x`, under a Blackman window that ends at +-`reach`.
double tapered_sinc(double x, double reach) {
  const double angle = std::numbers::pi * x;
  const double window = 0.42 + 0.5 * std::cos(angle / reach) + 0.08 * std::cos(2 * angle / reach);
  return x == 0 ? 1 : window * std::sin(angle) / angle;
}

}  // namespace

/// Reads the input at the receiver's instants.
class Channel::TimeWarp {
 public:
  TimeWarp(const ChannelOptions& options, double rate_hz)
      : step_(1 / (1 + options.clock_ppm * 1e-6)),
        subcarrier_(kRadiansPerCycle *
                    (options.subcarrier_hz > 0 ? options.subcarrier_hz / rate_hz : 0.25)) {
    for (int phase = 0; phase <= kPhases; ++phase) {
      auto& taps = interpolator_.emplace_back();
      for (int i = 0; i < 2 * kReach; ++i) {
        taps[i] = static_cast<float>(tapered_sinc(i - kReach + 1 - 1.0 * phase / kPhases, kReach));
      }
    }
    if (options.jitter_s > 0) {
      choose_wobbles(options, rate_hz);
      design_colour_filter(rate_hz);
    }
    first_ = -margin_;
    input_.resize(margin_);
  }

  void process(std::vector<float>& samples) {
    input_.insert(input_.end(), samples.begin(), samples.end());
    samples.clear();
    for (;; ++count_) {
      const double delay = delay_now();
      const double place = static_cast<double>(count_) * step_ - delay;
      const double whole = std::floor(place);
      const std::int64_t index = static_cast<std::int64_t>(whole) - first_;
      if (index + kReach >= std::ssize(input_)) break;
      const auto& taps = interpolator_[std::lrint((place - whole) * kPhases)];
      const float level =
          std::transform_reduce(taps.begin(), taps.end(), &input_[index - kReach + 1], 0.0F);
      samples.push_back(wobbles_.empty() ? level : steady_colour(level, delay));
    }
    const auto oldest = static_cast<std::int64_t>(static_cast<double>(count_) * step_) - margin_;
    const std::int64_t spent = std::clamp<std::int64_t>(oldest - first_, 0, std::ssize(input_));
    input_.erase(input_.begin(), input_.begin() + spent);
    first_ += spent;
  }

 private:
  static constexpr int kReach = 12;
  static constexpr int kPhases = 1024;
  static constexpr int kKnotSamples = 256;

  struct Wobble {
    double samples;
    double radians_per_sample;
    double radians;
  };

  void choose_wobbles(const ChannelOptions& options, double rate_hz) {
    // Capstan, head drum and tape scrape: hertz, and share of the power.
    constexpr std::array<std::pair<double, double>, 5> kParts{
        {{7.3, 0.3}, {25, 0.45}, {61, 0.2}, {233, 0.045}, {1170, 0.005}}};
    std::mt19937_64 random(options.seed);
    for (const auto& [hz, share] : kParts) {
      const double samples = options.jitter_s * rate_hz * std::sqrt(2 * share);
      wobbles_.push_back({samples, kRadiansPerCycle * hz / rate_hz,
                          kRadiansPerCycle * std::ldexp(static_cast<double>(random()), -64)});
      margin_ += static_cast<std::int64_t>(std::ceil(samples));
    }
  }

  /// A one-sided band-pass, whose output is the chroma as a turning phasor.
  void design_colour_filter(double rate_hz) {
    const double width = 2.6e6 / rate_hz;
    const int reach = static_cast<int>(1.2e-6 * rate_hz);
    for (int age = reach; age >= -reach; --age) {
      const std::complex<double> tap = 2 * width * tapered_sinc(age * width, (reach + 1) * width) *
                                       std::polar(1.0, subcarrier_ * age);
      in_phase_.push_back(static_cast<float>(tap.real()));
      quadrature_.push_back(static_cast<float>(tap.imag()));
    }
    recent_.resize(2 * in_phase_.size());
  }

  /// In samples, on straight lines between knots.
  double delay_now() {
    if (wobbles_.empty()) return 0;
    const std::int64_t knot = count_ / kKnotSamples;
    if (knot != knot_) {
      knot_ = knot;
      for (std::size_t side = 0; side < knot_delays_.size(); ++side) {
        const double when = static_cast<double>(knot + static_cast<int>(side)) * kKnotSamples;
        knot_delays_[side] = 0;
        for (const Wobble& wobble : wobbles_) {
          knot_delays_[side] +=
              wobble.samples * std::sin(wobble.radians + wobble.radians_per_sample * when);
        }
      }
    }
    return std::lerp(knot_delays_[0], knot_delays_[1],
                     static_cast<double>(count_ % kKnotSamples) / kKnotSamples);
  }

  /// Gives the chroma back the phase that `delay` took from it.
  float steady_colour(float level, double delay) {
    // The ring is held twice over, so that the filter's span is always in one piece.
    const std::size_t size = in_phase_.size();
    const std::size_t slot = count_ % size;
    recent_[slot] = recent_[slot + size] = level;
    const float* span = &recent_[slot + 1];
    const float real = std::transform_reduce(in_phase_.begin(), in_phase_.end(), span, 0.0F);
    const float imaginary =
        std::transform_reduce(quadrature_.begin(), quadrature_.end(), span, 0.0F);
    const auto angle = static_cast<float>(subcarrier_ * delay);
    return span[size / 2] + real * (std::cos(angle) - 1) - imaginary * std::sin(angle);
  }

  double step_;
  double subcarrier_;  // radians a sample
  std::vector<std::array<float, 2 * std::size_t{kReach}>> interpolator_;
  std::vector<Wobble> wobbles_;
  std::int64_t margin_ = kReach + 2;  // how far behind its nominal place an output may read
  std::vector<float> input_;
  std::int64_t first_ = 0;  // the number of input_[0] in the stream
  std::int64_t count_ = 0;
  std::int64_t knot_ = -1;
  std::array<double, 2> knot_delays_{};
  std::vector<float> in_phase_;
  std::vector<float> quadrature_;
  std::vector<float> recent_;
};

bool ChannelOptions::transparent() const {
  return jitter_s == 0 && clock_ppm == 0 && echo == 0 && gain == 1 && coupling_s == 0 &&
         offset_v == 0 && hum_v == 0 && !snr_db;
}

Channel::Channel(const ChannelOptions& options, double rate_hz, int wire)
    : options_(options),
      rate_hz_(rate_hz),
      noise_(~options.seed + (static_cast<std::uint64_t>(wire) << 32)) {
  require_range("sample rate in hertz", rate_hz, 1e6, 1e9);
  require_range("jitter in microseconds", options.jitter_s * 1e6, 0, 10);
  require_range("clock offset in ppm", options.clock_ppm, -5e4, 5e4);
  require_range("echo", options.echo, -1, 1);
  require_range("echo delay in microseconds", options.echo_delay_s * 1e6, 0.05, 1000);
  require_range("gain", options.gain, -100, 100);
  if (options.coupling_s != 0) require_range("coupling in seconds", options.coupling_s, 1e-6, 100);
  require_range("offset in volts", options.offset_v, -2, 2);
  require_range("hum in volts", options.hum_v, 0, 2);
  require_range("hum frequency in hertz", options.hum_hz, 1, 1e5);
  require_range("signal-to-noise ratio in dB", options.snr_db.value_or(0), -40, 200);
  require_range("subcarrier in hertz", options.subcarrier_hz, 0, rate_hz / 2);
  if (options.jitter_s > 0 || options.clock_ppm != 0) {
    warp_ = std::make_unique<TimeWarp>(options, rate_hz);
  }
  echo_line_.resize(std::max(1L, std::lround(options.echo_delay_s * rate_hz)));
}

Channel::Channel(Channel&&) noexcept = default;
Channel& Channel::operator=(Channel&&) noexcept = default;
Channel::~Channel() = default;

std::span<const Sample> Channel::process(std::span<const Sample> input) {
  if (options_.transparent()) return input;
  work_.assign(input.begin(), input.end());
  if (warp_) warp_->process(work_);
  if (options_.echo != 0) add_echo();
  for (float& level : work_) level *= static_cast<float>(options_.gain);
  if (options_.coupling_s > 0) couple();
  if (options_.hum_v > 0) add_hum();
  if (options_.snr_db) add_noise();

  // The rounding is a truncation above the bus's lowest code, which vectorises.
  static constexpr int kLowest = -(1 << (kVideoBits - 1));
  const auto lift = static_cast<float>(options_.offset_v * kCodesPerVolt - kLowest + 0.5);
  output_.resize(work_.size());
  std::ranges::transform(work_, output_.begin(), [lift](float level) {
    return static_cast<Sample>(
        std::clamp(static_cast<int>(level + lift) + kLowest, kLowest, -kLowest - 1));
  });
  return output_;
}

void Channel::add_echo() {
  for (float& level : work_) {
    const float late = std::exchange(echo_line_[echo_index_], level);
    level += static_cast<float>(options_.echo) * late;
    if (++echo_index_ == echo_line_.size()) echo_index_ = 0;
  }
}

void Channel::couple() {
  const double follow = -std::expm1(-1 / (options_.coupling_s * rate_hz_));
  for (float& level : work_) {
    const double across = level - capacitor_;
    capacitor_ += follow * across;
    level = static_cast<float>(across);
  }
}

void Channel::add_hum() {
  const std::complex<double> step = std::polar(1.0, kRadiansPerCycle * options_.hum_hz / rate_hz_);
  for (float& level : work_) {
    level += static_cast<float>(options_.hum_v * kCodesPerVolt * hum_.imag());
    hum_ *= step;
  }
}

void Channel::add_noise() {
  constexpr double kWhiteCodes = 0.7 * kCodesPerVolt;
  const auto rms = static_cast<float>(kWhiteCodes * options_.gain *
                                      std::pow(10, -options_.snr_db.value_or(0) / 20));
  noise_.add(work_, rms);
}

}  // namespace tvchain
