// A record of the pins of several cores, RTL beside model, and its FST file.
#pragma once

#include <atomic>
#include <cstdint>
#include <deque>
#include <limits>
#include <mutex>
#include <optional>
#include <span>
#include <string>
#include <vector>

#include "harness/any_core.hpp"

namespace tvchain {

/// The latest samples of one core. Memory does not grow past the window.
class TraceChannel {
 public:
  enum class Source { kMismatch, kInput, kRtl, kModel };
  struct Wave {
    std::string name;
    PinInfo pin;
    Source source;
    bool differs = false;           ///< on the first sample on which any of this core's pins did
    std::vector<Sample> samples{};  ///< sample n is at n % window
  };

  /// `stop` is shared by all channels: the sample number at which recording ends.
  TraceChannel(std::string name, const Pinout& pinout, bool has_rtl, bool has_model,
               std::size_t window, std::atomic<std::uint64_t>& stop);

  /// Adds up to kMaxRun samples. `rtl` or `model` is empty if the core lacks that side.
  void record(std::span<const In> in, std::span<const Buffer> rtl, std::span<const Buffer> model,
              std::size_t count);

  [[nodiscard]] const std::string& name() const { return name_; }
  [[nodiscard]] const std::vector<Wave>& waves() const { return waves_; }
  /// The sample numbers held are `first()` up to, but not including, `last()`.
  [[nodiscard]] std::uint64_t first() const {
    return end_ - std::min<std::uint64_t>(end_, window_);
  }
  [[nodiscard]] std::uint64_t last() const { return end_; }
  [[nodiscard]] std::optional<std::uint64_t> mismatch() const { return mismatch_; }

 private:
  void find_mismatches(std::span<const Buffer> rtl, std::span<const Buffer> model,
                       std::size_t count);
  void append(Wave& wave, In samples, std::size_t count) const;

  std::string name_;
  std::size_t window_;
  std::atomic<std::uint64_t>& stop_;
  std::vector<Wave> waves_;
  Buffer differences_{};
  std::uint64_t end_ = 0;
  std::optional<std::uint64_t> mismatch_;
};

class Trace {
 public:
  /// Keeps each core's last `window` samples, or as many around the first mismatch of any.
  explicit Trace(std::size_t window) : window_(std::max(window, 4 * kMaxRun)) {}

  TraceChannel& add(const Pinout& pinout, bool has_rtl, bool has_model);
  /// Writes FST, in which a nanosecond stands for one sample, and a GTKWave save file beside it.
  /// Throws std::runtime_error, and leaves neither file, if that fails.
  void write(const std::string& path) const;
  /// Throws what `write` would for a name that cannot be written, so that no work is wasted.
  static void check_writable(const std::string& path);
  /// Where `write` puts the save file.
  static std::string save_file_for(const std::string& path);

 private:
  std::size_t window_;
  std::atomic<std::uint64_t> stop_ = std::numeric_limits<std::uint64_t>::max();
  std::mutex mutex_;
  std::deque<TraceChannel> channels_;
};

}  // namespace tvchain
