#include "harness/fst/fst_writer.hpp"

#ifdef TVCHAIN_HAS_FST_LIBRARY
#include <gtkwave/fstapi.h>
#endif

#include <filesystem>
#include <fstream>
#include <stdexcept>
#include <type_traits>
#include <utility>

namespace tvchain {

bool is_whole_fst(const std::string& path) {
  // A section is a byte for its type, then its length in 8 bytes, highest first, which count too.
  constexpr int kHierarchyInZlib = 4, kHierarchyInLz4 = 6, kHierarchyTwiceInLz4 = 7;
  std::error_code error;
  const std::uint64_t size = std::filesystem::file_size(path, error);
  std::ifstream file(path, std::ios::binary);
  int type = 0;
  for (std::uint64_t start = 0; start < size;) {
    type = file.seekg(static_cast<std::streamoff>(start)).get();
    std::uint64_t length = 0;
    for (int i = 0; i < 8; ++i) length = length << 8 | static_cast<std::uint8_t>(file.get());
    if (!file || length < 8 || length >= size - start) return false;
    start += 1 + length;
  }
  return type == kHierarchyInZlib || type == kHierarchyInLz4 || type == kHierarchyTwiceInLz4;
}

#ifdef TVCHAIN_HAS_FST_LIBRARY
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
    return is_whole_fst(path_);
  }

 private:
  // `void` in the library's older versions.
  using Context = std::remove_pointer_t<decltype(fstWriterCreate(nullptr, 0))>;

  std::string path_;
  std::unique_ptr<Context, void (*)(Context*)> fst_;
};

}  // namespace
#endif

std::unique_ptr<FstWriter> make_fst_writer(const std::string& path) {
#ifdef TVCHAIN_HAS_FST_LIBRARY
  return std::make_unique<LinkedFstWriter>(path);
#else
  return make_piped_fst_writer(path);
#endif
}

}  // namespace tvchain
