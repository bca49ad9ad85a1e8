#include "app/results/explain/outline.hpp"

#include <algorithm>
#include <iterator>
#include <list>
#include <numeric>
#include <set>
#include <string>
#include <utility>

#include "app/results/explain/facts.hpp"

namespace pntcert::results::explain {
namespace {

using Cell = std::vector<std::size_t>;

std::vector<std::vector<std::size_t>> premise_indices(const Certificate& certificate) {
  std::map<long, std::size_t> index;
  std::vector<std::vector<std::size_t>> premises;
  for (const Step& step : certificate.steps) {
    std::vector<std::size_t>& own = premises.emplace_back();
    for (const long id : step.uses) own.push_back(index.at(id));
    index[step.id] = premises.size() - 1;
  }
  return premises;
}

std::vector<std::size_t> conclusions_of(const std::vector<CheckedStep>& steps, const Audit& audit) {
  std::vector<std::size_t> found;
  for (std::size_t i = 0; i < steps.size(); ++i) {
    const auto* failure = std::get_if<Counterexample>(&steps[i].fact);
    if (audit.counterexample && failure != nullptr && steps[i].claim.includes(failure->x)) return {i};
    if (!audit.counterexample && is_of_claim(steps[i].fact, steps[i].claim)) found.push_back(i);
  }
  std::ranges::stable_sort(found, {}, [&](std::size_t i) { return steps[i].range.from.approximate_log(); });
  return found;
}

std::vector<bool> needed_steps(const Outline& outline) {
  std::vector<bool> needed(outline.steps.size());
  for (const std::size_t i : outline.conclusions) needed[i] = true;
  for (std::size_t i = needed.size(); i-- > 0;) {
    if (!needed[i]) continue;
    for (const std::size_t premise : outline.premises[i]) needed[premise] = true;
  }
  return needed;
}

// In the order of their last steps, so that a cell comes after those that it takes its premises from.
std::vector<Cell> cells_of(const Outline& outline) {
  std::vector<std::size_t> last(outline.steps.size());
  std::iota(last.begin(), last.end(), 0);
  const auto last_of = [&](std::size_t i) {
    while (last[i] != i) i = last[i] = last[last[i]];
    return i;
  };
  const auto is_told = [&](std::size_t i) {
    return !outline.sentences.at(i).is_quotation ||
           is_of_claim(outline.steps[i].fact, outline.steps[i].claim);
  };
  for (const auto& [i, sentence] : outline.sentences) {
    const Step& step = outline.steps[i].step;
    for (const std::size_t premise : outline.premises[i]) {
      const Step& earlier = outline.steps[premise].step;
      if (is_told(premise) && earlier.from == step.from && earlier.to == step.to) last[last_of(premise)] = i;
    }
  }
  std::map<std::size_t, Cell> by_last;
  for (const auto& [i, sentence] : outline.sentences) {
    if (is_told(i)) by_last[last_of(i)].push_back(i);
  }
  std::vector<Cell> cells;
  cells.reserve(by_last.size());
  for (auto& [i, cell] : by_last) cells.push_back(std::move(cell));
  return cells;
}

// Cells start alike if they agree in all of this.
struct Likeness {
  Prose first_sentence;
  bool is_point, is_unbounded;
  // Whether it has a bound that only its sentence defines, which no step bound is.
  bool has_envelope;

  auto operator<=>(const Likeness& other) const = default;
};

Likeness likeness(const Outline& outline, const Cell& cell) {
  const bool has_envelope = std::ranges::any_of(cell, [&](std::size_t i) {
    return std::holds_alternative<Inequality>(outline.steps[i].fact) &&
           outline.sentences.at(i).text.find("#0") == Prose::npos;
  });
  const Range& range = outline.steps[cell.front()].range;
  return {outline.sentences.at(cell.front()).text, range.from == range.to, range.to.is_infinite(),
          has_envelope};
}

std::vector<std::vector<Cell>> grouped(const Outline& outline, const std::vector<Cell>& cells) {
  // Unless they are plain cells, so few read better one by one than as a table.
  constexpr std::size_t most_told_apart = 3;
  std::map<Likeness, std::size_t> counts, places;
  for (const Cell& cell : cells) ++counts[likeness(outline, cell)];
  std::vector<std::vector<Cell>> groups;
  for (const Cell& cell : cells) {
    const Likeness key = likeness(outline, cell);
    const bool is_apart = counts[key] <= most_told_apart && (key.is_point || key.is_unbounded);
    if (is_apart || places.emplace(key, groups.size()).second) {
      groups.push_back({cell});
    } else {
      groups[places[key]].push_back(cell);
    }
  }
  return groups;
}

Run run_of(const Outline& outline, std::vector<Cell> cells) {
  std::ranges::stable_sort(
      cells, {}, [&](const Cell& cell) { return outline.steps[cell.front()].range.from.approximate_log(); });
  // A part is a sentence, with the number of times that its cell has had it before.
  using Part = std::pair<Prose, std::size_t>;
  std::list<Part> parts;
  std::map<Part, std::list<Part>::iterator> known;
  std::vector<std::map<Part, std::size_t>> steps_by_part;
  for (const Cell& cell : cells) {
    std::map<Part, std::size_t>& own = steps_by_part.emplace_back();
    std::map<Prose, std::size_t> times;
    auto place = parts.begin();
    for (const std::size_t i : cell) {
      const Prose& text = outline.sentences.at(i).text;
      const Part part{text, times[text]++};
      own[part] = i;
      if (!known.contains(part)) known[part] = parts.insert(place, part);
      place = std::next(known[part]);
    }
  }
  Run run;
  for (const std::map<Part, std::size_t>& own : steps_by_part) {
    std::vector<std::optional<std::size_t>>& row = run.cells.emplace_back();
    for (const Part& part : parts)
      row.push_back(own.contains(part) ? std::optional(own.at(part)) : std::nullopt);
  }
  return run;
}

// Each group after those that it takes premises from, except where two take them from each other.
std::vector<std::size_t> reading_order(const Outline& outline, const std::vector<std::vector<Cell>>& groups) {
  std::map<std::size_t, std::size_t> group_of;
  for (std::size_t group = 0; group < groups.size(); ++group) {
    for (const Cell& cell : groups[group]) {
      for (const std::size_t step : cell) group_of[step] = group;
    }
  }
  std::vector<std::set<std::size_t>> waits_for(groups.size());
  for (const auto& [step, group] : group_of) {
    for (const std::size_t premise : outline.premises[step]) {
      if (group_of.contains(premise)) waits_for[group].insert(group_of[premise]);
    }
  }
  std::vector<std::size_t> order, path;
  std::vector<bool> is_met(groups.size());
  for (std::size_t start = 0; start < groups.size(); ++start) {
    if (!is_met[start]) path.push_back(start);
    while (!path.empty()) {
      is_met[path.back()] = true;
      std::set<std::size_t>& waiting = waits_for[path.back()];
      if (waiting.empty()) {
        order.push_back(path.back());
        path.pop_back();
      } else if (const std::size_t next = waiting.extract(waiting.begin()).value(); !is_met[next]) {
        path.push_back(next);
      }
    }
  }
  return order;
}

}  // namespace

Outline outline_of(const Certificate& certificate, const Audit& audit) {
  Outline outline{checked_steps(certificate, audit), premise_indices(certificate), {}, {}, {}};
  outline.conclusions = conclusions_of(outline.steps, audit);
  const std::vector<bool> needed = needed_steps(outline);
  for (std::size_t i = 0; i < needed.size(); ++i) {
    if (needed[i]) outline.sentences.emplace(i, sentence_for(outline.steps[i]));
  }
  const std::vector<std::vector<Cell>> groups = grouped(outline, cells_of(outline));
  for (const std::size_t group : reading_order(outline, groups))
    outline.runs.push_back(run_of(outline, groups[group]));
  return outline;
}

}  // namespace pntcert::results::explain
