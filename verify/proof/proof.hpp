// Proofs in the making. A proposer makes a node: a step, the nodes that it uses, and the fact that it
// expects the step's rule to return. Claims share nodes, and a certificate is cut out of them at the end.
// Nothing here is trusted: a wrong node makes the auditor refuse, and the claim undecided.
#pragma once

#include <deque>
#include <map>
#include <mutex>
#include <string>
#include <vector>

#include "certs/format/certificate.hpp"
#include "certs/rules/rule.hpp"
#include "core/base/errors.hpp"

namespace pntcert {

using Params = std::map<std::string, std::string>;

struct Node {
  std::string rule;
  Range range;
  Params params;
  std::vector<const Node*> uses;
  std::vector<const Assumption*> assumes;
  Fact fact;

  const Segment& segment() const { return std::get<Segment>(fact); }
  const Inequality& inequality() const { return std::get<Inequality>(fact); }
  const Anchor& anchor() const { return std::get<Anchor>(fact); }
};

// Owns nodes, which keep their addresses. Any thread may add one.
class NodePool {
 public:
  const Node* add(Node node);

 private:
  std::mutex mutex_;
  std::deque<Node> nodes_;
};

// A proposer refuses a step whose hypothesis fails, or that cannot be written within the limits. To a search
// that is an answer like any other: null, or empty.
template <class Propose>
auto if_possible(const Propose& propose) -> decltype(propose()) {
  try {
    return propose();
  } catch (const Refusal&) {
    return {};
  } catch (const LimitError&) {
    return {};
  }
}

// `others`, with the parameters that StepInput::stated_segment reads.
Params with_segment(const Segment& segment, Params others = {});

// The certificate that holds these nodes, all that they use, and just the assumptions that those need.
Certificate assemble(Verdict verdict, ClaimText claim, const std::vector<const Node*>& conclusions);

}  // namespace pntcert
