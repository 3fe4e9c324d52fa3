// Messages and progress, on standard error.
#pragma once

#include <chrono>
#include <optional>
#include <string>
#include <string_view>

namespace tvchain::cli {

/// Prints one line, in place of any progress that is showing.
void say(std::string_view message);
/// The same, unless this has said it before.
void say_once(const std::string& message);

/// A line that counts seconds of signal. It shows only on a terminal, and only for long work.
class Progress {
 public:
  Progress(std::string what, std::optional<double> total_s);
  Progress(const Progress&) = delete;
  Progress& operator=(const Progress&) = delete;
  ~Progress();

  /// Cheap enough to call for every block of samples.
  void update(double done_s);

 private:
  std::string what_;
  std::optional<double> total_s_;
  std::chrono::steady_clock::time_point next_;
};

}  // namespace tvchain::cli
