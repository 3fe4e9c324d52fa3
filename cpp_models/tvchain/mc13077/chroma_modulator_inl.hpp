// The vector loops of chroma_modulator.hpp, which mc13077_kernels.cpp compiles.
namespace tvchain::mc13077::HWY_NAMESPACE {

HWY_INLINE Vector on_carriers(Vector u, Vector u_carrier, Vector v, Vector v_carrier) {
  return hn::MulHigh(u, u_carrier) + hn::MulHigh(v, v_carrier);
}

/// The second boxcars, of any length, and the modulators.
inline void modulate_long(const Sample* u, const Sample* u_carrier, const Sample* v,
                          const Sample* v_carrier, int taps, Sample* chroma, std::size_t count) {
  for (Place<false> at{0, kLanes}; at.index < count; at.index += kLanes) {
    Vector u_sum = at.load(u), v_sum = at.load(v);
    for (int tap = 1; tap < taps; ++tap) {
      u_sum = u_sum + at.load(u - tap);
      v_sum = v_sum + at.load(v - tap);
    }
    at.store(on_carriers(u_sum, at.load(u_carrier), v_sum, at.load(v_carrier)), chroma);
  }
}

/// A boxcar of 5 or 6, `kDelay` samples late. Summing pairs first saves shifts.
template <int kTaps, int kDelay>
class ShortBoxcar {
 public:
  HWY_INLINE explicit ShortBoxcar(ShiftRegisterState* past) : ones_(past[0]), pairs_(past[1]) {}

  template <bool kIsLast>
  HWY_INLINE Vector sum(Place<kIsLast> at, Vector x) {
    ones_.push(at, x);
    pairs_.push(at, ones_.ago<kDelay>() + ones_.ago<kDelay + 1>());
    return pairs_.ago<0>() + pairs_.ago<2>() +
           (kTaps == 6 ? pairs_.ago<4>() : ones_.ago<kDelay + 4>());
  }

 private:
  ShiftRegister ones_, pairs_;
};

/// Both boxcars of one axis, and its delay, within the registers.
template <int kTaps>
class ShortAxis {
 public:
  HWY_INLINE explicit ShortAxis(ShiftRegisterState* past)
      : first_(past), second_(past + 2), delay_(past[4]) {}

  template <bool kIsLast>
  HWY_INLINE Vector filter(Place<kIsLast> at, Vector x) {
    delay_.push(at, second_.sum(at, hn::ShiftRight<3>(first_.sum(at, x))));
    return delay_.ago<ChromaModulator::kLatency - 1>();
  }

 private:
  ShortBoxcar<kTaps, 1> first_;
  ShortBoxcar<kTaps, 0> second_;
  ShiftRegister delay_;
};

template <int kTaps>
HWY_INLINE void modulate_axes(Sample* u, const Sample* u_carrier, ShiftRegisterState* u_past,
                              const Sample* v, const Sample* v_carrier, ShiftRegisterState* v_past,
                              std::size_t count) {
  ShortAxis<kTaps> u_axis(u_past), v_axis(v_past);
  each_vector(count, [&](auto at) HWY_ATTR {
    at.store(on_carriers(u_axis.filter(at, at.load(u)), at.load(u_carrier),
                         v_axis.filter(at, at.load(v)), at.load(v_carrier)),
             u);
  });
}

/// Everything, for the boxcars of a clock at four times the subcarrier. The chroma replaces `u`.
HWY_FLATTEN inline void modulate_short(Sample* u, const Sample* u_carrier,
                                       ShiftRegisterState* u_past, const Sample* v,
                                       const Sample* v_carrier, ShiftRegisterState* v_past,
                                       int taps, std::size_t count) {
  if (taps == 5) return modulate_axes<5>(u, u_carrier, u_past, v, v_carrier, v_past, count);
  modulate_axes<6>(u, u_carrier, u_past, v, v_carrier, v_past, count);
}

}  // namespace tvchain::mc13077::HWY_NAMESPACE
