// The names that a user gives to constants and functions. All spellings of one name have one key: that of
// \eta_{k}, η_k and eta_k is "eta_k".
#pragma once

#include <optional>
#include <string>
#include <string_view>
#include <vector>

namespace pntcert {

struct SpelledName {
  std::string key;
  std::size_t end = 0;  // in the text
};

// Each name that may start at `at`, from the shortest to the longest.
std::vector<SpelledName> names_at(std::string_view text, std::size_t at);
// Nothing unless the whole text is one name.
std::optional<std::string> key_of(std::string_view text);
// Whether the language leaves this name to the user. It keeps x, n, p, e, pi and its functions.
bool is_free_name(const std::string& key);

// The names of the language, in each spelling that has only ASCII letters.
const std::vector<std::string>& known_names();
bool is_known_name(std::string_view word);
// The name of the plain language for one of those.
std::string plain_name(std::string_view word);
// The function that papers print with this symbol, such as ζ or D_+.
std::optional<std::string> function_with_symbol(const std::string& key);
// The function that papers print as a pair of fences, of which `opening` is the first, such as ⌊.
std::optional<std::string> function_with_fence(std::string_view opening);

}  // namespace pntcert
