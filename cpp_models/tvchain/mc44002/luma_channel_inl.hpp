// The vector loops of luma_channel.hpp, which mc44002_kernels.cpp compiles.
namespace tvchain::mc44002::HWY_NAMESPACE {

/// The peaking's taps are this far apart, and the first is two registers on.
constexpr int kPeakingSpacing = 3;
constexpr int kPeakingDelay = 2 + kPeakingSpacing;
/// The delay step that matches the chroma. Step n is a register and n samples more.
constexpr int kMatchedStep = 1;
/// The trap comes as late as it can, for the SECAM decoder to say where the subcarrier is.
constexpr int kTrapLatency = kDecoderLatency - kPeakingDelay - (1 + kMatchedStep);
constexpr int kVideoWait = kTrapLatency - VideoInput::kLumaLatency;
constexpr int kChromaWait = kTrapLatency - VideoInput::kChromaLatency - kBandPass.delay();
static_assert(kVideoWait <= VideoInput::kLumaDepth && kChromaWait <= VideoInput::kChromaDepth);

/// Steps 6 and 7 are the matched one again.
HWY_INLINE Vector stepped(const ShiftRegister& luma, int step) {
  if (step == kMatchedStep || step > 5) return luma.ago<1 + kMatchedStep>();
  if (step == 0) return luma.ago<1 + 0>();
  if (step == 2) return luma.ago<1 + 2>();
  if (step == 3) return luma.ago<1 + 3>();
  return step == 4 ? luma.ago<1 + 4>() : luma.ago<1 + 5>();
}

HWY_FLATTEN inline void shape_luma(const VideoInput& input, const Sample* steering,
                                   const Registers& regs, ShiftRegisterState* past, Sample* y1,
                                   std::size_t count) {
  // 16 x (gain - 1) for the 8.5, 8.0, 7.2, 6.3, 5.4, 3.8, 2.3 and 0 dB of Table 3.
  static constexpr std::array<int, 8> kPeaking{27, 24, 21, 17, 14, 9, 5, 0};
  const int peaking = kPeaking[regs.peaking_step()];
  const int step = regs.delay_step();
  const bool trap = !regs.separate_chroma();
  const Sample* const video = input.luma().ago(kVideoWait);
  const Sample* const band = input.chroma().ago(kChromaWait);

  ShiftRegister chroma(past[0]), trapped(past[1]), peaked(past[2]);
  each_vector(count, [&](auto at) HWY_ATTR {
    chroma.push(at, at.load(band));
    Vector narrow = filtered<kBandPass, 0>(chroma);
    if (steering != nullptr) narrow = narrow + hn::MulFixedPoint15(narrow, at.load(steering));
    trapped.push(at, trap ? limit(at.load(video) - narrow, kVideoLimit) : at.load(video));

    const Vector middle = trapped.ago<kPeakingDelay>();
    const Vector sides = trapped.ago<kPeakingDelay - kPeakingSpacing>() +
                         trapped.ago<kPeakingDelay + kPeakingSpacing>();
    const Vector detail = hn::ShiftRight<1>(middle + middle - sides);
    peaked.push(at, limit(middle + scaled<13, 5>(detail, peaking), kVideoLimit));
    at.store(stepped(peaked, step), y1);
  });
}

}  // namespace tvchain::mc44002::HWY_NAMESPACE
