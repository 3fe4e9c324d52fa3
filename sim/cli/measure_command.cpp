// tvchain measure: levels, timing and vectors against the standard.
#include <fmt/core.h>

#include <optional>
#include <sstream>

#include "cli/console.hpp"
#include "cli/options.hpp"
#include "cli/report.hpp"
#include "instruments/measure_page.hpp"
#include "media/signals/composite_reader.hpp"
#include "set/measure.hpp"

namespace tvchain::cli {
namespace {

class MeasureCommand final : public Command {
 public:
  [[nodiscard]] Help help() const override {
    return {"measure", "Check a composite signal's levels, timing and vectors",
            "tvchain measure bars.s16 -o report.html\n"
            "tvchain measure capture.u8 --rate 28.636363M --relative --report result.json"};
  }

  void declare(Arguments& arguments) override {
    arguments.input("SIGNAL", input_, "Composite video: raw, SigMF, WAV, FLAC or -").required();
    arguments.output("-o,--output", output_,
                     "An HTML page with picture, waveform, vectorscope and spectrum");
    standard_option(arguments, options_.standard);
    rate_option(arguments, signal_options_.rate_hz,
                "Sample rate (default from the file, else from its sync)");
    format_option(arguments, media::SignalKind::kComposite, signal_options_.format);
    arguments.integer("--frames", options_.frames, 1, kMostFrames, "Frames to measure (default 2)");
    arguments.flag("--relative", options_.relative,
                   "Judge levels against the sync, for a capture of unknown gain");
    report_.declare(arguments);
  }

  Exit run() override {
    media::SignalReader file(input_, media::SignalKind::kComposite, signal_options_);
    std::optional<media::OutputFile> page;
    if (!output_.empty()) page.emplace(output_);
    report_.open();

    options_.rate_hz = file.rate_hz();
    const instruments::Measurement measurement = measure(media::peek_into(file), options_);
    if (!file.rate_hz()) {
      say(fmt::format("taking the sample rate as {:.0f} Hz; give --rate to have frequencies judged",
                      measurement.signal().rate_hz));
    }

    if (page) page->write(measure_page(measurement, file.name()));
    record(measurement);
    if (page) page->commit();
    report_.commit();
    print(measurement.table());
    return measurement.passed() ? Exit::kSuccess : Exit::kFailed;
  }

 private:
  static constexpr int kMostFrames = 8;  // they are all held in memory

  void print(const std::string& table) const {
    if (output_ != "-" && !report_.on_standard_output()) return media::write_file("-", table);
    std::istringstream lines(table);
    for (std::string line; std::getline(lines, line);) say(line);
  }

  void record(const instruments::Measurement& measurement) {
    const instruments::Survey* survey = measurement.survey();
    const bool locked = survey != nullptr;
    report_.set("standard", locked ? media::Json(survey->standard().name) : media::Json());
    report_.set("frames", measurement.frames());
    report_.set("h_locked", locked);
    report_.set("v_locked", locked && !survey->monitor().field_starts().empty());
    report_.set("colour", locked && survey->colour());
    report_.set("rate_hz", measurement.signal().rate_hz);
    report_.set("bars", locked && survey->bars());
    report_.set("passed", measurement.passed());
    media::Json checks = media::Json::array();
    for (const auto& check : measurement.checks()) {
      checks.push(media::Json::object()
                      .set("name", check.name)
                      .set("value", check.value)
                      .set("min", check.min)
                      .set("max", check.max)
                      .set("unit", check.unit)
                      .set("passed", check.passed()));
    }
    report_.set("checks", checks);
  }

  std::string input_;
  std::string output_;
  media::SignalOptions signal_options_;
  MeasureOptions options_;
  Report report_;
};

}  // namespace

std::unique_ptr<Command> make_measure_command() { return std::make_unique<MeasureCommand>(); }

}  // namespace tvchain::cli
