#include "media/input_file.hpp"

#include <fcntl.h>
#include <sys/stat.h>
#include <unistd.h>

#include <algorithm>
#include <cerrno>
#include <stdexcept>
#include <system_error>

#include "media/interrupt.hpp"
#include "media/text.hpp"

namespace tvchain::media {

std::string extension_of(std::string_view name) {
  const std::size_t dot = name.find_last_of("./");
  return dot == std::string_view::npos || name[dot] == '/' ? "" : lower_case(name.substr(dot));
}

void require_local(std::string_view name) {
  const std::size_t scheme = name.find("://");
  if (scheme != std::string_view::npos && name.find('/') > scheme) {
    throw std::invalid_argument(in_quotes(name) + " is an address: give a local file, or -");
  }
}

InputFile::InputFile(const std::string& name) : name_(name == "-" ? "standard input" : name) {
  require_local(name);
  descriptor_ = name == "-" ? ::dup(STDIN_FILENO) : ::open(name.c_str(), O_RDONLY | O_CLOEXEC);
  if (descriptor_ < 0) {
    throw std::system_error(errno, std::generic_category(), "cannot read " + name_);
  }
  struct stat status {};
  if (::fstat(descriptor_, &status) == 0 && S_ISREG(status.st_mode)) size_ = status.st_size;
  try {
    if (::isatty(descriptor_) != 0) throw std::invalid_argument(name_ + " is a terminal");
    if (peek(1).empty()) throw std::invalid_argument(name_ + " is empty");
  } catch (...) {
    ::close(descriptor_);
    throw;
  }
}

InputFile::~InputFile() { ::close(descriptor_); }

std::size_t InputFile::read_descriptor(char* bytes, std::size_t count) {
  std::size_t done = 0;
  while (done < count) {
    const ssize_t got = ::read(descriptor_, bytes + done, count - done);
    if (got > 0) {
      done += static_cast<std::size_t>(got);
    } else if (got == 0 || interrupted()) {
      break;
    } else if (errno != EINTR) {
      throw std::system_error(errno, std::generic_category(), "cannot read " + name_);
    }
  }
  return done;
}

std::size_t InputFile::read(void* bytes, std::size_t count) {
  char* out = static_cast<char*>(bytes);
  const std::size_t ready = peeked_.copy(out, count, peeked_used_);
  peeked_used_ += ready;
  return ready + read_descriptor(out + ready, count - ready);
}

std::string_view InputFile::peek(std::size_t count) {
  peeked_.erase(0, peeked_used_);
  peeked_used_ = 0;
  if (const std::size_t held = peeked_.size(); held < count) {
    peeked_.resize(count);
    peeked_.resize(held + read_descriptor(peeked_.data() + held, count - held));
  }
  return std::string_view(peeked_).substr(0, count);
}

void InputFile::seek(std::int64_t position) {
  peeked_used_ = peeked_.size();
  if (::lseek(descriptor_, position, SEEK_SET) < 0) {
    throw std::system_error(errno, std::generic_category(), "cannot read " + name_);
  }
}

std::string read_text(const std::string& name, std::size_t limit) {
  InputFile file(name);
  const std::string_view bytes = file.peek(limit + 1);
  try {
    if (bytes.size() > limit) {
      throw std::invalid_argument("larger than the limit of " + std::to_string(limit >> 20) +
                                  " MiB");
    }
    return decode_text(bytes);
  } catch (const std::invalid_argument& error) {
    throw std::invalid_argument(file.name() + ": " + error.what());
  }
}

}  // namespace tvchain::media
