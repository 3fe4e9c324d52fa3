#include "media/pictures/picture_reader.hpp"

#include <utility>

#include "media/pictures/fitter.hpp"
#include "media/pictures/frame_source.hpp"

namespace tvchain::media {
namespace {

std::unique_ptr<FrameSource> open_frames(const std::string& name, bool keep_sound) {
  auto file = std::make_unique<InputFile>(name);
  if (is_tiff(*file)) return open_tiff(std::move(file));
  if (is_animated_webp(*file)) return open_animated_webp(std::move(file));
  return open_with_ffmpeg(std::move(file), keep_sound);
}

}  // namespace

struct PictureReader::Film {
  explicit Film(std::unique_ptr<FrameSource> frames)
      : source(std::move(frames)),
        present(source->next()),
        present_ends_s(present.length_s),
        still(!source->has_next()) {}

  std::unique_ptr<FrameSource> source;
  DecodedFrame present;
  double present_ends_s;
  bool still;
  Fitter fitter;
};

PictureReader::PictureReader(const std::string& name, bool keep_sound)
    : film_(std::make_unique<Film>(open_frames(name, keep_sound))) {}

PictureReader::~PictureReader() = default;

bool PictureReader::is_still() const { return film_->still; }
bool PictureReader::damaged() const { return film_->source->damaged(); }
AudioReader* PictureReader::sound() { return film_->source->sound(); }

std::optional<double> PictureReader::duration_s() const {
  return is_still() ? std::nullopt : film_->source->duration_s();
}

PictureReader::Step PictureReader::advance(double time_s) {
  Step step = Step::kSame;
  while (time_s >= film_->present_ends_s) {
    if (!film_->source->has_next()) return Step::kEnded;
    film_->present = film_->source->next();
    film_->present_ends_s += film_->present.length_s;
    step = Step::kNew;
  }
  return step;
}

Picture PictureReader::picture(int width, int height) {
  return film_->fitter.fit(film_->present, width, height);
}

Picture PictureReader::stored() { return film_->fitter.unfitted(film_->present); }

IndexedPicture PictureReader::indexed(int width, int height) {
  return film_->fitter.fit_indexed(film_->present, width, height);
}

}  // namespace tvchain::media
