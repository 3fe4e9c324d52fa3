// Ownership and errors for FFmpeg's libraries. Only sources in media include it.
#pragma once

extern "C" {
#include <libavcodec/avcodec.h>
#include <libavformat/avformat.h>
#include <libavutil/opt.h>
#include <libswresample/swresample.h>
#include <libswscale/swscale.h>
}

#include <array>
#include <memory>
#include <new>
#include <stdexcept>
#include <string>

namespace tvchain::media {

struct AvRelease {
  void operator()(AVFrame* frame) const { av_frame_free(&frame); }
  void operator()(AVPacket* packet) const { av_packet_free(&packet); }
  void operator()(AVCodecContext* codec) const { avcodec_free_context(&codec); }
  void operator()(SwrContext* converter) const { swr_free(&converter); }
  void operator()(SwsContext* scaler) const { sws_freeContext(scaler); }
  void operator()(AVIOContext* io) const {
    av_freep(&io->buffer);
    avio_context_free(&io);
  }
  void operator()(AVFormatContext* format) const {
    if (format->iformat != nullptr) {
      avformat_close_input(&format);
    } else {
      avformat_free_context(format);
    }
  }
};

template <class T>
using AvPtr = std::unique_ptr<T, AvRelease>;

template <class T>
AvPtr<T> av_own(T* allocated) {
  if (allocated == nullptr) throw std::bad_alloc();
  return AvPtr<T>(allocated);
}

inline constexpr int kAvBufferBytes = 1 << 16;

inline std::string av_cause(int code) {
  std::array<char, AV_ERROR_MAX_STRING_SIZE> text{};
  av_strerror(code, text.data(), text.size());
  return text.data();
}

inline int av_check(int code, const char* what) {
  if (code < 0) throw std::runtime_error(std::string("cannot ") + what + ": " + av_cause(code));
  return code;
}

}  // namespace tvchain::media
