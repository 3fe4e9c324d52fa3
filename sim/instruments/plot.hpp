// A graph in SVG. The page around it styles the classes `grid`, `trace` and `target`.
#pragma once

#include <string>
#include <string_view>
#include <vector>

namespace tvchain::instruments {

class Plot {
 public:
  struct Axis {
    double from;
    double to;
    double step;  ///< between grid lines
    std::string_view unit;
  };
  struct Point {
    double x;
    double y;
  };

  /// Units have the same length on both axes when their ranges are as 16 to 11.
  Plot(const Axis& x, const Axis& y);

  void trace(const std::vector<Point>& points, double opacity = 1);
  void target(Point centre, std::string_view label);
  [[nodiscard]] std::string svg() const;

 private:
  [[nodiscard]] Point place(Point point) const;

  Axis x_;
  Axis y_;
  std::string body_;
};

}  // namespace tvchain::instruments
