// The C++ half of cmake/run_clock.sv.in, for the modules that tvchain_add_rtl generates.
#pragma once

#include <cstddef>
#include <cstdint>
#include <initializer_list>
#include <vector>

#include "harness/rtl_module.hpp"

namespace tvchain {

/// Streams samples through a module by the run, where `RtlModule::stream` would go by the clock.
class RunClock {
 public:
  /// `runs` has an array of `longest` samples for each of the module's ports, but null for an input
  /// that must be held. `last` takes the index of a run's last sample.
  RunClock(RtlModule& module, std::uint16_t& last, std::size_t longest,
           std::initializer_list<std::uint16_t*> runs);

  /// Does as `RtlModule::stream`. Returns false, having done nothing, for any clock but `clk_i`, or
  /// if an input that must be held is not.
  bool stream(const Port& clock, const std::int16_t* const* from, std::int16_t* const* to,
              std::size_t count);

 private:
  void run(const Port& clock, const std::int16_t* const* from, std::int16_t* const* to,
           std::size_t begin, std::size_t length);

  RtlModule& module_;
  std::uint16_t& last_;
  std::size_t longest_;
  std::vector<std::uint16_t*> runs_;
};

}  // namespace tvchain
