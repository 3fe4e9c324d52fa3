#include <iostream>
#include <tvchain/television.hpp>

#include "Vmy_vga.h"

int main() {
  Vmy_vga top;
  tvchain::VgaMonitor monitor({.bits = {2, 2, 2}});
  const auto pin = [&](int n) { return top.uo_out >> n & 1; };
  for (int edge = 0; edge < 2 * 900'000; ++edge, top.eval()) {  // a little over two frames
    top.rst_n = edge > 4;
    top.clk = edge % 2;
    monitor.feed(2 * pin(0) + pin(4), 2 * pin(1) + pin(5), 2 * pin(2) + pin(6), pin(7), pin(3));
  }
  monitor.finish();
  tvchain::save_png("my_vga.png", monitor.picture());
  std::cout << monitor.description() << '\n';
  for (const auto& fault : monitor.faults()) std::cout << fault.text << '\n';
}
