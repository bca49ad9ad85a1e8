#include "app/extract/findings.hpp"

#include <algorithm>
#include <map>
#include <utility>

#include "app/extract/grammar.hpp"
#include "app/extract/limits.hpp"
#include "app/extract/notation.hpp"
#include "app/extract/words.hpp"
#include "app/io/text.hpp"

namespace pntcert::extract {
namespace {

// What the text so far has set.
struct Context {
  std::vector<std::string> ranges{};
  // Later ones take the place of earlier ones.
  std::map<std::string, std::string> definitions{};
  std::vector<std::string> supposed{};
  bool assumes_rh = false;
  // An earlier inequality needed it, and it is not plain whether the next does.
  bool may_assume_rh = false;
  std::string obstacle{};

  void block(const std::string& reason) {
    if (obstacle.empty()) obstacle = reason;
  }
};

std::string name_in(const std::string& definition) { return head_at(definition, 0).value_or(Head{}).name; }

bool calls(const Expr& expr, const std::string& name) {
  if (expr.op() == Op::constant) return expr.name() == "euler_" + name;
  if (expr.op() == Op::prime && expr.text().starts_with(name + "(")) return true;
  return (!expr.operands().empty() && expr.name() == name) ||
         std::ranges::any_of(expr.operands(), [&](const Expr& part) { return calls(part, name); });
}

bool is_aside(const Sentence& sentence) {
  return sentence.pieces.front().is("(") && sentence.pieces.back().is(")");
}

class Finder {
 public:
  Finder(const Paper& paper, const Scope& scope)
      : paper_(paper),
        passages_(passages_of(paper)),
        notation_(notation_of(paper, passages_)),
        scope_(scope) {
    scope_.comma = notation_.comma;
  }

  std::vector<Finding> run() {
    const auto start = [](const Passage& passage) { return passage.sentences.front().pieces.front().offset; };
    std::erase_if(passages_, [](const Passage& passage) { return passage.sentences.empty(); });
    std::ranges::stable_sort(passages_, {}, start);
    for (const Passage& passage : passages_)
      passage.kind == Passage::Kind::heading ? heading(passage) : read(passage);
    return std::move(findings_);
  }

 private:
  // "Bounds under RH" says that some of what follows is conditional, but not which part.
  void heading(const Passage& passage) {
    if (passage.environment == "section" || passage.environment == "chapter") section_ = {};
    const Clause title = clause_of(passage.sentences.front().pieces);
    if (title.assumes_rh || title.word_among(" rh conditional assuming ") != nullptr)
      section_.may_assume_rh = true;
    if (title.word_among(" grh erh generalized generalised ") != nullptr &&
        title.word_among(" grh erh riemann ") != nullptr)
      section_.block("its section may assume more than the Riemann hypothesis");
  }

  Context opening_context(const Passage& passage) const {
    Context context;
    if (passage.kind == Passage::Kind::proof)
      context = {.assumes_rh = stated_.assumes_rh,
                 .may_assume_rh = stated_.may_assume_rh,
                 .obstacle = stated_.obstacle};
    for (const Context* wider : {&standing_, &section_}) {
      context.assumes_rh = context.assumes_rh || wider->assumes_rh;
      context.may_assume_rh = context.may_assume_rh || wider->may_assume_rh;
      context.block(wider->obstacle);
    }
    if (passage.kind == Passage::Kind::definition) context.block("it stands in a definition or a hypothesis");
    std::vector<Piece> title = passage.title;
    title.insert(title.begin(), Piece{Piece::Kind::word, "under"});
    const Clause as_premise = clause_of(title);
    const Clause clause = as_premise.assumes_rh ? as_premise : clause_of(passage.title);
    context.assumes_rh = context.assumes_rh || clause.assumes_rh;
    if (const Item* word = clause.word_among(words::hypotheses))
      context.block("its title has the word " + shown(word->text));
    if (clause.has(Role::range) || clause.has(Role::other)) context.block("its title has a condition");
    return context;
  }

  void read(const Passage& passage) {
    std::vector<Clause> clauses;
    for (const Sentence& sentence : passage.sentences) {
      // Of a very long sentence only the start is looked at, and whatever that states is left out.
      std::vector<Piece> pieces = sentence.pieces;
      if (pieces.size() > limits::sentence_length) {
        pieces.resize(limits::sentence_length);
        pieces.push_back({Piece::Kind::word, "[cut-short]", pieces.back().offset});
      }
      clauses.push_back(clause_of(pieces));
    }
    const bool is_statement = passage.kind == Passage::Kind::statement;
    // One for the passage, and one for the item at hand of each open list.
    std::vector<Context> contexts{opening_context(passage)};
    const bool has_claim =
        std::ranges::any_of(clauses, [](const Clause& clause) { return clause.has(Role::claim); });
    if (is_statement && has_claim) add_afterthoughts(passage, clauses, contexts[0]);
    for (std::size_t i = 0; i < clauses.size(); ++i) {
      const Sentence& sentence = passage.sentences[i];
      contexts.resize(std::min(contexts.size(),
                               std::max<std::size_t>(sentence.depth + (sentence.starts_item ? 0 : 1), 1)));
      contexts.resize(sentence.depth + 1, Context(contexts.back()));
      if (is_aside(sentence) && !clauses[i].has(Role::claim) &&
          clauses[i].word_among(words::suppositions) == nullptr)
        continue;
      read(passage, sentence, clauses[i], contexts.back());
    }
    if (is_statement) stated_ = contexts[0];
  }

  // A statement may go on after its last inequality: "Here R = 5.5", "We assume that ...".
  static void add_afterthoughts(const Passage& passage, const std::vector<Clause>& clauses,
                                Context& context) {
    for (std::size_t i = clauses.size(); i-- > 0 && !clauses[i].has(Role::claim);) {
      const Clause& clause = clauses[i];
      if (is_aside(passage.sentences[i]) && clause.word_among(" assume assuming assumed ") == nullptr)
        continue;
      const bool explains = !clause.items.empty() && clause.items[0].is("here");
      if (clause.assumes_rh || clause.word_among(words::hypotheses) != nullptr ||
          clause.word_among(" provided except unless ") != nullptr ||
          (explains && (clause.has(Role::range) || clause.has(Role::other) ||
                        !doubt_within(clause, 0, clause.items.size()).empty()))) {
        context.block("a later sentence of its statement may qualify it");
      }
      if (explains) add_definitions(clause, context);
    }
  }

  static void add_definitions(const Clause& clause, Context& context) {
    std::vector<std::string> names;
    for (const Item& item : clause.items) {
      if (item.role != Role::definition) continue;
      const std::string name = name_in(item.text);
      if (std::ranges::count(names, name) > 0)
        context.block("one sentence gives " + shown(name) + " two values");
      names.push_back(name);
      if (context.definitions.size() < limits::sentence_length) context.definitions[name] = item.text;
    }
  }

  void read(const Passage& passage, const Sentence& sentence, const Clause& clause, Context& context) {
    const bool is_statement = passage.kind == Passage::Kind::statement;
    const Parsed parsed = parse(clause, is_statement);
    Context own = context;
    add_definitions(clause, own);
    for (const Item* definition : parsed.supposed) own.supposed.push_back(name_in(definition->text));
    if (parsed.hypothesis != nullptr) own.block("it has the hypothesis " + shown(parsed.hypothesis->text));
    if (sentence.is_conditional) own.block("it stands between \\if and \\fi");
    own.assumes_rh = own.assumes_rh || clause.assumes_rh;
    if (clause.word_among(" unconditionally ") != nullptr && !clause.assumes_rh)
      own.assumes_rh = own.may_assume_rh = false;
    for (const Assertion& assertion : parsed.assertions) {
      if (is_statement || !assertion.ranges.empty() || !own.ranges.empty())
        add(passage, assertion, clause, own);
    }
    if (parsed.assertions.empty() && is_statement) note_other_inequality(passage, clause, parsed);
    carry_on(clause, parsed, is_statement, own, context);
  }

  // What a sentence leaves for the next ones.
  void carry_on(const Clause& clause, const Parsed& parsed, bool is_statement, const Context& own,
                Context& context) {
    const bool supposes = clause.word_among(words::suppositions) != nullptr;
    const Item* hypothesis = clause.word_among(words::hypotheses);
    const std::string doubt = doubt_within(clause, 0, clause.items.size());
    context.definitions = own.definitions;
    context.supposed = own.supposed;
    if (!is_statement) context.ranges.clear();
    if (!parsed.assertions.empty()) {
      context.may_assume_rh = context.may_assume_rh || clause.assumes_rh;
      if (supposes || hypothesis != nullptr)
        context.block(own.obstacle.empty() && hypothesis != nullptr && !doubt.empty()
                          ? "an earlier sentence has a hypothesis"
                          : own.obstacle);
      return;
    }
    // "Let f denote ..." assumes nothing.
    const bool names = clause.word_among(" denote denotes ") != nullptr && hypothesis == nullptr &&
                       parsed.hypothesis == nullptr && !clause.has(Role::range);
    const bool sets =
        is_statement || supposes || hypothesis != nullptr || clause.word_among(" if ") != nullptr;
    if (clause.assumes_rh)
      (doubt.empty() || supposes || clause.word_among(words::lasting) != nullptr ? context.assumes_rh
                                                                                 : context.may_assume_rh) =
          true;
    if (sets && parsed.hypothesis != nullptr) context.block(own.obstacle);
    if (sets && !names && !doubt.empty() && !(clause.assumes_rh && hypothesis == nullptr && !is_statement))
      context.block("in an earlier sentence, " + doubt);
    const bool opens_list = !clause.items.empty() && clause.items.back().is(":");
    for (const Item& item : clause.items) {
      if (item.role == Role::range && (is_statement || supposes || opens_list) &&
          context.ranges.size() < limits::sentence_length)
        context.ranges.push_back(item.text);
    }
    if (is_statement || clause.word_among(words::lasting) == nullptr) return;
    Context& wider = clause.word_among(" section ") != nullptr ? section_ : standing_;
    const bool is_firm = clause.word_among(" throughout henceforth hereafter ") != nullptr &&
                         clause.word_among(words::qualifiers) == nullptr;
    if (clause.assumes_rh) (is_firm ? wider.assumes_rh : wider.may_assume_rh) = true;
    if (hypothesis != nullptr && clause.word_among(" rh grh erh hypothesis conjecture ") != nullptr &&
        clause.word_among(" assume assuming suppose ") != nullptr)
      wider.block("the hypothesis at " + paper_.place(hypothesis->offset) + " may still hold");
  }

  // So that no theorem with an inequality passes without a word.
  void note_other_inequality(const Passage& passage, const Clause& clause, const Parsed& parsed) {
    const auto last = std::find_if(clause.items.rbegin(), clause.items.rend(), [](const Item& item) {
      return item.role && item.role != Role::range && has_inequality(item.text);
    });
    if (last == clause.items.rend() ||
        (parsed.hypothesis != nullptr && clause.word_among(words::suppositions) != nullptr))
      return;
    found(passage, *last, last->text).reason = last->role == Role::claim
                                                   ? "it is a hypothesis, or depends on one"
                                                   : "it is not an inequality in x or n";
  }

  Finding& found(const Passage& passage, const Item& claim, const std::string& text) {
    if (findings_.size() == limits::paper_statements)
      throw LimitError(place_text(paper_.place(claim.offset), 0) + "the paper is past the limit of " +
                       std::to_string(limits::paper_statements) + " statements");
    const bool is_labelled = passage.kind == Passage::Kind::statement && !passage.label.empty();
    return findings_.emplace_back(
        Finding{is_labelled ? passage.label : claim.label, paper_.place(claim.offset), text});
  }

  void add(const Passage& passage, const Assertion& assertion, const Clause& clause, const Context& context) {
    const std::string& formula = assertion.claim->text;
    std::string text = formula.find('$') == std::string::npos ? "$" + formula + "$" : formula;
    std::vector<std::string> ranges = context.ranges;
    for (const Item* range : assertion.ranges) ranges.push_back(range->text);
    for (const std::string& range : ranges) text += " for $" + range + "$";
    Finding& finding = found(passage, *assertion.claim, text);
    finding.assumes_rh = context.assumes_rh;
    finding.reason = !context.obstacle.empty() ? context.obstacle : assertion.doubt;
    if (finding.reason.empty() && context.may_assume_rh && !context.assumes_rh)
      finding.reason = "it is not plain whether it assumes the Riemann hypothesis";
    if (finding.reason.empty() && ranges.empty()) finding.reason = "it has no range";
    if (!finding.reason.empty()) return;
    try {
      finding.claim = claim_in(text, clause, context);
    } catch (const InputError& error) {
      const std::string message = error.what();
      finding.reason = message.substr(0, message.find('\n'));
      if (finding.reason.starts_with("column ")) finding.reason.erase(0, finding.reason.find(": ") + 2);
    }
  }

  RangedClaim claim_in(const std::string& text, const Clause& clause, const Context& context) const {
    Scope scope = scope_;
    for (const auto& [name, definition] : context.definitions)
      scope.define(read_definition("$" + definition + "$", "the paper"));
    RangedClaim claim = read_ranged_claim(text, {}, scope);
    if (!claim.ends.start) throw InputError("its range has no start");
    claim.range();
    const Statement& statement = claim.statement;
    if (clause.word_among(statement.is_on_whole_numbers() ? " real " : " integer integers natural ") !=
        nullptr)
      throw InputError("a claim on x is on real numbers, and one on n on whole numbers");
    for (const std::string& name : context.supposed) {
      if (std::ranges::none_of(claim.definitions,
                               [&](const std::string& used) { return name_in(used) == name; }))
        throw InputError("it has a hypothesis on " + shown(name));
    }
    for (const auto& [name, place] : notation_.redefined) {
      const bool uses = std::ranges::any_of(statement.terms(), [&, function = name](const Expr& term) {
        return calls(term, function) || calls(expand_errors(term), function);
      });
      if (uses)
        throw InputError("at " + place + " the paper defines " + name +
                         " in another way than the claim language");
    }
    return claim;
  }

  const Paper& paper_;
  std::vector<Passage> passages_;
  Notation notation_;
  Scope scope_;
  std::vector<Finding> findings_;
  // What holds for the rest of the paper, for the rest of the section, and in the last statement.
  Context standing_;
  Context section_;
  Context stated_;
};

}  // namespace

std::vector<Finding> findings_in(const Paper& paper, const Scope& scope) {
  return Finder(paper, scope).run();
}

}  // namespace pntcert::extract
