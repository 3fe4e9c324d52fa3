#include "set/chain.hpp"

#include <algorithm>
#include <atomic>
#include <future>

namespace tvchain {

Chain::Chain(Standard standard, const LinkOptions& link, Receiver& receiver, ChipFactory& chips)
    : standard_(standard),
      chips_(chips),
      transmitter_(chips.transmitter(standard, info(standard).crystal_hz)),
      link_(make_link(link, standard, receiver, chips)),
      receiver_(receiver),
      converter_(receiver, info(standard).crystal_hz),
      svideo_(link.kind == LinkOptions::Kind::kSvideo),
      threaded_(chips.wants_threads()),
      video_(kBlock),
      chroma_(kBlock) {}

void Chain::make(std::size_t at, std::size_t count) {
  if (svideo_) {
    transmitter_.process({.luma = &video_[at], .chroma = &chroma_[at]}, count);
  } else {
    transmitter_.process({.composite = &video_[at]}, count);
  }
}

void Chain::deliver(std::size_t at, std::size_t count, const Tap& tap) {
  const Wires arrived = link_->carry({{&video_[at], count}, {&chroma_[at], svideo_ ? count : 0}});
  tap(arrived);
  converter_.feed(arrived);
}

void Chain::send(std::size_t count, const Tap& tap) {
  if (threaded_ && count > kBlock) return send_threaded(count, tap);
  for (std::size_t done = 0; done < count; done += kBlock) {
    make(0, std::min(kBlock, count - done));
    deliver(0, std::min(kBlock, count - done), tap);
  }
}

void Chain::send_threaded(std::size_t count, const Tap& tap) {
  video_.resize(std::max(video_.size(), count));
  chroma_.resize(video_.size());
  std::atomic<std::size_t> made = 0;
  const auto publish = [&](std::size_t samples) {
    made = samples;
    made.notify_one();
  };
  auto transmitting = std::async(std::launch::async, [&] {
    try {
      for (std::size_t at = 0; at < count; at += kBlock) {
        make(at, std::min(kBlock, count - at));
        publish(at + kBlock);
      }
    } catch (...) {
      publish(count);  // lets the receiver run to the end, where the error is thrown again
      throw;
    }
  });
  for (std::size_t at = 0; at < count; at += kBlock) {
    made.wait(at);
    deliver(at, std::min(kBlock, count - at), tap);
  }
  transmitting.get();
}

}  // namespace tvchain
