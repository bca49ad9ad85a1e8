// Runs of letters: the names in them, and prose.
#include <algorithm>

#include "app/read/names.hpp"
#include "app/read/spellings.hpp"
#include "app/read/tokenizer.hpp"

namespace pntcert {

// E_pi, E_π, Eπ, E_\pi and E_{\pi}.
bool Tokenizer::error_function() {
  if (!take("E")) return false;
  take("_");
  const bool braced = take("{");
  std::string_view name;
  if (take("\\") || is_letter(peek())) {
    name = take_letters();
  } else {
    name = take(spellings::symbols).value_or("");
  }
  if (name == "vartheta") name = "theta";
  if (const std::string full = "E_" + std::string(name); is_known_name(full) && (!braced || take("}"))) {
    add(full);
    return true;
  }
  at_ = start_;
  return false;
}

bool Tokenizer::prose() {
  if (!is_letter(peek())) return false;
  for (const auto& [phrase, meaning] : spellings::prose) {
    const auto matches = [&](char c) {
      const std::size_t before = at_;
      if (c == '\'') return take("'") || take("’");
      if (c != ' ' && c != '-') return at_ < text_.size() && (text_[at_++] | ' ') == c;
      at_ = std::min(text_.find_first_not_of(c == ' ' ? " \n\r\t~" : " -", at_), text_.size());
      return at_ > before || (c == '-' && (take("–") || is_letter(peek())));
    };
    if (std::ranges::all_of(phrase, matches) && !is_letter(peek()) &&
        !pasted_.declares(std::string(taken()))) {
      // "is Euler's constant" says "= euler_gamma".
      if (meaning.starts_with("= ")) add("=");
      add(meaning.substr(meaning.starts_with("= ") ? 2 : 0));
      return true;
    }
    at_ = start_;
  }
  return false;
}

// The longest name here that the user has given, or that is the symbol of a function.
std::optional<SpelledName> Tokenizer::given_name() const {
  const std::vector<SpelledName> names = names_at(text_, at_);
  const auto found = std::find_if(names.rbegin(), names.rend(), [&](const SpelledName& name) {
    return pasted_.declares(name.key) ||
           (!is_known_name(text_.substr(at_, name.end - at_)) && function_with_symbol(name.key));
  });
  return found == names.rend() ? std::nullopt : std::optional(*found);
}

void Tokenizer::add_given(const SpelledName& name) {
  at_ = name.end;
  if (!pasted_.declares(name.key)) return add(Token::Kind::name, function_with_symbol(name.key).value());
  add(Token::Kind::letter, "");
  tokens_.back().name = name.key;
}

// A name that starts with a command or with a character past ASCII.
bool Tokenizer::symbolic_name() {
  const std::optional<SpelledName> name = given_name();
  if (name) add_given(*name);
  return name.has_value();
}

// The d of dt, after a sign of integration.
bool Tokenizer::differential() {
  const bool is_word = peek() == 'd' && (!is_letter(peek(1)) || !is_letter(peek(2))) && peek(1) != '_';
  if (open_integrals_ == 0 || !is_word) return false;
  --open_integrals_;
  ++at_;
  add(Token::Kind::symbol, std::string(spellings::differential));
  return true;
}

// A run of letters may hold several names, as in xlogx.
void Tokenizer::words() {
  const std::size_t run_start = at_;
  while (is_letter(peek())) {
    start_ = at_;
    std::string_view longest;
    for (const std::string& name : known_names()) {
      if (ahead(0, name) && name.size() > longest.size()) longest = name;
    }
    if (const std::optional<SpelledName> given = given_name(); given && given->end >= at_ + longest.size()) {
      add_given(*given);
      continue;
    }
    // A letter on its own may be the index of a sum.
    if (longest.empty() && start_ == run_start && !is_letter(peek(1)) && peek(1) != '_')
      longest = rest().substr(0, 1);
    at_ += longest.size();
    // An e within a word is more likely a slip, as in ex(1) and loge(x), than the constant.
    const bool latex_ex = pasted_.latex && start_ == run_start && peek() == 'x' && peek(1) != '(';
    const bool stray_e =
        longest == "e" && !latex_ex && (is_letter(peek()) || (start_ > run_start && peek() != '^'));
    if (longest.empty() || stray_e) unknown_name(run_start);
    name(longest);
  }
}

void Tokenizer::unknown_name(std::size_t start) {
  start_ = at_ = start;
  const std::vector<SpelledName> names = names_at(text_, start);
  at_ = names.empty() ? start + 1 : names.back().end;
  std::vector<std::string> longer = known_names();
  std::erase_if(longer, [](const std::string& name) { return name.size() == 1; });
  const std::string hint = is_letter(taken()[0]) && taken().size() > 2 && !is_digit(taken().back())
                               ? suggestion(taken(), longer)
                               : "";
  const bool is_word = taken().size() > 2 && std::ranges::all_of(taken(), is_letter);
  fail("unknown name " + shown(taken()) +
       (!hint.empty() ? hint
                      : (is_word ? "; give the inequality and its range alone" : "; it has no definition")));
}

void Tokenizer::name(std::string_view spelling) {
  add(Token::Kind::name, plain_name(spelling));
  // x_0 and \pi_1 are names of their own.
  const bool takes_limits =
      follows("log") || follows("sum") || follows("prod") || follows("p") || follows("O");
  if (peek() == '_' && !takes_limits && !follows("_", 2) && !follows("^", 2)) unknown_name(start_);
}

std::string_view Tokenizer::take_letters() {
  const std::size_t first = at_;
  while (is_letter(peek())) ++at_;
  return text_.substr(first, at_ - first);
}

}  // namespace pntcert
