#!/usr/bin/env bash
# Compiles what `export` and `explain` write: on its own, and inside a paper that takes its references from
# the BibTeX file.
#
#   latex.sh PNTCERT
set -euo pipefail
pntcert=$(readlink -f "$1")
samples=$(dirname "$(readlink -f "${BASH_SOURCE[0]}")")/../../certs/samples
command -v pdflatex >/dev/null && command -v bibtex >/dev/null || exit 77
work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT
cd "$work"

typeset_once() {
  pdflatex -interaction=nonstopmode -halt-on-error "$1.tex" >"$1.out" || {
    tail -n 20 "$1.out"
    exit 1
  }
}

# The last run must know every label and citation, and no line may stand out by more than a few letters.
settled() {
  typeset_once "$1"
  if grep -E 'undefined|multiply.defined|Overfull \\hbox \(([3-9][0-9]|[0-9]{3,})\.' "$1.log"; then exit 1; fi
}

"$pntcert" certify fks2 --out fks2 >/dev/null
"$pntcert" export fks2 >theorems.tex
"$pntcert" export fks2 --format bibtex >sources.bib
"$pntcert" explain fks2/cor22.json --format latex >proof.tex
# Some samples rest on an assumption of their own, which is exit 3.
"$pntcert" explain "$samples"/*/ --format latex >samples.tex 2>/dev/null || (($? == 3))

for name in theorems proof samples; do
  typeset_once "$name"
  settled "$name"
done

for name in theorems proof; do
  printf '%s\n' '\documentclass{amsart}' '\newtheorem{theorem}{Theorem}[section]' '\begin{document}' \
    "\\section{Results}\\input{$name}See Theorem~\\ref{thm:cor22}." \
    '\bibliographystyle{plain}\bibliography{sources}' '\end{document}' >paper.tex
  rm -f paper.aux paper.bbl
  typeset_once paper
  bibtex paper >bibtex.out
  if grep Warning bibtex.out; then exit 1; fi
  typeset_once paper
  settled paper
done
