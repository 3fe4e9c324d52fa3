#include <iostream>

#include "rtl/my_ramdac.hpp"
#include "verify/regression.hpp"

int main() {
  using namespace tvchain;
  const verify::Result result =
      verify::run(verify::block("mx82c171"), rtl::my_ramdac, {.seed = 1, .trace = "my_ramdac.fst"});
  std::cout << result.samples_compared << " samples compared\n";
  if (result.mismatch) std::cout << result.mismatch->describe() << '\n';
  return result.mismatch ? 1 : 0;
}
