#include "verify/paper/propose.hpp"

#include <algorithm>

#include "core/base/errors.hpp"
#include "core/paper/anchor.hpp"
#include "core/paper/sloped.hpp"
#include "verify/paper/steps.hpp"

namespace pntcert {
namespace {

template <class Step>
const Node* unless_refused(const Step& step) {
  try {
    return step();
  } catch (const Refusal&) {
    return nullptr;
  }
}

SlopedCell sloped_cell(const Node* anchor, const Node* theta) {
  const Segment& segment = theta->segment();
  require(anchor->anchor().x == segment.range.from, "the anchor must be at the left end of the range");
  return {segment, segment.range, anchor->anchor().discrepancy.ball()};
}

// The lower maximum wins, and then the lower right end. Maxima within a rounding error are a tie.
bool is_better(const EndValues& a, const EndValues& b) {
  const Ball top_a = max(a.left, a.right);
  const Ball top_b = max(b.left, b.right);
  return top_a.overlaps(top_b) ? certainly_lt(a.right, b.right) : certainly_lt(top_a, top_b);
}

}  // namespace

const Node* propose_theta_segment(NodePool& pool, const Node* psi, const std::vector<const Node*>& ceiling) {
  return unless_refused([&] { return theta_segment_step(pool, psi, ceiling); });
}

const Node* propose_crude_anchor(NodePool& pool, const Point& x) {
  return unless_refused([&] { return add_anchor(pool, "crude-anchor", {x, x}, {}, crude_discrepancy(x)); });
}

const Node* propose_pi_segment(NodePool& pool, const Node* anchor, const Node* theta) {
  return unless_refused([&] {
    const Range& cell = theta->segment().range;
    const EndValues best = std::ranges::min(sloped_cell(anchor, theta).pi_bounds(), is_better);
    const Segment pi = Segment::above(PrimeFunction::pi, cell, best.left, best.right);
    return pool.add({"theta-to-pi", cell, with_segment(pi), {anchor, theta}, {}, pi});
  });
}

const Node* propose_next_anchor(NodePool& pool, const Node* anchor, const Node* theta) {
  return unless_refused([&] {
    return add_anchor(pool, "carry-anchor", theta->segment().range, {anchor, theta},
                      sloped_cell(anchor, theta).discrepancy_at_end());
  });
}

}  // namespace pntcert
