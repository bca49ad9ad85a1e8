#include "app/results/report/finding.hpp"

#include <algorithm>
#include <array>
#include <map>

#include "core/language/parse.hpp"
#include "verify/engine/tightest_margin.hpp"

namespace pntcert::results::report {
namespace {

// The steps of a certificate, each with the route that leads to it.
class Trace {
 public:
  explicit Trace(const Audited& audited) : audited_(audited) {
    for (const Step& step : audited.certificate.steps) {
      routes_.push_back(route_to(step));
      index_[step.id] = routes_.size() - 1;
    }
  }

  const Route& route(std::size_t i) const { return routes_[i]; }

  // The step whose bound is set against the claim. These three rules only cut a bound to fit it.
  std::size_t bound_behind(std::size_t i) const {
    const std::vector<Step>& steps = audited_.certificate.steps;
    if (steps[i].rule == "compare") return main_premise(steps[i]).value_or(i);
    if (steps[i].rule != "rows") return i;
    const std::size_t segment = main_premise(steps[i]).value();
    return steps[segment].rule == "relax" ? main_premise(steps[segment]).value() : segment;
  }

  // What a comparison puts in place of each term. Nothing for a step of another rule.
  std::vector<BoundedTerm> terms_behind(std::size_t i) const {
    const Step& step = audited_.certificate.steps[i];
    std::vector<BoundedTerm> terms;
    if (step.rule != "compare" && step.rule != "compare-terms") return terms;
    for (std::size_t k = 0; k < step.uses.size(); ++k) {
      const Envelope envelope = envelope_of(audited_.audit.facts[index_.at(step.uses[k])]);
      const Expr expr = step.rule == "compare"
                            ? Expr::prime(envelope.function)
                            : parse_expression(step.params.at("term" + std::to_string(k + 1)));
      const Expr argument = Term::of(expr).value().argument;
      auto known =
          std::ranges::find_if(terms, [&](const BoundedTerm& one) { return same_tree(one.term, expr); });
      // psi - theta must be replaced before its two parts are.
      const bool is_difference = expr.op() == Op::subtract;
      if (known == terms.end()) known = terms.insert(is_difference ? terms.begin() : terms.end(), {expr, {}});
      for (const std::optional<Envelope::Side>& side : {envelope.lower, envelope.upper}) {
        if (side) known->sides.push_back(substitute(side->bound, Op::x, argument));
      }
    }
    return terms;
  }

 private:
  // The bound that the step works from. An anchor only adds a small term to it.
  std::optional<std::size_t> main_premise(const Step& step) const {
    if (step.rule == "join" && !step.uses.empty()) return index_.at(step.uses.back());
    for (const long id : step.uses) {
      if (!std::holds_alternative<Anchor>(audited_.audit.facts[index_.at(id)])) return index_.at(id);
    }
    return std::nullopt;
  }

  Route route_to(const Step& step) const {
    constexpr std::size_t longest = 10;
    const std::optional<std::size_t> premise = main_premise(step);
    Route route = premise ? routes_[*premise] : Route{};
    if (route.rules.size() == longest) {
      route.rules.pop_back();
      route.rules.back() = "…";
    }
    route.rules.push_back(step.rule);
    if (step.rule == "assume" || step.rule == "table-row") {
      const std::vector<Assumption>& all = audited_.audit.assumptions;
      route.quoted = std::ranges::find(all, step.assumes.at(0), &Assumption::id) - all.begin();
    }
    route.unrefereed = find_rule(step.rule)->unrefereed || std::ranges::any_of(step.uses, [&](long id) {
                         return routes_[index_.at(id)].unrefereed;
                       });
    return route;
  }

  const Audited& audited_;
  std::map<long, std::size_t> index_;
  std::vector<Route> routes_;
};

// The part of the claim's range on which the fact says that the claim holds.
std::optional<Range> range_concluded(const Fact& fact, const Claim& claim) {
  std::optional<Range> range;
  if (const auto* rows = std::get_if<RowsHold>(&fact)) range = rows->range;
  if (const auto* inside = std::get_if<HoldsInside>(&fact)) range = inside->range;
  const auto* shown = std::get_if<Inequality>(&fact);
  if (shown != nullptr && claim.statement && shown->statement.text() == claim.statement->text())
    range = shown->range;
  if (!range) return std::nullopt;
  if (range->from < claim.range.from) range->from = claim.range.from;
  if (claim.range.to < range->to) range->to = claim.range.to;
  return range->from <= range->to ? range : std::nullopt;
}

// Fills in the cover, and returns its pieces before they are merged.
std::vector<Piece> follow_steps(Finding& finding, const Claim& claim) {
  const std::vector<Step>& steps = finding.audited.certificate.steps;
  const Audit& audit = finding.audited.audit;
  const Trace trace(finding.audited);
  std::vector<std::pair<Range, std::size_t>> concluded;
  for (std::size_t i = 0; i < steps.size(); ++i) {
    const auto* witness = std::get_if<Counterexample>(&audit.facts[i]);
    if (audit.counterexample && witness != nullptr && witness->x == audit.counterexample->x) {
      finding.cover = {{{witness->x, witness->x}, trace.route(i)}};
      return {};
    }
    const std::optional<Range> range = range_concluded(audit.facts[i], claim);
    // The pieces of a join conclude the claim themselves.
    if (range && steps[i].rule != "join") concluded.emplace_back(*range, i);
  }
  std::ranges::stable_sort(concluded, {}, [](const auto& step) { return step.first.from.approximate_log(); });

  std::vector<Piece> pieces;
  for (auto& [range, i] : concluded) {
    Stretch* last = finding.cover.empty() ? nullptr : &finding.cover.back();
    if (last != nullptr && last->range.contains(range)) continue;
    const bool touches = last != nullptr && last->range.contains(range.from);
    if (touches) range.from = last->range.to;
    const Route& route = trace.route(i);
    if (touches && last->route == route) {
      last->range.to = range.to;
    } else {
      finding.cover.push_back({range, route});
    }

    const Fact& bound = audit.facts[trace.bound_behind(i)];
    const bool is_bound = route.rules.front() != "primes" && !std::holds_alternative<HoldsInside>(bound);
    pieces.push_back({range, is_bound ? &bound : nullptr});
    if (claim.statement && !claim.statement->is_classical()) pieces.back().terms = trace.terms_behind(i);
  }
  return pieces;
}

Status status_of(Audited& audited) {
  const Verdict verdict = audited.certificate.verdict;
  if (audited.validity == Validity::unreadable) return Status::unreadable;
  if (is_record(audited.file)) {
    if (verdict == Verdict::undecided) return audited.audit.steps_hold ? Status::undecided : Status::rejected;
    audited.reason = "its name says that the claim is undecided, and its content says otherwise";
    return Status::rejected;
  }
  if (audited.validity == Validity::rejected) return Status::rejected;
  if (audited.validity == Validity::conditional) return Status::conditional;
  return verdict == Verdict::proved ? Status::proved : Status::refuted;
}

void illustrate(Finding& finding, PrimeSieve& primes, bool with_plot) {
  const Certificate& certificate = finding.audited.certificate;
  const Audit& audit = finding.audited.audit;
  const Claim& claim = audit.claim.value();
  try {
    const std::vector<Piece> pieces = follow_steps(finding, claim);
    if (certificate.verdict == Verdict::proved) finding.audited.margin = tightest_margin(certificate, audit);
    if (!with_plot) return;
    finding.curves =
        sample_curves(claim, pieces, certificate.gaps, audit.counterexample, finding.audited.margin, primes);
    if (audit.counterexample) finding.close_up = sample_close_up(claim, *audit.counterexample, primes);
  } catch (const std::runtime_error&) {
    // A claim that is past the estimates keeps its verdict, and goes without a picture.
    finding.close_up.reset();
  }
}

}  // namespace

std::string name_of(Status status) {
  constexpr std::array names{"proved", "refuted", "undecided", "conditional", "rejected", "unreadable"};
  return names.at(static_cast<std::size_t>(status));
}

bool is_record(const std::string& file) { return file.ends_with(".undecided"); }

Finding examine(Audited audited, PrimeSieve& primes, bool with_plot) {
  Finding finding{std::move(audited)};
  finding.status = status_of(finding.audited);
  finding.steps = finding.audited.certificate.steps.size();
  if (finding.has_valid_steps()) illustrate(finding, primes, with_plot);
  if (with_plot && finding.has_valid_steps() && finding.audited.audit.accepted)
    finding.explanation = explain::explanation_of(finding.audited.certificate, finding.audited.audit);
  finding.audited.drop_steps();
  return finding;
}

}  // namespace pntcert::results::report
