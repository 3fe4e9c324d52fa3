#include "cli/report.hpp"

#include <fmt/core.h>

#include "cli/console.hpp"

namespace tvchain::cli {

void Report::declare(Arguments& arguments) {
  arguments.output("--report", name_, "Write the result as JSON");
}

void Report::open() {
  if (!name_.empty() && !file_) file_.emplace(name_);
}

Exit Report::score(Bench& bench) {
  if (bench.engine() != Engine::kBoth) return Exit::kSuccess;
  const Scoreboard& board = bench.scoreboard();
  set("samples_compared", board.samples_compared());
  set("mismatches", board.mismatches());
  say(fmt::format("RTL against model: {} samples compared, {} mismatches", board.samples_compared(),
                  board.mismatches()));
  const auto& first = board.first_mismatch();
  if (!first) return Exit::kSuccess;
  set("first_mismatch", first->describe());
  say("first mismatch: " + first->describe());
  return Exit::kFailed;
}

void Report::commit() {
  open();
  if (!file_) return;
  file_->write(keys_.dump());
  file_->commit();
}

}  // namespace tvchain::cli
