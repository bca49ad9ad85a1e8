#include "app/read/plain_form.hpp"

#include <algorithm>
#include <cctype>

#include "core/base/errors.hpp"
#include "core/language/parse.hpp"

namespace pntcert {
namespace {

std::string stand_in(std::size_t number) { return "free" + std::string(number + 1, '_'); }

bool holds_word(const std::string& text, char letter) {
  const auto is_in_word = [&](std::size_t at) {
    return at < text.size() && (std::isalpha(static_cast<unsigned char>(text[at])) != 0 || text[at] == '_');
  };
  for (std::size_t at = text.find(letter); at != std::string::npos; at = text.find(letter, at + 1)) {
    if (!is_in_word(at - 1) && !is_in_word(at + 1)) return true;
  }
  return false;
}

}  // namespace

Expr PlainForm::renamed(const Expr& expr) {
  if (expr.op() != Op::letter)
    return expr.contains(Op::letter) ? expr.with_each([&](const Expr& e) { return renamed(e); }) : expr;
  for (const auto& [letter, name] : bound_) {
    if (letter == expr.name()) return Expr::letter(name);
  }
  if (std::ranges::count(free_, expr.name()) == 0) free_.push_back(expr.name());
  return Expr::letter(
      stand_in(static_cast<std::size_t>(std::ranges::find(free_, expr.name()) - free_.begin())));
}

std::string PlainForm::part(const Expr& expr) { return renamed(expr).text(); }

Expr PlainForm::read(const std::string& text) const {
  std::vector<std::string> names;
  for (std::size_t i = 0; i < free_.size(); ++i) names.push_back(stand_in(i));
  Expr result = parse_formula(text, {names.begin(), names.end()});
  for (std::size_t i = 0; i < free_.size(); ++i)
    result = substitute(result, Expr::letter(names[i]), Expr::letter(free_[i]));
  return result;
}

std::string name_for_dummy(const Expr& body) {
  const std::string text = substitute(body, Op::letter, 1).text();
  for (const char letter : std::string_view("tuvwsyz")) {
    if (!holds_word(text, letter)) return {letter};
  }
  throw LimitError("the integrals are nested too deeply");
}

}  // namespace pntcert
