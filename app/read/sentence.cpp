#include "app/read/sentence.hpp"

#include <algorithm>
#include <array>
#include <iterator>
#include <optional>
#include <utility>

#include "app/io/text.hpp"
#include "app/read/names.hpp"
#include "app/read/tex.hpp"

namespace pntcert {
namespace {

bool is_variable_name(const Token& token) { return token.is("x") || token.is("n") || token.is("k"); }

// "with" also continues "there is a prime p", and a full stop also belongs to 0.8476...
bool is_separator(Tokens tokens, std::size_t i) {
  const Token& token = tokens[i];
  if (token.is("with"))
    return i == 0 || !(tokens[i - 1].is("some prime") || (i > 1 && tokens[i - 2].is("some prime")));
  if (token.is(".")) return i + 1 < tokens.size() && tokens[i + 1].kind == Token::Kind::word;
  return token.is(",") || token.is("for") || token.is("then") || token.is("and") || token.is("on");
}

// "R = ..." or "g(t) = ...".
std::optional<Meanings::Stated> definition_in(Tokens tokens) {
  if (tokens.size() < 3 || tokens[0].kind != Token::Kind::letter) return std::nullopt;
  Head head{tokens[0].name};
  std::size_t at = 1;
  if (tokens[1].is("(")) {
    for (; at + 2 < tokens.size() && tokens[at].is(at == 1 ? "(" : ",") && tokens[at + 1].is_leaf(); at += 2)
      head.parameters.push_back(tokens[at + 1].identity());
    if (!tokens[at++].is(")")) return std::nullopt;
  }
  if (at + 1 >= tokens.size() || !tokens[at].is("=")) return std::nullopt;
  const Tokens body = tokens.subspan(at + 1);
  if (std::ranges::any_of(body, [](const Token& t) { return t.is("O"); })) return std::nullopt;
  return Meanings::Stated{head, body};
}

std::vector<Tokens> sides_of(Tokens tokens) {
  std::vector<Tokens> sides;
  std::size_t start = 0;
  for (std::size_t i = 0; i < tokens.size(); i = after_item(tokens, i)) {
    if (!tokens[i].is_relation()) continue;
    sides.push_back(tokens.subspan(start, i - start));
    start = i + 1;
  }
  sides.push_back(tokens.subspan(start));
  return sides;
}

// "x", "log x" or "log(x)", or the same with n or k.
bool is_variable_side(Tokens tokens) {
  if (tokens.size() > 1 && tokens[0].is("log")) tokens = tokens.subspan(1);
  while (tokens.size() > 2 && tokens[0].nesting() > 0 && tokens.back().nesting() < 0)
    tokens = tokens.subspan(1, tokens.size() - 2);
  return tokens.size() == 1 && is_variable_name(tokens[0]);
}

bool is_constant_side(Tokens tokens) {
  return !tokens.empty() && std::ranges::none_of(tokens, [](const Token& token) {
    return is_variable_name(token) || token.is("p");
  });
}

bool is_condition(Tokens tokens) {
  if (!tokens.empty() && tokens[0].is("on")) return true;
  if (!tokens.empty() && (tokens[0].is("real") || tokens[0].is("whole"))) tokens = tokens.subspan(1);
  if (tokens.size() > 2 && is_variable_name(tokens[0]) && tokens[1].is("in"))
    return partner(tokens, 2) == tokens.size() - 1 && is_constant_side(tokens.subspan(2));
  const std::vector<Tokens> sides = sides_of(tokens);
  if (sides.size() == 2 && is_variable_side(sides[0])) return is_constant_side(sides[1]);
  return (sides.size() == 2 || (sides.size() == 3 && is_constant_side(sides[2]))) &&
         is_constant_side(sides[0]) && is_variable_side(sides[1]);
}

bool may_be_claim(Tokens tokens) {
  return std::ranges::any_of(tokens, [](const Token& t) {
    return t.is_relation() || t.is("=") || t.is("some prime") || t.is("has prime") ||
           t.text.starts_with("falls") || t.text.starts_with("rises");
  });
}

class Splitter {
 public:
  explicit Splitter(const Pasted& pasted) : pasted_(pasted) {}

  Sentence run() { return sorted(split()); }

  std::vector<Meanings::Stated> definitions() {
    split();
    return definitions_;
  }

 private:
  Tokens split() {
    Tokens tokens = pasted_.all();
    if (!tokens.empty() && tokens.back().is(".")) tokens = tokens.first(tokens.size() - 1);
    if (tokens.size() > 1 && tokens[0].is("-") && tokens[0].source != "−" &&
        tokens[1].gap > (pasted_.latex ? Spacing::space : Spacing::none)) {
      pasted_.fail(tokens[0].source,
                   ambiguous("a minus sign with no space after it", "the claim without the dash of a list"));
    }
    std::size_t start = 0;
    const Token* opener = nullptr;
    for (std::size_t i = 0; i < tokens.size(); i = after_item(tokens, i)) {
      const std::optional<Tokens> aside = condition_in_brackets(tokens, i);
      if (!aside && !is_separator(tokens, i)) continue;
      add(tokens.subspan(start, i - start), opener);
      if (aside) parts_.push_back({*aside, true});
      opener = &tokens[i];
      start = tokens[i].is("on") ? i : after_item(tokens, i);
    }
    add(tokens.subspan(start), opener);
    return tokens;
  }

  struct Part {
    Tokens tokens;
    bool announced = false;  // as a condition
  };

  static std::optional<Tokens> condition_in_brackets(Tokens tokens, std::size_t i) {
    if (!tokens[i].is("(") || (i > 0 && !tokens[i - 1].ends_operand() && !is_separator(tokens, i - 1)))
      return std::nullopt;
    const std::size_t closing = partner(tokens, i);
    if (closing == tokens.size() || !tokens[closing].is(")")) return std::nullopt;
    const std::size_t first = tokens[i + 1].is("for") ? i + 2 : i + 1;
    const Tokens inner = tokens.subspan(first, closing - first);
    return is_condition(inner) ? std::optional(inner) : std::nullopt;
  }

  void add(Tokens tokens, const Token* opener) {
    const bool joined = opener != nullptr && opener->is("and");
    const bool follows_aside =
        std::exchange(last_is_definition_, false) ||
        (!parts_.empty() && (parts_.back().announced || is_condition(parts_.back().tokens)));
    if (const std::optional<Meanings::Stated> definition = definition_in(tokens)) {
      definitions_.push_back(*definition);
      last_is_definition_ = true;
      return;
    }
    last_is_definition_ = tokens.empty() && follows_aside;
    if (joined && !follows_aside) one_at_a_time(*opener);
    const bool announced =
        joined || (opener != nullptr && (opener->is("for") || opener->is("with") || opener->is("on")));
    if (tokens.empty() && announced && !tokens.data()->is("(") && !(joined && tokens.data()->is("for")))
      not_a_range(*tokens.data());
    // A condition may also stand beside the formula, with nothing but a gap between them.
    for (std::size_t i = 0; i < tokens.size(); i = after_item(tokens, i)) {
      const Token& token = tokens[i];
      const bool wide = token.gap == Spacing::wide;
      if (token.kind == Token::Kind::number && token.source.find(',') != std::string_view::npos &&
          is_condition(tokens.subspan(i)) && may_be_claim(tokens.first(i))) {
        pasted_.fail(token.source,
                     ambiguous(token.value.text(), "a space after the comma, before the range"));
      }
      if (i == 0 || token.is_tight() || !tokens[i - 1].ends_operand() ||
          !(token.starts_operand() || token.is("some prime") || (wide && token.is("-")))) {
        continue;
      }
      const Tokens before = tokens.first(i);
      const Tokens after = tokens.subspan(i);
      if (!(is_condition(before) && may_be_claim(after)) && !(is_condition(after) && may_be_claim(before)))
        continue;
      if (!wide) {
        pasted_.fail(token.source,
                     ambiguous("a comma here, between the claim and its range,", "* for a product"));
      }
      parts_.push_back({before, announced});
      return add(after, nullptr);
    }
    if (!tokens.empty()) parts_.push_back({without_definition(tokens), announced});
  }

  // A chain may end in a definition, as E(x) <= eps(x) = 2/log(x) does.
  Tokens without_definition(Tokens tokens) {
    const Tokens last = sides_of(tokens).back();
    const std::optional<Meanings::Stated> definition = definition_in(last);
    if (!definition) return tokens;
    definitions_.push_back(*definition);
    return tokens.first(tokens.size() - definition->body.size() - 1);
  }

  Sentence sorted(Tokens whole) const {
    const auto is_free = [](const Part& part) { return !part.announced; };
    const bool alone = std::ranges::count_if(parts_, is_free) == 1;
    std::optional<Tokens> formula;
    std::vector<Tokens> conditions;
    for (const Part& part : parts_) {
      if (part.announced && !is_condition(part.tokens) && sides_of(part.tokens).size() < 2)
        not_a_range(part.tokens[0]);
      if (part.announced || (!alone && is_condition(part.tokens))) {
        conditions.push_back(part.tokens);
      } else if (!alone && !may_be_claim(part.tokens)) {
        pasted_.fail(part.tokens[0].source,
                     shown(source_of(part.tokens)) +
                         " is neither an inequality nor a range; leave out an equation number");
      } else {
        if (formula) one_at_a_time(part.tokens[0]);
        formula = part.tokens;
      }
    }
    if (!formula && !parts_.empty()) pasted_.fail(whole[0].source, "this gives a range, but no claim");
    return {formula.value_or(whole.first(0)), conditions, definitions_};
  }

  [[noreturn]] void one_at_a_time(const Token& token) const {
    pasted_.fail(token.source, "give one inequality, or one chain, at a time");
  }

  [[noreturn]] void not_a_range(const Token& token) const { pasted_.fail(token.source, expected_range); }

  const Pasted& pasted_;
  std::vector<Part> parts_;
  std::vector<Meanings::Stated> definitions_;
  bool last_is_definition_ = false;
};

}  // namespace

std::vector<std::string> names_defined_in(std::string_view text) {
  std::vector<std::string> names;
  for (std::size_t at = 0; at < text.size();) {
    const std::optional<Head> head = head_at(text, at);
    const std::size_t next =
        head ? std::min(text.find_first_not_of(" \t\r\n$&~", head->end), text.size()) : at;
    const std::string_view rest = text.substr(next);
    const auto follows = [&](std::string_view words) { return rest.starts_with(words); };
    if (head && is_free_name(head->name) &&
        std::ranges::any_of(std::array{"=", ":=", "≔", "\\coloneqq", "is the ", "is Euler"}, follows)) {
      names.push_back(head->name);
      std::ranges::copy_if(head->parameters, std::back_inserter(names), is_free_name);
    }
    const std::vector<SpelledName> spelled = names_at(text, at);
    at = spelled.empty() ? at + tex::token_at(text, at).size() : spelled.back().end;
  }
  return names;
}

std::vector<Meanings::Stated> definitions_in(const Pasted& pasted) { return Splitter(pasted).definitions(); }

Sentence split_sentence(const Pasted& pasted) { return Splitter(pasted).run(); }

}  // namespace pntcert
