// The method for a statement with any number of terms, each within an envelope at its argument, or tied to
// others. It has a few plans for which premises to take, and tries them in turn.
#include <algorithm>
#include <deque>

#include "core/base/errors.hpp"
#include "core/language/jump_function.hpp"
#include "verify/cover/method.hpp"
#include "verify/cover/nth_prime.hpp"

namespace pntcert {
namespace {

class SeveralTerms final : public Method {
 public:
  SeveralTerms(const Sources& sources, const Statement& statement, bool is_claim)
      : pool_(sources.pool), comparer_(statement, is_claim, sources.log_cheap) {
    const std::vector<Term> terms = statement.prime_terms();
    const bool has_index =
        std::ranges::any_of(terms, [](const Term& term) { return term.function->is_inverse(); });
    for (std::size_t tier = 0; tier < (has_index ? NthPrimeBounds::tiers : 1); ++tier)
      plans_.emplace_back(sources, terms, statement, PremisePlan{.prime_tier = tier});
    if (plans_.front().omits_psi())
      with_psi_.emplace(sources, terms, statement, PremisePlan{.difference_alone = false});
    for (const std::vector<Tie>& ties : ties_for(statement)) {
      const PremisePlan plan{.ties = ties};
      // Ties that need no bound cost nothing and assume nothing. A tie with one side is of no other use.
      if (TermEnvelopes(sources, terms, statement, plan).bounded_terms() == 0) {
        plans_.emplace_front(sources, terms, statement, plan);
      } else if (ties.front().statement.links().size() > 1) {
        plans_.emplace_back(sources, terms, statement, plan);
      }
    }
  }

  Trial conclude(const Range& cell) override {
    Trial trial{.has_bounds = false};
    const auto serves = [&](const TermEnvelopes& plan) {
      return std::ranges::any_of(plan.on(cell), [&](const Premises& premises) {
        trial.has_bounds = true;
        return comparer_.seems_to_follow(term_bounds(premises), cell) &&
               comparer_.conclude(pool_, premises, cell, trial);
      });
    };
    for (const TermEnvelopes& plan : plans_) {
      // In (psi - theta)^2 psi cancels, but a comparison cannot see that until it has a bound on psi.
      if (serves(plan) || (plan.omits_psi() && with_psi_ && trial.failure.cause() == Cause::missing_bound &&
                           serves(*with_psi_)))
        break;
    }
    return trial;
  }

  Estimate at(const Point& x) override {
    Estimate best;
    for (const TermEnvelopes& plan : plans_) {
      const std::vector<Premises> found = plan.on({x, x});
      if (!found.empty() && (best.improve(comparer_.at(term_bounds(found.front()), x)) || best.false_link))
        break;
    }
    return best;
  }

  const Node* refute(const Point& x) override {
    const auto from = [&](const TermEnvelopes& plan) {
      const std::vector<Premises> found = plan.on({x, x});
      return found.empty() ? nullptr : comparer_.refute(pool_, found.front(), x);
    };
    for (const TermEnvelopes& plan : plans_) {
      if (const Node* witness = from(plan)) return witness;
    }
    return with_psi_ && at(x).false_link ? from(*with_psi_) : nullptr;
  }

  std::optional<Point> landmark(const Range& cell) override {
    for (const TermEnvelopes& plan : plans_) {
      if (std::optional<Point> cut = plan.landmark(cell)) return cut;
    }
    return std::nullopt;
  }

  long work() const override {
    long terms = 0;
    for (const TermEnvelopes& plan : plans_) terms = std::max(terms, plan.bounded_terms());
    return std::max(step_bound_work, terms * envelope_work);
  }

 private:
  NodePool& pool_;
  Comparer comparer_;
  std::deque<TermEnvelopes> plans_;
  std::optional<TermEnvelopes> with_psi_;
};

}  // namespace

std::unique_ptr<Method> terms_method(const Sources& sources, const Statement& statement, bool is_claim) {
  return std::make_unique<SeveralTerms>(sources, statement, is_claim);
}

}  // namespace pntcert
