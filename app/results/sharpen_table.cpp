#include "app/results/sharpen_table.hpp"

#include <algorithm>

#include "app/io/csv_line.hpp"
#include "app/read/cases.hpp"
#include "app/read/names.hpp"
#include "app/read/paste.hpp"
#include "app/results/latex.hpp"
#include "app/results/latex_paper.hpp"

namespace pntcert::results {
namespace {

std::string latex_column(const std::string& column) {
  const std::optional<std::string> key = range_key_of(column).empty() ? key_of(column) : std::nullopt;
  if (!key) return latex_text(column);
  const auto symbol = [](const std::string& word) {
    return word.size() > 1 && key_of("\\" + word) == word
               ? "\\" + word
               : (word.size() > 1 ? "\\mbox{" + latex_text(word) + "}" : latex_text(word));
  };
  const std::size_t mark = key->find('_');
  return "$" + symbol(key->substr(0, mark)) +
         (mark == std::string::npos ? "" : "_{" + symbol(key->substr(mark + 1)) + "}") + "$";
}

std::string latex_cell(const std::string& cell) {
  try {
    return cell.empty() ? "---" : "$" + latex_math(read_expression(cell)) + "$";
  } catch (const InputError&) {
    return latex_text(cell);  // a note, or a formula in the letters of its row
  }
}

}  // namespace

void FilledTable::set(const std::string& column, const std::string& text) {
  const auto place = static_cast<std::size_t>(std::ranges::find(columns, column) - columns.begin());
  if (place == columns.size()) columns.push_back(column);
  for (std::vector<std::string>& row : rows) row.resize(columns.size());
  rows.back()[place] = text;
}

std::string FilledTable::as_text() const {
  std::vector<std::vector<std::string>> cells = rows;
  cells.insert(cells.begin(), columns);
  for (std::vector<std::string>& row : cells) {
    for (std::string& cell : row) cell = cell.empty() ? "-" : printable(cell);
  }
  return "Claim:   " + printable(claim) + "\n" + joined(in_columns(cells), "");
}

std::string FilledTable::as_csv() const {
  std::string text = csv_line(columns);
  for (std::vector<std::string> row : rows) {
    // csv_line would mark a negative number as text.
    for (std::string& cell : row) cell = cell.starts_with('-') ? "(" + cell + ")" : cell;
    text += csv_line(row);
  }
  return text;
}

std::string FilledTable::as_latex(const Basis& basis) const {
  const auto line = [](std::vector<std::string> cells, std::string (*typeset)(const std::string&)) {
    std::ranges::transform(cells, cells.begin(), typeset);
    return joined(cells, " & ") + " \\\\\n";
  };
  std::string body = "Each full row is a case of \\texttt{" + latex_text(claim) +
                     "}.\n\\begin{center}\n\\begin{tabular}{" + std::string(columns.size(), 'r') +
                     "}\n\\hline\n" + line(columns, latex_column) + "\\hline\n";
  for (const std::vector<std::string>& row : rows) body += line(row, latex_cell);
  LatexPaper paper;
  paper.add_theorem({.id = "", .statement = "", .from = "", .to = ""},
                    body + "\\hline\n\\end{tabular}\n\\end{center}\n", basis, basis.known);
  return paper.text();
}

}  // namespace pntcert::results
