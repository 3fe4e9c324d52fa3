#include "harness/rtl_module.hpp"

#include <fmt/core.h>
#include <unistd.h>

#include <atomic>
#include <cstdlib>
#include <stdexcept>
#include <string>

namespace tvchain {

Port RtlModule::port(std::string_view name) const {
  for (const Port& candidate : ports_) {
    if (candidate.name() == name) return candidate;
  }
  throw std::invalid_argument("the RTL has no port named " + std::string(name));
}

std::string RtlModule::coverage_file() {
  static std::atomic<int> count = 0;
  const char* folder = std::getenv("TVCHAIN_COVERAGE_DIR");
  if (folder == nullptr) return {};
  return fmt::format("{}/{}-{}.dat", folder, getpid(), count++);
}

}  // namespace tvchain
