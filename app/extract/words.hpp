// The English and the LaTeX that the reader of papers knows. Each list has a space before and after every
// word.
#pragma once

#include <string>
#include <string_view>

namespace pntcert::extract {

inline bool is_among(std::string_view list, const std::string& word) {
  return !word.empty() && list.find(" " + word + " ") != std::string_view::npos;
}

// clang-format off
namespace words {

// They announce a range.
constexpr std::string_view quantifiers = " for if when whenever where provided let assume suppose with ";
// They start a hypothesis that lasts to the end of the sentence, or to a conclusion.
constexpr std::string_view suppositions = " let assume assuming suppose supposing ";
constexpr std::string_view conclusions = " then have has obtain get satisfies satisfy ";
// They may stand between an inequality and its range, and say nothing of either.
constexpr std::string_view fillers =
    " all every each any a an real number numbers value values of integer integers positive natural we one it"
    " that the following follows inequality inequalities bound bounds estimate estimates upper lower explicit"
    " holds hold is are be valid true and also both put set define here uniformly always in range by see"
    " [reference] moreover furthermore further particular addition finally similarly hence thus therefore"
    " consequently so function quantity constant unconditionally know known from interval prove proved show shown showed ";
// Wherever they stand in a sentence, it may not assert its inequality on the whole range.
constexpr std::string_view qualifiers =
    " assuming assumed assumes assumption assumptions supposing hypothesis hypotheses under unless except"
    " excepting exception exceptions apart excluding outside conditional conditionally subject not no never"
    " cannot nor false fail fails failed violated reversed reverse opposite counterexample counterexamples"
    " respectively contradiction infinitely almost some many sufficiently enough exist exists either or only implies imply"
    " implied equivalent equivalently iff whether would were case cases otherwise even odd squarefree"
    " square-free composite coprime convention rh grh erh ? [cut-short] ";
// After "for", they narrow the range that follows.
constexpr std::string_view restrictions = " prime primes large small those such most certain suitable ";
// In a sentence with no claim, they make what follows conditional.
constexpr std::string_view hypotheses =
    " assume assumes assuming assumed assumption assumptions suppose supposing hypothesis hypotheses conditional"
    " conditionally contradiction otherwise rh grh erh [cut-short] ";
// They make a hypothesis hold past its paragraph.
constexpr std::string_view lasting = " throughout henceforth hereafter remainder rest sequel section paper article chapter now follows ";
// They make the Riemann hypothesis a premise, and these make it something else.
constexpr std::string_view premises = " assume assuming suppose supposing under if on conditional conditionally ";
constexpr std::string_view other_hypotheses = " generalized generalised extended grand partial partially height up verified verification without not false fails dirichlet ";

constexpr std::string_view abbreviations = " cf eq thm cor prop lem al pp vol resp math comp sec ch ";

// Commands and environments.
constexpr std::string_view headings = " part chapter section subsection subsubsection paragraph ";
constexpr std::string_view references = " cite citep citet ref eqref cref Cref autoref ";
constexpr std::string_view annotations = " lean uses proves discussion bibliography bibliographystyle todo ";
constexpr std::string_view lists = " itemize enumerate description ";
constexpr std::string_view unread_environments = " table tabular longtable figure thebibliography tikzpicture algorithm ";
constexpr std::string_view layout =
    " document center subequations minipage quote small noindent medskip smallskip bigskip newline newpage"
    " em it bf rm sl sc quad qquad maketitle tableofcontents hfill qed leanok mathlibok notready ";

}  // namespace words
// clang-format on

}  // namespace pntcert::extract
