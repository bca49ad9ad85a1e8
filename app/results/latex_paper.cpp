#include "app/results/latex_paper.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <cctype>

#include "app/io/terminal.hpp"
#include "app/io/text.hpp"
#include "app/results/latex.hpp"
#include "app/results/prose/assumptions.hpp"
#include "app/results/prose/formula.hpp"

namespace pntcert::results {
namespace {

constexpr const char* opening =
    R"(% Written by pntcert. Compile this file on its own, or \input it and add the entries
% of `pntcert export --format bibtex` to your bibliography.
\def\pntcertbegin{\documentclass{article}\textwidth 16cm\oddsidemargin 0cm
  \textheight 23cm\topmargin -1.5cm\begin{document}}
\def\pntcertend{\pntcertreferences\end{document}}
\expandafter\ifx\csname @nodocument\endcsname\relax\def\pntcertbegin{}\def\pntcertend{}\fi
\pntcertbegin
\expandafter\ifx\csname theorem\endcsname\relax\newtheorem{theorem}{Theorem}\fi
\expandafter\ifx\csname pntcertassumption\endcsname\relax
  \newtheorem{pntcertassumption}{Assumption}
  \renewcommand{\thepntcertassumption}{A\arabic{pntcertassumption}}
\fi

)";

std::string ref(const std::string& label) { return "\\ref{" + label + "}"; }

// The title of an environment is a box, which cannot break. A longer one starts its text.
std::string environment(const std::string& name, const std::string& title, const std::string& label,
                        const std::string& content) {
  constexpr std::size_t longest_title = 56;
  const bool fits = title.size() <= longest_title;
  const std::string option = title.empty() || !fits ? "" : "[{" + latex_text(title) + "}]";
  return fmt::format("\\begin{{{0}}}{1}\\label{{{2}}}\n{3}{4}\\end{{{0}}}\n\n", name, option, label,
                     fits ? "" : latex_lines("\\textup{(" + latex_text(title) + ")}"), content);
}

}  // namespace

std::string latex_lines(const std::string& latex) { return wrapped("", latex, 2); }

std::string LatexPaper::prose(const Prose& prose, const std::vector<std::size_t>& numbers) {
  std::string text;
  for (const Span& span : spans_of(prose)) {
    switch (span.kind) {
      case Span::Kind::words: text += latex_text(span.text); break;
      case Span::Kind::formula: text += "$" + latex_formula(span.text) + "$"; break;
      // Unlike \[ \], this breaks a formula that is too long for a line.
      case Span::Kind::display:
        text += " \\begin{center}$" + latex_formula(span.text) + "$\\end{center} ";
        break;
      case Span::Kind::citation: text += bibliography_.cite(span.text); break;
      case Span::Kind::assumption: text += references_to({numbers.at(std::stoul(span.text))}); break;
    }
  }
  return text;
}

std::string LatexPaper::new_label(const std::string& prefix, const std::string& id) {
  constexpr std::size_t longest = 60;
  std::string stem = id.substr(0, longest);
  std::ranges::replace_if(
      stem, [](unsigned char c) { return c > '~' || (std::isalnum(c) == 0 && c != '.'); }, '-');
  std::string label = prefix + stem;
  for (int copy = 2; !labels_.insert(label).second; ++copy)
    label = fmt::format("{}{}:{}", prefix, stem, copy);
  return label;
}

std::string LatexPaper::references_to(const std::vector<std::size_t>& assumptions) const {
  return in_ranges(assumptions, [&](std::size_t number) { return ref(assumption_labels_.at(number - 1)); });
}

std::string LatexPaper::theorems_named(const std::vector<std::size_t>& theorems) const {
  return (theorems.size() > 1 ? "Theorems~" : "Theorem~") +
         in_ranges(theorems, [&](std::size_t number) { return ref(theorem_labels_.at(number)); });
}

LatexPaper::Added LatexPaper::add_theorem(const Audited& result) {
  const Claim& claim = result.audit.claim.value();
  const ClaimText& text = result.certificate.claim;
  if (!claim.statement)
    return add_theorem(text, latex_table(claim.function, text.rows), result.basis, result.audit.assumptions);
  const Theorem theorem = theorem_of(claim, result.audit.counterexample);
  std::string statement = latex_lines(prose(theorem.before));
  const bool ends_in_display = theorem.after == ".";
  if (theorem.display)
    statement +=
        "\\[\n" + wrapped("  ", latex_math(*theorem.display) + (ends_in_display ? "." : "")) + "\\]\n";
  if (!theorem.after.empty() && !ends_in_display) statement += latex_lines(prose(theorem.after));
  return add_theorem(text, statement, result.basis, result.audit.assumptions);
}

LatexPaper::Added LatexPaper::add_theorem(const ClaimText& claim, const std::string& statement,
                                          const Basis& basis, const std::vector<Assumption>& assumptions) {
  const std::vector<std::size_t> numbers = assumed_.add(basis, assumptions);
  for (std::size_t i = assumption_labels_.size(); i < assumed_.list().size(); ++i)
    assumption_labels_.push_back(new_label("asm:", assumed_.list()[i].assumption.id()));
  if (basis.unrefereed) remarks_.unrefereed.push_back(theorem_labels_.size());
  if (basis.whole_in_coq) remarks_.whole_in_coq.push_back(theorem_labels_.size());
  const std::string label =
      theorem_labels_.emplace_back(new_label("thm:", claim.id.empty() ? lone_claim_id : claim.id));
  statements_.push_back(claim.statement);
  const std::string assume = numbers.empty() ? "" : latex_lines("Assume " + references_to(numbers) + ".");
  body_ += environment("theorem", title_of(claim), label, assume + statement);
  if (basis.restates)
    body_ += latex_lines("\\noindent This " + latex_text(restatement_note(basis)) + ".") + "\n";
  return {label, numbers};
}

std::string LatexPaper::assumption_environments() {
  std::string text;
  for (std::size_t i = 0; i < assumed_.list().size(); ++i) {
    const auto& [assumption, is_given] = assumed_.list()[i];
    const std::string& citation = assumption.text().citation;
    std::string source =
        "\\textbf{Not among the auditor's inputs.} The certificate cites " + latex_text(citation) + ".";
    if (is_given) {
      const bool is_work = assumption.kind() != "riemann-hypothesis";
      source = "Source: " + (is_work ? bibliography_.cite(citation) : latex_text(citation)) + " (" +
               name_of(assumption.standing()) + ").";
    }
    text += environment("pntcertassumption", assumption.id(), assumption_labels_[i],
                        latex_lines("\\upshape\\sloppy " + prose(stated_in_full(assumption, is_given))) +
                            latex_lines(source));
  }
  const Trust& trust = assumed_.basis().trust;
  const auto add_note = [&](const char* kind, const Erratum& note) {
    text += latex_lines(fmt::format("{{\\sloppy\\noindent\\textbf{{{}}} {}.\\par}}", kind,
                                    latex_text(note.id + ": " + note.text))) +
            "\n";
  };
  for (const Erratum& erratum : trust.errata) add_note("Erratum to", erratum);
  for (const Caveat& caveat : merged(trust.caveats)) add_note("Caveat on", caveat);
  return text;
}

std::string LatexPaper::closing_remarks() {
  const bool is_one = theorem_labels_.size() == 1;
  std::string text = std::string(is_one ? "The certificate of this theorem has"
                                        : "The certificates of these theorems have") +
                     " been checked in ball arithmetic by " + bibliography_.cite_pntcert() + ". FKS2 is " +
                     bibliography_.cite_fks2() + ".";
  if (!remarks_.unrefereed.empty()) {
    text += " The zero-density argument of \\cite{pntcert}, which is unrefereed" +
            std::string(assumed_.basis().informal ? "" : " but proved in Coq as a general rule") +
            ", is used for " + theorems_named(remarks_.unrefereed) + ".";
  }
  if (!remarks_.whole_in_coq.empty()) {
    constexpr std::array<Replacement, 2> in_typewriter{{{"--", "-{}-"}, {"&", "\\&"}}};
    text += " Coq has not been run here, but can check the whole proof of " +
            theorems_named(remarks_.whole_in_coq) + ", with \\texttt{" +
            replaced(coq_command, in_typewriter) + "}.";
  }
  return "{\\sloppy\\noindent\n" + latex_lines(text) + "\\par}\n\n";
}

std::string LatexPaper::text(Assumptions place) {
  std::string whole = opening + latex_lines("\\noindent " + prose(notation_in(statements_))) + "\n";
  const std::string assumptions = assumption_environments();
  const std::string theorems = body_ + "\\medskip" + closing_remarks();
  whole += place == Assumptions::first ? assumptions + theorems : theorems + assumptions;
  return whole + appendix_ + "\\def\\pntcertreferences{\n" + bibliography_.environment() +
         "}\n\\pntcertend\n";
}

std::string LatexPaper::bibtex() {
  text();
  return bibliography_.bibtex();
}

}  // namespace pntcert::results
