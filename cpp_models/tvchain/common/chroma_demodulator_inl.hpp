// The vector loops of chroma_demodulator.hpp, which common_kernels.cpp compiles.
namespace tvchain::HWY_NAMESPACE {

HWY_FLATTEN inline void mix_chroma(const Sample* chroma, int gain, const Sample* oscillator,
                                   ShiftRegisterState* past, Sample* u, Sample* v,
                                   std::size_t count) {
  static constexpr BinomialFilter kAfterMixer{.spacing = 1, .alternate = false, .shift = 2};
  // One sample is a quarter turn, so the last cosine is this sine.
  constexpr int kCosine = 1, kSine = kCosine + 1;
  static_assert(ChromaDemodulator::kLatency == 3 + kAfterMixer.delay());  // and three registers
  ShiftRegister amplified(past[0]), carrier(past[1]), mixed_u(past[2]), mixed_v(past[3]);
  each_vector(count, [&](auto at) HWY_ATTR {
    const Vector louder = scaled<kVideoBits, BurstLock::kGainFraction>(at.load(chroma), gain);
    const Vector level = amplified.late(at, limit(louder, kVideoLimit));
    carrier.push(at, at.load(oscillator));
    mixed_u.push(at, hn::MulFixedPoint15(level, carrier.ago<kSine>()));
    mixed_v.push(at, hn::MulFixedPoint15(level, carrier.ago<kCosine>()));
    at.store(filtered<kAfterMixer, 1>(mixed_u), u);
    at.store(filtered<kAfterMixer, 1>(mixed_v), v);
  });
}

}  // namespace tvchain::HWY_NAMESPACE
