#include "harness/fst/fst_writer.hpp"

#if TVCHAIN_HAS_FST_LIBRARY

#include <gtkwave/fstapi.h>

#include <stdexcept>
#include <utility>

namespace tvchain {
namespace {

class LinkedFstWriter final : public FstWriter {
 public:
  explicit LinkedFstWriter(std::string path)
      : path_(std::move(path)), fst_(fstWriterCreate(path_.c_str(), 1), fstWriterClose) {
    if (!fst_) throw std::runtime_error("the FST library cannot create its files");
    fstWriterSetPackType(fst_.get(), FST_WR_PT_LZ4);
    fstWriterSetTimescale(fst_.get(), -9);
    fstWriterSetVersion(fst_.get(), "tvchain");
  }

  void open_scope(const std::string& name) override {
    fstWriterSetScope(fst_.get(), FST_ST_VCD_MODULE, name.c_str(), nullptr);
  }
  void declare(const std::string& name, int bits) override {
    fstWriterCreateVar(fst_.get(), FST_VT_VCD_WIRE, FST_VD_IMPLICIT, bits, name.c_str(), 0);
  }
  void close_scope() override { fstWriterSetUpscope(fst_.get()); }
  void set_time(std::uint64_t nanoseconds) override {
    end_ = nanoseconds;
    fstWriterEmitTimeChange(fst_.get(), nanoseconds);
  }
  void change(std::size_t wave, int bits, std::optional<std::uint16_t> value) override {
    const auto handle = static_cast<fstHandle>(wave + 1);
    if (value) {
      fstWriterEmitValueChange32(fst_.get(), handle, bits, *value);
    } else {
      fstWriterEmitValueChange(fst_.get(), handle, "xxxxxxxxxxxxxxxx");
    }
  }
  bool finish() override {
    fst_.reset();
    auto* reader = fstReaderOpen(path_.c_str());
    if (reader == nullptr) return false;
    const bool whole = fstReaderGetEndTime(reader) == end_;
    fstReaderClose(reader);
    return whole;
  }

 private:
  // `void` in the library's older versions.
  using Context = std::remove_pointer_t<decltype(fstWriterCreate(nullptr, 0))>;

  std::string path_;
  std::unique_ptr<Context, void (*)(Context*)> fst_;
  std::uint64_t end_ = 0;
};

}  // namespace

std::unique_ptr<FstWriter> make_fst_writer(const std::string& path) {
  return std::make_unique<LinkedFstWriter>(path);
}

}  // namespace tvchain

#else

std::unique_ptr<tvchain::FstWriter> tvchain::make_fst_writer(const std::string& path) {
  return make_piped_fst_writer(path);
}

#endif
