// Inputs for the encoders' tests, and a place for their outputs.
#pragma once

#include <array>
#include <cstddef>
#include <vector>

#include "instruments/pattern.hpp"
#include "instruments/waveform.hpp"
#include "tvchain/raster/raster.hpp"

namespace tvchain::test {

using Stream = std::vector<Sample>;

/// A pattern as the raster source scans it, from the start of line 1.
struct Scan {
  Scan(int rate, const RasterPins::Inputs& mode, double lines, const instruments::Pattern& pattern);

  [[nodiscard]] std::size_t size() const { return sync_n.size(); }
  /// The sample that lies `seconds` into a line; the first line is 1.
  [[nodiscard]] std::size_t at(int line, double seconds = 0) const;

  int rate_hz;
  RasterTiming timing;
  Stream sync_n, hsync_n, vsync_n, active;
  std::array<Stream, 3> rgb;
};

/// An encoder's three outputs.
struct Video {
  Video(std::size_t count, int rate)
      : rate_hz(rate), composite(count), luma(count), chroma(count) {}

  [[nodiscard]] instruments::Waveform volts(const Stream& output) const;

  int rate_hz;
  Stream composite, luma, chroma;
};

/// The samples on which a stream of logic levels has just changed to `level`.
std::vector<std::size_t> edges_to(int level, const Stream& stream);

}  // namespace tvchain::test
