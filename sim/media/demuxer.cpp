#include "media/demuxer.hpp"

#include <fmt/core.h>

#include <string_view>
#include <utility>

namespace tvchain::media {
namespace {

constexpr std::int64_t kMostWaitingBytes = 64 << 20;

}  // namespace

int Demuxer::read_bytes(void* self, std::uint8_t* bytes, int count) {
  auto& demuxer = *static_cast<Demuxer*>(self);
  try {
    const std::size_t got = demuxer.file_->read(bytes, static_cast<std::size_t>(count));
    return got == 0 ? AVERROR_EOF : static_cast<int>(got);
  } catch (...) {
    demuxer.failure_ = std::current_exception();
    return AVERROR(EIO);
  }
}

std::int64_t Demuxer::seek_bytes(void* self, std::int64_t offset, int whence) {
  InputFile& file = *static_cast<Demuxer*>(self)->file_;
  if (whence == AVSEEK_SIZE) return file.size().value_or(-1);
  if (whence != SEEK_SET) return AVERROR(EINVAL);
  try {
    file.seek(offset);
    return offset;
  } catch (const std::exception&) {
    return AVERROR(EINVAL);  // a damaged index: the demuxer does without it, or fails itself
  }
}

Demuxer::Demuxer(std::unique_ptr<InputFile> file) : file_(std::move(file)) {
  av_log_set_level(AV_LOG_QUIET);
  io_ = av_own(avio_alloc_context(static_cast<unsigned char*>(av_malloc(kAvBufferBytes)),
                                  kAvBufferBytes, 0, this, read_bytes, nullptr,
                                  file_->size() ? seek_bytes : nullptr));
  AVFormatContext* format = av_own(avformat_alloc_context()).release();
  format->pb = io_.get();
  // Playlists name further files, and none of those may be on a network.
  format->protocol_whitelist = av_strdup("file");
  check(avformat_open_input(&format, ("file:" + name()).c_str(), nullptr, nullptr));
  format_.reset(format);
  // FFmpeg would draw a text file as a film of a terminal.
  if (std::string_view(format->iformat->name) == "tty") check(AVERROR_INVALIDDATA);

  std::vector<AVDictionary*> options(format->nb_streams);
  for (AVDictionary*& option : options) av_dict_set_int(&option, "max_pixels", kMostPixels, 0);
  // A picture's stream is known from its header; to probe it would decode it twice.
  const int probed = is_picture_file() ? 0 : avformat_find_stream_info(format, options.data());
  for (AVDictionary*& option : options) av_dict_free(&option);
  check(probed);
}

void Demuxer::check(int code) const {
  if (failure_) std::rethrow_exception(failure_);
  if (code >= 0) return;
  if (format_ && std::string_view(format_->iformat->name) == "webp_pipe") {
    throw std::invalid_argument(name() +
                                ": damaged, or an animated WebP, which FFmpeg cannot read");
  }
  if (is_picture_file()) {
    throw std::invalid_argument(
        fmt::format("{}: the picture is damaged, or has more than {} million pixels", name(),
                    kMostPixels / 1'000'000));
  }
  throw std::invalid_argument(fmt::format("{}: damaged, or not a picture, video or sound file ({})",
                                          name(), av_cause(code)));
}

bool Demuxer::is_picture_file() const {
  if (!format_) return false;
  const std::string_view kind = format_->iformat->name;
  return kind.starts_with("image2") || kind.ends_with("_pipe");
}

const AVStream* Demuxer::open(AVMediaType type) {
  const AVCodec* decoder = nullptr;
  const int index = av_find_best_stream(format_.get(), type, -1, -1, &decoder, 0);
  if (index == AVERROR_STREAM_NOT_FOUND) return nullptr;
  check(index);
  const AVStream* stream = format_->streams[index];
  Track& opened = track(type);
  opened.index = index;
  opened.frame = av_own(av_frame_alloc());
  opened.codec = av_own(avcodec_alloc_context3(decoder));
  check(avcodec_parameters_to_context(opened.codec.get(), stream->codecpar));
  opened.codec->pkt_timebase = stream->time_base;
  opened.codec->max_pixels = kMostPixels;
  // A film plays on past a flaw. A picture with one is refused, not patched with grey.
  // TIFF's decoder would take any tag that it does not know for a flaw.
  if (is_picture_file() && decoder->id != AV_CODEC_ID_TIFF)
    opened.codec->err_recognition = AV_EF_EXPLODE | AV_EF_CRCCHECK;
  check(avcodec_open2(opened.codec.get(), decoder, nullptr));
  return stream;
}

void Demuxer::read_packet() {
  auto packet = av_own(av_packet_alloc());
  const int code = av_read_frame(format_.get(), packet.get());
  check(0);
  if (code < 0) {
    ended_ = true;
    damaged_ |= code != AVERROR_EOF;
    return;
  }
  Track& owner = packet->stream_index == video_.index ? video_ : audio_;
  if (packet->stream_index != owner.index || packet->size == 0) return;
  waiting_bytes_ += packet->size;
  owner.waiting.push_back(std::move(packet));
}

AVFrame* Demuxer::next(AVMediaType type) {
  Track& wanted = track(type);
  for (;;) {
    int code = avcodec_receive_frame(wanted.codec.get(), wanted.frame.get());
    if (code >= 0) return wanted.frame.get();
    if (code == AVERROR_EOF) return nullptr;
    if (code == AVERROR(EAGAIN)) {
      while (wanted.waiting.empty() && !ended_) {
        if (waiting_bytes_ > kMostWaitingBytes) return nullptr;
        read_packet();
      }
      AvPtr<AVPacket> packet;
      if (!wanted.waiting.empty()) {
        packet = std::move(wanted.waiting.front());
        wanted.waiting.pop_front();
        waiting_bytes_ -= packet->size;
      }
      code = avcodec_send_packet(wanted.codec.get(), packet.get());
      if (code == AVERROR_EOF) return nullptr;
    }
    if (is_picture_file()) check(code);
    damaged_ |= code < 0;
  }
}

}  // namespace tvchain::media
