// Writes FST by GTKWave's means: its library where Verilator carries it, or else its programs.
#pragma once

#include <cstddef>
#include <cstdint>
#include <memory>
#include <optional>
#include <string>

namespace tvchain {

/// Takes the scopes with their waves, then the changes in order of time. Waves have up to 16 bits,
/// and are numbered from 0 as they are declared.
class FstWriter {
 public:
  FstWriter() = default;
  FstWriter(const FstWriter&) = delete;
  FstWriter& operator=(const FstWriter&) = delete;
  virtual ~FstWriter() = default;

  virtual void open_scope(const std::string& name) = 0;
  virtual void declare(const std::string& name, int bits) = 0;
  virtual void close_scope() = 0;
  virtual void set_time(std::uint64_t nanoseconds) = 0;
  /// With no value, every bit becomes unknown.
  virtual void change(std::size_t wave, int bits, std::optional<std::uint16_t> value) = 0;
  /// Closes the file, and returns whether all of it was written.
  [[nodiscard]] virtual bool finish() = 0;
};

/// Whether the file's sections run to its end, with the hierarchy last. GTKWave's writer reports no
/// errors, and some versions of its reader open a file that was cut short.
bool is_whole_fst(const std::string& path);

/// The writer that this build has. Like the next, it throws std::runtime_error if it cannot start.
std::unique_ptr<FstWriter> make_fst_writer(const std::string& path);
/// The one that pipes VCD to `vcd2fst`.
std::unique_ptr<FstWriter> make_piped_fst_writer(const std::string& path);

}  // namespace tvchain
