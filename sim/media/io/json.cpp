#include "media/io/json.hpp"

#include <istream>
#include <nlohmann/json.hpp>
#include <stdexcept>
#include <utility>

namespace tvchain::media {

using Value = nlohmann::ordered_json;

namespace {

class JsonPieces final : public std::streambuf {
 public:
  explicit JsonPieces(const std::function<std::string_view()>& more) : more_(more) {}

 private:
  int_type underflow() override {
    piece_ = more_();
    setg(piece_.data(), piece_.data(), piece_.data() + piece_.size());
    return piece_.empty() ? traits_type::eof() : traits_type::to_int_type(piece_.front());
  }

  const std::function<std::string_view()>& more_;
  std::string piece_;
};

class JsonScanner final : public Value::json_sax_t {
 public:
  explicit JsonScanner(const JsonVisitor& visit) : visit_(visit) {}

  bool null() override { return true; }
  bool binary(binary_t& /*value*/) override { return true; }
  bool boolean(bool value) override { return found(value); }
  bool string(string_t& value) override { return found(value); }
  bool number_integer(number_integer_t value) override { return found(value); }
  bool number_unsigned(number_unsigned_t value) override {
    return found(static_cast<double>(value));
  }
  bool number_float(number_float_t value, const string_t& /*text*/) override {
    return found(value);
  }
  bool start_object(std::size_t /*size*/) override { return enter(); }
  bool start_array(std::size_t /*size*/) override { return enter(); }
  bool end_object() override { return leave(); }
  bool end_array() override { return leave(); }
  bool key(string_t& name) override {
    path_.back() = name;
    return true;
  }
  bool parse_error(std::size_t /*position*/, const std::string& /*token*/,
                   const Value::exception& error) override {
    constexpr std::size_t kLongestCause = 200;
    std::string_view cause = error.what();
    cause.remove_prefix(cause.find("] ") + 2);
    cause = cause.substr(0, std::min(cause.find("; last read"), kLongestCause));
    throw std::invalid_argument("JSON " + std::string(cause));
  }

 private:
  bool found(const Json& value) {
    visit_(path_, value);
    return true;
  }
  bool enter() {
    // Copying a value recurses, so its depth must be bounded.
    constexpr std::size_t kDeepest = 64;
    if (path_.size() > kDeepest)
      throw std::invalid_argument("the JSON is nested more than 64 deep");
    path_.emplace_back();
    return true;
  }
  bool leave() {
    path_.pop_back();
    return true;
  }

  const JsonVisitor& visit_;
  std::vector<std::string> path_;
};

}  // namespace

void scan_json(const std::function<std::string_view()>& more, const JsonVisitor& visit) {
  JsonPieces pieces(more);
  std::istream text(&pieces);
  JsonScanner scanner(visit);
  Value::sax_parse(text, &scanner, Value::input_format_t::json, true, /*ignore_comments=*/true);
}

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
  // The parser's own hook for checks takes quadratic time over an array of objects.
  scan_json([rest = text]() mutable { return std::exchange(rest, {}); },
            [](std::span<const std::string> /*path*/, const Json& /*value*/) {});
  Json parsed;
  *parsed.value_ = Value::parse(text, nullptr, true, /*ignore_comments=*/true);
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
