#include "media/signals/signal_file.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>
#include <cstring>
#include <type_traits>
#include <utility>

#include "media/io/file_kind.hpp"
#include "media/io/stream_kernels.hpp"
#include "media/signals/sigmf.hpp"
#include "media/sound/audio.hpp"
#include "media/sound/pcm_reader.hpp"
#include "set/sampling/rounding.hpp"

namespace tvchain::media {
namespace {

/// One block of s16 fills a pipe's buffer.
constexpr std::size_t kBlockValues = 32768;
constexpr std::size_t kLargestMetadata = 16 << 20;

std::string_view kind_name(SignalKind kind) {
  return kind == SignalKind::kRf ? "RF (I/Q)" : "composite video";
}

const SampleFormat* format_by_name(const std::string& name) {
  const std::string extension = extension_of(name);
  return extension.empty() ? nullptr : find_format(extension.substr(1));
}

const SampleFormat& choose_format(const std::string& name, SignalKind kind,
                                  const SampleFormat* format) {
  if (format == nullptr) format = format_by_name(name);
  if (format == nullptr) format = find_format(format_names(kind).front());
  if (format->kind != kind) {
    throw std::invalid_argument(fmt::format("{}: {} holds {}, not {}", name, format->name,
                                            kind_name(format->kind), kind_name(kind)));
  }
  return *format;
}

bool is_sound_container(std::string_view head) {
  const bool riff = head.starts_with("RIFF") || head.starts_with("RF64");
  const bool aiff = head.starts_with("FORM") && head.find("AIF") == 8;
  return (riff && head.ends_with("WAVE")) || aiff || head.starts_with("riff.\x91") /* Wave64 */ ||
         head.starts_with(".snd") || head.starts_with("fLaC") || head.starts_with("OggS");
}

/// Whether these first bytes are those of a picture or a film, which a user may give by mistake.
bool is_picture_or_film(std::string_view head) {
  return head.starts_with("\x89PNG") || head.starts_with("GIF8") || head.starts_with("YUV4MPEG") ||
         head.starts_with("\x1A\x45\xDF\xA3") || head.find("ftyp") == 4 || head.find("JFIF") == 6 ||
         head.find("Exif") == 6;
}

/// Refuses the files that hold a signal, but whose bytes are not its samples in order.
void require_plain_samples(const std::string& name) {
  const std::string extension = extension_of(name);
  if (extension == ".tbc") {
    throw std::invalid_argument(
        name + " holds separate fields, not a running signal; it is for ld-decode's tools");
  }
  for (const char* packed : {".sigmf", ".tar", ".zip", ".7z", ".gz", ".bz2", ".xz", ".zst"}) {
    if (extension == packed) {
      throw std::invalid_argument(name + " is an archive or compressed; unpack it first");
    }
  }
}

void refuse_dumps_and_text(InputFile& file, const SampleFormat& format) {
  const FileKind kind = kind_of(file);
  if (is_dump(kind)) {
    throw std::invalid_argument(file.name() +
                                " is a waveform dump, not samples; use tvchain watch");
  }
  if (kind == FileKind::kWideText || (kind == FileKind::kText && format.bytes > 1)) {
    throw std::invalid_argument(file.name() +
                                " is text, not samples; for a simulation's VCD use tvchain watch, "
                                "and for a list of numbers convert it to f32");
  }
}

SigmfMeta read_sigmf(const std::string& name) {
  const std::string text = read_text(name, kLargestMetadata);
  try {
    return parse_sigmf(text);
  } catch (const std::invalid_argument& error) {
    throw std::invalid_argument(name + ": " + error.what());
  }
}

}  // namespace

SignalReader::SignalReader(const std::string& name, SignalKind kind, const SignalOptions& options,
                           std::unique_ptr<InputFile> opened)
    : channels_(kind == SignalKind::kRf ? 2 : 1), block_(kBlockValues * sizeof(float)) {
  require_local(name);
  const auto pair = sigmf_names(name);
  const SigmfMeta meta = pair ? read_sigmf(pair->meta) : SigmfMeta{};
  file_ = opened ? std::move(opened) : std::make_unique<InputFile>(pair ? pair->data : name);
  name_ = file_->name();
  rate_hz_ = meta.rate_hz;
  carrier_hz_ = meta.carrier_hz;
  big_endian_ = meta.big_endian;
  if (meta.header_bytes > 0) file_->seek(meta.header_bytes);

  const std::string extension = extension_of(name);
  const std::string_view head = file_->peek(12);
  if (is_picture_or_film(head)) {
    throw std::invalid_argument(fmt::format("{} is a picture or a film, not a signal", name_));
  }
  if (is_sound_container(head) || extension == ".wav" || extension == ".flac") {
    open_container(kind);
  } else {
    const SampleFormat* stated = options.format != nullptr ? options.format : meta.format;
    if (stated == nullptr) require_plain_samples(name);
    format_is_default_ = stated == nullptr && format_by_name(name) == nullptr;
    const SampleFormat& format = choose_format(name, kind, stated);
    if (!pair) refuse_dumps_and_text(*file_, format);
    type_ = format.type;
    value_bytes_ = format.bytes;
    if (const auto size = file_->size()) {
      samples_ = (*size - meta.header_bytes) / static_cast<std::int64_t>(value_bytes_ * channels_);
    }
  }
  if (options.rate_hz) rate_hz_ = options.rate_hz;
  if (rate_hz_ && (*rate_hz_ < kLowestRateHz || *rate_hz_ > kHighestRateHz)) {
    throw std::invalid_argument(fmt::format("{}: a rate of {} Hz is outside {} to {} MHz", name_,
                                            *rate_hz_, kLowestRateHz / 1e6, kHighestRateHz / 1e6));
  }
  if (peek(channels_).empty()) throw std::invalid_argument(name_ + " holds no whole sample");
}

SignalReader::~SignalReader() = default;

void SignalReader::open_container(SignalKind kind) {
  auto demuxer = std::make_shared<Demuxer>(std::move(file_));
  const AVStream* stream = demuxer->open(AVMEDIA_TYPE_AUDIO);
  const int channels = stream != nullptr ? stream->codecpar->ch_layout.nb_channels : 0;
  if (channels != static_cast<int>(channels_)) {
    throw std::invalid_argument(fmt::format("{} has {} channels, and {} has {}", name_, channels,
                                            kind_name(kind), channels_));
  }
  if (stream->duration > 0) samples_ = stream->duration;
  container_ = std::make_unique<PcmReader>(std::move(demuxer), *stream, channels);
  // FLAC cannot hold a video rate, so captures carry a thousandth of it, or any audio rate at all.
  // The sync of a composite signal tells which; RF has only the header.
  const double stated = container_->rate_hz();
  if (stated >= 1e6) {
    rate_hz_ = stated;
  } else if (kind == SignalKind::kRf && stated * 1e3 >= kLowestRateHz) {
    rate_hz_ = stated * 1e3;
  }
}

std::size_t SignalReader::read_file(std::byte* stored, std::size_t count) {
  if (container_) return container_->read({reinterpret_cast<float*>(stored), count});
  std::size_t got = file_->read(stored, count * value_bytes_) / value_bytes_;
  if (got < count) got -= got % channels_;
  for (std::size_t i = 0; big_endian_ && i < got; ++i) {
    std::reverse(stored + i * value_bytes_, stored + (i + 1) * value_bytes_);
  }
  return got;
}

std::size_t SignalReader::read_stored(std::byte* stored, std::size_t count) {
  const std::size_t bytes = std::min(count * value_bytes_, peeked_.size() - peeked_used_);
  std::copy_n(peeked_.data() + peeked_used_, bytes, stored);
  peeked_used_ += bytes;
  const std::size_t ready = bytes / value_bytes_;
  return ready + read_file(stored + bytes, count - ready);
}

template <class Value>
std::size_t SignalReader::read_values(std::span<Value> values) {
  if (std::is_same_v<Value, std::int16_t> && type_ == SampleType::kS16) {
    return read_stored(reinterpret_cast<std::byte*>(values.data()), values.size());
  }
  std::size_t done = 0;
  while (done < values.size()) {
    const std::size_t wanted = std::min(values.size() - done, kBlockValues);
    const std::size_t got = read_stored(block_.data(), wanted);
    unpack(type_, block_.data(), values.subspan(done, got));
    done += got;
    if (got < wanted) break;
  }
  return done;
}

std::size_t SignalReader::read(std::span<float> values) { return read_values(values); }
std::size_t SignalReader::read(std::span<std::int16_t> values) { return read_values(values); }

std::vector<float> SignalReader::peek(std::size_t count, std::size_t skip) {
  peeked_.erase(peeked_.begin(), peeked_.begin() + static_cast<std::ptrdiff_t>(peeked_used_));
  peeked_used_ = 0;
  if (const std::size_t held = peeked_.size() / value_bytes_; held < skip + count) {
    const std::size_t missing = (skip + count - held + channels_ - 1) / channels_ * channels_;
    peeked_.resize((held + missing) * value_bytes_);
    const std::size_t got = read_file(peeked_.data() + held * value_bytes_, missing);
    peeked_.resize((held + got) * value_bytes_);
  }
  const std::size_t first = std::min(skip * value_bytes_, peeked_.size());
  std::vector<float> values(std::min(count, (peeked_.size() - first) / value_bytes_));
  unpack(type_, peeked_.data() + first, values);
  return values;
}

SignalWriter::SignalWriter(const std::string& name, SignalKind kind, const SampleFormat* format,
                           double rate_hz, std::optional<double> carrier_hz)
    : format_(&choose_format(name, kind, format)),
      block_(kBlockValues),
      stored_(kBlockValues * format_->bytes) {
  const std::string extension = extension_of(name);
  if (const auto pair = sigmf_names(name)) {
    file_.emplace(pair->data);
    meta_.emplace(pair->meta);
    meta_->write(format_sigmf({.format = format_, .rate_hz = rate_hz, .carrier_hz = carrier_hz}));
  } else if (extension == ".wav" || extension == ".flac") {
    if (format_->type != SampleType::kS16) {
      throw std::invalid_argument(
          fmt::format("{}: WAV and FLAC are written with 16 bits, not as {}", name, format_->name));
    }
    const double stated = extension == ".flac" ? rate_hz / 1e3 : rate_hz;
    container_ = std::make_unique<AudioWriter>(name, static_cast<int>(std::lround(stated)),
                                               kind == SignalKind::kRf ? 2 : 1);
  } else {
    file_.emplace(name);
  }
}

SignalWriter::~SignalWriter() = default;

template <class Fill>
void SignalWriter::append(std::size_t total, Fill fill) {
  for (std::size_t done = 0; done < total;) {
    const std::size_t part = std::min(total - done, kBlockValues - filled_);
    fill(block_.data() + filled_, done, part);
    done += part;
    filled_ += part;
    if (filled_ == kBlockValues) flush();
  }
}

void SignalWriter::write_video(std::span<const Sample> samples) {
  append(samples.size(), [&](std::int16_t* out, std::size_t first, std::size_t count) {
    video_to_s16(samples.data() + first, out, count);
  });
}

void SignalWriter::write_rf(std::span<const Sample> i, std::span<const Sample> q) {
  append(2 * i.size(), [&](std::int16_t* out, std::size_t first, std::size_t count) {
    interleave(&i[first / 2], &q[first / 2], out, count / 2);
  });
}

void SignalWriter::write(std::span<const std::int16_t> values) {
  append(values.size(), [&](std::int16_t* out, std::size_t first, std::size_t count) {
    std::copy_n(values.data() + first, count, out);
  });
}

void SignalWriter::write(std::span<const float> values) {
  append(values.size(), [&](std::int16_t* out, std::size_t first, std::size_t count) {
    round_samples(values.subspan(first, count), 32768, 0, 16, out);
  });
}

void SignalWriter::flush() {
  const std::span<const std::int16_t> values(block_.data(), std::exchange(filled_, 0));
  if (container_) {
    container_->write(values);
  } else if (format_->type == SampleType::kS16) {
    file_->write(values.data(), values.size_bytes());
  } else {
    pack(format_->type, values, stored_.data());
    file_->write(stored_.data(), values.size() * format_->bytes);
  }
}

void SignalWriter::commit() {
  flush();
  if (container_) container_->commit();
  if (file_) file_->commit();
  if (meta_) meta_->commit();
}

}  // namespace tvchain::media
