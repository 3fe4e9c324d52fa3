#include <webp/demux.h>

#include <algorithm>
#include <utility>

#include "media/ffmpeg/refusals.hpp"
#include "media/pictures/frame_source.hpp"
#include "media/pictures/scaler.hpp"

namespace tvchain::media {
namespace {

const std::uint8_t* webp_bytes(std::string_view text) {
  return reinterpret_cast<const std::uint8_t*>(text.data());
}

std::optional<WebPBitstreamFeatures> webp_features(InputFile& file) {
  const std::string_view head = file.peek(64);
  WebPBitstreamFeatures features{};
  if (WebPGetFeatures(webp_bytes(head), head.size(), &features) != VP8_STATUS_OK) {
    return std::nullopt;
  }
  return features;
}

/// Plays an animation once, as libwebp composes it.
class WebpSource final : public FrameSource {
 public:
  explicit WebpSource(std::unique_ptr<InputFile> file) : file_(std::move(file)) {
    const WebPBitstreamFeatures canvas = webp_features(*file_).value_or(WebPBitstreamFeatures{});
    width_ = canvas.width;
    height_ = canvas.height;
    require_picture_size(file_->name(), width_, height_);
    // The decoder reads from the file's own buffer, so the file is not touched again.
    file_->make_seekable();
    const std::string_view bytes = file_->peek(static_cast<std::size_t>(file_->size().value_or(0)));
    const WebPData data{webp_bytes(bytes), bytes.size()};
    decoder_.reset(WebPAnimDecoderNew(&data, nullptr));
    if (decoder_) decode();
    if (!coming_.pixels) throw std::invalid_argument(file_->name() + ": the animation is damaged");

    WebPChunkIterator exif{};
    if (WebPDemuxGetChunk(WebPAnimDecoderGetDemuxer(decoder_.get()), "EXIF", 1, &exif) != 0) {
      orientation_ =
          exif_orientation({reinterpret_cast<const char*>(exif.chunk.bytes), exif.chunk.size});
      WebPDemuxReleaseChunkIterator(&exif);
    }
  }

  [[nodiscard]] bool has_next() const override { return coming_.pixels != nullptr; }
  [[nodiscard]] bool damaged() const override { return damaged_; }

  DecodedFrame next() override {
    DecodedFrame frame = std::exchange(coming_, {});
    frame.orientation = orientation_;
    decode();
    return frame;
  }

 private:
  void decode() {
    if (WebPAnimDecoderHasMoreFrames(decoder_.get()) == 0) return;
    std::uint8_t* canvas = nullptr;
    const int starts_ms = ends_ms_;
    damaged_ = WebPAnimDecoderGetNext(decoder_.get(), &canvas, &ends_ms_) == 0;
    if (damaged_) return;
    coming_.pixels = make_frame(AV_PIX_FMT_RGBA, width_, height_);
    const std::ptrdiff_t row_bytes = std::ptrdiff_t{4} * width_;
    for (int y = 0; y < height_; ++y) {
      std::copy_n(canvas + y * row_bytes, row_bytes, row_of(*coming_.pixels, 0, y));
    }
    // Browsers show a frame of 10 ms or less for 100, and files are made to suit them.
    const std::int64_t length_ms = std::int64_t{ends_ms_} - starts_ms;
    coming_.length_s = length_ms > 10 ? static_cast<double>(length_ms) / 1000 : 0.1;
  }

  std::unique_ptr<InputFile> file_;
  std::unique_ptr<WebPAnimDecoder, decltype(&WebPAnimDecoderDelete)> decoder_{
      nullptr, WebPAnimDecoderDelete};
  int width_ = 0;
  int height_ = 0;
  Orientation orientation_;
  DecodedFrame coming_;
  int ends_ms_ = 0;
  bool damaged_ = false;
};

}  // namespace

bool is_animated_webp(InputFile& file) {
  const auto features = webp_features(file);
  return features && features->has_animation != 0;
}

std::unique_ptr<FrameSource> open_animated_webp(std::unique_ptr<InputFile> file) {
  return std::make_unique<WebpSource>(std::move(file));
}

}  // namespace tvchain::media
