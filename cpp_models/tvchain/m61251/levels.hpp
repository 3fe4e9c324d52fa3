// The data sheet's levels and times in counts, and the delays of the pipeline.
#pragma once

namespace tvchain::m61251 {

/// A level on the video bus.
constexpr int ire(int level) { return 731 * level / 100; }
constexpr int samples(double us) { return static_cast<int>(us * 14.318); }

/// Enabled clocks from the video inputs to the RGB outputs.
inline constexpr int kVideoLatency = 27;
/// Enabled clocks from the video inputs to where the burst loops see U and V.
inline constexpr int kDemodulatorLatency = 21;
/// Enabled clocks from the video inputs to where the sync separator sees their edges.
inline constexpr int kSyncLatency = 6;

/// The RGB outputs have a quarter of the video bus's counts to the volt, for the chip's gain of 4.
inline constexpr int kRgbCodesPerVolt = 256;
/// 0.3 V, where 0 is the pedestal of 2.4 V.
inline constexpr int kRgbBlanking = -538;

}  // namespace tvchain::m61251
