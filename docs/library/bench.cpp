#include <iostream>
#include <tvchain/television.hpp>

#include "Vmy_video.h"

int main() {
  Vmy_video top;
  tvchain::Television tv({.rate_hz = 13.5e6});
  for (int clock = 0; clock < 1'200'000; ++clock) {  // a little over two frames
    top.clk_i = 0;
    top.eval();
    top.clk_i = 1;
    top.eval();
    tv.feed(top.dac_o);
  }
  tv.finish();
  tvchain::save_png("my_video.png", tv.picture());
  std::cout << describe(tv.status()) << '\n';
}
