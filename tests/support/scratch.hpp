// A folder for a test's files, and a shell that runs in it.
#pragma once

#include <filesystem>
#include <functional>
#include <string>
#include <string_view>
#include <vector>

namespace tvchain::test {

struct Outcome {
  int status = 0;  ///< as a shell gives it: 128 and the signal's number, after a signal
  std::string out;
  std::string err;
};

/// Removed, with all in it, at the end of the test.
class Scratch {
 public:
  Scratch();
  Scratch(const Scratch&) = delete;
  Scratch& operator=(const Scratch&) = delete;
  ~Scratch();

  std::string operator/(std::string_view name) const { return folder_ / name; }
  /// Returns the file's path.
  std::string write(std::string_view name, std::string_view bytes) const;
  [[nodiscard]] std::string read(std::string_view name) const;
  /// Sorted, hidden ones included.
  [[nodiscard]] std::vector<std::string> files() const;

  /// Runs bash, with `pipefail`, and with the built `tvchain` on its PATH.
  [[nodiscard]] Outcome run(const std::string& command) const;
  /// The same for a command that has to succeed; throws with its messages if it does not.
  Outcome must(const std::string& command) const;

 private:
  std::filesystem::path folder_;
};

/// Expects `action` to throw with a message of one line that holds `cause`.
void expect_refusal(const std::function<void()>& action, std::string_view cause);

}  // namespace tvchain::test
