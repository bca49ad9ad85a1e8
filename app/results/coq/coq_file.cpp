#include "app/results/coq/coq_file.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <cctype>
#include <utility>

#include "app/results/coq/hypotheses.hpp"
#include "app/results/coq/spelling.hpp"

namespace pntcert::results::coq {
namespace {

constexpr std::string_view preamble =
    R"((* Written by pntcert export --format coq. To check it, in the source of pntcert:

     formal/check build/formal THIS_FILE

   The cited results come first and the theorems last. Nothing in between need be read or believed.
   docs/formal.md explains the words that they use. *)

From Pntcert Require Import Rules.
(* These come last, so that no other file can change what a statement means. *)
From Coq Require Import Reals.
From Pntcert Require Import Definitions Cited.
)";

// What Coq does not take for the name of a theorem, beyond the words of the file itself.
constexpr std::string_view keywords =
    "Axiom CoFixpoint Definition Fixpoint Hypothesis IF Parameter Prop SProp Set Theorem Type Variable as at "
    "by "
    "cofix else end exists exists2 fix for forall fun if in is isn let match mod nosimpl of return then "
    "using where with";

void add_words(std::set<std::string>& words, std::string_view text) {
  std::string word;
  for (const char c : text) {
    if (std::isalnum(static_cast<unsigned char>(c)) != 0 || c == '_') {
      word += c;
    } else if (!word.empty()) {
      words.insert(std::exchange(word, ""));
    }
  }
  words.insert(word);
}

}  // namespace

const std::string& ProofTerm::use(const Proved& part) {
  hypotheses_.insert(part.hypotheses.begin(), part.hypotheses.end());
  return part.name;
}

std::string CoqFile::fresh(const std::string& stem) { return fmt::format("{}_{}", stem, ++counts_[stem]); }

Proved CoqFile::hypothesis(const Assumption& assumption, const std::string& id, const std::string& citation) {
  const std::string body = hypothesis_text(assumption);
  const auto [entry, is_new] = known_.try_emplace("Hypothesis " + body);
  if (is_new) {
    Cited cited{identifier(id), is_about_zeros(assumption)};
    while (std::ranges::find(cited_, cited.name, &Cited::name) != cited_.end()) cited.name += "'";
    citations_ += fmt::format("\n{}Definition {} : Prop := {}.\n", comment(id + ": " + citation),
                              cited.proposition(), body);
    entry->second = {"by_" + cited.name, {cited_.size()}};
    cited_.push_back(std::move(cited));
  }
  return entry->second;
}

std::string CoqFile::definition(const std::string& stem, std::string_view type, const std::string& body) {
  const auto [entry, is_new] = known_.try_emplace("Definition " + body);
  if (is_new) {
    entry->second.name = fresh(stem);
    steps_ += fmt::format("\nDefinition {} : {} :=\n  {}.\n", entry->second.name, type, body);
  }
  return entry->second.name;
}

Proved CoqFile::lemma(const std::string& stem, const std::string& statement, const std::string& tactic,
                      const ProofTerm& parts) {
  const auto [entry, is_new] =
      known_.try_emplace(fmt::format("Lemma {} {} {}", stem, statement, parts.hypotheses()));
  if (is_new) {
    entry->second = {fresh(stem), parts.hypotheses()};
    steps_ += fmt::format("\nLemma {} : {}.\nProof. {}. Qed.\n", entry->second.name, statement, tactic);
  }
  return entry->second;
}

// Outside its section a lemma takes the variables that it used, in the order of their declaration.
std::string CoqFile::arguments(const std::set<std::size_t>& hypotheses) const {
  std::string text =
      std::ranges::any_of(hypotheses, [&](std::size_t i) { return cited_[i].about_zeros; }) ? " zeta" : "";
  for (const std::size_t i : hypotheses) text += " by_" + cited_[i].name;
  return text;
}

void CoqFile::theorem(std::string_view id, std::string_view remark, const std::vector<Proved>& hypotheses,
                      const std::string& statement, const Proved& lemma, const std::string& within) {
  ProofTerm all;
  for (const Proved& hypothesis : hypotheses) all.use(hypothesis);
  const std::string names = arguments(all.hypotheses());
  std::string premises = names.starts_with(" zeta") ? " forall zeta : zeros,\n" : "\n";
  for (const std::size_t i : all.hypotheses()) premises += "  " + cited_[i].proposition() + " ->\n";
  std::string name = identifier(id);
  if (name.empty() || std::isalpha(static_cast<unsigned char>(name[0])) == 0)
    name = "claim" + (name.empty() ? "" : "_" + name);
  const std::string binders = names + (within.empty() ? "" : " x hx");
  const std::string term = lemma.name + arguments(lemma.hypotheses) + (within.empty() ? "" : " x " + within);
  theorems_.push_back({name, comment(remark),
                       fmt::format(" :{}  {}.\nProof. exact ({}{}). Qed.\n", premises, statement,
                                   binders.empty() ? "" : "fun" + binders + " => ", term)});
}

void CoqFile::remark(std::string_view text) { remarks_ += comment(text); }

std::string CoqFile::text() const {
  std::string text = std::string(preamble) + citations_ + "\nSection Steps.\nVariable zeta : zeros.\n";
  for (const Cited& cited : cited_)
    text += fmt::format("Hypothesis by_{} : {}.\n", cited.name, cited.proposition());
  text += steps_ + "End Steps.\n";

  // A theorem must neither repeat a name nor hide one that a later theorem uses.
  std::set<std::string> taken;
  add_words(taken, keywords);
  for (const Theorem& theorem : theorems_) add_words(taken, theorem.rest);
  for (const auto& [says, item] : known_) taken.insert(item.name);
  for (const Cited& cited : cited_) taken.insert("cited_" + cited.name);
  for (const Theorem& theorem : theorems_) {
    std::string name = theorem.name;
    while (!taken.insert(name).second) name += "'";
    text += fmt::format("\n{}Theorem {}{}Check {}.\n", theorem.comment, name, theorem.rest, name);
  }
  return remarks_.empty() ? text : text + "\n" + remarks_;
}

}  // namespace pntcert::results::coq
