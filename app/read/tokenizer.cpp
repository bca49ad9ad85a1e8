#include "app/read/tokenizer.hpp"

#include <algorithm>
#include <utility>

#include "app/read/spellings.hpp"
#include "core/base/limits.hpp"
#include "core/language/expr.hpp"

namespace pntcert {

std::vector<Token> Tokenizer::run() {
  try {
    read_to(text_.size());
  } catch (const tex::SyntaxError& error) {
    pasted_.fail(pasted_.text.substr(error.at, 0), error.what());
  }
  start_ = at_;
  add(Token::Kind::end, "");
  require_settled_commas();
  return without_typesetting();
}

// No token reaches past `end`.
void Tokenizer::read_to(std::size_t end) {
  if (++depth_ > 2 * limits::expression_depth) {
    throw LimitError("the formula is past the limit of " + std::to_string(limits::expression_depth) +
                     " nested commands");
  }
  const std::string_view outer = std::exchange(text_, text_.substr(0, end));
  while (at_ < text_.size()) {
    start_ = at_;
    next();
  }
  text_ = outer;
  --depth_;
}

void Tokenizer::next() {
  if (is_digit(peek()) || (peek() == '.' && is_digit(peek(1)))) return number();
  if (error_function() || font_group() || scripts() || exponent() || subscript() || prose() || differential())
    return;
  if (is_letter(peek())) return words();
  if (symbolic_name()) return;
  if (const std::optional<std::string_view> degree = take(spellings::roots)) return root(*degree);
  if (const std::optional<std::string_view> meaning = take(spellings::symbols)) return add(*meaning);
  if (peek() == '\\') return command();
  at_ += tex::token_at(text_, at_).size();
  require_no_negation();
  if (std::ranges::count(spellings::greek, taken(), &Replacement::first) > 0) unknown_name(start_);
  fail("unexpected " + shown(taken()));
}

// A tie beside prose and a mark of alignment beside a relation or prose say nothing. Elsewhere they may. Nor
// do the braces that Wikipedia puts around a whole formula, a bracket or a word.
std::vector<Token> Tokenizer::without_typesetting() const {
  const auto is_prose = [](const Token& t) { return t.kind == Token::Kind::word || t.is(","); };
  std::vector<Token> kept;
  for (std::size_t i = 0; i < tokens_.size(); ++i) {
    const auto beside = [&](const auto& test) {
      return test(tokens_[i + 1]) || (i > 0 && test(tokens_[i - 1]));
    };
    if ((tokens_[i].is("~") || tokens_[i].is("&")) && beside(is_prose)) continue;
    if (tokens_[i].is("&") && (i == 0 || beside([](const Token& t) { return t.is_relation() || t.is("="); })))
      continue;
    if (tokens_[i].is("{") && i + 2 < tokens_.size() && tokens_[i + 2].is("}") && !tokens_[i].is_argument) {
      const Token& inner = tokens_[i + 1];
      if (inner.kind == Token::Kind::word ||
          (!inner.text.empty() && inner.text.find_first_not_of("()[]|") == std::string::npos)) {
        kept.emplace_back(inner).gap = std::max(inner.gap, tokens_[i].gap);
        i += 2;
        continue;
      }
    }
    kept.push_back(tokens_[i]);
  }
  for (std::size_t i = 0; i < kept.size(); ++i) {
    if (!kept[i].is("{") || kept[i].is_argument ||
        !text_.substr(offset_of(kept[i])).starts_with("{\\displaystyle"))
      continue;
    const std::size_t closing = partner(kept, i);
    if (closing == kept.size() || !kept[closing].is("}")) continue;
    // Such a formula is set apart from its neighbours, which therefore cannot be factors.
    const auto is_apart = [&](const Token& t) {
      return is_prose(t) || t.is(".") || t.kind == Token::Kind::end;
    };
    if ((i > 0 && !is_prose(kept[i - 1])) || !is_apart(kept[closing + 1])) continue;
    kept.erase(kept.begin() + static_cast<std::ptrdiff_t>(closing));
    kept.erase(kept.begin() + static_cast<std::ptrdiff_t>(i));
  }
  return kept;
}

std::string Tokenizer::take_run(std::span<const Replacement> table) {
  std::string plain;
  while (const std::optional<std::string_view> character = take(table)) plain += *character;
  return plain;
}

// The tokens of `plain`, all at the place of the text at hand.
void Tokenizer::add_tokens(const std::string& plain) {
  const Pasted inner = tokenize(plain, pasted_.scope, pasted_.names);
  for (const Token& token : inner.all()) {
    add(token.kind, token.text, token.value);
    tokens_.back().name = token.name;
  }
}

// A run of raised characters is an exponent, or the degree of the root that follows it.
bool Tokenizer::exponent() {
  const std::string plain = take_run(spellings::raised);
  if (plain.empty()) return false;
  const bool attached = spacing_ == Spacing::none && !tokens_.empty() &&
                        (tokens_.back().ends_operand() || tokens_.back().is_function());
  if (plain.size() == 1 && plain[0] >= '3' && plain[0] <= '9' && take("√")) {
    if (attached) fail(ambiguous("a*x^(1/" + plain + ")", "a^" + plain + "*sqrt(x)"));
    root(plain);
  } else {
    if (!attached) fail("an exponent stands directly after its base");
    if (plain == "1" && peek() == '/') fail(ambiguous("^(1/...)", "the base with no exponent"));
    add_tokens("^{" + plain + "}");
  }
  return true;
}

bool Tokenizer::subscript() {
  const std::string plain = take_run(spellings::lowered);
  if (!plain.empty()) add_tokens("_{" + plain + "}");
  return !plain.empty();
}

void Tokenizer::root(std::string_view degree) { add(Token::Kind::symbol, "√", Decimal::parse(degree)); }

void Tokenizer::add(std::string_view meaning) {
  if (meaning == spellings::wide) {
    spacing_ = Spacing::wide;
  } else if (meaning == spellings::space || meaning == spellings::line) {
    spacing_ =
        std::max(spacing_, meaning == spellings::line && !pasted_.latex ? Spacing::line : Spacing::space);
  } else if (meaning != spellings::nothing) {
    const bool word = std::ranges::count(spellings::prose, meaning, &Replacement::second) > 0;
    const bool named = is_known_name(meaning);
    if (meaning == "∫") ++open_integrals_;
    add(word ? Token::Kind::word : (named ? Token::Kind::name : Token::Kind::symbol), std::string(meaning));
  }
}

void Tokenizer::add(Token::Kind kind, const std::string& text, const Decimal& value) {
  const Token token{kind, text, value, taken(), std::exchange(spacing_, Spacing::none)};
  if (token.nesting() > 0) lists_.push_back(list_may_open());
  if (token.nesting() < 0 && !lists_.empty()) lists_.pop_back();
  // The modulus and the residue of pi(x; 4, 3), and the limits of a sum.
  if (token.is(",") && !lists_.empty()) lists_.back() = true;
  tokens_.push_back(token);
}

// Whether a bracket here opens an interval, or the arguments of a function that has several.
bool Tokenizer::list_may_open() const {
  if (tokens_.empty()) return false;
  const Token& last = tokens_.back();
  const Definition* definition = last.kind == Token::Kind::letter ? pasted_.scope.find(last.name) : nullptr;
  return follows("in") || follows("on") || follows("interval") || follows("integral") ||
         (last.is_function() && Expr::call(last.text, {1, 1})) ||
         (definition != nullptr && definition->head.parameters.size() > 1);
}

bool Tokenizer::take(std::string_view spelling) {
  if (!ahead(0, spelling)) return false;
  at_ += spelling.size();
  return true;
}

std::optional<std::string_view> Tokenizer::take(std::span<const Replacement> table) {
  const Replacement* pair = spelling_at(table, rest());
  if (pair == nullptr) return std::nullopt;
  at_ += pair->first.size();
  return pair->second;
}

const Replacement* spelling_at(std::span<const Replacement> table, std::string_view text) {
  const auto pair =
      std::ranges::find_if(table, [&](const Replacement& p) { return text.starts_with(p.first); });
  return pair == table.end() ? nullptr : &*pair;
}

}  // namespace pntcert
