// tvchain measure: levels, timing and vectors against the standard.
#include <fmt/core.h>

#include <algorithm>
#include <cmath>
#include <optional>
#include <stdexcept>

#include "cli/console.hpp"
#include "cli/options.hpp"
#include "cli/report.hpp"
#include "instruments/identify.hpp"
#include "instruments/measure_page.hpp"
#include "media/signals/composite_reader.hpp"

namespace tvchain::cli {
namespace {

using instruments::kCheckColumns;
using instruments::Measurement;

template <class Cells>
std::string check_line(const Cells& cells) {
  return fmt::format("{:<24}{:>11}{:>11}{:>11}  {:<9}{}", cells[0], cells[1], cells[2], cells[3],
                     cells[4], cells[5]);
}

std::optional<instruments::WaveformMonitor> monitor_of(const instruments::Waveform& signal) {
  try {
    return instruments::WaveformMonitor(signal);
  } catch (const std::runtime_error&) {
    return std::nullopt;  // which is the first row of the table
  }
}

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
    standard_option(arguments, standard_);
    rate_option(arguments, signal_options_.rate_hz,
                "Sample rate (default from the file, else from its sync)");
    format_option(arguments, media::SignalKind::kComposite, signal_options_.format);
    arguments.integer("--frames", frames_, 1, kMostFrames, "Frames to measure (default 2)");
    arguments.flag("--relative", relative_,
                   "Judge levels against the sync, for a capture of unknown gain");
    report_.declare(arguments);
  }

  Exit run() override {
    media::CompositeReader file(input_, signal_options_);
    std::optional<media::OutputFile> page;
    if (!output_.empty()) page.emplace(output_);
    report_.open();

    // A little over, so that the last frame's sync is whole.
    const instruments::Waveform signal{file.unscaled(0.0405 * frames_), file.rate_hz()};
    if (!std::ranges::all_of(signal.volts, [](float level) { return std::isfinite(level); })) {
      throw std::invalid_argument(file.name() + " holds samples that are not numbers");
    }
    if (!file.rate_is_known()) {
      say(fmt::format("taking the sample rate as {:.0f} Hz; give --rate to have frequencies judged",
                      file.rate_hz()));
    }
    const auto monitor = monitor_of(signal);
    std::optional<instruments::Survey> survey;
    Measurement measurement{file.name(), "no sync", &signal, nullptr, {}};
    measurement.checks.push_back({"Sync found", monitor ? 1.0 : 0.0, 1, 1, "", 0});
    if (monitor) {
      survey.emplace(
          *monitor, standard_ ? instruments::norm(info(*standard_).name) : *identify(*monitor).norm,
          instruments::SurveyOptions{file.rate_is_known(), !relative_});
      measurement.survey = &*survey;
      measurement.description = describe(*survey);
      if (!relative_) {
        measurement.checks.push_back(
            {"Sync negative-going", file.inverted() ? 0.0 : 1.0, 1, 1, "", 0});
      }
      measurement.checks.insert(measurement.checks.end(), survey->checks().begin(),
                                survey->checks().end());
    }

    if (page) page->write(measure_page(measurement));
    record(measurement);
    if (page) page->commit();
    report_.commit();
    print(measurement);
    return measurement.passed() ? Exit::kSuccess : Exit::kFailed;
  }

 private:
  static constexpr int kMostFrames = 8;  // they are all held in memory

  [[nodiscard]] std::string describe(const instruments::Survey& survey) const {
    const instruments::Waveform& signal = survey.monitor().signal();
    return fmt::format("{}, {:.1f} ms at {:.0f} Hz, {}{}", survey.standard().name,
                       1e3 * signal.seconds(), signal.rate_hz,
                       survey.bars() ? "colour bars" : "no colour bars to judge",
                       relative_ ? ", levels relative to the sync" : "");
  }

  void print(const Measurement& measurement) const {
    std::vector<std::string> lines{measurement.description, "", check_line(kCheckColumns)};
    for (const auto& check : measurement.checks) lines.push_back(check_line(cells_of(check)));
    lines.insert(lines.end(), {"", measurement.verdict()});
    if (output_ == "-" || report_.on_standard_output()) {
      for (const std::string& line : lines) say(line);
      return;
    }
    media::OutputFile out("-");
    for (const std::string& line : lines) out.write(line + "\n");
    out.commit();
  }

  void record(const Measurement& measurement) {
    const instruments::Survey* survey = measurement.survey;
    const bool locked = survey != nullptr;
    const double fields = locked ? measurement.signal->seconds() * survey->monitor().line_hz() /
                                       survey->monitor().raster().lines_per_field
                                 : 0;
    report_.set("standard", locked ? media::Json(survey->standard().name) : media::Json());
    report_.set("frames", static_cast<int>(fields / 2 + 0.001));
    report_.set("h_locked", locked);
    report_.set("v_locked", locked && !survey->monitor().field_starts().empty());
    report_.set("colour", locked && survey->colour());
    report_.set("rate_hz", measurement.signal->rate_hz);
    report_.set("bars", locked && survey->bars());
    report_.set("passed", measurement.passed());
    media::Json checks = media::Json::array();
    for (const auto& check : measurement.checks) {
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
  std::optional<Standard> standard_;
  media::SignalOptions signal_options_;
  int frames_ = 2;
  bool relative_ = false;
  Report report_;
};

}  // namespace

std::unique_ptr<Command> make_measure_command() { return std::make_unique<MeasureCommand>(); }

}  // namespace tvchain::cli
