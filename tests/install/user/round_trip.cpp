#include <iostream>
#include <tvchain/television.hpp>

int main() {  // NOLINT(bugprone-exception-escape): an example, which lets an error end it
  tvchain::CompositeEncoder encoder({.standard = tvchain::Standard::kNtsc, .rate_hz = 27e6});
  encoder.show(tvchain::test_bars(640, 480));
  const auto volts = encoder.next_frame();
  std::cout << tvchain::measure(volts, {.rate_hz = 27e6}).verdict() << '\n';

  tvchain::Television tv({.rate_hz = 27e6});
  while (tv.frames() == 0) tv.feed(encoder.next_frame());
  tvchain::save_png("bars.png", tv.picture());
  std::cout << describe(tv.status()) << '\n';
}
