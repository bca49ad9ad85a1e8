#include "app/results/explain/forms.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "app/io/terminal.hpp"
#include "app/io/text.hpp"
#include "app/results/explain/explanation.hpp"
#include "app/results/latex_paper.hpp"
#include "app/results/prose/assumptions.hpp"
#include "app/results/theorem.hpp"
#include "app/results/wording.hpp"

namespace pntcert::results::explain {
namespace {

using Rows = std::vector<std::vector<Prose>>;

// The table cut into blocks of columns, each at most `width` characters wide if it can be.
std::vector<Rows> blocks_of(const Table& table, std::size_t width) {
  constexpr std::size_t between_columns = 2;
  std::vector<Rows> blocks;
  std::size_t keys_width = 0, used = 0;
  const AssumptionLabel any_label = [](std::size_t) { return "A10"; };
  for (std::size_t column = 0; !table.rows.empty() && column < table.rows[0].size(); ++column) {
    std::size_t own = 0;
    for (const std::vector<Prose>& row : table.rows)
      own = std::max(own, screen_width(plain_line(row[column], any_label)) + between_columns);
    if (column < table.keys) keys_width += own;
    if (column == 0 || (column > table.keys && used + own > width)) {
      Rows& block = blocks.emplace_back();
      const auto keys = static_cast<std::ptrdiff_t>(column == 0 ? 0 : table.keys);
      for (const std::vector<Prose>& row : table.rows) block.emplace_back(row.begin(), row.begin() + keys);
      used = column == 0 ? 0 : keys_width;
    }
    for (std::size_t row = 0; row < table.rows.size(); ++row)
      blocks.back()[row].push_back(table.rows[row][column]);
    used += own;
  }
  return blocks;
}

std::string passage_text(const Passage& passage, const AssumptionLabel& label) {
  constexpr std::size_t indent = 2;
  const Prose whole = passage.title + " " + passage.text;
  std::string text = "\n" + plain_lines("", whole, passage.title.empty() ? 0 : indent, label);
  for (Rows& block : blocks_of(passage.table, line_width)) {
    for (std::vector<Prose>& row : block) {
      for (Prose& entry : row) entry = plain_line(entry, label);
    }
    text += "\n";
    for (const std::string& line : in_columns(block)) text += std::string(indent, ' ') + line;
  }
  if (!passage.notes.empty()) text += "\n";
  for (const Prose& note : passage.notes)
    text += plain_lines(std::string(indent, ' '), note, 2 * indent, label);
  return text;
}

std::string theorem_text(const Audited& file, const std::vector<std::size_t>& numbers) {
  const Theorem theorem = theorem_of(file.audit.claim.value(), file.audit.counterexample);
  const std::string title = title_of(file.certificate.claim);
  const auto label = [](std::size_t number) { return "A" + std::to_string(number); };
  Prose text = "Theorem" + (title.empty() ? "" : " (" + their(title) + ")") + ". " +
               (numbers.empty() ? "" : "Assume " + in_ranges(numbers, label) + ". ") + theorem.before;
  if (theorem.display) text += " $" + inline_formula(theorem.display->text()) + "$";
  std::string lines = plain_lines("", text + theorem.after, 0);
  Rows rows = file.certificate.claim.rows;
  if (!rows.empty()) rows.insert(rows.begin(), {"x0", "eps"});
  for (const std::string& line : in_columns(rows)) lines += "    " + line;

  const Basis& basis = file.basis;
  Prose notes =
      notation_in(file.audit.claim.value()) + " The standing is " + their(standing_text(basis)) + ".";
  if (basis.restates) notes += " The claim " + their(restatement_note(basis)) + ".";
  if (basis.unrefereed) notes += " The proof " + unrefereed_note(basis) + ".";
  return lines + "\n" + plain_lines("", notes, 0) + coq_lines("", basis);
}

std::string assumptions_text(const NumberedAssumptions& assumed) {
  std::string text;
  for (std::size_t i = 0; i < assumed.list().size(); ++i) {
    const auto& [assumption, is_given] = assumed.list()[i];
    const Prose source = their(assumption.text().citation);
    const Prose head =
        is_given ? "(" + their(assumption.id()) + "; " + source + "; " + name_of(assumption.standing()) + ")"
                 : "(NOT GIVEN; the file calls it " + their(assumption.id()) + " and cites " + source + ")";
    text +=
        "\n" + plain_lines(fmt::format("A{} ", i + 1), head + ". " + stated_in_full(assumption, is_given), 2);
  }
  const Trust& trust = assumed.basis().trust;
  const std::string notes = errata_lines(trust.errata) + caveat_lines(trust.caveats);
  return (text.empty() ? "" : "\nASSUMPTIONS\n") + text + (notes.empty() ? "" : "\n" + notes);
}

std::string tabular(const Rows& block, LatexPaper& paper, const std::vector<std::size_t>& numbers) {
  // A tabular cannot break across pages.
  constexpr std::size_t rows_at_once = 22;
  const auto line = [&](const std::vector<Prose>& row) {
    std::vector<std::string> entries;
    entries.reserve(row.size());
    for (const Prose& entry : row) entries.push_back(paper.prose(entry, numbers));
    return "{}" + joined(entries, " & ") + " \\\\\n";
  };
  std::string text;
  for (std::size_t start = 1; start < block.size(); start += rows_at_once) {
    text +=
        "\\begin{center}\\footnotesize\\setlength{\\tabcolsep}{3pt}\\renewcommand{\\arraystretch}{1.25}"
        "\n\\begin{tabular}{" +
        std::string(block[0].size(), 'l') + "}\n\\hline\n" + line(block[0]) + "\\hline\n";
    for (std::size_t i = start; i < std::min(block.size(), start + rows_at_once); ++i) text += line(block[i]);
    text += "\\hline\n\\end{tabular}\n\\end{center}\n";
  }
  return text;
}

std::string passage_latex(const Passage& passage, LatexPaper& paper,
                          const std::vector<std::size_t>& numbers) {
  constexpr std::size_t table_width = 84;
  const std::string title =
      passage.title.empty() ? "" : "{\\bfseries " + paper.prose(passage.title, numbers) + "} ";
  std::string text = "\\par\\smallskip\\noindent\n" + latex_lines(title + paper.prose(passage.text, numbers));
  if (passage.text.empty()) text += "\\nopagebreak\n";
  for (const Rows& block : blocks_of(passage.table, table_width)) text += tabular(block, paper, numbers);
  for (const Prose& note : passage.notes) {
    text += latex_lines("\\par\\noindent{\\footnotesize\\raggedright\\hangindent 2em " +
                        paper.prose(note, numbers) + "\\par}");
  }
  return text;
}

}  // namespace

std::string as_text(const std::vector<Audited>& files) {
  NumberedAssumptions assumed;
  std::string proofs, appendix;
  for (const Audited& file : files) {
    const std::vector<std::size_t> numbers = assumed.add(file.basis, file.audit.assumptions);
    const AssumptionLabel label = [&](std::size_t index) { return "A" + std::to_string(numbers.at(index)); };
    const Explanation explanation = explanation_of(file.certificate, file.audit);
    proofs += (proofs.empty() ? "" : "\n\n") + theorem_text(file, numbers) + "\nPROOF\n";
    for (const Passage& passage : explanation.proof) proofs += passage_text(passage, label);
    std::string own;
    for (const Passage& passage : explanation.appendix) own += passage_text(passage, label);
    if (own.empty()) continue;
    const std::string title = title_of(file.certificate.claim);
    appendix +=
        "\nAPPENDIX" + (files.size() > 1 && !title.empty() ? " to " + printable(title) : "") + "\n" + own;
  }
  return proofs + assumptions_text(assumed) + appendix;
}

std::string as_latex(const std::vector<Audited>& files) {
  LatexPaper paper;
  for (const Audited& file : files) {
    const auto [label, numbers] = paper.add_theorem(file);
    const Explanation explanation = explanation_of(file.certificate, file.audit);
    std::string proof = "\\par\\noindent\\emph{Proof.}\\nopagebreak\n";
    for (const Passage& passage : explanation.proof) proof += passage_latex(passage, paper, numbers);
    paper.add_text("{\\sloppy\n" + proof + "\\par}\n\n");
    if (explanation.appendix.empty()) continue;
    std::string appendix = "\\subsection*{Appendix to Theorem~\\ref{" + label + "}}\n{\\sloppy\n";
    for (const Passage& passage : explanation.appendix) appendix += passage_latex(passage, paper, numbers);
    paper.add_appendix(appendix + "\\par}\n\n");
  }
  return paper.text(LatexPaper::Assumptions::last);
}

}  // namespace pntcert::results::explain
