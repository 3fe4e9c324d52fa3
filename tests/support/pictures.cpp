#include "support/pictures.hpp"

#include <algorithm>
#include <cmath>
#include <cstdint>

namespace tvchain::test {
namespace {

using Light = std::array<double, 3>;

double lattice_value(int x, int y) {
  auto hash =
      static_cast<std::uint32_t>(x) * 0x9E3779B1U ^ static_cast<std::uint32_t>(y) * 0x85EBCA77U;
  hash = (hash ^ hash >> 15) * 0x2C1B3C6DU;
  return (hash ^ hash >> 13) / 2147483648.0 - 1;
}

/// Noise whose amplitude falls with frequency, as that of natural scenes does.
double texture(double x, double y, int octaves) {
  double sum = 0;
  for (int octave = 0; octave < octaves; ++octave) {
    const int column = static_cast<int>(x);
    const int row = static_cast<int>(y);
    const auto along = [&](int r) {
      return std::lerp(lattice_value(column, r), lattice_value(column + 1, r), x - column);
    };
    sum += std::lerp(along(row), along(row + 1), y - row) * std::pow(0.65, octave);
    x *= 2;
    y *= 2;
  }
  return sum;
}

Light scene(double x, double y) {
  struct Ball {
    double x, y, radius;
    Light colour;
  };
  constexpr std::array<Ball, 4> kBalls{{{0.3, 0.75, 0.13, {0.85, 0.15, 0.1}},
                                        {0.62, 0.8, 0.09, {0.95, 0.75, 0.6}},
                                        {1.0, 0.68, 0.15, {0.15, 0.25, 0.75}},
                                        {1.05, 0.17, 0.07, {1.0, 0.9, 0.35}}}};
  const auto lit = [](Light colour, double light) {
    return Light{colour[0] * light, colour[1] * light, colour[2] * light};
  };
  for (const Ball& ball : kBalls) {
    if (std::hypot(x - ball.x, y - ball.y) > ball.radius) continue;
    return lit(ball.colour,
               1 - 0.4 * std::hypot(x - ball.x + 0.04, y - ball.y + 0.04) / ball.radius);
  }
  if (y > 0.6 + 0.03 * texture(3 * x, 7, 3))
    return lit({0.35, 0.5, 0.2}, 1 + 0.3 * texture(9 * x, 14 * y, 5));
  if (y > 0.4 + 0.1 * texture(4 * x, 1, 6))
    return lit({0.4, 0.35, 0.33}, 1 + 0.4 * texture(7 * x, 7 * y, 6));
  const double cloud = std::clamp(0.6 * texture(3 * x, 8 * y, 4) + y, 0.0, 1.0);
  return {std::lerp(0.3, 0.95, cloud), std::lerp(0.5, 0.95, cloud), std::lerp(0.85, 0.95, cloud)};
}

}  // namespace

Picture photograph(int width, int height) {
  Picture picture(width, height);
  for (int y = 0; y < height; ++y) {
    for (int x = 0; x < width; ++x) {
      const Light light = scene((x + 0.5) / width * 4 / 3, (y + 0.5) / height);
      for (std::size_t gun = 0; gun < 3; ++gun) {
        picture.planes[gun].row(y)[x] =
            static_cast<std::uint8_t>(std::lround(255 * std::clamp(light[gun], 0.0, 1.0)));
      }
    }
  }
  return picture;
}

double psnr_db(const Picture& a, const Picture& b, int dx, int dy) {
  constexpr int kMargin = 8;
  if (a.width() != b.width() || a.height() != b.height()) return 0;
  double sum = 0;
  double count = 0;
  for (std::size_t gun = 0; gun < 3; ++gun) {
    for (int y = kMargin; y < a.height() - kMargin; ++y) {
      for (int x = kMargin; x < a.width() - kMargin; ++x) {
        const int difference = a.planes[gun].row(y)[x] - b.planes[gun].row(y + dy)[x + dx];
        sum += difference * difference;
        ++count;
      }
    }
  }
  return 10 * std::log10(255.0 * 255 * count / sum);
}

Rgb patch(const Picture& picture, double x, double y) {
  const int reach = std::max(1, picture.width() / 64);
  const int left = static_cast<int>(x * picture.width()) - reach;
  const int top = static_cast<int>(y * picture.height()) - reach;
  Rgb mean{};
  for (std::size_t gun = 0; gun < 3; ++gun) {
    double sum = 0;
    for (int row = top; row < top + 2 * reach; ++row) {
      for (int column = left; column < left + 2 * reach; ++column)
        sum += picture.planes[gun].row(row)[column];
    }
    mean[gun] = static_cast<std::uint8_t>(std::lround(sum / (4 * reach * reach)));
  }
  return mean;
}

int colour_error(Rgb a, Rgb b) {
  return std::max({std::abs(a[0] - b[0]), std::abs(a[1] - b[1]), std::abs(a[2] - b[2])});
}

int bars_error(const Picture& picture) {
  constexpr std::array<Rgb, 8> kBars{{{255, 255, 255},
                                      {191, 191, 0},
                                      {0, 191, 191},
                                      {0, 191, 0},
                                      {191, 0, 191},
                                      {191, 0, 0},
                                      {0, 0, 191},
                                      {0, 0, 0}}};
  int worst = 0;
  for (int bar = 0; bar < 8; ++bar) {
    worst = std::max(worst, colour_error(patch(picture, (bar + 0.55) / 8, 0.33), kBars[bar]));
  }
  return worst;
}

}  // namespace tvchain::test
