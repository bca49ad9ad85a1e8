// Runs of letters: the names in them, and prose.
#include <algorithm>

#include "app/read/spellings.hpp"
#include "app/read/tokenizer.hpp"
#include "core/language/expr.hpp"

namespace pntcert {

const std::vector<std::string>& known_names() {
  static const std::vector<std::string> known = [] {
    std::vector<std::string> all = Expr::function_names();
    for (const auto& [spelling, meaning] : spellings::names) all.emplace_back(spelling);
    return all;
  }();
  return known;
}

bool is_known_name(std::string_view word) {
  return std::ranges::find(known_names(), word) != known_names().end();
}

// The unknown constant may take the name of an index, or of gamma.
void check_letter(std::string_view letter) {
  const bool taken = Tokenizer::is_letter(letter[0])
                         ? letter == "frac" || (is_known_name(letter) && letter != "n" && letter != "k" &&
                                                letter != "p" && letter != "gamma" && letter != "Lambda")
                         : first_character(letter).size() < 2 || spelling_at(spellings::raised, letter) ||
                               (spelling_at(spellings::symbols, letter) && !letter.starts_with("γ") &&
                                !letter.starts_with("Λ"));
  if (taken) throw InputError(shown(letter) + " cannot name the constant; take a free letter such as A");
}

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
  for (const auto& [phrase, meaning] : spellings::prose) {
    const auto matches = [&](char c) {
      if (c != ' ') return at_ < text_.size() && (text_[at_++] | ' ') == c;
      const std::size_t before = at_;
      at_ = std::min(text_.find_first_not_of(" \n\r\t~", at_), text_.size());
      return at_ > before;
    };
    if (is_letter(peek()) && std::ranges::all_of(phrase, matches) && !is_letter(peek()) &&
        taken() != letter_) {
      add(meaning);
      return true;
    }
    at_ = start_;
  }
  return false;
}

// A run of letters may hold several names, as in xlogx.
void Tokenizer::words() {
  const std::size_t run_start = at_;
  while (is_letter(peek())) {
    start_ = at_;
    std::string_view longest = ahead(0, letter_) ? letter_ : "";
    for (const std::string& name : known_names()) {
      if (ahead(0, name) && name.size() > longest.size()) longest = name;
    }
    // A letter on its own may be the index of a sum.
    if (longest.empty() && start_ == run_start && !is_letter(peek(1)) && peek(1) != '_')
      longest = rest().substr(0, 1);
    at_ += longest.size();
    // An e within a word is more likely a slip, as in ex(1) and loge(x), than the constant.
    const bool latex_ex = pasted_.latex && start_ == run_start && peek() == 'x' && peek(1) != '(';
    const bool stray_e =
        longest == "e" && !latex_ex && (is_letter(peek()) || (start_ > run_start && peek() != '^'));
    if (longest.empty() || stray_e) {
      start_ = at_ = run_start;
      while (is_letter(peek()) || peek() == '_') ++at_;
      unknown_name();
    }
    name(longest);
  }
}

void Tokenizer::unknown_name() const {
  std::vector<std::string> longer = known_names();
  std::erase_if(longer, [](const std::string& name) { return name.size() == 1; });
  const std::string hint = suggestion(taken(), longer);
  fail("unknown name " + shown(taken()) +
       (hint.empty() ? "; give the inequality and its range alone" : hint));
}

void Tokenizer::name(std::string_view spelling) {
  if (spelling == letter_) return add(Token::Kind::letter, "");
  const auto alias = std::ranges::find(spellings::names, spelling, &Replacement::first);
  add(Token::Kind::name, std::string(alias == spellings::names.end() ? spelling : alias->second));
}

std::string_view Tokenizer::take_letters() {
  const std::size_t first = at_;
  while (is_letter(peek())) ++at_;
  return text_.substr(first, at_ - first);
}

}  // namespace pntcert
