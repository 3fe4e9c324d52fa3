// One strobe of the RAMDAC's bus, and its crossing to the pixel clock.
#pragma once

#include <optional>

namespace tvchain::mx82c171 {

/// RS1 and RS0.
enum class Register { kWriteAddress = 0, kColour = 1, kMask = 2, kReadAddress = 3 };

class Strobe {
 public:
  /// A strobe that is first high again on sample n acts on edge n + kLatency.
  static constexpr int kLatency = 2;

  /// One sample. Returns the register of the access that acts on this edge, if there is one.
  std::optional<Register> clock(bool high, int rs, int data) {
    const bool rises = high && !high_;
    if (!high && high_) selected_ = static_cast<Register>(rs & 3);
    if (rises) {
      finished_ = selected_;
      data_ = data & 0xff;
    }
    high_ = high;
    const bool acts = (crossing_ & 1U) != 0;
    crossing_ = crossing_ >> 1 | (rises ? 1U << (kLatency - 1) : 0U);
    return acts ? std::optional(finished_) : std::nullopt;
  }

  /// Whether nothing would happen with the strobe held at this level.
  [[nodiscard]] bool at_rest(bool high) const { return high == high_ && crossing_ == 0; }
  /// The register that the latest fall selected.
  [[nodiscard]] Register selected() const { return selected_; }
  /// The data bus at the latest rise.
  [[nodiscard]] int data() const { return data_; }

 private:
  bool high_ = true;
  unsigned crossing_ = 0;
  Register selected_{}, finished_{};
  int data_ = 0;
};

}  // namespace tvchain::mx82c171
