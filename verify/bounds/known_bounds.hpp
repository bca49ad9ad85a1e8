// All that an input set gives on the counting functions, cell by cell. Each answer is a pure function of its
// arguments and is computed once, so claims share steps and no result depends on the order of calls.
#pragma once

#include <memory>
#include <mutex>
#include <optional>
#include <string>
#include <vector>

#include "verify/bounds/cuts.hpp"
#include "verify/bounds/memo.hpp"
#include "verify/proof/proof.hpp"

namespace pntcert {

// Of two Segments on one cell, either of which may be null, the one whose largest value is lower.
const Node* better_segment(const Node* a, const Node* b);
// Whether psi - theta, about sqrt(x), counts beside this bound on psi or theta.
bool shows_prime_powers(const Segment& bound);
// A `relax` step from `premise` to `segment`; null if that does not follow.
const Node* propose_relax(NodePool& pool, const Node* premise, const Segment& segment);

// What a search may spend on one comparison.
constexpr long search_budget = 400'000;

// Which step bound is asked for. A plain one takes the fewest steps and assumptions, and does without the own
// argument. The best one is the lowest.
enum class Grade { plain, best };

// Below this the primes cost less than any step bound.
Point end_of_small_range();

// The width in log x of the last cell before x, if that is to cost a bound on pi at x next to nothing.
double finest_anchor_cell(const Point& x);

class SharpBounds;

class KnownBounds {
 public:
  using Nodes = std::vector<const Node*>;

  // `own_argument` allows the rules that rest on this project's own density argument, and `may_sieve` a
  // step that asks for the primes of the small range.
  explicit KnownBounds(Inputs inputs, bool own_argument = true, bool may_sieve = true);
  ~KnownBounds();

  const InputSet& inputs() const { return *inputs_; }
  bool has_own_argument() const { return own_argument_; }
  NodePool& pool() { return pool_; }

  // What parts of the input set give, from the most trusted part to the whole set, which is this object. Each
  // standing comes first without the own argument and then with it, and all that has an erratum comes last. A
  // search goes on to the next tier only where this one fails. Nodes of different tiers may be mixed.
  const std::vector<KnownBounds*>& tiers();

  // The best lower and the best upper bound on f that are known on the cell, which may be one point. An
  // unbounded cell gets one for each tail, to be tried in turn. The n-th prime has none.
  Nodes envelopes(PrimeFunction f, const Range& cell);

  // The assumed bounds on f that hold on all of the cell.
  Nodes assumed(PrimeFunction f, const Range& cell);
  // What the zeros and the assumed tables give for f itself on the cell.
  const Nodes& direct(PrimeFunction f, const Range& cell);
  // The lowest Segment for f on the cell, or null. For pi it looks only at assumed tables, since
  // the bound from theta also takes an anchor.
  const Node* segment(PrimeFunction f, const Range& cell, Grade grade = Grade::best);
  // The flat Segment for psi or theta that Chebyshev's bound gives, which assumes nothing.
  const Node* chebyshev_segment(PrimeFunction f, const Range& cell);
  // An Anchor at x, with the running sum of Theorem 6 carried there from where a crude one is good enough.
  const Node* anchor(const Point& x, Grade grade = Grade::best);
  // The Segment for pi that this and the best one for theta give, or null.
  const Node* pi_segment(const Range& cell);
  // The curves for f from `from` to infinity, beside the assumed ones: from zero density if asked, and from a
  // classical curve for the function before f, by Proposition 13 and Theorem 3.
  const Nodes& curves(PrimeFunction f, const Point& from, bool from_zeros);
  // The better of `segment`, which may be null, and the Segments that lie just above the assumed bounds.
  const Node* with_assumed(const Node* segment, PrimeFunction f, const Range& cell);
  // The same as `curves` for bounds of any shape, by partial summation.
  Nodes derived_curves(PrimeFunction f, const Point& from, bool from_zeros);
  // The Segments for psi from 11 on that Proposition 17 takes.
  const Nodes& ceiling();

  // A point strictly inside the cell at which an assumed bound that bears on f starts or ends. The bounds
  // that are longest in log x come first, and those shorter than `least_width` do not count.
  std::optional<Point> landmark(PrimeFunction f, const Range& cell, double least_width = 0) const;
  // That end of the cell or, if an input starts or ends there, a point just inside. What holds at that point
  // then holds next to it.
  Point inner_end(const Range& cell, End end) const;
  // A width that leaves out the rows of a table of bounds.
  static constexpr double wide_input = 4;
  // Where a row of an assumed table starts, in order.
  const std::vector<Point>& row_starts() const { return row_starts_; }

 private:
  struct Landmark {
    Point x;
    PrimeFunction function;
    double width;
    // If it ends a bound for many residue classes.
    const Assumption* family = nullptr;
  };

  void note_landmarks(PrimeFunction f, const Range& range);
  const Node* table_segment(const Assumption& table, const Range& cell);
  Nodes classical_curves(PrimeFunction f, const Point& from, bool from_zeros);
  Nodes pi_curves(const Point& from, bool from_zeros);
  const Node* fitted_segment(const Node* bound, PrimeFunction f, const Range& cell, const Node* rival);

  Inputs inputs_;
  bool own_argument_;
  bool may_sieve_;
  NodePool pool_;
  Nodes assumed_;
  std::vector<Landmark> landmarks_;  // in order
  std::vector<Point> row_starts_;
  std::once_flag ceiling_built_;
  Nodes ceiling_;
  Memo<Nodes> direct_;
  Memo<const Node*> segments_;
  Memo<const Node*> anchors_;
  Memo<Nodes> curves_;
  std::unique_ptr<SharpBounds> sharp_;

  // The tier of the same inputs without the own argument, whose work this one shares. Null if this is that
  // one.
  std::unique_ptr<KnownBounds> published_;
  std::once_flag tiers_built_;
  std::vector<std::unique_ptr<KnownBounds>> parts_;
  std::vector<KnownBounds*> tiers_;
};

}  // namespace pntcert
