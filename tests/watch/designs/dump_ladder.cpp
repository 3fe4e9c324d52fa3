// Dumps three fields as most Verilator benches do: one unit of time for each half of a clock.
#include "Vladder.h"
#include "verilated_vcd_c.h"

int main() {
  Verilated::traceEverOn(true);
  Vladder top;
  VerilatedVcdC dump;
  top.trace(&dump, 1);
  dump.open("ladder.vcd");
  for (int time = 0; time < 2 * 910 * 800; ++time) {
    top.clk = time % 2;
    top.eval();
    dump.dump(time);
  }
  dump.close();
}
