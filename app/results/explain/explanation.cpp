#include "app/results/explain/explanation.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cctype>
#include <map>
#include <set>
#include <string>
#include <string_view>
#include <utility>

#include "app/io/terminal.hpp"
#include "app/results/conclusion.hpp"
#include "app/results/explain/facts.hpp"
#include "app/results/explain/outline.hpp"
#include "app/results/prose/assumptions.hpp"

namespace pntcert::results::explain {
namespace {

// A value with more characters than this is no entry of a table.
constexpr std::size_t widest_entry = 20;
// A table with more rows than this goes to the appendix.
constexpr std::size_t longest_table_in_place = 8;

// a, b, ..., z, aa, ab, ...
std::string letter_of(std::size_t part) {
  constexpr std::size_t letters = 26;
  return (part < letters ? "" : letter_of(part / letters - 1)) + static_cast<char>('a' + part % letters);
}

Prose in_brackets(const std::string& label) { return "(" + label + ")"; }

Prose said(const Quantity& quantity, bool may_display) {
  const std::string left = quantity.name + " " + quantity.relation + " " + quantity.left;
  if (quantity.right.empty()) return may_display ? formula_of_any_length(left) : inline_formula(left);
  return inline_formula(left) + " at the left end, " + inline_formula(quantity.right) + " at the right";
}

Prose here(const std::vector<Quantity>& quantities, std::string_view lead) {
  std::vector<Prose> parts;
  parts.reserve(quantities.size());
  for (const Quantity& quantity : quantities) parts.push_back(said(quantity, !lead.empty()));
  const bool has_pair =
      std::ranges::any_of(quantities, [](const Quantity& one) { return !one.right.empty(); });
  return parts.empty() ? "" : Prose(lead) + (has_pair ? joined(parts, "; ") : enumerated(parts)) + ".";
}

// The next mark of a sentence, as its start and length. The start is npos if there is none.
std::pair<std::size_t, std::size_t> next_mark(const Prose& text, std::size_t from) {
  const std::size_t start = text.find_first_of("#@", from);
  const bool has_kind = start != Prose::npos && text.compare(start, 2, "@(") == 0;
  return {start, has_kind ? text.find(')', start) + 1 - start : 2};
}

// The columns and notes of a run's table.
class RunTable {
 public:
  RunTable(std::string label, std::size_t cells) : label_(std::move(label)), cells_(cells) {}

  void set(const Prose& head, std::size_t cell, const Prose& left, const Prose& right = "") {
    auto column = std::ranges::find(columns_, head, &Column::head);
    if (column == columns_.end()) column = columns_.insert(column, {head, std::vector<Entry>(cells_)});
    column->entries[cell] = {left, right};
  }

  void note(std::size_t cell, const std::string& part, const Prose& text) {
    notes_[cell].push_back(in_brackets(row_label(cell) + part) + " " + text);
  }

  // Each cell has a row for its left end and one for its right.
  Table table(const std::vector<Range>& ranges, const std::string& variable) const {
    Table table{{{"cell", inline_formula(variable)}}};
    for (const Column& column : columns_) table.rows[0].push_back(column.head);
    for (std::size_t cell = 0; cell < cells_; ++cell) {
      std::vector<Prose> left{row_label(cell), inline_formula(ranges[cell].from.text())};
      std::vector<Prose> right{"", inline_formula(ranges[cell].to.text())};
      for (const Column& column : columns_) {
        left.push_back(column.entries[cell].first);
        right.push_back(column.entries[cell].second);
      }
      table.rows.push_back(std::move(left));
      table.rows.push_back(std::move(right));
    }
    return table;
  }

  std::vector<Prose> notes() const {
    std::vector<Prose> all;
    for (const auto& [cell, lines] : notes_) all.insert(all.end(), lines.begin(), lines.end());
    return all;
  }

 private:
  using Entry = std::pair<Prose, Prose>;
  struct Column {
    Prose head;
    std::vector<Entry> entries;
  };

  std::string row_label(std::size_t cell) const { return label_ + "." + std::to_string(cell + 1); }

  std::string label_;
  std::size_t cells_;
  std::vector<Column> columns_;
  std::map<std::size_t, std::vector<Prose>> notes_;
};

class Writer {
 public:
  Writer(const Certificate& certificate, const Audit& audit)
      : certificate_(certificate), audit_(audit), outline_(outline_of(certificate, audit)) {
    for (std::size_t i = 0; i < audit.assumptions.size(); ++i)
      assumption_by_id_[audit.assumptions[i].id()] = i;
    for (std::size_t run = 0; run < outline_.runs.size(); ++run) {
      for (std::size_t part = 0; part < outline_.runs[run].parts(); ++part) {
        for (const auto& [cell, step] : steps_of({run, 0, part})) places_[step] = {run, cell, part};
      }
    }
  }

  Explanation write() {
    for (std::size_t run = 0; run < outline_.runs.size(); ++run) tell_run(run);
    result_.proof.insert(result_.proof.begin(), {"", notation()});
    result_.proof.push_back({"", audit_.counterexample ? refutation() : cover()});
    result_.appendix.insert(result_.appendix.end(), tables_.begin(), tables_.end());
    return std::move(result_);
  }

 private:
  struct Place {
    std::size_t run, cell, part;
  };
  // The steps of one part of a run, by their cells.
  using Steps = std::map<std::size_t, std::size_t>;

  Steps steps_of(const Place& part) const {
    Steps steps;
    const Run& run = outline_.runs[part.run];
    for (std::size_t cell = 0; cell < run.cells.size(); ++cell) {
      if (const std::optional<std::size_t>& step = run.cells[cell][part.part]) steps[cell] = *step;
    }
    return steps;
  }

  bool is_table(std::size_t run) const { return outline_.runs[run].cells.size() > 1; }
  std::string part_letter(const Place& place) const {
    return outline_.runs[place.run].parts() > 1 ? letter_of(place.part) : "";
  }

  // How the step `by` refers to a premise.
  Prose reference(std::size_t premise, std::size_t by) const {
    const auto found = places_.find(premise);
    if (found == places_.end())
      return assumption_mark(assumption_by_id_.at(outline_.steps[premise].step.assumes.at(0)));
    const Place &place = found->second, &own = places_.at(by);
    if (place.run == own.run && place.cell == own.cell) return in_brackets(part_letter(place));
    return in_brackets(std::to_string(place.run + 1) +
                       (is_table(place.run) ? "." + std::to_string(place.cell + 1) : "") +
                       part_letter(place));
  }

  // All that a mark other than #0 stands for in this step.
  std::vector<Prose> referred_to(const std::string& mark, std::size_t step) const {
    std::vector<Prose> found;
    if (mark[0] == '#') {
      const std::vector<std::size_t>& premises = outline_.premises[step];
      for (std::size_t i = 0; i < premises.size(); ++i) {
        if (mark == "#*" || (mark == "#+" && i > 0) || mark == "#" + std::to_string(i + 1))
          found.push_back(reference(premises[i], step));
      }
      return found;
    }
    std::set<std::size_t> assumed;
    for (const std::string& id : outline_.steps[step].step.assumes) assumed.insert(assumption_by_id_.at(id));
    for (const std::size_t index : assumed) {
      const std::string by_kind = "@(" + audit_.assumptions[index].kind() + ")";
      const bool is_unnamed = outline_.sentences.at(step).text.find(by_kind) == Prose::npos;
      if (mark == "@*" || mark == by_kind || (mark == "@+" && is_unnamed))
        found.push_back(assumption_mark(index));
    }
    return found;
  }

  // For a premise that each cell but one takes from its neighbour.
  std::optional<Prose> passed_along(const std::string& mark, const Steps& steps) const {
    if (mark[0] != '#' || std::isdigit(static_cast<unsigned char>(mark[1])) == 0 || steps.size() < 2)
      return std::nullopt;
    const auto number = static_cast<std::size_t>(mark[1] - '1');
    for (const bool forward : {true, false}) {
      const auto& [end, end_step] = forward ? *steps.begin() : *steps.rbegin();
      std::set<Prose> sources;
      for (const auto& [cell, step] : steps) {
        if (cell == end) continue;
        const auto from = places_.find(outline_.premises[step].at(number));
        const bool is_neighbour = from != places_.end() && from->second.run == places_.at(step).run &&
                                  from->second.cell == (forward ? cell - 1 : cell + 1);
        sources.insert(is_neighbour ? part_letter(from->second) : "none");
      }
      if (sources.size() > 1 || sources.contains("none")) continue;
      return fmt::format(
          "{}the cell {} (at first {})", sources.contains("") ? "" : in_brackets(*sources.begin()) + " of ",
          forward ? "before" : "after", reference(outline_.premises[end_step].at(number), end_step));
    }
    return std::nullopt;
  }

  // What all the steps refer to by this mark, and (*) if there is more. That goes into `own`, by cell.
  Prose shared_references(const std::string& mark, const Steps& steps,
                          std::map<std::size_t, std::vector<Prose>>& own) const {
    if (const std::optional<Prose> neighbour = passed_along(mark, steps)) return *neighbour;
    std::map<std::size_t, std::vector<Prose>> all;
    for (const auto& [cell, step] : steps) {
      all[cell] = referred_to(mark, step);
      if (all[cell].empty()) all[cell] = {outline_.sentences.at(step).if_none};
    }
    std::vector<Prose> shared = all.begin()->second;
    for (const auto& [cell, references] : all) {
      const std::set<Prose> theirs(references.begin(), references.end());
      std::erase_if(shared, [&](const Prose& one) { return !theirs.contains(one); });
    }
    const std::set<Prose> in_all(shared.begin(), shared.end());
    bool varies = false;
    for (const auto& [cell, references] : all) {
      for (const Prose& one : references) {
        if (in_all.contains(one)) continue;
        own[cell].push_back(one);
        varies = true;
      }
    }
    shared.erase(std::unique(shared.begin(), shared.end()), shared.end());
    if (varies) shared.emplace_back("(*)");
    return enumerated(shared);
  }

  // The fact of a step that stands alone, exactly.
  Prose fact_of(const CheckedStep& step) const {
    if (std::holds_alternative<RowsHold>(step.fact)) return "the rows of the claim";
    if (is_of_claim(step.fact, step.claim)) return "the claim";
    if (const auto* anchor = std::get_if<Anchor>(&step.fact))
      return inline_formula("abs(delta(" + anchor->x.text() + ")) <= " + anchor->discrepancy.text());
    return formula_of_any_length(stated(step.fact, step.claim).front().statement);
  }

  // The facts of a part of a run. What differs from cell to cell goes into the table.
  Prose facts_of(const Steps& steps, const std::string& part, RunTable& table) const {
    const std::string lead = part.empty() ? "" : in_brackets(part) + " ";
    const CheckedStep& first = outline_.steps[steps.begin()->second];
    if (const auto* segment = std::get_if<Segment>(&first.fact)) {
      const std::string f = name_of(segment->function);
      for (const auto& [cell, step] : steps) {
        const auto& own = std::get<Segment>(outline_.steps[step].fact);
        const std::string left = rounded_up(own.bound);
        const std::string right = own.slope.sign() == 0 ? left : rounded_up(own.at(own.range.to.log_x()));
        table.set(lead + inline_formula("eps_" + f), cell, inline_formula(left), inline_formula(right));
      }
      return inline_formula("E_" + f + "(x) <= eps_" + f + "(x)");
    }
    if (std::holds_alternative<Anchor>(first.fact)) {
      for (const auto& [cell, step] : steps) {
        const Decimal& D = std::get<Anchor>(outline_.steps[step].fact).discrepancy;
        table.set(lead + "$D$", cell, "", inline_formula(rounded_up(D)));
      }
      return "$abs(delta(x1)) <= D$";
    }
    Prose fact = fact_of(first);
    if (std::ranges::all_of(steps,
                            [&](const auto& step) { return fact_of(outline_.steps[step.second]) == fact; }))
      return fact;
    for (const auto& [cell, step] : steps) {
      const CheckedStep& own = outline_.steps[step];
      table.note(cell, part,
                 is_of_claim(own.fact, own.claim)
                     ? "The claim."
                     : inline_formula(stated(own.fact, own.claim).front().statement) + ".");
    }
    return "the inequality that is listed for the cell";
  }

  // The quantities that are the same in every cell. The others go into the table.
  std::vector<Quantity> shared_quantities(const Steps& steps, const std::string& part,
                                          RunTable& table) const {
    const auto quantities_of = [&](std::size_t step) -> const auto& {
      return outline_.sentences.at(step).quantities;
    };
    std::vector<Quantity> shared = quantities_of(steps.begin()->second);
    std::set<std::string> too_wide;
    for (const auto& [cell, step] : steps) {
      const std::vector<Quantity>& own = quantities_of(step);
      std::erase_if(shared, [&](const Quantity& one) { return std::ranges::count(own, one) == 0; });
      for (const Quantity& one : own) {
        if (std::max(one.left.size(), one.right.size()) > widest_entry) too_wide.insert(one.name);
      }
    }
    for (const auto& [cell, step] : steps) {
      std::vector<Quantity> listed;
      for (const Quantity& one : quantities_of(step)) {
        if (std::ranges::count(shared, one) > 0) continue;
        if (too_wide.contains(one.name)) {
          listed.push_back(one);
        } else {
          table.set((part.empty() ? "" : in_brackets(part) + " ") + inline_formula(one.name), cell,
                    inline_formula(one.left), inline_formula(one.right));
        }
      }
      if (!listed.empty()) table.note(cell, part, here(listed, ""));
    }
    return shared;
  }

  Prose tell_part(const Place& place, RunTable& table) {
    const Steps steps = steps_of(place);
    const Sentence& sentence = outline_.sentences.at(steps.begin()->second);
    const std::string part = part_letter(place);
    const std::vector<Quantity> shared = shared_quantities(steps, part, table);
    std::map<std::size_t, std::vector<Prose>> own;
    Prose text = part.empty() ? "" : in_brackets(part) + " ";
    for (std::size_t done = 0; done < sentence.text.size();) {
      const auto [start, length] = next_mark(sentence.text, done);
      text += sentence.text.substr(done, start - done);
      if (start == Prose::npos) break;
      const std::string mark = sentence.text.substr(start, length);
      if (mark != "#0") {
        text += shared_references(mark, steps, own);
      } else {
        text += is_table(place.run) ? facts_of(steps, part, table)
                                    : fact_of(outline_.steps[steps.begin()->second]);
      }
      done = start + length;
    }
    for (const auto& [cell, references] : own)
      table.set((part.empty() ? "" : in_brackets(part) + " ") + "(*)", cell, joined(references, " "));
    has_stars_ = has_stars_ || !own.empty();
    for (const auto& [cell, step] : steps) add_method(outline_.sentences.at(step));
    return text + here(shared, steps.size() > 1 ? " Throughout, " : " Here ");
  }

  void add_method(const Sentence& sentence) {
    if (!sentence.method.empty() && methods_.insert(sentence.method).second)
      result_.appendix.push_back({sentence.method_name + ".", sentence.method});
  }

  void tell_run(std::size_t index) {
    const Run& run = outline_.runs[index];
    const std::string label = std::to_string(index + 1);
    RunTable table(label, run.cells.size());
    std::vector<Range> ranges;
    std::string variable = "x";
    for (const auto& cell : run.cells) {
      const CheckedStep& first =
          outline_
              .steps[std::ranges::find_if(cell, [](const auto& step) { return step.has_value(); })->value()];
      ranges.push_back(first.range);
      const auto* inequality = std::get_if<Inequality>(&first.fact);
      if (inequality != nullptr && inequality->statement.is_on_whole_numbers()) variable = "n";
      if (std::holds_alternative<Counterexample>(first.fact)) variable = variable_of(certificate_.claim);
    }
    mark_missing_parts(run, table);
    std::vector<Prose> parts;
    for (std::size_t part = 0; part < run.parts(); ++part)
      parts.push_back(tell_part({index, 0, part}, table));

    Range span = ranges.front();
    for (const Range& range : ranges) span.to = span.to < range.to ? range.to : span.to;
    Passage passage{fmt::format("({}) {}{}.", label, inline_formula(range_formula(span, variable)),
                                is_table(index) ? ", in " + counted(ranges.size(), "cell") : ""),
                    joined(parts, " ")};
    if (is_table(index)) {
      Passage listing{"The cells of " + in_brackets(label) + ".", "", table.table(ranges, variable),
                      table.notes()};
      if (listing.table.rows.size() - 1 + listing.notes.size() > longest_table_in_place) {
        passage.text += " The table is in the appendix.";
        tables_.push_back(std::move(listing));
      } else {
        passage.table = std::move(listing.table);
        passage.notes = std::move(listing.notes);
      }
    }
    result_.proof.push_back(std::move(passage));
  }

  static void mark_missing_parts(const Run& run, RunTable& table) {
    std::vector<std::string> letters;
    for (const auto& cell : run.cells) {
      std::vector<std::string> own;
      for (std::size_t part = 0; part < cell.size(); ++part) {
        if (cell[part]) own.push_back(letter_of(part));
      }
      letters.push_back(joined(own, letter_of(run.parts() - 1).size() > 1 ? " " : ""));
    }
    if (std::ranges::count(letters, letters.front()) == std::ssize(letters)) return;
    for (std::size_t cell = 0; cell < letters.size(); ++cell) table.set("parts", cell, letters[cell]);
  }

  template <class Kind>
  bool has_fact() const {
    return std::ranges::any_of(outline_.sentences, [&](const auto& told) {
      return std::holds_alternative<Kind>(outline_.steps[told.first].fact);
    });
  }

  Prose notation() const {
    Prose text =
        "Each paragraph holds on the range at its head. We write $[x0, x1]$ for that range, $L = log(x)$, "
        "$L0 = log(x0)$ and $L1 = log(x1)$.";
    if (has_fact<Anchor>()) {
      text += " The term $delta(x) = (pi(x) - Li(x))*L/x - (theta(x) - x)/x$ links $pi$ to $theta$.";
    }
    if (std::ranges::any_of(outline_.runs, [](const Run& run) { return run.cells.size() > 1; })) {
      text += " A paragraph in cells holds on each cell, and its table has a row for each of the two ends.";
      if (has_fact<Segment>()) text += " Between its two values there, $log(eps(x))$ is linear in $L$.";
      text += " Bounds are rounded outward.";
    }
    if (has_stars_) text += " (*) is what the table names for the cell, in order.";
    return text + (result_.appendix.empty() ? "" : " The appendix says how each number is computed.");
  }

  Prose cover() const {
    std::vector<Prose> labels;
    std::set<Prose> seen;
    for (const std::size_t step : outline_.conclusions) {
      const Place& place = places_.at(step);
      const Prose label = in_brackets(std::to_string(place.run + 1) + part_letter(place));
      if (seen.insert(label).second) labels.push_back(label);
    }
    const Claim& claim = audit_.claim.value();
    const std::string range =
        range_formula(claim.range, variable_of(certificate_.claim), claim.from_open, claim.to_open);
    return fmt::format("The {} {} {} {}, so the claim follows.",
                       outline_.conclusions.size() > 1 ? "ranges of" : "range of", enumerated(labels),
                       outline_.conclusions.size() > 1 ? "cover" : "covers", inline_formula(range));
  }

  Prose refutation() const {
    const Counterexample& failure = audit_.counterexample.value();
    std::vector<Prose> sides;
    for (const auto& [side, value] : sides_of(certificate_.claim, failure)) {
      if (side.text() == value.text() || value.lower == "-inf" || value.upper == "inf") continue;
      sides.push_back(inline_formula(value.lower == value.upper
                                         ? side.text() + " = " + value.lower
                                         : value.lower + " <= " + side.text() + " <= " + value.upper));
    }
    return "So the claim fails at " +
           inline_formula(variable_of(certificate_.claim) + " = " + failure.x.text()) +
           (sides.empty() ? "" : ", where " + enumerated(sides)) + ".";
  }

  const Certificate& certificate_;
  const Audit& audit_;
  Outline outline_;
  std::map<std::string, std::size_t> assumption_by_id_;
  std::map<std::size_t, Place> places_;
  std::set<Prose> methods_;
  std::vector<Passage> tables_;
  bool has_stars_ = false;
  Explanation result_;
};

}  // namespace

Explanation explanation_of(const Certificate& certificate, const Audit& audit) {
  return Writer(certificate, audit).write();
}

}  // namespace pntcert::results::explain
