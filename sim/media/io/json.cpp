#include "media/io/json.hpp"

#include <nlohmann/json.hpp>
#include <stdexcept>

namespace tvchain::media {

using Value = nlohmann::ordered_json;

Json::Json() : value_(std::make_unique<Value>()) {}
Json::Json(bool value) : Json() { *value_ = value; }
Json::Json(std::int64_t value) : Json() { *value_ = value; }
Json::Json(double value) : Json() { *value_ = value; }
Json::Json(std::string_view value) : Json() { *value_ = std::string(value); }
Json::Json(const Json& other) : Json() { *value_ = *other.value_; }
Json::~Json() = default;

Json& Json::operator=(const Json& other) {
  if (this != &other) *value_ = *other.value_;
  return *this;
}

Json Json::array() {
  Json list;
  *list.value_ = Value::array();
  return list;
}

Json Json::object() {
  Json members;
  *members.value_ = Value::object();
  return members;
}

Json Json::parse(std::string_view text) {
  // Copying a value recurses, so its depth must be bounded.
  constexpr int kDeepest = 64;
  const auto check_depth = [](int depth, Value::parse_event_t /*event*/, Value& /*value*/) {
    if (depth > kDeepest) throw std::invalid_argument("the JSON is nested more than 64 deep");
    return true;
  };
  Json parsed;
  try {
    *parsed.value_ = Value::parse(text, check_depth, true, /*ignore_comments=*/true);
  } catch (const Value::exception& error) {
    std::string_view cause = error.what();
    cause.remove_prefix(cause.find("] ") + 2);
    throw std::invalid_argument("JSON " + std::string(cause.substr(0, cause.find("; last read"))));
  }
  return parsed;
}

Json& Json::set(std::string_view key, const Json& value) {
  (*value_)[std::string(key)] = *value.value_;
  return *this;
}

Json& Json::push(const Json& value) {
  value_->push_back(*value.value_);
  return *this;
}

Json Json::operator[](std::string_view key) const {
  Json member;
  const auto found = value_->find(std::string(key));
  if (found != value_->end()) *member.value_ = *found;
  return member;
}

Json Json::operator[](std::size_t index) const {
  Json element;
  if (value_->is_array() && index < size()) *element.value_ = (*value_)[index];
  return element;
}

bool Json::is_null() const { return value_->is_null(); }
std::size_t Json::size() const { return value_->size(); }

std::vector<std::string> Json::keys() const {
  std::vector<std::string> names;
  for (const auto& member : value_->items()) names.push_back(member.key());
  return names;
}

std::optional<bool> Json::boolean() const {
  return value_->is_boolean() ? std::optional(value_->get<bool>()) : std::nullopt;
}

std::optional<double> Json::number() const {
  return value_->is_number() ? std::optional(value_->get<double>()) : std::nullopt;
}

std::optional<std::string> Json::text() const {
  return value_->is_string() ? std::optional(value_->get<std::string>()) : std::nullopt;
}

std::string Json::dump() const {
  return value_->dump(2, ' ', false, Value::error_handler_t::replace) + "\n";
}

}  // namespace tvchain::media
