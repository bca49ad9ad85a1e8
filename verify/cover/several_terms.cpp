// The method for a statement with any number of terms, each within an envelope at its argument.
#include <algorithm>

#include "core/base/errors.hpp"
#include "verify/cover/method.hpp"

namespace pntcert {
namespace {

class SeveralTerms final : public Method {
 public:
  SeveralTerms(const Sources& sources, const Statement& statement, bool is_claim)
      : pool_(sources.pool),
        comparer_(statement, is_claim, sources.log_cheap),
        envelopes_(sources, statement.prime_terms(), statement),
        term_count_(std::ssize(statement.prime_terms())) {
    if (envelopes_.omits_psi()) with_psi_.emplace(sources, statement.prime_terms(), statement, false);
  }

  Trial conclude(const Range& cell) override {
    Trial trial;
    const auto serves = [&](const Premises& premises) {
      return comparer_.seems_to_follow(term_bounds(premises), cell) &&
             comparer_.conclude(pool_, premises, cell, trial);
    };
    const std::vector<Premises> found = envelopes_.on(cell);
    if (found.empty()) return {.has_bounds = false};
    // In (psi - theta)^2 psi cancels, but a comparison cannot see that until it has a bound on psi.
    if (!std::ranges::any_of(found, serves) && with_psi_ && trial.failure.cause() == Cause::missing_bound) {
      trial.failure = {};
      std::ranges::any_of(with_psi_->on(cell), serves);
    }
    return trial;
  }

  Estimate at(const Point& x) override {
    const std::vector<Premises> found = envelopes_.on({x, x});
    return found.empty() ? Estimate{} : comparer_.at(term_bounds(found.front()), x);
  }

  const Node* refute(const Point& x) override {
    const auto from = [&](const TermEnvelopes& envelopes) {
      const std::vector<Premises> found = envelopes.on({x, x});
      return found.empty() ? nullptr : comparer_.refute(pool_, found.front(), x);
    };
    const Node* witness = from(envelopes_);
    return witness == nullptr && with_psi_ && at(x).false_link ? from(*with_psi_) : witness;
  }

  std::optional<Point> landmark(const Range& cell) override { return envelopes_.landmark(cell); }
  long work() const override { return std::max(step_bound_work, term_count_ * envelope_work); }

 private:
  NodePool& pool_;
  Comparer comparer_;
  TermEnvelopes envelopes_;
  std::optional<TermEnvelopes> with_psi_;
  long term_count_;
};

}  // namespace

std::unique_ptr<Method> terms_method(const Sources& sources, const Statement& statement, bool is_claim) {
  return std::make_unique<SeveralTerms>(sources, statement, is_claim);
}

}  // namespace pntcert
