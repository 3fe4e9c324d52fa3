// A television set around the MC44002: firmware, display and, if asked for, a tube.
#pragma once

#include <array>
#include <cstddef>
#include <memory>
#include <optional>

#include "set/frame_grabber.hpp"
#include "set/mc44002_firmware.hpp"
#include "set/receiver.hpp"
#include "set/screen.hpp"
#include "set/tube.hpp"
#include "tvchain/mc44002/mc44002.hpp"

namespace tvchain {

class Mc44002Receiver final : public Receiver {
 public:
  /// `chip` is fresh from reset. `tube` matters only with `options.screen`.
  Mc44002Receiver(std::unique_ptr<Core<Mc44002Pins>> chip, const ReceiverOptions& options,
                  const TubeSettings& tube = {});
  Mc44002Receiver(const Mc44002Receiver&) = delete;
  Mc44002Receiver& operator=(const Mc44002Receiver&) = delete;

  [[nodiscard]] int crystal_hz() const override { return firmware_.crystal_hz(); }
  std::size_t feed(In video, In chroma, std::size_t count) override;
  void on_frame(FrameSink sink) override { sink_ = std::move(sink); }
  void set(const Setting& setting) override { firmware_.set(setting); }
  [[nodiscard]] int get(const Field& field) const override { return firmware_.get(field); }
  [[nodiscard]] ReceiverStatus status() const override { return firmware_.status(); }
  /// The last flags that the firmware read; see mc44002::Flags.
  [[nodiscard]] int flags() const { return firmware_.flags(); }

 private:
  static constexpr std::size_t kBlock = 4096;
  struct alignas(64) Block : std::array<Sample, kBlock + kVectorSlack> {};

  std::size_t step(In video, In chroma, std::size_t count);
  void note_deflection(std::size_t last);
  void show(const Picture& frame);

  std::array<Block, 3> rgb_{};
  Block sda_{}, line_start_{}, line_phase_{}, line_position_{};
  Block h_drive_{}, v_drive_{}, east_west_{};
  std::unique_ptr<Core<Mc44002Pins>> chip_;
  Mc44002Firmware firmware_;
  FrameGrabber grabber_;
  std::optional<Tube> tube_;
  Screen screen_;
  FrameSink sink_;
};

}  // namespace tvchain
