// JSON values, without the cost of compiling nlohmann/json in each file that uses them.
#pragma once

#include <concepts>
#include <cstdint>
#include <functional>
#include <memory>
#include <nlohmann/json_fwd.hpp>
#include <optional>
#include <span>
#include <string>
#include <string_view>
#include <vector>

namespace tvchain::media {

class Json {
 public:
  /// Null. The first `set` makes it an object, and the first `push` an array.
  Json();
  // NOLINTBEGIN(google-explicit-constructor): values are written as plain literals.
  Json(bool value);
  Json(std::int64_t value);
  template <std::integral T>
  Json(T value) : Json(static_cast<std::int64_t>(value)) {}
  Json(double value);
  Json(std::string_view value);
  Json(const std::string& value) : Json(std::string_view(value)) {}
  Json(const char* value) : Json(std::string_view(value)) {}
  // NOLINTEND(google-explicit-constructor)
  Json(const Json& other);
  Json& operator=(const Json& other);
  ~Json();

  static Json array();
  static Json object();
  template <class Range>
  static Json array_of(const Range& values) {
    Json list = array();
    for (const typename Range::value_type& value : values) list.push(value);
    return list;
  }
  /// Throws std::invalid_argument with the line and column of the fault.
  static Json parse(std::string_view text);

  /// Keys keep the order in which they were first set.
  Json& set(std::string_view key, const Json& value);
  Json& push(const Json& value);

  /// A member or an element; null when there is no such thing.
  Json operator[](std::string_view key) const;
  Json operator[](std::size_t index) const;
  [[nodiscard]] bool is_null() const;
  [[nodiscard]] std::size_t size() const;
  [[nodiscard]] std::vector<std::string> keys() const;
  [[nodiscard]] std::optional<bool> boolean() const;
  [[nodiscard]] std::optional<double> number() const;
  [[nodiscard]] std::optional<std::string> text() const;

  /// Indented, with a final line end.
  [[nodiscard]] std::string dump() const;

 private:
  std::unique_ptr<nlohmann::ordered_json> value_;
};

/// `path` has the key at each level, or "" for an element of an array.
using JsonVisitor = std::function<void(std::span<const std::string> path, const Json& value)>;

/// Visits each number, string and truth value of a text of any length, which `more` gives a piece
/// at a time until it gives an empty one. Throws as `Json::parse` does.
void scan_json(const std::function<std::string_view()>& more, const JsonVisitor& visit);

}  // namespace tvchain::media
