#include "app/read/scope.hpp"

#include <algorithm>
#include <utility>

#include "app/io/terminal.hpp"
#include "app/io/text.hpp"
#include "app/read/limits.hpp"
#include "app/read/names.hpp"
#include "app/read/tex.hpp"

namespace pntcert {
namespace {

// Moves past the first of these that stands at `at`.
bool take(std::string_view text, std::size_t& at, std::initializer_list<std::string_view> spellings) {
  const std::size_t start = tex::skip_spaces(text, at);
  for (const std::string_view spelling : spellings) {
    if (!text.substr(start).starts_with(spelling)) continue;
    at = start + spelling.size();
    return true;
  }
  return false;
}

[[noreturn]] void not_a_definition(std::string_view text) {
  throw InputError(shown(text) + " is not a definition such as 'R = 5.5666305' or 'g(t) = t/log(t)'");
}

}  // namespace

std::string Head::text() const {
  return parameters.empty() ? name : name + "(" + joined(parameters, ", ") + ")";
}

std::optional<Head> head_at(std::string_view text, std::size_t at) {
  const std::vector<SpelledName> names = names_at(text, at);
  if (names.empty()) return std::nullopt;
  Head head{.name = names.back().key, .end = names.back().end};
  if (!take(text, head.end, {"(", "\\left("})) return head;
  do {
    const std::vector<SpelledName> parameter = names_at(text, tex::skip_spaces(text, head.end));
    if (parameter.empty()) return std::nullopt;
    head.parameters.push_back(parameter.back().key);
    head.end = parameter.back().end;
  } while (take(text, head.end, {",", ";"}));
  return take(text, head.end, {")", "\\right)"}) ? std::optional(head) : std::nullopt;
}

Definition read_definition(std::string_view text, const std::string& origin) {
  std::size_t at = 0;
  take(text, at, {"$"});
  const std::optional<Head> head = head_at(text, tex::skip_spaces(text, at));
  std::size_t end = head ? head->end : 0;
  if (!head || !take(text, end, {":=", "=", "≔", "\\coloneqq"})) not_a_definition(text);
  return read_definition(text.substr(at, head->end - at), text.substr(end), origin);
}

Definition read_definition(std::string_view head, std::string_view body, const std::string& origin) {
  head = trimmed(head);
  const std::optional<Head> left = head_at(head, 0);
  if (!left || left->end != head.size() || trimmed(body).empty())
    not_a_definition(std::string(head) + " = " + std::string(trimmed(body)));
  if (!is_free_name(left->name))
    throw InputError(shown(left->name) + " has a meaning in the language, so it cannot be defined");
  for (const std::string& parameter : left->parameters) {
    const bool is_free = is_free_name(parameter) || parameter == "x" || parameter == "n" || parameter == "p";
    if (!is_free || std::ranges::count(left->parameters, parameter) > 1)
      throw InputError(shown(parameter) + " cannot name a parameter of " + shown(head));
  }
  return {*left, std::string(trimmed(body)), origin};
}

Scope::Scope(std::string_view unknown) : unknown_(unknown) {
  if (unknown.empty()) return;
  unknown_key_ = key_of(unknown).value_or("");
  // It may also take the name of an index.
  if (unknown_key_.empty() || (!is_free_name(unknown_key_) && unknown != "n" && unknown != "p"))
    throw InputError(shown(unknown) + " cannot name the constant; take a free letter such as A");
}

const Definition* Scope::find(const std::string& name) const {
  const auto found =
      std::ranges::find_if(definitions_, [&](const auto& one) { return one->head.name == name; });
  return found == definitions_.end() ? nullptr : found->get();
}

void Scope::require_open(const std::string& name, const std::string& origin) const {
  if (name == unknown_key_)
    throw InputError(shown(name) + " is the unknown constant, but " + origin + " defines it");
  const Definition* earlier = find(name);
  if (earlier != nullptr && !earlier->is_default)
    throw InputError(shown(name) + " is defined twice: by " + earlier->origin + " and by " + origin);
}

void Scope::define(Definition definition) {
  const std::string& name = definition.head.name;
  const Definition* earlier = find(name);
  if (earlier != nullptr && definition.is_default && earlier->is_default)
    throw InputError(shown(name) + " is defined twice: by " + earlier->origin + " and by " +
                     definition.origin);
  if (earlier != nullptr && definition.is_default) return;
  require_open(name, definition.origin);
  std::erase_if(definitions_, [&](const auto& one) { return one.get() == earlier; });
  if (definitions_.size() == limits::definitions)
    throw LimitError("there are more than the limit of " + std::to_string(limits::definitions) +
                     " definitions");
  definitions_.push_back(std::make_shared<const Definition>(std::move(definition)));
}

}  // namespace pntcert
