// The vector loops of video_input.hpp, which mc44002_kernels.cpp compiles.
namespace tvchain::mc44002::HWY_NAMESPACE {

/// `separate` is the chroma input, or null for composite.
HWY_FLATTEN inline void filter_input(const Sample* video, const Sample* separate, int black,
                                     const Registers& regs, ShiftRegisterState* past, Sample* luma,
                                     Sample* chroma, std::size_t count) {
  // With h = sin^4(w/2) the response is 1 - h^2 + lift (h - h^2) / 2; LP1 to LP4 lift by -1 to 2.
  const int lift = regs.input_filter_on() ? regs.input_filter() - 1 : 0;
  const int cut = regs.input_filter_on() ? 2 + lift : 0;
  ShiftRegister clamped(past[0]), treble(past[1]), top(past[2]), smooth(past[3]), source(past[4]),
      wide(past[5]);
  each_vector(count, [&](auto at) HWY_ATTR {
    clamped.push(at, limit(at.load(video) - all(black), kVideoLimit));
    treble.push(at, filtered<kHighPass, 1>(clamped));
    top.push(at, filtered<kHighPass, 1>(treble));
    const Vector change = treble.ago<4>() * all(lift) - top.ago<1>() * all(cut);
    smooth.push(at, limit(clamped.ago<7>() + hn::ShiftRight<1>(change + all(1)), kVideoLimit));
    at.store(smooth.ago<0>(), luma);

    const Vector chosen =
        separate != nullptr ? limit(at.load(separate), kVideoLimit) : smooth.ago<1>();
    wide.push(at, source.late(at, chosen));
    at.store(filtered<kBandPass, 0>(wide), chroma);
  });
}

}  // namespace tvchain::mc44002::HWY_NAMESPACE
