#include "verify/cover/attempt.hpp"

#include <algorithm>
#include <cmath>
#include <utility>

#include "core/base/errors.hpp"
#include "verify/cover/cover.hpp"
#include "verify/cover/domain.hpp"
#include "verify/cover/gaps.hpp"
#include "verify/primes/propose.hpp"

namespace pntcert {
namespace {

// A range that ends by here is left to the primes alone, which need no assumption.
constexpr long primes_only = 1'000'000;
// Where the primes cannot complete a proof, they still search this far for a counterexample.
constexpr long brief_search = 4'000'000'000;
// A witness from the primes needs no assumption, so one is sought this far even if the bounds give one.
constexpr long briefest_search = 10'000'000;

// Counting the primes up to one point takes under a second this far.
constexpr long quick_count = 100'000'000'000'000;

Point earlier(const Point& a, const Point& b) { return a < b ? a : b; }

class Attempt {
 public:
  Attempt(KnownBounds& known_bounds, PrimeSieve& primes, const ClaimText& text, const Statement& statement,
          Range range)
      : known_bounds_(known_bounds),
        primes_(primes),
        text_(text),
        statement_(statement),
        range_(std::move(range)),
        limit_(Point::at(primes.sieve_limit())) {}

  Certificate run() {
    cover_with_bounds();
    if (const std::optional<Range> part = range_for_primes()) walk_primes(*part);
    if (statement_.function() == PrimeFunction::pi && !cover_.open.empty()) count_at_ends();
    if (cover_.witness != nullptr) return assemble(Verdict::refuted, text_, {cover_.witness});
    std::vector<Gap> gaps = describe_gaps(statement_, cover_.open, primes_.sieve_limit());
    if (failure_) gaps.insert(gaps.begin(), *failure_);
    Certificate certificate =
        assemble(gaps.empty() ? Verdict::proved : Verdict::undecided, text_, cover_.conclusions);
    certificate.gaps = std::move(gaps);
    return certificate;
  }

  std::optional<Range> forecast() {
    cover_with_bounds();
    return range_for_primes();
  }

  bool succeeds() {
    cover_with_bounds(true);
    if (!cover_.open.empty() && !(cover_.open.back().range.to <= limit_)) return false;
    const std::optional<Range> part = range_for_primes();
    if (part && cover_.witness == nullptr) walk_primes(*part);
    return cover_.witness == nullptr && cover_.open.empty() && !failure_;
  }

 private:
  void cover_with_bounds(bool give_up_early = false) {
    const Point small = earlier(end_of_small_range(), limit_);
    if (range_.to <= earlier(Point::at(primes_only), limit_)) {
      cover_.open.push_back({range_, {}, false});
      return;
    }
    const bool starts_small = range_.from < small;
    cover_ = cover(known_bounds_, pool_, StatementGoal(statement_),
                   {starts_small ? small : range_.from, range_.to},
                   {.sieve_limit = limit_, .give_up_early = give_up_early});
    if (starts_small) cover_.open.insert(cover_.open.begin(), {{range_.from, small}, {}, false});
  }

  // From the first open cell to the end of the last gap that lies within the sieve's reach. If a gap runs
  // past that reach, no walk can prove the claim, and only its start is searched.
  std::optional<Range> range_for_primes() const {
    const std::vector<OpenCell>& open = cover_.open;
    if (open.empty() || !(open.front().range.from <= limit_)) return std::nullopt;
    const Point& from = open.front().range.from;
    Point to = from;
    Point gap_start = from;
    for (std::size_t i = 0; i < open.size() && gap_start <= limit_; ++i) {
      if (i + 1 < open.size() && open[i + 1].range.from == open[i].range.to) continue;
      const double beyond_start = std::min(1.05 * std::exp(gap_start.approximate_log()), 1e19);
      const Point brief = Point(Expr::number(Decimal::near(std::max<double>(brief_search, beyond_start), 3)));
      to = open[i].range.to <= limit_ ? open[i].range.to : earlier(brief, limit_);
      if (i + 1 < open.size()) gap_start = open[i + 1].range.from;
    }
    if (cover_.witness != nullptr) to = earlier(to, Point::at(briefest_search));
    return from <= to ? std::optional(Range{from, to}) : std::nullopt;
  }

  void walk_primes(const Range& part) {
    const PrimeOutcome outcome = decide_by_primes(pool_, primes_, statement_, part);
    const Range where = outcome.where.value_or(part);
    switch (outcome.kind) {
      case PrimeOutcome::Kind::undefined:
        throw InputError("the claim is undefined within " + where.text() + ": " + outcome.reason);
      case PrimeOutcome::Kind::fails: cover_.witness = outcome.node; return;
      case PrimeOutcome::Kind::unknown:
        failure_ = {part.from.text(), part.to.text(),
                    "the primes do not settle it within " + where.text() + ": " + outcome.reason};
        break;
      case PrimeOutcome::Kind::holds: break;
    }
    std::erase_if(cover_.conclusions, [&](const Node* node) { return part.contains(node->range); });
    if (outcome.node != nullptr) cover_.conclusions.insert(cover_.conclusions.begin(), outcome.node);
    std::erase_if(cover_.open, [&](const OpenCell& cell) { return part.contains(cell.range); });
    if (!cover_.open.empty() && cover_.open.front().range.from < part.to) {
      cover_.open.front().range.from = part.to;
    }
  }

  // pi at one point needs no sieve, so the ends of what is still open are tried for a witness.
  void count_at_ends() {
    for (const Point& x : {cover_.open.front().range.from, cover_.open.back().range.to}) {
      if (cover_.witness != nullptr || !(x <= Point::at(quick_count))) return;
      cover_.witness = propose_witness(pool_, primes_, statement_, x);
    }
  }

  KnownBounds& known_bounds_;
  PrimeSieve& primes_;
  const ClaimText& text_;
  const Statement& statement_;
  Range range_;
  Point limit_;
  NodePool pool_;
  Cover cover_;
  std::optional<Gap> failure_;
};

}  // namespace

Certificate attempt(KnownBounds& known_bounds, PrimeSieve& primes, const ClaimText& claim) {
  const Claim read = Claim::read(claim);
  if (!read.statement) throw InputError("a table of claims is decided row by row");
  reject_undefined(*read.statement, read.range);
  try {
    return Attempt(known_bounds, primes, claim, *read.statement, read.range).run();
  } catch (const Refusal& refusal) {
    return {Verdict::undecided, claim, {}, {}, {{claim.from, claim.to, refusal.what()}}};
  }
}

std::optional<Range> range_left_to_primes(KnownBounds& known_bounds, PrimeSieve& primes,
                                          const Statement& statement, const Range& range) {
  reject_undefined(statement, range);
  try {
    return Attempt(known_bounds, primes, {}, statement, range).forecast();
  } catch (const Refusal&) {
    return std::nullopt;
  }
}

bool can_prove(KnownBounds& known_bounds, PrimeSieve& primes, const Statement& statement,
               const Range& range) {
  try {
    reject_undefined(statement, range);
    return Attempt(known_bounds, primes, {}, statement, range).succeeds();
  } catch (const Refusal&) {
    return false;
  } catch (const InputError&) {
    return false;
  }
}

ClaimText claim_text(const Statement& statement, const Range& range) {
  return {"", statement.text(), range.from.text(), range.to.text()};
}

Statement step_bound(PrimeFunction f, const Expr& eps) { return {Expr::error(f), Relation::less_equal, eps}; }

}  // namespace pntcert
