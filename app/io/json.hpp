// The documents that --json prints. It has no numbers, because the commands give every number as a decimal
// string, and it keeps the JSON library out of the commands' translation units.
#pragma once

#include <initializer_list>
#include <optional>
#include <string>
#include <utility>
#include <vector>

namespace pntcert {

class Json {
 public:
  Json() = default;  // null
  Json(std::string text) : kind_(Kind::string), text_(std::move(text)) {}
  Json(const char* text) : Json(std::string(text)) {}
  Json(const std::optional<std::string>& text) : Json(text ? Json(*text) : Json()) {}
  static Json boolean(bool value);
  static Json array(const std::vector<std::string>& items = {});
  static Json object(std::initializer_list<std::pair<std::string, Json>> fields = {});

  // Of an array.
  void push(Json item) { items_.push_back(std::move(item)); }
  // Of an object, whose fields keep their order.
  void set(std::string key, Json value);
  // A field of an object that is a string or a boolean, as text. Nothing for any other.
  std::optional<std::string> text_at(const std::string& key) const;

  // The same value on one line, closed to changes. Long arrays of these take far less memory.
  Json rendered() const;
  // In ASCII, and with a final newline.
  std::string document() const;

 private:
  enum class Kind { literal, string, array, object };

  void append_to(std::string& out, std::size_t depth) const;

  Kind kind_ = Kind::literal;
  std::string text_ = "null";
  std::vector<std::string> keys_;
  std::vector<Json> items_;
};

}  // namespace pntcert
