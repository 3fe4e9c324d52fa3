#include "media/signals/rf_reader.hpp"

#include <algorithm>
#include <cmath>
#include <cstddef>
#include <stdexcept>

#include "set/front_end/rate.hpp"
#include "set/sampling/rounding.hpp"

namespace tvchain::media {
namespace {

constexpr std::size_t kRfBlockValues = 16384;
constexpr std::size_t kRfLevelValues = 1 << 18;
constexpr std::size_t kRfSyncValues = 5'200'000;  // two fields and a little at 60 MHz

}  // namespace

RfReader::RfReader(const std::string& name, const SignalOptions& options, bool positive)
    : file_(name, SignalKind::kRf, options) {
  const std::vector<float> start = file_.peek(rate_was_stated() ? kRfLevelValues : kRfSyncValues);
  if (start.size() < 2) throw std::invalid_argument(file_.name() + " holds no RF samples");
  for (const float value : start) peak_ = std::max(peak_, std::abs(value));
  rate_hz_ = rate_was_stated() ? *file_.rate_hz() : rate_from_sync(start, positive);
}

double RfReader::rate_from_sync(std::span<const float> values, bool positive) const {
  if (const auto found = find_rf_rate(values, peak_, positive)) return *found;
  throw std::invalid_argument("cannot tell the sample rate of " + name() +
                              " from its sync: give --rate, and check --system and --format");
}

void RfReader::resample_to(double rate_hz) { resampler_.emplace(rate_hz_, rate_hz, 2); }

bool RfReader::fill() {
  if (ended_) return false;
  std::size_t count = 0;
  if (file_.is_integer() && !resampler_) {
    pairs_.resize(kRfBlockValues);
    count = file_.read(pairs_);
    pairs_.resize(count);
  } else {
    values_.resize(kRfBlockValues);
    count = file_.read(values_);
    std::span<const float> values(values_.data(), count);
    if (resampler_) values = count > 0 ? resampler_->process(values) : resampler_->flush();
    pairs_.resize(values.size());
    round_samples(values, 32768 * rf_gain(peak_, file_.is_integer()), 0, 16, pairs_.data());
  }
  taken_ += static_cast<std::int64_t>(count / 2);
  ended_ = count == 0;
  return true;
}

RfReader::Block RfReader::read() {
  pairs_.clear();
  while (pairs_.empty() && fill()) {
  }
  const std::size_t count = pairs_.size() / 2;
  i_.resize(count);
  q_.resize(count);
  const Sample* pairs = pairs_.data();
  Sample* i = i_.data();
  Sample* q = q_.data();
  for (std::size_t n = 0; n < count; ++n) {
    i[n] = pairs[2 * n];
    q[n] = pairs[2 * n + 1];
  }
  return {i_, q_};
}

}  // namespace tvchain::media
