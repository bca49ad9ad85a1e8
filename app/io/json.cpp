#include "app/io/json.hpp"

#include <algorithm>
#include <nlohmann/json.hpp>

namespace pntcert {
namespace {

// The outer levels are broken into lines, so that each result or row has a line of its own.
constexpr std::size_t broken_levels = 2;

std::string string_literal(const std::string& text) {
  const auto is_plain = [](char c) { return c >= ' ' && c <= '~' && c != '"' && c != '\\'; };
  if (std::ranges::all_of(text, is_plain)) return '"' + text + '"';
  return nlohmann::json(text).dump(-1, ' ', true, nlohmann::json::error_handler_t::replace);
}

}  // namespace

Json Json::boolean(bool value) {
  Json result;
  result.text_ = value ? "true" : "false";
  return result;
}

Json Json::array(const std::vector<std::string>& items) {
  Json result;
  result.kind_ = Kind::array;
  result.items_.assign(items.begin(), items.end());
  return result;
}

Json Json::object(std::initializer_list<std::pair<std::string, Json>> fields) {
  Json result;
  result.kind_ = Kind::object;
  for (const auto& [key, value] : fields) result.set(key, value);
  return result;
}

void Json::set(std::string key, Json value) {
  const auto found = std::ranges::find(keys_, key);
  if (found != keys_.end()) {
    items_[static_cast<std::size_t>(found - keys_.begin())] = std::move(value);
    return;
  }
  keys_.push_back(std::move(key));
  items_.push_back(std::move(value));
}

std::optional<std::string> Json::text_at(const std::string& key) const {
  const auto found = std::ranges::find(keys_, key);
  if (found == keys_.end()) return std::nullopt;
  const Json& item = items_[static_cast<std::size_t>(found - keys_.begin())];
  const bool is_text = item.kind_ == Kind::string || item.text_ == "true" || item.text_ == "false";
  return is_text ? std::optional(item.text_) : std::nullopt;
}

void Json::append_to(std::string& out, std::size_t depth) const {
  if (kind_ == Kind::literal || kind_ == Kind::string) {
    out += kind_ == Kind::string ? string_literal(text_) : text_;
    return;
  }
  const bool broken = depth < broken_levels && !items_.empty();
  out += kind_ == Kind::array ? '[' : '{';
  for (std::size_t i = 0; i < items_.size(); ++i) {
    if (i > 0) out += broken ? "," : ", ";
    if (broken) out.append("\n").append(depth + 1, ' ');
    if (kind_ == Kind::object) out.append(string_literal(keys_[i])).append(": ");
    items_[i].append_to(out, depth + 1);
  }
  if (broken) out.append("\n").append(depth, ' ');
  out += kind_ == Kind::array ? ']' : '}';
}

Json Json::rendered() const {
  Json result;
  result.text_.clear();
  append_to(result.text_, broken_levels);
  result.text_.shrink_to_fit();
  return result;
}

std::string Json::document() const {
  std::string out;
  append_to(out, 0);
  return out + "\n";
}

}  // namespace pntcert
