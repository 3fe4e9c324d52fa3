// Random choices that are the same with every standard library, so that a seed repeats anywhere.
#pragma once

#include <cstdint>
#include <initializer_list>
#include <string_view>

namespace tvchain::verify {

/// SplitMix64.
class Random {
 public:
  /// Each `purpose` gives another sequence from the same seed.
  Random(std::uint64_t seed, std::string_view purpose) : state_(seed) {
    for (const char letter : purpose) state_ = next() + static_cast<unsigned char>(letter);
  }

  std::uint64_t next() {
    std::uint64_t z = state_ += 0x9e3779b97f4a7c15;
    z = (z ^ z >> 30) * 0xbf58476d1ce4e5b9;
    z = (z ^ z >> 27) * 0x94d049bb133111eb;
    return z ^ z >> 31;
  }
  /// From `low` to `high`, both included.
  int between(int low, int high) {
    return low + static_cast<int>(next() % static_cast<std::uint64_t>(high - low + 1));
  }
  double real(double low, double high) {
    return low + (high - low) * static_cast<double>(next() >> 11) * 0x1p-53;
  }
  bool one_in(std::uint64_t count) { return next() % count == 0; }
  /// From 1 to 2^`octaves`, with every octave about as likely.
  int scale(int octaves) { return between(1, 1 << between(0, octaves)); }
  /// Like `between`, but one of the two ends in a third of the cases.
  int with_ends(int low, int high) { return one_in(3) ? pick({low, high}) : between(low, high); }
  template <class T>
  T pick(std::initializer_list<T> choices) {
    return choices.begin()[next() % choices.size()];
  }

 private:
  std::uint64_t state_;
};

}  // namespace tvchain::verify
