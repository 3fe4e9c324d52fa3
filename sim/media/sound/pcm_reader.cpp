#include "media/sound/pcm_reader.hpp"

#include <algorithm>
#include <cmath>
#include <utility>

namespace tvchain::media {

PcmReader::PcmReader(std::shared_ptr<Demuxer> demuxer, const AVStream& stream, int channels,
                     Gaps gaps)
    : demuxer_(std::move(demuxer)),
      rate_hz_(stream.codecpar->sample_rate),
      channels_(channels),
      gaps_(gaps),
      tick_s_(av_q2d(stream.time_base)) {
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
  if (gaps_ == Gaps::kKept) keep_time(*frame);
  return true;
}

void PcmReader::keep_time(const AVFrame& frame) {
  // Timestamps are rounded, and a capture's are unsteady. A longer step back is a new clock.
  constexpr double kSlackS = 0.015, kLongestOverlapS = 1;
  if (frame.best_effort_timestamp != AV_NOPTS_VALUE) {
    const double stamp_s = static_cast<double>(frame.best_effort_timestamp) * tick_s_;
    const double gap_s = stamp_s - due_s_.value_or(stamp_s);
    const auto values = [&] {
      return static_cast<std::size_t>(std::llround(std::abs(gap_s) * rate_hz_)) * channels_;
    };
    if (!due_s_ || gap_s > demuxer_->longest_gap_s() || gap_s < -kLongestOverlapS) {
      due_s_ = stamp_s;
    } else if (gap_s > kSlackS) {
      silence_ = values();
    } else if (gap_s < -kSlackS) {
      used_ = std::min(values(), ready_.size());
    }
  }
  if (!due_s_) return;
  *due_s_ += static_cast<double>(silence_ + ready_.size() - used_) / channels_ / rate_hz_;
}

std::size_t PcmReader::read(std::span<float> values) {
  std::size_t done = 0;
  while (done < values.size() && (used_ < ready_.size() || refill())) {
    const std::size_t silent = std::min(values.size() - done, silence_);
    std::fill_n(values.data() + done, silent, 0.0F);
    silence_ -= silent;
    done += silent;
    const std::size_t part = std::min(values.size() - done, ready_.size() - used_);
    std::copy_n(ready_.data() + used_, part, values.data() + done);
    used_ += part;
    done += part;
  }
  return done;
}

}  // namespace tvchain::media
