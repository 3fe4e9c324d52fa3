#include "media/sound/pcm_reader.hpp"

#include <algorithm>
#include <utility>

namespace tvchain::media {

PcmReader::PcmReader(std::shared_ptr<Demuxer> demuxer, const AVStream& stream, int channels)
    : demuxer_(std::move(demuxer)), rate_hz_(stream.codecpar->sample_rate), channels_(channels) {
  if (rate_hz_ <= 0) throw std::invalid_argument(demuxer_->name() + ": the sound is damaged");
}

bool PcmReader::refill() {
  AVFrame* frame = demuxer_->next(AVMEDIA_TYPE_AUDIO);
  if (frame == nullptr) return false;
  // A broadcast recording changes between stereo and surround sound in mid-stream.
  const std::array form{frame->sample_rate, frame->ch_layout.nb_channels, frame->format};
  if (form != std::exchange(converted_from_, form)) {
    AVChannelLayout wanted;
    av_channel_layout_default(&wanted, channels_);
    SwrContext* converter = nullptr;
    av_check(swr_alloc_set_opts2(&converter, &wanted, AV_SAMPLE_FMT_FLT, rate_hz_,
                                 &frame->ch_layout, static_cast<AVSampleFormat>(frame->format),
                                 frame->sample_rate, 0, nullptr),
             "convert the sound");
    converter_.reset(converter);
    av_opt_set_double(converter, "rematrix_maxval", 1.0, 0);  // the mean of the channels
    av_check(swr_init(converter), "convert the sound");
  }
  const int room = swr_get_out_samples(converter_.get(), frame->nb_samples);
  ready_.resize(static_cast<std::size_t>(av_check(room, "convert the sound")) * channels_);
  auto* out = reinterpret_cast<std::uint8_t*>(ready_.data());
  const int made =
      swr_convert(converter_.get(), &out, room,
                  const_cast<const std::uint8_t**>(frame->extended_data), frame->nb_samples);
  ready_.resize(static_cast<std::size_t>(av_check(made, "convert the sound")) * channels_);
  used_ = 0;
  return true;
}

std::size_t PcmReader::read(std::span<float> values) {
  std::size_t done = 0;
  while (done < values.size() && (used_ < ready_.size() || refill())) {
    const std::size_t part = std::min(values.size() - done, ready_.size() - used_);
    std::copy_n(ready_.data() + used_, part, values.data() + done);
    used_ += part;
    done += part;
  }
  return done;
}

}  // namespace tvchain::media
