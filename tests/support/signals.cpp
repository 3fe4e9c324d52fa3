#include "support/signals.hpp"

#include <algorithm>
#include <cmath>
#include <cstdio>
#include <stdexcept>

namespace tvchain::test {
namespace {

instruments::Waveform scaled(std::span<const Sample> codes, float codes_per_volt, double rate_hz) {
  instruments::Waveform wave{{codes.begin(), codes.end()}, rate_hz};
  for (float& level : wave.volts) level /= codes_per_volt;
  return wave;
}

}  // namespace

std::vector<Sample> to_bus(std::span<const float> volts) {
  std::vector<Sample> bus(volts.size());
  std::ranges::transform(volts, bus.begin(), [](float level) {
    return static_cast<Sample>(saturate(std::lrint(level * kCodesPerVolt), kVideoBits));
  });
  return bus;
}

std::vector<Sample> to_bus(instruments::Generator& generator, double fields) {
  return to_bus(generator.fields(fields).volts);
}

instruments::Waveform to_volts(std::span<const Sample> bus, double rate_hz) {
  return scaled(bus, kCodesPerVolt, rate_hz);
}

std::vector<Sample> run_hacktv(const std::string& arguments, std::size_t count) {
  const std::string command = "exec hacktv -o file:- " + arguments + " 2>/dev/null";
  // NOLINTNEXTLINE(cert-env33-c): the command is the test's own text.
  std::FILE* pipe = popen(command.c_str(), "r");
  if (pipe == nullptr) throw std::runtime_error("cannot start hacktv");
  std::vector<Sample> words(count);
  const std::size_t got = std::fread(words.data(), sizeof(Sample), count, pipe);
  pclose(pipe);
  if (got < count) throw std::runtime_error("'hacktv " + arguments + "' failed; is it installed?");
  return words;
}

instruments::Waveform hacktv_bars(const std::string& mode, int rate_hz, double seconds) {
  const std::string arguments =
      "-m " + mode + " -s " + std::to_string(rate_hz) + " test:colourbars";
  return scaled(run_hacktv(arguments, std::lround(seconds * rate_hz)), 32768, rate_hz);
}

}  // namespace tvchain::test
