#include "app/results/coq/steps.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <stdexcept>
#include <utility>
#include <variant>

#include "app/results/coq/hypotheses.hpp"
#include "app/results/coq/spelling.hpp"
#include "certs/rules/zeros/rules.hpp"
#include "core/zeros/density_curve.hpp"

namespace pntcert::results::coq {
namespace {

// The check of a rule is the one hole in its application.
std::string computed(const std::string& term) { return "refine (" + term + "); computed"; }

std::string segment_data(const Segment& segment) {
  return fmt::format("(Segment {} {} {} {})", data_text(segment.function), data_text(segment.range),
                     data_text(expr_of(segment.bound)), rational_text(segment.slope.rational()));
}

std::string grid_data(const std::string& text) {
  std::vector<std::string> numbers;
  for (const GridStretch& stretch : read_grid(text)) {
    if (!numbers.empty()) numbers.push_back(std::to_string(stretch.panels));
    numbers.push_back(stretch.end.text());
  }
  return fmt::format("[{}]%Q", fmt::join(numbers, "; "));
}

// (link a (link b last)).
std::string chain(std::string_view link, const std::vector<std::string>& parts, std::string_view last) {
  std::string text;
  for (const std::string& part : parts) text += fmt::format("({} {} ", link, part);
  return text + std::string(last) + std::string(parts.size(), ')');
}

struct Piece {
  Range range;
  const Proved* lemma;
};

// Pieces that cover the range, in the order that formal/Route/Cover.v asks for. Each is the one that reaches
// furthest among those that start in time.
std::string cover(const Range& range, std::vector<Piece> pieces, std::string_view link, ProofTerm& parts) {
  std::ranges::stable_sort(pieces,
                           [](const Piece& a, const Piece& b) { return a.range.from < b.range.from; });
  std::vector<std::string> chosen;
  auto next = pieces.begin();
  for (Point reached = range.from;;) {
    const Piece* best = nullptr;
    for (; next != pieces.end() && next->range.from <= reached; ++next) {
      if (reached <= next->range.to && (best == nullptr || best->range.to < next->range.to)) best = &*next;
    }
    if (best == nullptr)
      throw std::logic_error("the pieces of an accepted certificate do not cover " + range.text());
    chosen.push_back(parts.use(*best->lemma));
    if (range.to <= best->range.to) return chain(link, chosen, "(no_piece _)");
    reached = best->range.to;
  }
}

}  // namespace

// The proof of one step.
class Steps::Application {
 public:
  Application(Steps& steps, const Step& step, const Fact& fact) : steps_(steps), step_(step), fact_(fact) {}

  std::string term() {
    const std::string& rule = step_.rule;
    if (rule == "primes") return "primes_rule _ _ _";
    if (rule == "assume") return assume();
    if (rule == "table-row") return table_row();
    if (rule == "compare" || rule == "compare-terms" || rule == "lemma-10")
      return "compare_rule _ _ _ _ " + bounds();
    if (rule == "relax") return "relax_rule _ _ _ " + bounds();
    if (rule == "rows") return "rows_rule _ _ _ _ _ " + premise(0);
    if (rule == "join") return join();
    if (rule == "theta-segment") return theta_segment();
    if (rule == "crude-anchor") return "crude_anchor_rule _ _ _";
    if (rule == "anchor") return step_.uses.empty() ? "anchor_rule _ _ _" : anchor_from_segments();
    if (rule == "chebyshev") return "chebyshev_rule _ _ _";
    if (rule == "carry-anchor") {
      return fmt::format("carry_anchor_rule {} _ _ _ _ _ _ {}", data_text(Point::parse(step_.from).expr()),
                         two_premises());
    }
    if (rule == "theta-to-pi") return "theta_to_pi_rule _ _ _ _ _ _ _ " + two_premises();
    if (rule == "proposition-13-chebyshev") return "proposition_13_rule _ _ _ _ _ " + premise(0);
    if (rule == "lemma-19") {
      return fmt::format("lemma_19_rule {} _ _ _ _ _ _ {}", data_text(Point::parse(step_.from).expr()),
                         two_premises());
    }
    if (rule == "theorem-6") return "theorem_6_rule _ _ _ _ _ " + two_premises();
    if (rule == "remark-16") return "remark_16_rule _ _ _ _ _ _ _ " + two_premises();
    if (rule == "theorem-3") return "theorem_3_rule _ _ _ _ _ _ _ " + two_premises();
    if (rule == "chirre-helfgott") return chirre_helfgott();
    if (rule == "smoothing-corrected") return smoothing();
    if (rule == "density-cell") return density_cell();
    if (rule == "density-curve") return density_curve();
    if (rule == "density-power") return density_power();
    if (rule == "density-interval") return density_interval();
    if (rule == "density-interval-tail") return density_interval_tail();
    throw std::logic_error("no Coq proof of the rule " + rule);
  }

  const ProofTerm& parts() const { return parts_; }

 private:
  const Done& done(std::size_t i) const { return steps_.done_.at(step_.uses.at(i)); }
  std::string premise(std::size_t i) { return parts_.use(done(i).lemma); }
  std::string two_premises() { return premise(0) + " " + premise(1); }

  std::vector<const Assumption*> all(std::string_view kind) const {
    std::vector<const Assumption*> found;
    for (const Assumption& assumption : steps_.audited_.audit.assumptions) {
      if (assumption.kind() == kind &&
          std::ranges::find(step_.assumes, assumption.id()) != step_.assumes.end())
        found.push_back(&assumption);
    }
    return found;
  }
  AssumeAll assumed() const {
    return [this](std::string_view kind) { return all(kind); };
  }
  const Assumption& one(std::string_view kind) const { return *all(kind).at(0); }
  std::string cite(const Assumption& assumption) { return parts_.use(steps_.hypothesis(assumption)); }
  std::string cite(std::string_view kind) { return cite(one(kind)); }
  std::string number(std::string_view kind, const std::string& hole) const {
    return data_text(Expr::number(one(kind).value(hole)));
  }

  // A parameter that is absent is 0.
  Rational parameter(const std::string& name) const {
    return step_.params.contains(name) ? Rational::parse(step_.params.at(name)) : 0;
  }
  std::string as_data(const std::string& name) const { return data_text(Expr::number(parameter(name))); }
  std::string as_rational(const std::string& name) const { return rational_text(parameter(name)); }

  std::string assume() {
    const Inequality& given = one("bound").inequality();
    return fmt::format("assume_rule _ {} {} _ {}", data_text(given.range), steps_.statement(given.statement),
                       cite("bound"));
  }

  std::string table_row() {
    const std::string rows = steps_.table(one("table").text().rows), cited = cite("table");
    const Proved table = steps_.file_.lemma(
        "table", fmt::format("table_holds {} {}", data_text(one("table").function()), rows), "exact " + cited,
        parts_);
    return fmt::format("table_row_rule (Z.to_nat {}) _ _ _ _ _ {}", (parameter("row") - 1).text(),
                       table.name);
  }

  std::string bounds() {
    std::vector<std::string> premises;
    for (std::size_t i = 0; i < step_.uses.size(); ++i) {
      const bool is_segment = std::holds_alternative<Segment>(*done(i).fact);
      premises.push_back(is_segment ? "(segment_as_statement _ " + premise(i) + ")" : premise(i));
    }
    return chain("bounded_by", premises, "no_bound");
  }

  std::string join() {
    std::vector<Piece> pieces;
    for (std::size_t i = 0; i < step_.uses.size(); ++i)
      pieces.push_back({std::get<Inequality>(*done(i).fact).range, &done(i).lemma});
    return "join_rule _ _ _ _ " + cover(std::get<Inequality>(fact_).range, pieces, "piece_of", parts_);
  }

  std::string theta_segment() {
    std::vector<std::string> roots;
    for (std::size_t i = 1; i < step_.uses.size(); ++i) roots.push_back("_ " + premise(i));
    return fmt::format("theta_segment_rule _ _ _ _ {} {}", premise(0),
                       chain("Forall_cons", roots, "(Forall_nil _)"));
  }

  std::string anchor_from_segments() {
    const std::size_t of_pi = std::get<Segment>(*done(0).fact).function == PrimeFunction::pi ? 0 : 1;
    return fmt::format("anchor_from_segments_rule _ _ _ _ _ {} {}", premise(of_pi), premise(1 - of_pi));
  }

  std::string chirre_helfgott() {
    if (!all("riemann-hypothesis").empty()) {
      return fmt::format("chirre_helfgott_rh_rule _ {} _ zeta {} {}", as_data("T"), cite("chirre-helfgott"),
                         cite("riemann-hypothesis"));
    }
    return fmt::format("chirre_helfgott_rule _ {} {} _ zeta {} {}", number("rh-height", "H"), as_data("T"),
                       cite("chirre-helfgott"), cite("rh-height"));
  }

  std::string low_zeros() const {
    return fmt::format("{} {} {} {} {} {}", number("rh-height", "H"), number("zero-count", "q1"),
                       number("zero-count", "q2"), number("zero-count", "q3"), number("zero-sum", "T0"),
                       number("zero-sum", "S0"));
  }

  std::string smoothing() {
    return fmt::format("smoothing_rule _ {}\n  {} {} {} _\n  zeta {} {} {} {}", low_zeros(), as_data("c"),
                       as_data("alpha"), as_data("T"), cite("buthe-smoothing-corrected"), cite("rh-height"),
                       cite("zero-count"), cite("zero-sum"));
  }

  // The lemma that the step's assumptions are those of a record of inputs.
  std::string inputs() {
    std::vector<std::string> regions, estimates, by_regions, by_estimates;
    for (const Assumption* region : regions_among(assumed())) {
      regions.push_back(region_data(*region));
      by_regions.push_back(cite(*region));
    }
    for (const Assumption* estimate : estimates_among(assumed())) {
      estimates.push_back(estimate_data(*estimate));
      by_estimates.push_back(cite(*estimate));
    }
    const std::string record = steps_.file_.definition(
        "inputs", "zero_inputs",
        fmt::format("Inputs {} {}\n  [{}]\n  [{}]", low_zeros(), number("explicit-formula-chj", "M"),
                    fmt::join(regions, ";\n   "), fmt::join(estimates, ";\n   ")));
    const std::string all_hold = chain("conj",
                                       {cite("rh-height"), cite("zero-count"), cite("zero-sum"),
                                        cite("explicit-formula-chj"), chain("conj", by_regions, "Logic.I")},
                                       chain("conj", by_estimates, "Logic.I"));
    return steps_.file_.lemma("given", "inputs_hold zeta " + record, "exact " + all_hold, parts_).name;
  }

  std::string density_cell() {
    return fmt::format("density_cell_rule _ _ {} {}\n  {}\n  {} _ zeta {}", as_rational("log_T"),
                       as_rational("delta"), grid_data(step_.params.at("left")),
                       grid_data(step_.params.at(step_.params.contains("right") ? "right" : "left")),
                       inputs());
  }

  std::string density_curve() {
    const std::vector<const Assumption*> regions = regions_among(assumed());
    const auto main = std::ranges::find(regions, step_.params.at("region"), &Assumption::id);
    const RegionShape shape = shape_of(region_of(**main).width).value();
    return fmt::format("density_curve_rule _ _ _ {} {} {} {} {} {} {} {}%nat\n  {} _ zeta {}",
                       as_rational("A"), as_rational("B"), as_rational("a"), rational_text(shape.p),
                       rational_text(shape.q), as_rational("d"), as_rational("h"), main - regions.begin(),
                       grid_data(step_.params.at("grid")), inputs());
  }

  std::string density_power() {
    return fmt::format("density_power_rule _ _ _ {}\n  {} _ zeta {}", as_rational("A"),
                       grid_data(step_.params.at("depths")), inputs());
  }

  std::string density_interval() {
    return fmt::format("density_interval_rule _ _ _ _ {}\n  {}\n  {} _ zeta {}", as_rational("log_T"),
                       grid_data(step_.params.at("heights")), grid_data(step_.params.at("depths")), inputs());
  }

  std::string density_interval_tail() {
    std::string inner = "None";
    if (step_.params.contains("region")) {
      const std::vector<const Assumption*> regions = regions_among(assumed());
      const auto main = std::ranges::find(regions, step_.params.at("region"), &Assumption::id);
      inner = fmt::format("(Some (Inner {}%nat {} {} {}))", main - regions.begin(), as_rational("C"),
                          as_rational("a"), as_rational("b"));
    }
    return fmt::format("density_interval_tail_rule _ _ _ {}\n  {} {} _ zeta {}", as_rational("kappa"),
                       grid_data(step_.params.at("depths")), inner, inputs());
  }

  Steps& steps_;
  const Step& step_;
  const Fact& fact_;
  ProofTerm parts_;
};

const Proved& Steps::hypothesis(const Assumption& assumption) {
  const auto [entry, is_new] = cited_.try_emplace(assumption.id());
  if (!is_new) return entry->second;
  // A certificate's ids and citations are a stranger's, so the labels are an input set's where one knows it.
  const std::vector<Assumption>& known = audited_.basis.known;
  const auto same =
      std::ranges::find_if(known, [&](const Assumption& other) { return other.says_the_same(assumption); });
  entry->second = same == known.end() ? file_.hypothesis(assumption, assumption.id(), "in no input set")
                                      : file_.hypothesis(assumption, same->id(), same->text().citation);
  return entry->second;
}

std::string Steps::statement(const Statement& statement) {
  return file_.definition("statement", "statement", data_text(statement));
}

std::string Steps::table(const std::vector<std::vector<std::string>>& rows) {
  const auto [entry, is_new] = tables_.try_emplace(&rows);
  if (is_new) entry->second = file_.definition("row_list", "list (expr * expr)", data_table(rows));
  return entry->second;
}

std::string Steps::proposition(const Fact& fact) {
  if (const auto* segment = std::get_if<Segment>(&fact)) return "segment_holds " + segment_data(*segment);
  if (const auto* anchor = std::get_if<Anchor>(&fact))
    return fmt::format("anchor_holds {} {}", data_text(anchor->x.expr()),
                       data_text(expr_of(anchor->discrepancy)));
  if (const auto* rows = std::get_if<RowsHold>(&fact)) {
    return fmt::format("rows_hold {} {} {}", data_text(audited_.audit.claim.value().function),
                       table(audited_.certificate.claim.rows), data_text(rows->range));
  }
  const auto& inequality = std::get<Inequality>(fact);
  return fmt::format("holds_on {} {}", data_text(inequality.range), statement(inequality.statement));
}

std::string Steps::interval_proposition(const Step& step, const Range& range) {
  const auto number = [&](const char* param) {
    return rational_text(Rational::parse(step.params.at(param)));
  };
  if (step.rule == "density-interval") {
    return fmt::format("theta_rises_on {} {} {}", data_text(range.from.expr()), data_text(range.to.expr()),
                       number("log_h"));
  }
  return fmt::format("theta_rises_from {} {}", data_text(range.from.expr()), number("lambda"));
}

std::string Steps::prove(std::size_t index) {
  const Step& step = audited_.certificate.steps.at(index);
  const Fact& fact = audited_.audit.facts.at(index);
  // Hypotheses are numbered as they are met, which must not depend on the order of a call's arguments.
  for (const Assumption& assumption : audited_.audit.assumptions) {
    if (std::ranges::find(step.assumes, assumption.id()) != step.assumes.end()) hypothesis(assumption);
  }
  Application application(*this, step, fact);
  const std::string tactic = computed(application.term());
  const std::string stem =
      identifier(step.rule.starts_with("density-") ? step.rule.substr(step.rule.find('-') + 1) : step.rule);
  const std::string stated = step.rule.starts_with("density-interval")
                                 ? interval_proposition(step, std::get<Inequality>(fact).range)
                                 : proposition(fact);
  const Proved lemma = file_.lemma(stem, stated, tactic, application.parts());
  return done_.emplace(step.id, Done{&fact, lemma}).first->second.lemma.name;
}

void Steps::conclude() {
  const Claim& claim = audited_.audit.claim.value();
  const ClaimText& text = audited_.certificate.claim;
  std::vector<Piece> pieces;
  for (const auto& [id, done] : done_) {
    if (const auto* rows = std::get_if<RowsHold>(done.fact)) pieces.push_back({rows->range, &done.lemma});
    const auto* inequality = std::get_if<Inequality>(done.fact);
    if (inequality != nullptr && claim.statement && inequality->statement.text() == claim.statement->text())
      pieces.push_back({inequality->range, &done.lemma});
  }
  std::vector<Proved> hypotheses;
  hypotheses.reserve(audited_.audit.assumptions.size());
  for (const Assumption& assumption : audited_.audit.assumptions)
    hypotheses.push_back(hypothesis(assumption));
  const std::string remark = text.source.empty() ? audited_.file : audited_.file + ": " + text.source;

  ProofTerm parts;
  if (!claim.statement) {
    const std::string tactic =
        computed("table_rule _ _ _ _ " + cover(claim.range, pieces, "stretch_of", parts));
    const std::string holds = fmt::format("table_holds {} {}", data_text(claim.function), table(text.rows));
    file_.theorem(text.id, remark, hypotheses, real_table(claim.function, text.rows),
                  file_.lemma("cover", holds, tactic, parts), "");
    return;
  }
  const std::string tactic = computed("join_rule _ _ _ _ " + cover(claim.range, pieces, "piece_of", parts));
  const Proved whole =
      file_.lemma("cover", proposition(Inequality{*claim.statement, claim.range}), tactic, parts);
  const auto closed = [](bool open, const std::string& proof) {
    return open ? "(Rlt_le _ _ " + proof + ")" : proof;
  };
  const std::string within = claim.range.to.is_infinite() || !(claim.from_open || claim.to_open)
                                 ? closed(claim.from_open, "hx")
                                 : fmt::format("(conj {} {})", closed(claim.from_open, "(proj1 hx)"),
                                               closed(claim.to_open, "(proj2 hx)"));
  file_.theorem(text.id, remark, hypotheses,
                real_text(*claim.statement, claim.range, claim.from_open, claim.to_open), whole, within);
}

}  // namespace pntcert::results::coq
