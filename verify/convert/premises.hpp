// What a conversion starts from: the user's bound, assumed or proved, and an anchor. The engine proves a
// claim as a whole certificate, so this also turns a certificate back into nodes for further steps to use.
#pragma once

#include <deque>
#include <functional>
#include <stdexcept>
#include <utility>

#include "verify/convert/convert.hpp"
#include "verify/proof/proof.hpp"

namespace pntcert {

// A premise that was to be proved, and is refuted or undecided.
struct Unproved : std::exception {
  explicit Unproved(Decision failed) : decision(std::move(failed)) {}
  Decision decision;
};

// The functions throw Refusal where the inputs or the options do not serve.
class ConversionPremises {
 public:
  ConversionPremises(Engine& engine, Inputs inputs) : engine_(engine), inputs_(std::move(inputs)) {}

  NodePool& pool() { return pool_; }

  // Keeps the user's assumption, under an id that the inputs do not have.
  const Assumption& assume(AssumptionText text);
  // These prove a bound from the inputs, or throw Unproved.
  const Node* proved(const Inequality& bound);
  const Node* proved(const Segment& flat);

  // An anchor at or after `start`, the point from which theta is bounded. The automatic choice takes the root
  // only if that is at most `latest`, and the crude anchor if `crude_will_do` there.
  std::pair<AnchorKind, const Node*> anchor(const ConvertOptions& options, const Point& start,
                                            const Point& latest,
                                            const std::function<bool(const Point&)>& crude_will_do);

 private:
  const Node* conclusion_of(const Certificate& certificate);
  const Node* relaxed(const Node* bound, const Segment& flat);
  const Node* cited_anchor(const std::optional<Point>& at, const Point& start);
  const Node* bounded_anchor(const Point& x);

  Engine& engine_;
  Inputs inputs_;
  NodePool pool_;
  std::deque<Assumption> assumptions_;
};

}  // namespace pntcert
