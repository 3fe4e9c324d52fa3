// The line drive, and the second loop, which times it so that the flyback falls in line blanking.
#pragma once

#include "tvchain/common/beat.hpp"
#include "tvchain/mc44002/line_plan.hpp"
#include "tvchain/mc44002/registers.hpp"

namespace tvchain::mc44002 {

class HDrive {
 public:
  /// `drive` is low while the line output transistor is off, and high when not `running`.
  void process(In flyback, const Beat& beat, const LinePlan& plan, const Registers& regs,
               bool running, Out drive);

  [[nodiscard]] bool flyback_present() const { return flyback_present_; }

 private:
  static constexpr int kNever = 2047;

  void draw(const Beat& beat, const LinePlan& plan, const Registers& regs, bool running, Out drive);

  int centre_ = 0;     // of the flyback, as an offset in the line
  int lead_ = 213;     // samples from the drive's edge to that: 12 us to begin with
  int age_ = kNever;   // samples since the drive's edge
  int imbalance_ = 0;  // flyback samples after the centre, less those before it
  bool flyback_seen_ = false, flyback_present_ = false;
};

}  // namespace tvchain::mc44002
