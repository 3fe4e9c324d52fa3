#include "tvchain/m61251/m61251.hpp"

#include <algorithm>
#include <optional>

#include "tvchain/common/i2c_slave.hpp"
#include "tvchain/if_demodulator/if_demodulator.hpp"
#include "tvchain/m61251/deflection.hpp"
#include "tvchain/m61251/monitor.hpp"
#include "tvchain/m61251/rgb.hpp"

namespace tvchain {

class M61251::Chip final : public Circuit {
 public:
  Chip() {
    aft_.load(at_rest_.aft(), 1);
    rf_agc_.load(at_rest_.rf_agc(), 1);
  }

  std::size_t run(const Inputs& in, const Outputs& out, std::size_t count) override {
    const I2cSlave::Step step =
        bus_.advance(in.scl, in.sda, out.sda, std::min(count, deflection_.room()));
    const std::size_t n = step.count;
    const LineSegment segment = deflection_.begin(in.fbp, regs_, n);
    const bool starts_field = deflection_.starts_field(segment);

    detect(in, out, n);
    display(in, out, segment);
    deflection_.process(input_.selected().ago(1), segment, regs_,
                        {.fbp = out.fbp_n,
                         .vertical = {out.v_ramp, out.v_pulse, out.v_blank},
                         .line_start = out.line_start,
                         .line_phase = out.line_phase,
                         .line_position = out.line_position});
    out.h_out.copy(deflection_.h_out().now(), n);
    serve_microcomputer(in, out, n);

    if (starts_field) {
      luma_.start_field(regs_);
      regs_.latch();
    }
    if (step.event == I2cSlave::Event::kWrite) {
      if (step.index > 0) regs_.write(sub_address_, step.data);
      sub_address_ = step.index > 0 ? (sub_address_ + 1) % 256 : step.data;
    }
    if (step.event == I2cSlave::Event::kRead) bus_.reply(status());
    return n;
  }

  [[nodiscard]] int status() const override {
    using m61251::Status;
    const bool tv_mode = !regs_.ext() && !regs_.y_c() && !regs_.yuv();
    const bool station = tuning_.locked && deflection_.line_locked() && tv_mode;
    return flag(chroma_.colour_on(), Status::kColour) | flag(!station, Status::kNoStation) |
           flag(!deflection_.field_locked(), Status::kNoFieldSync) |
           flag(tuning_.far, Status::kAftFar) | flag(tuning_.below, Status::kAftBelow) |
           flag(!deflection_.line_locked(), Status::kNoLineSync);
  }

 private:
  struct Tuning {
    bool locked = false, far = false, below = false;
  };

  void detect(const Inputs& in, const Outputs& out, std::size_t count) {
    if (in.vif_on[0] == 0) {
      if_.reset();
      tuning_ = {};
      aft_.load(at_rest_.aft(), count);
      rf_agc_.load(at_rest_.rf_agc(), count);
      for (const Out pin : {out.vif, out.vif_trapped, out.audio_direct, out.audio})
        pin.fill(count, 0);
    } else {
      if (!if_) if_.emplace(kClockHz);
      // The pins that are left out are strapped for system M.
      if_->process({.i = in.if_i,
                    .q = in.if_q,
                    .ext_audio = in.ext_audio,
                    .tuner_58m75 = in.tuner_58m75,
                    .vco_58m75 = regs_.vif_58m75(),
                    .vco_trim = regs_.vif_vco(),
                    .rf_delay = regs_.rf_delay(),
                    .video_gain = regs_.vif_gain(),
                    .aft_defeat = regs_.aft_defeat(),
                    .vif_defeat = regs_.vif_defeat(),
                    .audio_level = regs_.audio_att(),
                    .audio_ext = regs_.audio_ext(),
                    .audio_mute = regs_.audio_mute()},
                   {.video = out.vif_trapped,
                    .detector = out.vif,
                    .audio_direct = out.audio_direct,
                    .audio = out.audio,
                    .aft = aft_.next(count),
                    .aft0 = far_,
                    .aft1 = below_,
                    .rf_agc = rf_agc_.next(count),
                    .locked = locked_},
                   count);
      tuning_ = {locked_[count - 1] != 0, far_[count - 1] != 0, below_[count - 1] != 0};
    }
    out.aft.copy(aft_.now(), count);
    out.rf_agc.copy(rf_agc_.now(), count);
  }

  void display(const Inputs& in, const Outputs& out, const LineSegment& segment) {
    const std::size_t n = segment.length;
    const bool porch_valid = deflection_.porch_valid();
    input_.process({in.tv, in.ext, in.y}, segment, porch_valid, regs_, out.y_sw);
    luma_.process(input_, deflection_.mid_picture(segment), regs_, n);
    chroma_.process(input_, {in.u, in.v, porch_valid, deflection_.burst_gate(regs_)}, segment,
                    regs_);
    rgb_.process(luma_, chroma_,
                 {.osd = {in.osd_red, in.osd_green, in.osd_blue},
                  .fast_blank = in.fast_blank,
                  .acl = in.acl,
                  .flyback = deflection_.flyback(),
                  .lit = deflection_.lit(segment)},
                 segment, regs_);
    out.red.copy(rgb_.out(0).now(), n);
    out.green.copy(rgb_.out(1).now(), n);
    out.blue.copy(rgb_.out(2).now(), n);
  }

  /// The monitor and the clock.
  void serve_microcomputer(const Inputs& in, const Outputs& out, std::size_t count) {
    m61251::show_monitor(regs_.monitor(),
                         {.sync = deflection_.sync().ago(1),
                          .aft = aft_.ago(1),
                          .rf_agc = rf_agc_.ago(1),
                          .tv = in.tv,
                          .rgb = {rgb_.out(0).ago(1), rgb_.out(1).ago(1), rgb_.out(2).ago(1)},
                          .acl = in.acl,
                          .h_out = deflection_.h_out().ago(1),
                          .flyback = deflection_.flyback(),
                          .vif_on = in.vif_on[0] != 0},
                         out.monitor, count);
    for (std::size_t i = 0; i < (out.fsc.open() ? 0 : count); ++i) {
      out.fsc.set(i, (clocks_ + i) % 4 >= 2 ? in.clock_on[0] : 0);
    }
    clocks_ += count;
  }

  Buffer far_{}, below_{}, locked_{};
  DelayLine<1> aft_, rf_agc_;
  m61251::VideoInput input_;
  m61251::Luma luma_;
  m61251::Chroma chroma_;
  m61251::Rgb rgb_;
  m61251::Deflection deflection_;
  std::optional<IfDemodulator> if_;  // none without its supply
  IfTunerControl at_rest_{kClockHz};
  Tuning tuning_;
  I2cSlave bus_{{.address = m61251::Registers::kBusAddress, .enable_hz = kClockHz}};
  int sub_address_ = 0;
  std::size_t clocks_ = 0;
};

M61251::M61251() { power_on(std::make_unique<Chip>()); }

void M61251::reset() { power_on(std::make_unique<Chip>()); }

}  // namespace tvchain
