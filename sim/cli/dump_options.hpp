// What `watch` and `measure` share: the options that name a dump's pins, and the report on them.
#pragma once

#include <map>
#include <memory>
#include <string>
#include <vector>

#include "cli/arguments.hpp"
#include "cli/report.hpp"
#include "media/dumps/video_dump.hpp"

namespace tvchain::cli {

class DumpOptions {
 public:
  /// Declares `--composite`, `--red` and the rest.
  void declare(Arguments& arguments);
  [[nodiscard]] bool any_given() const { return !given_.empty(); }
  /// Says which pins it took by their usual names.
  [[nodiscard]] std::unique_ptr<media::VideoDump> open(std::unique_ptr<media::InputFile> file,
                                                       const std::string& path) const;

 private:
  std::map<media::VideoPin, std::string> given_;
};

/// Prints the dump's notes, and sets the report's keys.
void report_dump(Report& report, const media::VideoDump& dump);
/// Sets the report's keys, and gives the mode and each fault, a line each.
std::vector<std::string> report_monitor(Report& report, const VgaMonitor& monitor);

}  // namespace tvchain::cli
