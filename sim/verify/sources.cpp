#include "verify/sources.hpp"

#include <algorithm>
#include <cmath>
#include <numbers>

namespace tvchain::verify {
namespace {

std::complex<double> turned(double turns) { return std::polar(1.0, 2 * std::numbers::pi * turns); }

Sample to_code(double value, int bits) {
  return static_cast<Sample>(saturate(static_cast<int>(std::floor(value + 0.5)), bits));
}

}  // namespace

void paint(Desk& desk, std::string_view port, int low, int high) {
  int level = 0, left = 0;
  for (Sample& sample : desk.stream(port)) {
    if (left-- == 0) {
      level = desk.random().with_ends(low, high);
      left = desk.random().scale(7) - 1;
    }
    sample = static_cast<Sample>(level);
  }
}

void FlybackSource::fill(std::span<Sample> samples, Desk& desk) {
  if (desk.every(200'000)) {
    width_ = desk.random().one_in(6) ? 0 : nominal_ / desk.random().between(4, 8);
    period_ = nominal_ + desk.random().between(-4, 4);
  }
  for (Sample& sample : samples) {
    if (++time_ >= period_) time_ = 0;
    sample = time_ < width_ ? 1 : 0;
  }
}

RandomTone::RandomTone(double lowest_hz, double highest_hz, double rate_hz, int loudest)
    : lowest_(lowest_hz / rate_hz), highest_(highest_hz / rate_hz), loudest_(loudest) {}

void RandomTone::fill(std::span<Sample> samples, Desk& desk) {
  if (step_ == 0.0 || desk.every(300'000)) {
    phasor_ = loudest_ >> desk.random().between(0, 4);
    step_ = turned(desk.random().real(lowest_, highest_));
  }
  for (Sample& sample : samples) sample = to_code((phasor_ *= step_).real(), 16);
}

VideoSource::VideoSource(std::string_view standard, double rate_hz, Random& random)
    : generator_(standard, rate_hz), noise_v_(random.pick({0.0, 0.01, 0.04})) {
  settings().gain = random.real(0.7, 1.3);
  settings().offset_v = random.real(-0.4, 0.4);
  settings().chroma_gain = random.real(0.5, 1.3);
  settings().field_identification = random.one_in(2);
  settings().norm.raster.line_hz *= random.real(0.9995, 1.0005);
  settings().norm.subcarrier_hz += random.real(-200, 200);
  choose_picture(random);
  steady_ = settings();
  generator_.skip(random.real(0, 0.002));
}

void VideoSource::choose_picture(Random& random) {
  const std::uint64_t seed = random.next();
  const int columns = random.scale(7);
  const int darkest = random.pick({0, 0, 100});  // a pale picture sets black stretch going
  const instruments::Pattern tiles = [seed, columns, darkest](double x, double y) {
    Random tile(seed + static_cast<int>(x * columns) + 256 * static_cast<int>(y * 12), "");
    const auto gun = [&] { return tile.with_ends(darkest, 255) / 255.0; };
    return instruments::Colour{gun(), gun(), gun()};
  };
  const double grey = random.pick({0.0, 0.1, 1.0});
  steady_.picture = settings().picture = random.pick(
      {tiles, tiles, tiles, instruments::bars(1), instruments::flat({grey, grey, grey})});
}

void VideoSource::upset(Random& random) {
  using instruments::VerticalSync;
  settings() = steady_;
  switch (random.between(0, 8)) {
    case 0:
      settings().gain = random.pick({0.0, 0.2, 1.8});
      break;
    case 1:
      settings().chroma_gain = random.pick({0.0, 0.1, 2.0});
      break;
    case 2:
      settings().vertical_sync =
          random.pick({VerticalSync::kSerrated, VerticalSync::kBlock, VerticalSync::kNone});
      break;
    case 3:
      settings().norm.raster.lines_per_field = random.between(420, 760) / 2.0;
      break;
    case 4:
      settings().norm.raster.line_hz *= random.real(0.95, 1.05);
      break;
    case 5:
      settings().phase_jump_s = random.real(-8e-6, 8e-6);
      break;
    case 6:
      generator_.slip_line();
      break;
    default:
      break;
  }
}

void VideoSource::generate(Desk& desk) {
  if (desk.every(400'000)) choose_picture(desk.random());
  luma_.resize(desk.count());
  chroma_.resize(desk.count());
  generator_.generate(luma_, chroma_);
  for (float& volts : luma_) volts += static_cast<float>(desk.random().real(-noise_v_, noise_v_));
}

void VideoSource::composite(std::span<Sample> samples) const {
  for (std::size_t n = 0; n < samples.size(); ++n) {
    samples[n] = to_code((luma_[n] + chroma_[n]) * kCodesPerVolt, kVideoBits);
  }
}

void VideoSource::luma(std::span<Sample> samples) const {
  std::ranges::transform(luma_, samples.begin(),
                         [](float volts) { return to_code(volts * kCodesPerVolt, kVideoBits); });
}

void VideoSource::chroma(std::span<Sample> samples) const {
  std::ranges::transform(chroma_, samples.begin(),
                         [](float volts) { return to_code(volts * kCodesPerVolt, kVideoBits); });
}

RfSource::RfSource(double rate_hz, double sound_hz, bool system_l, Random& random)
    : rate_hz_(rate_hz), sound_hz_(sound_hz), system_l_(system_l), tone_(50, 15e3, rate_hz, 32767) {
  retune(random, 60e3);
}

void RfSource::retune(Random& random, double worst_hz) {
  carrier_ = 20'000 * std::exp2(random.real(-6, 0));
  step_ = turned(random.real(-worst_hz, worst_hz) / rate_hz_);
  slide_ = 1;
  sound_level_ = random.pick({0.2, 0.2, 0.1, 0.01});
}

void RfSource::slide(double hz) { slide_ = turned(hz / rate_hz_); }

void RfSource::send(Desk& desk, const VideoSource& video, std::string_view i_port,
                    std::string_view q_port) {
  const std::span<Sample> i = desk.stream(i_port), q = desk.stream(q_port);
  video.composite(i);
  tone_.fill(q, desk);
  for (std::size_t n = 0; n < i.size(); ++n) {
    const double above_sync = static_cast<double>(i[n]) / kCodesPerVolt + 0.3;
    const double audio = q[n] / 32768.0;
    const double vision = system_l_ ? 0.04 + 0.9 * above_sync : 1 - 0.8 * above_sync;
    sound_turns_ += (sound_hz_ + (system_l_ ? 0 : 50e3 * audio)) / rate_hz_;
    if (sound_turns_ >= 1) sound_turns_ -= 1;
    const auto sound = sound_level_ * (system_l_ ? 1 + 0.8 * audio : 1) * turned(sound_turns_);
    const auto rf = (std::max(vision, 0.0) + sound) * (carrier_ *= step_ *= slide_);
    i[n] = to_code(rf.real(), 16);
    q[n] = to_code(rf.imag(), 16);
  }
}

}  // namespace tvchain::verify
