// A Verilated module, seen through its port names.
#pragma once

#include <cstddef>
#include <cstdint>
#include <memory>
#include <string_view>
#include <vector>

namespace tvchain {

/// A port of up to 32 bits.
class Port {
 public:
  Port(std::string_view name, void* storage, int bits, bool is_input)
      : name_(name), storage_(storage), bits_(bits), is_input_(is_input) {}

  [[nodiscard]] std::string_view name() const { return name_; }
  [[nodiscard]] int bits() const { return bits_; }
  [[nodiscard]] bool is_input() const { return is_input_; }

  [[nodiscard]] std::uint32_t get() const {
    if (bits_ <= 8) return *static_cast<const std::uint8_t*>(storage_);
    if (bits_ <= 16) return *static_cast<const std::uint16_t*>(storage_);
    return *static_cast<const std::uint32_t*>(storage_);
  }
  [[nodiscard]] std::int32_t get_signed() const {
    return static_cast<std::int32_t>(get() << (32 - bits_)) >> (32 - bits_);
  }
  void set(std::int64_t value) const {
    const std::uint32_t word = static_cast<std::uint32_t>(value) & (~0U >> (32 - bits_));
    if (bits_ <= 8) {
      *static_cast<std::uint8_t*>(storage_) = static_cast<std::uint8_t>(word);
    } else if (bits_ <= 16) {
      *static_cast<std::uint16_t*>(storage_) = static_cast<std::uint16_t>(word);
    } else {
      *static_cast<std::uint32_t*>(storage_) = word;
    }
  }

 private:
  std::string_view name_;
  void* storage_;
  int bits_;
  bool is_input_;
};

class RtlModule {
 public:
  RtlModule() = default;
  RtlModule(const RtlModule&) = delete;
  RtlModule& operator=(const RtlModule&) = delete;
  virtual ~RtlModule() = default;

  /// Lets the design respond to the inputs as they now stand.
  virtual void eval() = 0;
  /// Runs `count` cycles of `clock`, which must be high and evaluated. Port i of `ports()` takes
  /// its values from `from[i]`, or leaves them in `to[i]`, unless that is null.
  virtual void stream(const Port& clock, const std::int16_t* const* from, std::int16_t* const* to,
                      std::size_t count) = 0;
  /// Throws std::invalid_argument when the module has no such port.
  [[nodiscard]] Port port(std::string_view name) const;
  [[nodiscard]] const std::vector<Port>& ports() const { return ports_; }

 protected:
  void add_port(std::string_view name, void* storage, int bits, bool is_input) {
    ports_.emplace_back(name, storage, bits, is_input);
  }

 private:
  std::vector<Port> ports_;
};

/// What tvchain_add_rtl declares for each module.
using RtlFactory = std::unique_ptr<RtlModule> (*)(int seed);

}  // namespace tvchain
