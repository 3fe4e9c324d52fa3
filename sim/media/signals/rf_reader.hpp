// An RF recording of any level and rate, brought to a demodulator's.
#pragma once

#include <cstdint>
#include <optional>
#include <span>
#include <string>
#include <vector>

#include "media/signals/signal_file.hpp"
#include "set/sampling/resampler.hpp"

namespace tvchain::media {

class RfReader {
 public:
  struct Block {
    std::span<const Sample> i;
    std::span<const Sample> q;
  };

  /// Without a stated rate it looks for line sync in the envelope, whose polarity `positive` gives,
  /// and throws std::invalid_argument if there is none.
  RfReader(const std::string& name, const SignalOptions& options, bool positive);

  [[nodiscard]] const std::string& name() const { return file_.name(); }
  [[nodiscard]] double rate_hz() const { return rate_hz_; }
  [[nodiscard]] bool rate_was_stated() const { return file_.rate_hz().has_value(); }
  [[nodiscard]] std::optional<double> seconds() const { return file_.seconds(rate_hz_); }
  /// Samples taken from the file so far, at its own rate.
  [[nodiscard]] std::int64_t taken() const { return taken_; }

  /// Call before the first `read`, for samples at another rate than the file's.
  void resample_to(double rate_hz);
  /// Empty at the end. Valid until the next call.
  Block read();

 private:
  [[nodiscard]] double rate_from_sync(std::span<const float> values, bool positive) const;
  bool fill();

  SignalReader file_;
  double rate_hz_ = 0;
  float peak_ = 0;  // of the file's start; 1.0 is full scale
  std::optional<Resampler> resampler_;
  bool ended_ = false;
  std::int64_t taken_ = 0;
  std::vector<float> values_;
  std::vector<Sample> pairs_, i_, q_;
};

}  // namespace tvchain::media
