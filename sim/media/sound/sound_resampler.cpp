#include "media/sound/sound_resampler.hpp"

#include <cstddef>
#include <cstdint>

#include "media/ffmpeg/ffmpeg.hpp"

namespace tvchain::media {

SoundResampler::SoundResampler(int from_hz, int to_hz)
    : converter_(nullptr, [](SwrContext* converter) { swr_free(&converter); }) {
  AVChannelLayout mono;
  av_channel_layout_default(&mono, 1);
  SwrContext* converter = nullptr;
  av_check(swr_alloc_set_opts2(&converter, &mono, AV_SAMPLE_FMT_FLTP, to_hz, &mono,
                               AV_SAMPLE_FMT_FLTP, from_hz, 0, nullptr),
           "resample the sound");
  converter_.reset(converter);
  av_check(swr_init(converter), "resample the sound");
}

std::span<const float> SoundResampler::process(std::span<const float> input) {
  if (input.empty()) return {};
  const auto count = static_cast<int>(input.size());
  const int room = av_check(swr_get_out_samples(converter_.get(), count), "resample the sound");
  output_.resize(static_cast<std::size_t>(room));
  auto* out = reinterpret_cast<std::uint8_t*>(output_.data());
  const auto* in = reinterpret_cast<const std::uint8_t*>(input.data());
  const int made =
      av_check(swr_convert(converter_.get(), &out, room, &in, count), "resample the sound");
  return std::span(output_).first(static_cast<std::size_t>(made));
}

}  // namespace tvchain::media
