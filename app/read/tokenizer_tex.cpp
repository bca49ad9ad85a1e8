// Commands and scripts. Each argument that TeX gives them is read, or the text is refused.
#include <algorithm>
#include <array>
#include <utility>

#include "app/read/spellings.hpp"
#include "app/read/tokenizer.hpp"

namespace pntcert {

void Tokenizer::command() {
  const tex::Command command = tex::command_at(text_, at_);
  const std::string_view word = command.name;
  const auto is_among = [](const auto& table, std::string_view name) {
    return std::ranges::count(table, name) > 0;
  };
  const auto size = std::ranges::find(spellings::sizes, word, &Replacement::first);
  const auto letters_of = [&](const tex::Argument& argument) {
    constexpr auto fonts =
        std::to_array<Replacement>({{"\\mathrm", ""}, {"\\rm", ""}, {"{", ""}, {"}", ""}, {" ", ""}});
    return replaced(argument.in(text_), fonts);
  };
  at_ += 1 + word.size();
  if (word == "sqrt") return root_command(command);
  if (is_among(spellings::fractions, word) && letters_of(command.arguments[0]) == "d" &&
      letters_of(command.arguments[1]) == "dx") {
    add("d/dx");
  } else if (word == "pmod") {
    add("mod");
    argument(command.arguments[0]);
  } else if (word == "substack") {
    const bool outer = std::exchange(in_stack_, true);
    contents(command.arguments[0]);
    in_stack_ = outer;
  } else if (is_among(spellings::fractions, word) && command.options.empty()) {
    add("frac");
    for (const tex::Argument& part : command.arguments) argument(part);
  } else if (size != spellings::sizes.end()) {
    sized_bracket(command.arguments[0], size->second);
  } else if (is_among(spellings::fonts, word)) {
    font(command.arguments[0]);
  } else if (word == "label" || word == "tag" || word == "hspace") {
    add(spellings::wide);
  } else if (word == "begin" || word == "end") {
    const std::string_view name = command.arguments[0].in(text_);
    if (!is_among(spellings::displays, name.substr(0, name.size() - (name.ends_with('*') ? 1 : 0))))
      fail("the environment " + shown(name) + " is not a formula");
    add(spellings::wide);
  } else {
    return plain_command(word);
  }
  at_ = command.after;
}

void Tokenizer::plain_command(std::string_view word) {
  std::vector<std::string> known{"\\frac"};
  for (const auto& [spelling, meaning] : spellings::commands) {
    if (word == spelling) return add(meaning);
    // Two relations that are spelled alike may well be opposites.
    if (!meaning.starts_with('<') && !meaning.starts_with('>') && meaning != "≪")
      known.push_back("\\" + std::string(spelling));
  }
  // \prime is a dash.
  if (is_known_name(word) && word != "prime" && word != "Pi") return name(word);
  if (!names_at(text_, start_).empty()) unknown_name(start_);
  if (word == "\\") {
    if (in_stack_) return add(",");
    if (rest().find_first_not_of(" \t\r\n$") == std::string_view::npos) return;
    fail("a claim is one line of a display, so it holds no '\\\\'");
  }
  require_no_negation();
  for (const std::string& function : known_names()) {
    if (function.size() > 1) known.push_back("\\" + function);
  }
  fail("unknown command " + shown(taken()) + (word.ends_with("eq") ? "" : suggestion(taken(), known)));
}

void Tokenizer::require_no_negation() const {
  if (std::ranges::count(spellings::negations, taken()) > 0)
    fail(shown(taken()) + " denies a relation, and a claim states one: write the inequality that is to hold");
}

void Tokenizer::root_command(const tex::Command& root) {
  add("√");
  for (const tex::Argument& degree : root.options) argument(degree, "[", "]");
  // People type \sqrt(x). TeX would take the root of the bracket, which means nothing.
  if (root.options.empty() && !root.arguments[0].is_enclosed && root.arguments[0].in(text_) == "(") return;
  argument(root.arguments[0]);
}

void Tokenizer::sized_bracket(const tex::Argument& bracket, std::string_view bar) {
  const std::size_t first = tokens_.size();
  contents(bracket);
  // \left< is a bracket and no relation, and \left. is no full stop.
  const Token* added = tokens_.size() == first + 1 ? &tokens_.back() : nullptr;
  if (added == nullptr || (added->nesting() == 0 && added->text.find_first_of("|/") == std::string::npos))
    pasted_.fail(bracket.in(text_), "expected a round or square bracket, or a bar");
  if (added->is("|")) tokens_.back().text = bar;
}

// The braces of a font may go only if they group no formula.
void Tokenizer::font(const tex::Argument& content) {
  const std::size_t first = tokens_.size();
  contents(content);
  const Tokens inner = Tokens(tokens_).subspan(first);
  if (inner.size() > 1 && inner[0].kind != Token::Kind::word && !inner[0].is(".") && !inner[0].is(",") &&
      !inner[0].is(spellings::differential) && !inner[0].is("="))
    pasted_.fail(inner[0].source, "expected one name here, or words such as 'for all'");
}

// {\rm li}
bool Tokenizer::font_group() {
  const std::size_t inside = tex::skip_spaces(text_, at_ + 1);
  if (peek() != '{' || tex::token_at(text_, inside) != "\\rm") return false;
  tex::Argument group = tex::argument_at(text_, at_);
  group.begin = tex::skip_spaces(text_, inside + 3);
  font(group);
  return true;
}

// The two scripts of a base may come in either order. The lower one is part of a name, so it goes first.
bool Tokenizer::scripts() {
  if (!pasted_.latex || (peek() != '^' && peek() != '_')) return false;
  const std::size_t mark = at_;
  const tex::Argument field = tex::field_at(text_, mark + 1);
  const std::size_t second_mark = tex::skip_spaces(text_, field.after());
  if (peek() == '^' && tex::token_at(text_, second_mark) == "_") {
    script(second_mark, tex::field_at(text_, second_mark + 1));
    const std::size_t after = at_;
    script(mark, field);
    at_ = after;
  } else {
    script(mark, field);
  }
  std::size_t again = tex::skip_spaces(text_, at_);
  if (text_[mark] == '_' && tex::token_at(text_, again) == "^") {
    script(again, tex::field_at(text_, again + 1));
    again = tex::skip_spaces(text_, at_);
  }
  if (tex::token_at(text_, again) == "^" || tex::token_at(text_, again) == "_")
    throw tex::SyntaxError(again,
                           "TeX gives a base one script of each kind; put a script of a script in braces");
  return true;
}

void Tokenizer::script(std::size_t mark, const tex::Argument& field) {
  const bool of_ten = !tokens_.empty() && tokens_.back().source == "10";
  start_ = mark;
  at_ = mark + 1;
  add(taken());
  const char first = text_[field.begin];
  if (field.is_enclosed || first == '\\') return argument(field);
  // People type x^(1/2), x^-1, x^1.5 and 10^19. What TeX makes of these means nothing, so they are read as
  // typed. But 2^23^2 is 36.
  if (first == '(' || first == '-' || first == '+' || first == '.') return;
  const std::string_view digits =
      text_.substr(field.begin, text_.find_first_not_of("0123456789.", field.begin) - field.begin);
  if (digits.size() > 1 && digits != std::string{first, '.'}) {
    const bool is_typed =
        (of_ten || digits.substr(0, digits.size() - 1).find('.') != std::string_view::npos) &&
        text_[mark] == '^' && tex::token_at(text_, field.begin + digits.size()) != "^";
    if (is_typed) return;
  }
  if (digits.size() > 1 && is_digit(digits[1])) {
    pasted_.fail(digits, std::string("TeX ") + (text_[mark] == '^' ? "raises" : "lowers") +
                             " only one digit here; put the script in braces");
  }
  contents(field);
}

void Tokenizer::contents(const tex::Argument& argument) {
  at_ = argument.begin;
  read_to(argument.end);
  at_ = argument.after();
}

void Tokenizer::argument(const tex::Argument& argument, std::string_view opening, std::string_view closing) {
  start_ = argument.begin - (argument.is_enclosed ? 1 : 0);
  at_ = argument.begin;
  add(opening);
  tokens_.back().is_argument = true;
  const std::size_t first = tokens_.size() - 1;
  contents(argument);
  start_ = argument.end;
  add(closing);
  if (partner(tokens_, first) != tokens_.size() - 1)
    pasted_.fail(tokens_[first].source, "the brackets within this argument do not pair up");
}

}  // namespace pntcert
