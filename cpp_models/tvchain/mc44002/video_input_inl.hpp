// The vector loops of video_input.hpp, which mc44002_kernels.cpp compiles.
namespace tvchain::mc44002::HWY_NAMESPACE {

/// Each high-pass is a register and the filter. One more register follows the two.
constexpr int kHighPassDelay = 1 + kHighPass.delay();
constexpr int kLowPassDelay = 2 * kHighPassDelay + 1;
// The clamp takes its input a register late, and the band-pass two.
static_assert(VideoInput::kLumaLatency == 1 + kLowPassDelay);
static_assert(VideoInput::kChromaLatency == VideoInput::kLumaLatency + 2 + kBandPass.delay());

/// `separate` is the chroma input, or null for composite.
HWY_FLATTEN inline void filter_input(const Sample* video, const Sample* separate, int black,
                                     const Registers& regs, ShiftRegisterState* past, Sample* luma,
                                     Sample* chroma, std::size_t count) {
  const int lift = regs.input_filter_on() ? regs.input_filter() - 1 : 0;
  const int cut = regs.input_filter_on() ? 2 + lift : 0;
  ShiftRegister clamped(past[0]), treble(past[1]), top(past[2]), smooth(past[3]), source(past[4]),
      wide(past[5]);
  each_vector(count, [&](auto at) HWY_ATTR {
    clamped.push(at, limit(at.load(video) - all(black), kVideoLimit));
    treble.push(at, filtered<kHighPass, 1>(clamped));
    top.push(at, filtered<kHighPass, 1>(treble));
    const Vector change =
        treble.ago<kLowPassDelay - kHighPassDelay>() * all(lift) - top.ago<1>() * all(cut);
    smooth.push(
        at, limit(clamped.ago<kLowPassDelay>() + hn::ShiftRight<1>(change + all(1)), kVideoLimit));
    at.store(smooth.ago<0>(), luma);

    const Vector chosen =
        separate != nullptr ? limit(at.load(separate), kVideoLimit) : smooth.ago<1>();
    wide.push(at, source.late(at, chosen));
    at.store(filtered<kBandPass, 0>(wide), chroma);
  });
}

}  // namespace tvchain::mc44002::HWY_NAMESPACE
