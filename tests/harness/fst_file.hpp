// An FST file, as GTKWave's fst2vcd reads it.
#pragma once

#include <cstdint>
#include <iterator>
#include <map>
#include <sstream>
#include <string>

#include "support/scratch.hpp"

namespace tvchain::test {

class FstFile {
 public:
  explicit FstFile(const std::string& path) {
    std::istringstream vcd(Scratch().must("fst2vcd '" + path + "'").out);
    std::string word, scope, code, name;
    while (vcd >> word && word != "$enddefinitions") {
      if (word == "$timescale") vcd >> timescale_;
      if (word == "$scope") vcd >> word >> scope;
      if (word != "$var") continue;
      vcd >> word >> word >> code >> name;
      while (vcd >> word && word != "$end") name += " " + word;
      codes_[(scope + ".").append(name)] = code;
    }
    for (bool started = false; vcd >> word;) {
      if (word[0] == '#') {
        end_ = std::stoull(word.substr(1));
        if (!started) start_ = end_;
        started = true;
      } else if (word[0] == 'b') {
        vcd >> code;
        changes_[code][end_] = word.substr(1);
      } else if (word[0] != '$') {
        changes_[word.substr(1)][end_] = word.substr(0, 1);
      }
    }
  }

  [[nodiscard]] std::string at(const std::string& name, std::uint64_t time) const {
    const auto& changes = changes_.at(codes_.at(name));
    const auto next = changes.upper_bound(time);
    return next == changes.begin() ? "" : std::prev(next)->second;
  }
  [[nodiscard]] bool has(const std::string& name) const { return codes_.contains(name); }
  [[nodiscard]] std::uint64_t start() const { return start_; }
  [[nodiscard]] std::uint64_t end() const { return end_; }
  [[nodiscard]] const std::string& timescale() const { return timescale_; }

 private:
  std::map<std::string, std::string> codes_;
  std::map<std::string, std::map<std::uint64_t, std::string>> changes_;
  std::string timescale_;
  std::uint64_t start_ = 0, end_ = 0;
};

}  // namespace tvchain::test
