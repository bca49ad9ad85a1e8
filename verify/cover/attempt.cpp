#include "verify/cover/attempt.hpp"

#include <algorithm>
#include <cmath>
#include <limits>
#include <span>
#include <utility>

#include "core/base/errors.hpp"
#include "core/base/work.hpp"
#include "verify/calculus/decide.hpp"
#include "verify/cover/domain.hpp"
#include "verify/cover/gaps.hpp"
#include "verify/cover/tiers.hpp"
#include "verify/cover/walks.hpp"
#include "verify/primes/far_terms.hpp"

namespace pntcert {
namespace {

// A range that costs no more than this is left to the primes alone, which need no assumption.
constexpr double primes_only = 1e8;
// A witness from the primes needs no assumption, so one is sought this far even if the bounds give one.
constexpr long briefest_search = 10'000'000;
// What a walk, or the values at one point, may cost to be tried without need. It takes about a second.
constexpr double quick_work = 4e9;
// What a search for a counterexample may spend beside its sieve, in the units of core/base/work.hpp.
constexpr std::int64_t search_units = 20'000'000;
// It may also spend twice what its sieve is charged.
constexpr auto integers_per_search_unit = static_cast<std::int64_t>(work::integers_per_unit / 2);
// That budget lasts this far even for a statement that is checked prime by prime in balls.
constexpr double prime_by_prime = primes_only / 32;
// A first look at the primes takes some 10 ms, which is less than one cell with envelopes.
constexpr double first_look = primes_only / 4;
// Counting the primes up to one point takes under a second this far.
constexpr long quick_count = 100'000'000'000'000;

Point earlier(const Point& a, const Point& b) { return a < b ? a : b; }

class Attempt {
 public:
  Attempt(KnownBounds& known_bounds, PrimeSieve& primes, const Claim& claim, double share = 1)
      : known_bounds_(known_bounds),
        primes_(primes),
        claim_(claim),
        statement_(claim.statement.value()),
        share_(share) {
    // Refuses a letter.
    statement_.prime_terms();
  }

  Certificate run(const ClaimText& text) {
    if (const Node* witness = early_witness()) return assemble(Verdict::refuted, text, {witness});
    cover_with_bounds(false);
    for (const Range& part : walks()) {
      if (closes_gap(part) ? close(part) : search(part)) break;
    }
    if (cover_.witness == nullptr) close_with_far_terms();
    if (!cover_.open.empty()) try_ends();
    if (cover_.witness != nullptr) return assemble(Verdict::refuted, text, {cover_.witness});
    for (const Gap& gap : describe_gaps(statement_, cover_.open, primes_)) gaps_.push_back(gap);
    std::ranges::stable_sort(cover_.conclusions,
                             [](const Node* a, const Node* b) { return a->range.from < b->range.from; });
    Certificate certificate =
        assemble(gaps_.empty() ? Verdict::proved : Verdict::undecided, text, cover_.conclusions);
    certificate.gaps = std::move(gaps_);
    return certificate;
  }

  std::vector<Range> forecast() {
    cover_with_bounds(false);
    return walks();
  }

  bool succeeds() {
    cover_with_bounds(true);
    if (std::isinf(cost_left(cover_, [&](const Range& part) { return cost(part); }))) return false;
    for (const Range& part : walks()) {
      if (walk(part) || !gaps_.empty()) return false;
    }
    return cover_.open.empty();
  }

 private:
  double cost(const Range& range) const { return walk_cost(primes_, statement_, range); }

  // A false claim mostly fails at once, where the primes cost far less than a cover with envelopes.
  const Node* early_witness() {
    if (statement_.is_classical() || cost(claim_.range) <= primes_only) return nullptr;
    const Range range{std::max(claim_.range.from, Point::at(2)), claim_.range.to};
    const std::optional<Range> start = start_within(primes_, statement_, range, first_look);
    return start ? walk_claim(pool_, primes_, claim_, *start).witness : nullptr;
  }

  // Where the bounds take over. It is earlier than usual for arguments that grow fast, or a low sieve limit.
  Point start_of_bounds() const {
    const Point& from = claim_.range.from;
    for (const Point& x :
         {end_of_small_range(), Point::at(std::clamp<std::uint64_t>(primes_.sieve_limit(), 3, 1000)),
          Point::at(30)}) {
      if (!(from < x)) return from;
      if (cost({from, x}) <= quick_work) return x;
    }
    return from < Point::at(3) ? Point::at(3) : from;
  }

  void cover_with_bounds(bool give_up_early) {
    const Range& range = claim_.range;
    const Point start = start_of_bounds();
    if (range.to < Point::at(3) || (range.from < start && range.to <= start) || cost(range) <= primes_only) {
      cover_.open.push_back({range});
      return;
    }
    const CoverOptions options{.reach = walk_reach(primes_, statement_, range),
                               .seek_witness = !give_up_early,
                               .give_up_early = give_up_early,
                               .claim = &claim_};
    const auto cover_with = [&](const Tier& tier, const Range& part, const CoverOptions& chosen) {
      return cover({*tier.bounds, pool_, primes_, tier.route}, statement_, true, part, chosen);
    };
    std::vector<Tier> tiers = tiers_of(known_bounds_, statement_.is_classical() && statement_.function()
                                                          ? std::vector{Route::step_bounds, Route::envelopes}
                                                          : std::vector{Route::envelopes});
    if (give_up_early) tiers = {tiers.back()};
    cover_ = cover_by_tiers(tiers, {start, range.to}, options, cover_with,
                            [&](const Range& part) { return cost(part); });
    if (range.from < start) cover_.open.insert(cover_.open.begin(), OpenCell{{range.from, start}});
  }

  std::vector<Range> walks() const {
    std::vector<Range> planned = plan_walks(primes_, statement_, cover_.open);
    std::erase_if(planned, [&](const Range& part) {
      const std::uint64_t limit = primes_.sieve_limit();
      return share_ < 1 && Point::at(limit) < part.to && cost(part) > share_ * static_cast<double>(limit);
    });
    if (cover_.witness == nullptr) return planned;
    for (Range& part : planned) part.to = earlier(part.to, Point::at(briefest_search));
    std::erase_if(planned,
                  [&](const Range& part) { return !(part.from < part.to) || cost(part) > quick_work; });
    return planned;
  }

  // True if it finds a witness.
  bool walk(const Range& part) {
    const Walked walked = walk_claim(pool_, primes_, claim_, part);
    if (walked.witness != nullptr) {
      cover_.witness = walked.witness;
      return true;
    }
    gaps_.insert(gaps_.end(), walked.gaps.begin(), walked.gaps.end());
    std::erase_if(cover_.conclusions, [&](const Node* node) { return part.contains(node->range); });
    cover_.conclusions.insert(cover_.conclusions.end(), walked.conclusions.begin(), walked.conclusions.end());
    std::erase_if(cover_.open, [&](const OpenCell& cell) { return part.contains(cell.range); });
    for (OpenCell& cell : cover_.open) {
      if (part.contains(cell.range.from)) cell.range.from = part.to;
    }
    return false;
  }

  // The same, but nothing if the walk comes to a limit: of its budget, or of the primes.
  std::optional<bool> walk_within_limits(const Range& part) {
    try {
      return walk(part);
    } catch (const LimitError&) {
      return std::nullopt;
    }
  }

  // Below 2 an argument may have a pole, as x/log x has, which the cost of the walk does not show.
  bool close(const Range& part) {
    const Point two = Point::at(2);
    if (!(part.from < two)) return walk(part);
    if (const std::optional<bool> refutes = walk_within_limits(part)) return *refutes;
    if (two < part.to && walk({two, part.to})) return true;
    for (OpenCell& cell : cover_.open) {
      if (cell.range.from < two)
        cell = {.range = {cell.range.from, earlier(two, part.to)},
                .obstacle = "an argument grows past the reach of the primes here",
                .was_walked = true};
    }
    return false;
  }

  // What is left open at small x may have an argument past the reach of the primes.
  void close_with_far_terms() {
    std::vector<Range> gaps;
    for (const std::span<const OpenCell> run : runs_of(cover_.open)) gaps.push_back(range_of(run));
    for (const Range& gap : gaps) {
      const std::vector<const Node*> steps = propose_with_far_terms(pool_, primes_, claim_, gap);
      if (steps.empty()) continue;
      cover_.conclusions.insert(cover_.conclusions.end(), steps.begin(), steps.end());
      std::erase_if(cover_.open, [&](const OpenCell& cell) { return gap.contains(cell.range); });
    }
  }

  bool closes_gap(const Range& part) const {
    return std::ranges::none_of(cover_.open, [&](const OpenCell& cell) {
      return cell.range.from <= part.to && part.to < cell.range.to;
    });
  }

  // A walk that can prove nothing gets a budget: some statements have to be checked prime by prime.
  bool search(const Range& part) {
    const auto on_a_budget = [&](const Range& start) {
      const work::Budget budget(search_units + std::llround(cost(part)) / integers_per_search_unit,
                                std::numeric_limits<std::int64_t>::max());
      return walk_within_limits(start);
    };
    if (const std::optional<bool> refutes = on_a_budget(part)) return *refutes;
    const std::optional<Range> start = start_within(primes_, statement_, part, prime_by_prime);
    return start && on_a_budget(*start).value_or(false);
  }

  // The values at one point need no walk, so the ends of what is still open are tried for a witness.
  void try_ends() {
    const bool counts = statement_.is_classical() && statement_.function() == PrimeFunction::pi;
    for (const Point& x : {cover_.open.front().range.from, cover_.open.back().range.to}) {
      if (cover_.witness != nullptr || x.is_infinite() || !claim_.includes(x)) continue;
      if (cost({x, x}) <= quick_work || (counts && x <= Point::at(quick_count)))
        cover_.witness = propose_witness(pool_, primes_, statement_, x);
    }
  }

  KnownBounds& known_bounds_;
  PrimeSieve& primes_;
  const Claim& claim_;
  const Statement& statement_;
  double share_;
  NodePool pool_;
  Cover cover_;
  std::vector<Gap> gaps_;  // that walks have left
};

}  // namespace

Certificate attempt(KnownBounds& known_bounds, PrimeSieve& primes, const ClaimText& claim, double share) {
  const Claim read = Claim::read(claim);
  if (!read.statement) throw InputError("a table of claims is decided row by row");
  reject_undefined(read);
  std::optional<Certificate> decided;
  const Outcome outcome = outcome_of([&] {
    decided = decide_by_calculus(primes, read, claim);
    if (!decided) decided = Attempt(known_bounds, primes, read, share).run(claim);
  });
  if (decided) return std::move(*decided);
  return {Verdict::undecided, claim, {}, {}, {{claim.from, claim.to, outcome.reason()}}};
}

std::vector<Range> ranges_left_to_primes(KnownBounds& known_bounds, PrimeSieve& primes, const Claim& claim) {
  reject_undefined(claim);
  return if_possible([&] { return Attempt(known_bounds, primes, claim).forecast(); });
}

bool can_prove(KnownBounds& known_bounds, PrimeSieve& primes, const ClaimText& claim) {
  try {
    return if_possible([&] {
      const Claim read = Claim::read(claim);
      reject_undefined(read);
      if (const std::optional<Certificate> decided = decide_by_calculus(primes, read, claim))
        return decided->verdict == Verdict::proved;
      return Attempt(known_bounds, primes, read).succeeds();
    });
  } catch (const InputError&) {
    // The constant that is tried may make the claim undefined.
    return false;
  }
}

ClaimText claim_text(const Statement& statement, const Range& range) {
  return {"", statement.text(), range.from.text(), range.to.text()};
}

Statement step_bound(PrimeFunction f, const Expr& eps) { return {Expr::error(f), Relation::less_equal, eps}; }

}  // namespace pntcert
