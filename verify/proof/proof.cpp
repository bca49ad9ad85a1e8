#include "verify/proof/proof.hpp"

#include <set>
#include <utility>

namespace pntcert {

const Node* NodePool::add(Node node) {
  const std::lock_guard lock(mutex_);
  return &nodes_.emplace_back(std::move(node));
}

Params with_segment(const Segment& segment, Params others) {
  others["bound"] = segment.bound.text();
  if (segment.slope.sign() != 0) others["slope"] = segment.slope.text();
  return others;
}

Certificate assemble(Verdict verdict, ClaimText claim, const std::vector<const Node*>& conclusions) {
  Certificate certificate{verdict, std::move(claim), {}, {}, {}};
  std::map<const Node*, long> ids;
  std::set<std::string> assumed;
  // Chains of steps are too long for recursion.
  std::vector<const Node*> pending(conclusions.rbegin(), conclusions.rend());
  while (!pending.empty()) {
    const Node* node = pending.back();
    const std::size_t waiting = pending.size();
    for (auto used = node->uses.rbegin(); used != node->uses.rend(); ++used) {
      if (!ids.contains(*used)) pending.push_back(*used);
    }
    if (pending.size() > waiting) continue;
    pending.pop_back();
    const long id = static_cast<long>(ids.size()) + 1;
    if (!ids.emplace(node, id).second) continue;
    Step step{node->rule, node->range.from.text(), node->range.to.text(), node->params, {}, {}, id};
    for (const Node* used : node->uses) step.uses.push_back(ids.at(used));
    for (const Assumption* assumption : node->assumes) {
      step.assumes.push_back(assumption->id());
      if (assumed.insert(assumption->id()).second) certificate.assumptions.push_back(assumption->text());
    }
    certificate.steps.push_back(std::move(step));
  }
  return certificate;
}

}  // namespace pntcert
