#include "app/results/report/proof.hpp"

#include <algorithm>
#include <vector>

#include "app/results/prose/formula.hpp"
#include "app/results/report/markup.hpp"

namespace pntcert::results::report {
namespace {

// Of a table's rows, of its notes, and of the passages.
constexpr std::size_t most_in_proof = 200;

std::string rest_of(std::size_t count) {
  if (count <= most_in_proof) return "";
  return "<p class=\"soft\">The other " + std::to_string(count - most_in_proof) +
         " are printed by <code>pntcert explain</code>.</p>\n";
}

std::string rows_html(const explain::Table& table, const AssumptionLabel& label) {
  if (table.rows.empty()) return "";
  std::string html = "<div class=\"scroll\"><table class=\"cells\">\n";
  for (std::size_t i = 0; i < std::min(table.rows.size(), most_in_proof + 1); ++i) {
    html += "<tr>";
    for (const Prose& entry : table.rows[i])
      html +=
          i == 0 ? "<th>" + prose_html(entry, label) + "</th>" : "<td>" + prose_html(entry, label) + "</td>";
    html += "</tr>\n";
  }
  return html + "</table></div>\n" + rest_of(table.rows.size() - 1);
}

std::string passages_html(const std::vector<explain::Passage>& passages, const AssumptionLabel& label) {
  std::string html;
  for (std::size_t i = 0; i < std::min(passages.size(), most_in_proof); ++i) {
    const explain::Passage& passage = passages[i];
    html += "<p><b>" + prose_html(passage.title, label) + "</b> " + prose_html(passage.text, label) +
            "</p>\n" + rows_html(passage.table, label);
    for (std::size_t k = 0; k < std::min(passage.notes.size(), most_in_proof); ++k)
      html += "<p class=\"soft\">" + prose_html(passage.notes[k], label) + "</p>\n";
    html += rest_of(passage.notes.size());
  }
  return html + rest_of(passages.size());
}

}  // namespace

std::string prose_html(const Prose& prose, const AssumptionLabel& label) {
  std::string html;
  for (const Span& span : spans_of(prose)) {
    switch (span.kind) {
      case Span::Kind::formula: html += html_formula(span.text); break;
      case Span::Kind::display: html += "<span class=\"shown\">" + html_formula(span.text) + "</span>"; break;
      case Span::Kind::assumption: html += label(std::stoul(span.text)); break;
      default: html += html_text(span.text);
    }
  }
  return html;
}

std::string proof_html(const explain::Explanation& explanation, const AssumptionLabel& label) {
  std::string html =
      "<details class=\"proof\"><summary>The proof</summary>\n" + passages_html(explanation.proof, label);
  if (!explanation.appendix.empty())
    html += "<details><summary>Appendix</summary>\n" + passages_html(explanation.appendix, label) +
            "</details>\n";
  return html + "</details>\n";
}

}  // namespace pntcert::results::report
