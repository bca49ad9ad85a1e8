// A statement with any number of terms, each within an envelope at its argument.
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
        envelopes_(sources, statement.prime_terms(), statement) {
    if (envelopes_.omits_psi()) with_psi_.emplace(sources, statement.prime_terms(), statement, false);
  }

  std::vector<const Node*> conclude(const Range& cell) override {
    tried_ = envelopes_.on(cell);
    for (const Premises& premises : tried_) {
      if (const Node* step = comparer_.conclude(pool_, premises, cell)) return {step};
    }
    // In (psi - theta)^2 psi cancels, but a comparison cannot see that until it has a bound on psi.
    if (with_psi_ && (needs_psi_ || comparer_.obstacle().find("lack") != std::string::npos)) {
      needs_psi_ = true;
      for (const Premises& premises : with_psi_->on(cell)) {
        if (const Node* step = comparer_.conclude(pool_, premises, cell)) return {step};
      }
    }
    return {};
  }

  Estimate at(const Point& x) override {
    const std::vector<Premises> found = envelopes_.on({x, x});
    return found.empty() ? Estimate{} : comparer_.at(term_bounds(found.front()), x);
  }

  long overruns() const override { return comparer_.overruns(); }

  OpenCell describe(const Range& cell) override {
    if (!tried_.empty()) return Method::describe(cell);
    return {.range = cell, .obstacle = "the inputs give no bound on one of its terms here"};
  }

  std::optional<Point> weak_point(const Range& cell) override {
    if (tried_.empty()) return std::nullopt;
    return pntcert::weak_point(comparer_.statement(), term_bounds(tried_.front()), cell);
  }

  const Node* refute(const Point& x) override {
    const std::vector<Premises> found = (needs_psi_ && with_psi_ ? *with_psi_ : envelopes_).on({x, x});
    return found.empty() ? nullptr : comparer_.refute(pool_, found.front(), x);
  }

  std::optional<Point> landmark(const Range& cell) override { return envelopes_.landmark(cell); }
  std::string obstacle() const override { return comparer_.obstacle(); }

 private:
  NodePool& pool_;
  Comparer comparer_;
  TermEnvelopes envelopes_;
  std::optional<TermEnvelopes> with_psi_;
  bool needs_psi_ = false;
  std::vector<Premises> tried_;
};

}  // namespace

std::unique_ptr<Method> terms_method(const Sources& sources, const Statement& statement, bool is_claim) {
  return std::make_unique<SeveralTerms>(sources, statement, is_claim);
}

}  // namespace pntcert
