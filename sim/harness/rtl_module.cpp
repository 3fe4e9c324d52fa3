#include "harness/rtl_module.hpp"

#include <stdexcept>
#include <string>

namespace tvchain {

Port RtlModule::port(std::string_view name) const {
  for (const Port& candidate : ports_) {
    if (candidate.name() == name) return candidate;
  }
  throw std::invalid_argument("the RTL has no port named " + std::string(name));
}

}  // namespace tvchain
