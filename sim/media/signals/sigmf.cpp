#include "media/signals/sigmf.hpp"

#include <stdexcept>

#include "media/io/json.hpp"
#include "media/io/text.hpp"

namespace tvchain::media {
namespace {

std::optional<double> sigmf_number(const Json& parent, std::string_view key) {
  const Json value = parent[key];
  if (value.is_null()) return std::nullopt;
  auto number = value.number();
  if (const auto text = value.text()) number = parse_number(trimmed(*text));
  if (!number) throw std::invalid_argument(std::string(key) + " is not a number");
  return number;
}

void read_datatype(const Json& global, SigmfMeta& meta) {
  const auto given = global["core:datatype"].text();
  if (!given) throw std::invalid_argument("\"global\" has no core:datatype");
  std::string datatype = lower_case(trimmed(*given));
  meta.big_endian = datatype.ends_with("_be");
  if (meta.big_endian || datatype.ends_with("_le")) datatype.resize(datatype.size() - 3);
  std::vector<std::string_view> known;
  for (const SampleFormat& format : sample_formats()) {
    known.push_back(format.sigmf_datatype);
    if (known.back().substr(0, known.back().find('_')) == datatype) meta.format = &format;
  }
  if (meta.format == nullptr) {
    throw std::invalid_argument("core:datatype " + in_quotes(*given) + " is not " + list_of(known));
  }
}

}  // namespace

SigmfMeta parse_sigmf(std::string_view text) {
  constexpr double kLongestHeader = 1 << 24;
  const Json root = Json::parse(text);
  const Json global = root["global"];
  const Json capture = root["captures"][std::size_t{0}];
  SigmfMeta meta;
  read_datatype(global, meta);
  if (sigmf_number(global, "core:num_channels").value_or(1) != 1) {
    throw std::invalid_argument("core:num_channels is not 1");
  }
  meta.rate_hz = sigmf_number(global, "core:sample_rate");
  if (meta.rate_hz && *meta.rate_hz <= 0) {
    throw std::invalid_argument("core:sample_rate is not positive");
  }
  meta.carrier_hz = sigmf_number(capture, "core:frequency");
  const double header = sigmf_number(capture, "core:header_bytes").value_or(0);
  if (header < 0 || header > kLongestHeader) {
    throw std::invalid_argument("core:header_bytes is out of range");
  }
  meta.header_bytes = static_cast<std::int64_t>(header);
  return meta;
}

std::string format_sigmf(const SigmfMeta& meta) {
  Json global;
  global.set("core:datatype", meta.format->sigmf_datatype);
  if (meta.rate_hz) global.set("core:sample_rate", *meta.rate_hz);
  global.set("core:version", "1.0.0").set("core:recorder", "tvchain");
  Json capture;
  capture.set("core:sample_start", 0);
  if (meta.carrier_hz) capture.set("core:frequency", *meta.carrier_hz);
  return Json()
      .set("global", global)
      .set("captures", Json().push(capture))
      .set("annotations", Json::array())
      .dump();
}

std::optional<SigmfNames> sigmf_names(std::string_view name) {
  if (!name.ends_with(".sigmf-meta") && !name.ends_with(".sigmf-data")) return std::nullopt;
  const std::string stem(name.substr(0, name.rfind('-')));
  return SigmfNames{stem + "-meta", stem + "-data"};
}

}  // namespace tvchain::media
