#include <cstdio>
#include <tvchain/mc13077/mc13077.hpp>
#include <vector>

int main() {
  tvchain::Mc13077 encoder(27'000'000);
  std::vector<tvchain::Sample> video(200);
  encoder.process({.red = 255, .green = 255, .blue = 255}, {.composite = video}, video.size());
  std::printf("white is %.2f V\n", 1.0 * video.back() / tvchain::kCodesPerVolt);
}
