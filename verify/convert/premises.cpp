#include "verify/convert/premises.hpp"

#include <algorithm>
#include <map>

#include "certs/audit/audit.hpp"
#include "core/base/errors.hpp"
#include "core/paper/anchor.hpp"
#include "core/primes/values.hpp"
#include "verify/paper/steps.hpp"

namespace pntcert {
namespace {

// Up to here theta is sieved in under a second.
constexpr long quick_to_compute = 1'000'000'000;

// The root of the anchor term between the primes 37 and 41, to twenty digits.
Point root_point(PrimeSieve& primes) {
  const Ball root = anchor_root(prime_value(primes, PrimeFunction::pi, 37),
                                prime_value(primes, PrimeFunction::theta, 37), 37, 41);
  return Point::at(Decimal::round_down(root, 20).rational());
}

const Assumption* with_id(const InputSet& inputs, const std::string& id) {
  const auto found = std::ranges::find(inputs.assumptions, id, &Assumption::id);
  return found == inputs.assumptions.end() ? nullptr : &*found;
}

}  // namespace

const Assumption& ConversionPremises::assume(AssumptionText text) {
  while (with_id(*inputs_, text.id) != nullptr) text.id += "-2";
  return assumptions_.emplace_back(std::move(text));
}

// The steps of a proof as nodes, joined into one that concludes its claim.
const Node* ConversionPremises::conclusion_of(const Certificate& certificate) {
  const Audit replay = audit(certificate, engine_.primes());
  if (!replay.accepted || !replay.claim || !replay.claim->statement) throw Refusal(replay.rejection);
  const Inequality claim{*replay.claim->statement, replay.claim->range};
  std::map<long, const Node*> nodes;
  std::vector<const Node*> pieces;
  for (std::size_t i = 0; i < certificate.steps.size(); ++i) {
    const Step& step = certificate.steps[i];
    Node node{step.rule,      {Point::parse(step.from), Point::parse(step.to)}, step.params, {}, {},
              replay.facts[i]};
    for (const long id : step.uses) node.uses.push_back(nodes.at(id));
    for (const std::string& id : step.assumes) node.assumes.push_back(with_id(*inputs_, id));
    // These rules state the claim unless told otherwise, and the new certificate has another claim.
    if (step.rule == "compare-terms" || step.rule == "lemma-10" || step.rule == "primes")
      node.params.emplace("statement", claim.statement.text());
    const Node* added = nodes[step.id] = pool_.add(std::move(node));
    const auto* shown = std::get_if<Inequality>(&added->fact);
    if (shown != nullptr && shown->statement.text() == claim.statement.text()) pieces.push_back(added);
  }
  return pool_.add({"join", claim.range, {}, std::move(pieces), {}, claim});
}

// From "E_f(x) <= eps" to a Segment, a rounding error higher.
const Node* ConversionPremises::relaxed(const Node* bound, const Segment& flat) {
  const Segment above{flat.function, flat.range, safely_above(flat.bound.ball()), {}};
  return pool_.add({"relax",
                    above.range,
                    with_segment(above, {{"function", name_of(above.function)}}),
                    {bound},
                    {},
                    above});
}

const Node* ConversionPremises::proved(const Inequality& bound) {
  Decision decision = engine_.decide(
      {"given", bound.statement.text(), bound.range.from.text(), bound.range.to.text()}, inputs_);
  if (decision.verdict() != Verdict::proved) throw Unproved(std::move(decision));
  return conclusion_of(decision.certificate);
}

const Node* ConversionPremises::proved(const Segment& flat) {
  const Statement statement(Expr::error(flat.function), Relation::less_equal, Expr::number(flat.bound));
  return relaxed(proved(Inequality{statement, flat.range}), flat);
}

const Node* ConversionPremises::cited_anchor(const std::optional<Point>& at, const Point& start) {
  std::optional<Point> x = at;
  std::map<PrimeFunction, const Node*> values;
  for (const PrimeFunction& f : {PrimeFunction::theta, PrimeFunction::pi}) {
    for (const Assumption& assumption : inputs_->assumptions) {
      if (assumption.kind() != "bound" || assumption.function() != f || values.contains(f)) continue;
      const Inequality& value = assumption.inequality();
      if (value.range.from != value.range.to || !(x ? value.range.from == *x : start <= value.range.from))
        continue;
      x = value.range.from;
      values[f] = pool_.add({"assume", value.range, {}, {}, {&assumption}, value});
    }
  }
  if (!x || values.empty()) {
    throw Refusal("the input set " + quoted_text(inputs_->name) + " cites no value of theta or pi at " +
                  (at ? at->text() : "a point from " + start.text() + " on"));
  }
  std::vector<const Node*> cited;
  cited.reserve(values.size());
  for (const PrimeFunction& f : {PrimeFunction::theta, PrimeFunction::pi}) {
    if (values.contains(f)) cited.push_back(values.at(f));
  }
  return anchor_step(pool_, *x, cited, engine_.primes());
}

// Null if the inputs do not bound both functions at x.
const Node* ConversionPremises::bounded_anchor(const Point& x) {
  constexpr int digits = 6;
  std::vector<const Node*> bounds;
  for (const PrimeFunction& f : {PrimeFunction::theta, PrimeFunction::pi}) {
    const BestBound best = engine_.best_bound(f, {x, x}, digits, inputs_);
    if (!best.bound) return nullptr;
    bounds.push_back(relaxed(conclusion_of(best.decision.certificate), {f, {x, x}, *best.bound, {}}));
  }
  return anchor_step(pool_, x, bounds, engine_.primes());
}

std::pair<AnchorKind, const Node*> ConversionPremises::anchor(
    const ConvertOptions& options, const Point& start, const Point& latest,
    const std::function<bool(const Point&)>& crude_will_do) {
  AnchorKind kind = options.anchor;
  const Point root = root_point(engine_.primes());
  require(kind != AnchorKind::root || !options.anchor_at,
          "the root is a point of its own, and takes no other");
  if (kind == AnchorKind::automatic && !options.anchor_at && start <= root && root <= latest) {
    kind = AnchorKind::root;
  }
  const Point x = kind == AnchorKind::root ? root : options.anchor_at.value_or(start);
  require(!x.is_infinite(), "the anchor must be at a finite point");
  require(start <= x, "the anchor at " + x.text() + " lies before " + start.text() +
                          ", where the bound for theta starts");
  if (kind == AnchorKind::automatic && x <= Point::at(quick_to_compute) &&
      x <= Point::at(std::max<std::uint64_t>(2, engine_.primes().sieve_limit()))) {
    kind = AnchorKind::computed;
  }
  if (kind == AnchorKind::root || kind == AnchorKind::computed) {
    return {kind, anchor_step(pool_, x, {}, engine_.primes())};
  }
  if (kind == AnchorKind::cited) return {kind, cited_anchor(options.anchor_at, start)};
  if (kind == AnchorKind::bounded || (kind == AnchorKind::automatic && !crude_will_do(x))) {
    try {
      if (const Node* bounded = bounded_anchor(x)) return {AnchorKind::bounded, bounded};
    } catch (const LimitError&) {
      // Far enough out, the bounds are too small to be written in a claim.
      if (kind == AnchorKind::bounded) throw;
    }
    require(kind == AnchorKind::automatic,
            "the input set " + quoted_text(inputs_->name) + " does not bound theta and pi at " + x.text());
  }
  return {AnchorKind::crude, crude_anchor_step(pool_, x)};
}

}  // namespace pntcert
