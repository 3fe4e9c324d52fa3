// The values in one kind of signal file, as `SignalReader` takes them.
#pragma once

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <optional>
#include <string>
#include <utility>
#include <vector>

#include "media/signals/sample_format.hpp"

namespace tvchain::media {

struct SourceFacts {
  SampleType type = SampleType::kF32;
  std::optional<double> rate_hz, carrier_hz;
  std::optional<std::int64_t> samples;
  bool format_is_default = false;
  std::vector<std::string> notes;

  /// Adds a note, unless it is there already.
  void note(std::string text) {
    if (std::ranges::find(notes, text) == notes.end()) notes.push_back(std::move(text));
  }
};

class SampleSource {
 public:
  SampleSource() = default;
  SampleSource(const SampleSource&) = delete;
  SampleSource& operator=(const SampleSource&) = delete;
  virtual ~SampleSource() = default;

  /// Gives `count` little-endian values of the facts' type: fewer only at the end.
  virtual std::size_t read(std::byte* stored, std::size_t count) = 0;
  SourceFacts& facts() { return facts_; }

 private:
  SourceFacts facts_;
};

/// A source that makes its values a batch at a time.
template <class Value>
class BatchSource : public SampleSource {
 public:
  std::size_t read(std::byte* stored, std::size_t count) final {
    std::size_t done = 0;
    while (done < count && !(ended_ && used_ == batch_.size())) {
      if (used_ == batch_.size()) {
        batch_.clear();
        used_ = 0;
        ended_ = !refill(batch_);
      }
      const std::size_t part = std::min(count - done, batch_.size() - used_);
      stored = std::copy_n(reinterpret_cast<const std::byte*>(batch_.data() + used_),
                           part * sizeof(Value), stored);
      used_ += part;
      done += part;
    }
    return done;
  }

 private:
  /// Adds the next values to `batch`. False when there are no more after those.
  virtual bool refill(std::vector<Value>& batch) = 0;

  std::vector<Value> batch_;
  std::size_t used_ = 0;
  bool ended_ = false;
};

}  // namespace tvchain::media
