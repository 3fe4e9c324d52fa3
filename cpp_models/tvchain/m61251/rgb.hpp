// Matrix, backgrounds, on-screen display, contrast, drive, brightness, cut-off and blanking.
//
//   R, G, B = Y + (R-Y), Y - 0.51 (R-Y) - 0.19 (B-Y), Y + (B-Y); or a background; or the OSD
//   out     = that x contrast x drive + brightness + cut-off
//
// Below 4 V the ACL pin lowers the contrast, and with abcl the brightness too.
#pragma once

#include <array>

#include "tvchain/m61251/chroma.hpp"
#include "tvchain/m61251/luma.hpp"

namespace tvchain::m61251 {

class Rgb {
 public:
  struct Pins {
    std::array<In, 3> osd;
    In fast_blank;
    In acl;
    In flyback;  ///< sliced
    Gate lit;    ///< outside line and field blanking
  };

  /// The gains and levels change as a line ends.
  void process(const Luma& luma, const Chroma& chroma, const Pins& pins, const LineSegment& segment,
               const Registers& regs);

  /// Red, green or blue.
  [[nodiscard]] const DelayLine<1>& out(std::size_t gun) const { return out_[gun]; }

 private:
  void matrix(const Luma& luma, const Chroma& chroma, const Pins& pins, const Registers& regs,
              std::size_t count);
  void end_line(int acl, const Registers& regs);

  DelayLine<1> osd_on_;
  std::array<DelayLine<1>, 3> mixed_, level_, out_;  // the first two are 4096 to the volt of input
  int video_gain_ = 0, osd_gain_ = 0;                // 1024 = 1, like the drives
  std::array<int, 3> drives_{1024, 1024, 1024}, offsets_{};
};

}  // namespace tvchain::m61251
