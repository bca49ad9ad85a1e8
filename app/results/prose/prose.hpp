// Sentences with mathematics in them, written once and shown as text, LaTeX or HTML. A formula stands between
// $ signs, or between $$ to be displayed, and is spelled as in the plain language; formula.hpp has the few
// additions. Text from a file enters only through `their` and `citation`, so it stays text.
#pragma once

#include <cstddef>
#include <functional>
#include <string>
#include <string_view>
#include <vector>

namespace pntcert::results {

using Prose = std::string;

Prose their(std::string_view text);
Prose inline_formula(std::string_view formula);
// Displayed if it is too long for a line of text.
Prose formula_of_any_length(std::string_view formula);
// A source, such as "Büthe, Math. Comp. 87 (2018), Theorem 2".
Prose citation(std::string_view text);
// Assumption number `index` of a certificate. Each document has its own way to refer to one.
Prose assumption_mark(std::size_t index);
// "a", "a and b", "a, b and c".
Prose enumerated(const std::vector<Prose>& items);

struct Span {
  enum class Kind { words, formula, display, citation, assumption };
  Kind kind = Kind::words;
  std::string text;  // of an assumption, its index
};

// A display takes with it the punctuation that follows it.
std::vector<Span> spans_of(const Prose& prose);

using AssumptionLabel = std::function<std::string(std::size_t index)>;

// On one line, with the formulas as they are spelled.
std::string plain_line(const Prose& prose, const AssumptionLabel& label = {});
// Whole lines, of which the first starts with `lead` and the others are indented.
std::string plain_lines(const std::string& lead, const Prose& prose, std::size_t indent,
                        const AssumptionLabel& label = {});

}  // namespace pntcert::results
