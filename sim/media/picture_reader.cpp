#include "media/picture_reader.hpp"

#include <utility>

#include "media/demuxer.hpp"
#include "media/fitter.hpp"
#include "media/pcm_reader.hpp"

namespace tvchain::media {
namespace {

const AVStream& open_pictures(Demuxer& demuxer) {
  const AVStream* stream = demuxer.open(AVMEDIA_TYPE_VIDEO);
  if (stream == nullptr) throw std::invalid_argument(demuxer.name() + " holds no picture");
  return *stream;
}

double length_in_ticks(const AVFrame& frame) {
#if LIBAVUTIL_VERSION_MAJOR >= 58
  return static_cast<double>(frame.duration);
#else
  return static_cast<double>(frame.pkt_duration);
#endif
}

}  // namespace

class PictureReader::Film {
 public:
  Film(const std::string& name, bool keep_sound)
      : demuxer(std::make_shared<Demuxer>(std::make_unique<InputFile>(name))),
        stream(open_pictures(*demuxer)),
        fitter(stream) {
    const AVStream* track = keep_sound ? demuxer->open(AVMEDIA_TYPE_AUDIO) : nullptr;
    present = decode();
    if (!present) {
      throw std::invalid_argument(demuxer->name() + ": damaged; no picture in it can be read");
    }
    if (track != nullptr) {
      sound.emplace(std::make_unique<PcmReader>(demuxer, *track, 1), kSoundRateHz,
                    sound_delay_s(*track));
    }
    look_ahead();
    still = !coming;
  }

  void step() {
    present = std::move(coming);
    look_ahead();
  }

  std::shared_ptr<Demuxer> demuxer;
  const AVStream& stream;
  Fitter fitter;
  std::optional<AudioReader> sound;
  AvPtr<AVFrame> present, coming;
  double present_ends_s = 0;
  bool still = false;

 private:
  AvPtr<AVFrame> decode() {
    const AVFrame* frame = demuxer->next(AVMEDIA_TYPE_VIDEO);
    return frame != nullptr ? av_own(av_frame_clone(frame)) : nullptr;
  }

  [[nodiscard]] double seconds(std::int64_t ticks) const {
    return static_cast<double>(ticks) * av_q2d(stream.time_base);
  }

  [[nodiscard]] double sound_delay_s(const AVStream& track) const {
    constexpr double kLongestDelayS = 60;
    if (track.start_time == AV_NOPTS_VALUE) return 0;
    const double delay = static_cast<double>(track.start_time) * av_q2d(track.time_base) -
                         seconds(present->best_effort_timestamp);
    return std::abs(delay) < kLongestDelayS ? delay : 0;
  }

  void look_ahead() {
    // A JPEG file may carry further pictures: previews, depth maps.
    if (!demuxer->is_picture_file() || stream.codecpar->codec_id != AV_CODEC_ID_MJPEG) {
      coming = decode();
    }
    // Broadcast streams restart their clocks. Elsewhere a long gap is a slide that stays.
    const bool jumps = (demuxer->format().iformat->flags & AVFMT_TS_DISCONT) != 0;
    const double longest_s = jumps ? 10 : 3600;
    const double gap_s =
        coming ? seconds(coming->best_effort_timestamp) - seconds(present->best_effort_timestamp)
               : 0;
    for (const double length_s : {gap_s, length_in_ticks(*present) * av_q2d(stream.time_base),
                                  1 / av_q2d(stream.avg_frame_rate), 1 / 25.0}) {
      if (length_s > 0 && length_s <= longest_s) {
        present_ends_s += length_s;
        return;
      }
    }
  }
};

PictureReader::PictureReader(const std::string& name, bool keep_sound)
    : film_(std::make_unique<Film>(name, keep_sound)) {}

PictureReader::~PictureReader() = default;

bool PictureReader::is_still() const { return film_->still; }
bool PictureReader::damaged() const { return film_->demuxer->damaged(); }
AudioReader* PictureReader::sound() { return film_->sound ? &*film_->sound : nullptr; }

std::optional<double> PictureReader::duration_s() const {
  const std::int64_t ticks = film_->demuxer->format().duration;
  if (is_still() || ticks <= 0) return std::nullopt;
  return static_cast<double>(ticks) / AV_TIME_BASE;
}

PictureReader::Step PictureReader::advance(double time_s) {
  Step step = Step::kSame;
  while (time_s >= film_->present_ends_s) {
    if (!film_->coming) return Step::kEnded;
    film_->step();
    step = Step::kNew;
  }
  return step;
}

Picture PictureReader::picture(int width, int height) {
  return film_->fitter.fit(*film_->present, width, height);
}

IndexedPicture PictureReader::indexed(int width, int height) {
  return film_->fitter.fit_indexed(*film_->present, width, height);
}

}  // namespace tvchain::media
