#include "mc44002/television.hpp"

#include <algorithm>
#include <cmath>
#include <vector>

#include "rtl/mc44002.hpp"
#include "support/signals.hpp"

namespace tvchain::test {

Television::Television(std::string_view sent, const ReceiverOptions& options, Engine engine,
                       const TubeSettings& tube)
    : bench_(engine),
      svideo_(options.svideo),
      set_(std::make_unique<Mc44002Receiver>(bench_.make<Mc44002>(rtl::mc44002), options, tube)) {
  set_->on_frame([this](const Picture& picture) {
    frame_ = picture;
    ++frames_;
  });
  switch_to(sent);
  impair({});
}

void Television::switch_to(std::string_view sent) {
  station_ = std::make_unique<instruments::Generator>(sent, set_->crystal_hz());
}

void Television::impair(const ChannelOptions& options) {
  channel_ = std::make_unique<Channel>(options, set_->crystal_hz());
}

void Television::watch(double fields) {
  constexpr std::size_t kBlock = 4096;
  const instruments::Raster raster = signal().norm.raster;
  std::vector<float> luma(kBlock), chroma(kBlock);
  double left_s = fields * raster.lines_per_field / raster.line_hz;
  while (left_s > 0) {
    left_s -= kBlock / station_->rate_hz();
    if (station_->rate_hz() != set_->crystal_hz()) {
      // The same station through another crystal: go to the same place in its field.
      instruments::Generator retuned(signal().norm.name, set_->crystal_hz());
      retuned.settings() = signal();
      retuned.skip(station_->line_start_s() - station_->field_start_s());
      *station_ = retuned;
    }
    if (svideo_) {
      station_->generate(luma, chroma);
    } else {
      station_->generate(luma);
    }
    const std::vector<Sample> sent = to_bus(luma);
    const auto video = channel_->process(sent);
    std::vector<Sample> colour = to_bus(chroma);
    colour.resize(video.size());  // a channel with another clock gives more samples than it took
    set_->feed(video, colour, video.size());
  }
}

instruments::Colour Television::patch(double x, double y, double size) const {
  std::array<double, 3> sum{};
  int count = 0;
  const auto pixels = [](double fraction, int whole) { return static_cast<int>(fraction * whole); };
  for (int row = pixels(y - size / 2, frame_.height()); row < pixels(y + size / 2, frame_.height());
       ++row) {
    for (int column = pixels(x - size / 2, frame_.width());
         column < pixels(x + size / 2, frame_.width()); ++column, ++count) {
      for (std::size_t gun = 0; gun < 3; ++gun) sum[gun] += frame_.at(column, row)[gun];
    }
  }
  return {sum[0] / count, sum[1] / count, sum[2] / count};
}

double Television::bar_error() const {
  if (frames_ == 0) return 255;
  double worst = 0;
  for (std::size_t bar = 0; bar < 8; ++bar) {
    const instruments::Colour wanted = instruments::bar_colours()[bar];
    for (const double y : {0.05, 0.5, 0.95}) {
      const instruments::Colour seen = patch((static_cast<double>(bar) + 0.5) / 8, y);
      worst = std::max({worst, std::abs(seen.r - 255 * wanted.r), std::abs(seen.g - 255 * wanted.g),
                        std::abs(seen.b - 255 * wanted.b)});
    }
  }
  return worst;
}

int Television::most_colour() const {
  int most = 0;
  for (int y = 0; y < frame_.height(); ++y) {
    for (int x = 0; x < frame_.width(); ++x) {
      const auto [low, high] = std::ranges::minmax(frame_.at(x, y));
      most = std::max(most, high - low);
    }
  }
  return most;
}

double Television::rising_edge(int row) const {
  const std::uint8_t* green = frame_.planes[1].row(row);
  for (int x = 1; x < frame_.width(); ++x) {
    if (green[x - 1] < 128 && green[x] >= 128) {
      return x + 0.5 - (green[x] - 127.5) / (green[x] - green[x - 1]);
    }
  }
  return -1000;
}

}  // namespace tvchain::test
