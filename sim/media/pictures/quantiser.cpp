#include "media/pictures/quantiser.hpp"

#include <algorithm>
#include <cmath>
#include <limits>
#include <span>
#include <vector>

namespace tvchain::media {
namespace {

using Palette = std::array<Rgb, 256>;

constexpr int kDacTop = 63;
constexpr std::size_t kDacColours = 1 << 18;
constexpr int kRefinements = 4;
/// How much a squared error in each gun counts: the eye forgives blue most.
constexpr std::array<int, 3> kGunWeights{3, 4, 2};

constexpr auto kDacCodes = [] {
  std::array<std::uint8_t, 256> codes{};
  for (int level = 0; level < 256; ++level) {
    codes[level] = static_cast<std::uint8_t>((level * kDacTop + 127) / 255);
  }
  return codes;
}();

std::size_t dac_key(Rgb colour) {
  return static_cast<std::size_t>(kDacCodes[colour[0]] << 12 | kDacCodes[colour[1]] << 6 |
                                  kDacCodes[colour[2]]);
}

Rgb dac_colour(std::size_t key) {
  const auto level = [&](int shift) {
    return static_cast<std::uint8_t>((((key >> shift) & kDacTop) * 255 + kDacTop / 2) / kDacTop);
  };
  return {level(12), level(6), level(0)};
}

struct Bin {
  Rgb colour;
  std::uint32_t pixels;
};

std::vector<Bin> histogram(const Picture& picture) {
  std::vector<std::uint32_t> counts(kDacColours);
  for (int y = 0; y < picture.height(); ++y) {
    for (int x = 0; x < picture.width(); ++x) ++counts[dac_key(picture.at(x, y))];
  }
  std::vector<Bin> bins;
  for (std::size_t key = 0; key < kDacColours; ++key) {
    if (counts[key] != 0) bins.push_back({dac_colour(key), counts[key]});
  }
  return bins;
}

struct Moments {
  double pixels = 0;
  std::array<double, 3> sums{};
  std::array<double, 3> squares{};

  void add(const Bin& bin) {
    pixels += bin.pixels;
    for (std::size_t gun = 0; gun < 3; ++gun) {
      const double level = bin.colour[gun];
      sums[gun] += level * bin.pixels;
      squares[gun] += level * level * bin.pixels;
    }
  }
  [[nodiscard]] double error(std::size_t gun) const {
    return kGunWeights[gun] * (squares[gun] - sums[gun] * sums[gun] / pixels);
  }
  [[nodiscard]] Rgb mean() const {
    const auto level = [&](std::size_t gun) {
      return static_cast<std::uint8_t>(std::lround(sums[gun] / pixels));
    };
    return dac_colour(dac_key({level(0), level(1), level(2)}));
  }
};

struct Cluster {
  std::span<Bin> bins;
  Moments moments;
  double error = -1;  ///< below any other when it cannot be split

  explicit Cluster(std::span<Bin> members) : bins(members) {
    for (const Bin& bin : bins) moments.add(bin);
    if (bins.size() > 1) error = moments.error(0) + moments.error(1) + moments.error(2);
  }
};

/// `bins` has more than `colours`.
Palette split_by_variance(std::span<Bin> bins, std::size_t colours) {
  Palette palette{};
  std::vector<Cluster> clusters{Cluster(bins)};
  while (clusters.size() < colours) {
    Cluster& worst = *std::ranges::max_element(clusters, {}, &Cluster::error);
    const Moments& moments = worst.moments;
    const std::size_t gun = std::ranges::max(
        {0U, 1U, 2U}, {}, [&](std::size_t candidate) { return moments.error(candidate); });
    const double mean = moments.sums[gun] / moments.pixels;
    const auto above =
        std::ranges::partition(worst.bins, [&](const Bin& b) { return b.colour[gun] <= mean; });
    const Cluster upper(worst.bins.last(above.size()));
    worst = Cluster(worst.bins.first(worst.bins.size() - above.size()));
    clusters.push_back(upper);
  }
  std::ranges::transform(clusters, palette.begin(),
                         [](const Cluster& cluster) { return cluster.moments.mean(); });
  return palette;
}

/// Finds the nearest entry, searching outwards in order of green.
class PaletteSearch {
 public:
  explicit PaletteSearch(const Palette& palette) {
    for (std::size_t i = 0; i < palette.size(); ++i) {
      entries_[i] = {palette[i], static_cast<std::uint8_t>(i)};
    }
    const auto green = [](const Entry& entry) { return entry.colour[1]; };
    std::ranges::stable_sort(entries_, {}, green);
    for (int level = 0; level < 256; ++level) {
      first_at_[level] =
          static_cast<int>(std::ranges::lower_bound(entries_, level, {}, green) - entries_.begin());
    }
  }

  [[nodiscard]] std::uint8_t nearest(Rgb colour) const {
    int least = std::numeric_limits<int>::max();
    std::uint8_t best = 0;
    const auto worth_going_on = [&](const Entry& entry) {
      const auto term = [&](std::size_t gun) {
        const int difference = entry.colour[gun] - colour[gun];
        return kGunWeights[gun] * difference * difference;
      };
      if (const int distance = term(0) + term(1) + term(2); distance < least) {
        least = distance;
        best = entry.index;
      }
      return term(1) < least;
    };
    const int start = first_at_[colour[1]];
    for (int i = start; i < 256 && worth_going_on(entries_[i]);) ++i;
    for (int i = start - 1; i >= 0 && worth_going_on(entries_[i]);) --i;
    return best;
  }

 private:
  struct Entry {
    Rgb colour;
    std::uint8_t index;
  };
  std::array<Entry, 256> entries_{};
  std::array<int, 256> first_at_{};
};

/// Copies the first entries over the rest, so that a search can find no other colour.
void repeat_first(Palette& palette, std::size_t colours) {
  for (std::size_t i = colours; i < palette.size(); ++i) palette[i] = palette[i % colours];
}

void refine(Palette& palette, std::span<const Bin> bins, std::size_t colours) {
  repeat_first(palette, colours);
  const PaletteSearch search(palette);
  std::array<Moments, 256> members{};
  for (const Bin& bin : bins) members[search.nearest(bin.colour) % colours].add(bin);
  for (std::size_t i = 0; i < colours; ++i) {
    if (members[i].pixels > 0) palette[i] = members[i].mean();
  }
}

/// `diffused` of each 16 parts of a pixel's error go to its neighbours.
IndexedPicture diffuse(const Picture& picture, const Palette& palette, int diffused) {
  const PaletteSearch search(palette);
  IndexedPicture result{Plane(picture.width(), picture.height()), palette};
  std::vector<std::int16_t> known(kDacColours, -1);
  // Sierra's lightest filter: half to the next pixel, a quarter below, a quarter below and behind.
  std::vector<std::array<int, 3>> below(static_cast<std::size_t>(picture.width()) + 1);
  for (int y = 0; y < picture.height(); ++y) {
    std::array<int, 3> last{};
    for (int x = 0; x < picture.width(); ++x) {
      Rgb wanted = picture.at(x, y);
      for (std::size_t gun = 0; gun < 3; ++gun) {
        const int owed = ((2 * last[gun] + below[x + 1][gun]) * diffused + 32) >> 6;
        wanted[gun] = static_cast<std::uint8_t>(std::clamp(wanted[gun] + owed, 0, 255));
      }
      const std::size_t key = dac_key(wanted);
      if (known[key] < 0) known[key] = search.nearest(dac_colour(key));
      const auto index = static_cast<std::uint8_t>(known[key]);
      result.indices.row(y)[x] = index;
      for (std::size_t gun = 0; gun < 3; ++gun) {
        last[gun] = wanted[gun] - palette[index][gun];
        below[x][gun] += last[gun];
        below[x + 1][gun] = last[gun];
      }
    }
    below[0] = {};
  }
  return result;
}

}  // namespace

IndexedPicture map_to_palette(const Picture& picture, const std::array<Rgb, 256>& palette) {
  // Diffusing all of the error would speckle flat areas that miss their entry by a little.
  return diffuse(picture, palette, 12);
}

IndexedPicture quantise(const Picture& picture, int colours) {
  Palette palette{};
  const auto count = std::clamp<std::size_t>(colours, 1, palette.size());
  std::vector<Bin> bins = histogram(picture);
  const bool fits = bins.size() <= count;
  if (fits) {
    std::ranges::transform(bins, palette.begin(), &Bin::colour);
  } else {
    palette = split_by_variance(bins, count);
    for (int pass = 0; pass < kRefinements; ++pass) refine(palette, bins, count);
  }
  repeat_first(palette, count);
  IndexedPicture result = fits ? diffuse(picture, palette, 0) : map_to_palette(picture, palette);
  if (count < palette.size()) {
    for (std::uint8_t& index : result.indices.pixels) index %= count;
  }
  return result;
}

}  // namespace tvchain::media
