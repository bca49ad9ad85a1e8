#include "app/results/prose/prose.hpp"

#include <algorithm>

#include "app/io/terminal.hpp"
#include "app/io/text.hpp"

namespace pntcert::results {
namespace {

// printable() lets none of these through.
constexpr char their_dollar = '\x01';
constexpr char citation_fence = '\x02';
constexpr char assumption_fence = '\x03';
constexpr char fixed_space = '\x04';

// A formula of at most so many characters stays in one piece, within the text.
constexpr std::size_t longest_inline = 44;

Span::Kind kind_behind(std::string_view fence) {
  if (fence == "$$") return Span::Kind::display;
  if (fence == "$") return Span::Kind::formula;
  return fence.front() == citation_fence ? Span::Kind::citation : Span::Kind::assumption;
}

std::string plain_span(const Span& span, const AssumptionLabel& label) {
  return span.kind == Span::Kind::assumption ? label(std::stoul(span.text)) : span.text;
}

}  // namespace

Prose their(std::string_view text) {
  Prose safe = printable(text);
  std::ranges::replace(safe, '$', their_dollar);
  return safe;
}

Prose inline_formula(std::string_view formula) { return formula.empty() ? "" : "$" + their(formula) + "$"; }

Prose formula_of_any_length(std::string_view formula) {
  return formula.size() > longest_inline ? "$" + inline_formula(formula) + "$" : inline_formula(formula);
}

Prose citation(std::string_view text) { return citation_fence + their(text) + citation_fence; }

Prose assumption_mark(std::size_t index) {
  return assumption_fence + std::to_string(index) + assumption_fence;
}

Prose enumerated(const std::vector<Prose>& items) {
  if (items.size() < 2) return joined(items, "");
  return joined({items.begin(), items.end() - 1}, ", ") + " and " + items.back();
}

std::vector<Span> spans_of(const Prose& prose) {
  const std::string fences{'$', citation_fence, assumption_fence};
  std::vector<Span> spans;
  for (std::string_view rest = prose; !rest.empty();) {
    const std::size_t words = std::min(rest.find_first_of(fences), rest.size());
    if (words > 0) {
      spans.push_back({Span::Kind::words, std::string(rest.substr(0, words))});
      rest.remove_prefix(words);
    } else {
      const std::string_view fence = rest.substr(0, rest.starts_with("$$") ? 2 : 1);
      rest.remove_prefix(fence.size());
      Span& span =
          spans.emplace_back(Span{kind_behind(fence), std::string(rest.substr(0, rest.find(fence)))});
      rest.remove_prefix(std::min(span.text.size() + fence.size(), rest.size()));
      if (span.kind == Span::Kind::display && rest.find_first_of(".,;") == 0) {
        span.text += rest.front();
        rest.remove_prefix(1);
      }
    }
    std::ranges::replace(spans.back().text, their_dollar, '$');
  }
  return spans;
}

std::string plain_line(const Prose& prose, const AssumptionLabel& label) {
  std::string line;
  for (const Span& span : spans_of(prose)) line += plain_span(span, label);
  return line;
}

std::string plain_lines(const std::string& lead, const Prose& prose, std::size_t indent,
                        const AssumptionLabel& label) {
  constexpr std::size_t display_indent = 4;
  std::string lines;
  std::string pending;
  const auto flush = [&] {
    if (lines.empty() || !trimmed(pending).empty())
      lines += wrapped(lines.empty() ? lead : std::string(indent, ' '), pending, indent);
    pending.clear();
  };
  for (const Span& span : spans_of(prose)) {
    if (span.kind == Span::Kind::display) {
      flush();
      lines += wrapped(std::string(indent + display_indent, ' '), span.text, indent + 2 * display_indent);
    } else {
      std::string text = plain_span(span, label);
      if (span.kind == Span::Kind::formula && text.size() <= longest_inline)
        std::ranges::replace(text, ' ', fixed_space);
      pending += text;
    }
  }
  flush();
  std::ranges::replace(lines, fixed_space, ' ');
  return lines;
}

}  // namespace pntcert::results
