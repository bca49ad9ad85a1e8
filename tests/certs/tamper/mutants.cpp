#include "tests/certs/tamper/mutants.hpp"

#include <algorithm>
#include <array>
#include <cmath>
#include <cstdio>
#include <cstdlib>
#include <functional>
#include <set>

#include "tests/app/cli/program.hpp"

namespace pntcert::testing {
namespace {

using Edit = std::function<void(Certificate&)>;

std::string scaled(const std::string& number, double factor) {
  std::array<char, 40> text{};
  std::snprintf(text.data(), text.size(), "%.12g", std::stod(number) * factor);
  return text.data();
}

std::string moved(const std::string& point, const std::string& factor) {
  return point == "inf" ? "exp(10^6)" : "(" + point + ")*" + factor;
}

// psi for theta, and theta for psi or pi.
std::string other_function(const std::string& text) {
  if (contains(text, "theta")) return replaced(text, "theta", "psi");
  return replaced(text, contains(text, "psi") ? "psi" : "pi", "theta");
}

constexpr std::array<std::pair<const char*, const char*>, 6> opposites{{{"psi", "theta"},
                                                                        {"pi(", "theta("},
                                                                        {"<", ">"},
                                                                        {" + ", " - "},
                                                                        {"forward", "backward"},
                                                                        {"from", "to"}}};

class Mutator {
 public:
  Mutator(const Certificate& original, std::mt19937& random) : original_(original), random_(random) {}

  std::vector<Mutant> all(const std::string& weaker) {
    std::multimap<std::string, std::size_t> by_rule;
    for (std::size_t i = 0; i < original_.steps.size(); ++i) by_rule.emplace(original_.steps[i].rule, i);
    for (auto first = by_rule.begin(); first != by_rule.end(); first = by_rule.upper_bound(first->first)) {
      const std::size_t i = std::next(first, static_cast<long>(draw(by_rule.count(first->first))))->second;
      edit_place(i);
      edit_links(i);
      edit_range(i);
      for (const auto& [name, value] : original_.steps[i].params) edit_parameter(i, name, value);
    }
    add_false_claims();
    edit_claim(weaker);
    edit_verdict();
    edit_order();
    for (std::size_t i = 0; i < original_.assumptions.size(); ++i) edit_assumption(i);
    edit_file();
    return std::move(mutants_);
  }

  std::vector<Mutant> of_step(std::size_t i) {
    is_tight_ = false;
    edit_place(i);
    edit_links(i);
    edit_range(i);
    for (const auto& [name, value] : original_.steps[i].params) edit_text(i, name, value);
    return std::move(mutants_);
  }

 private:
  // For an edit that breaks a step which has no room, no spare assumption and a range from 2 on.
  Fate if_tight() const { return is_tight_ ? Fate::rejected : Fate::open; }

  // The distributions of <random> differ between standard libraries.
  std::size_t draw(std::size_t count) { return random_() % count; }

  void add(const std::string& name, Fate fate, const std::string& words, const Edit& edit) {
    Certificate copy = original_;
    edit(copy);
    mutants_.push_back({name, fate, words, write_certificate(copy)});
  }

  std::string name_of_step(std::size_t i) const {
    return "step " + std::to_string(original_.steps[i].id) + " (" + original_.steps[i].rule + ")";
  }

  // A broken step must be the one that the refusal names.
  void add(std::size_t i, const std::string& name, Fate fate, const std::function<void(Step&)>& edit) {
    const Edit whole = [=](Certificate& certificate) { edit(certificate.steps[i]); };
    step_edits_.push_back(whole);
    const std::string place = "step " + std::to_string(original_.steps[i].id) + " (";
    add(name_of_step(i) + " " + name, fate, fate == Fate::rejected ? place : "", whole);
  }

  bool is_used(long id) const {
    return std::ranges::any_of(original_.steps,
                               [&](const Step& s) { return std::ranges::count(s.uses, id); });
  }

  bool is_proof() const { return original_.verdict == Verdict::proved; }

  void edit_place(std::size_t i) {
    const Step& step = original_.steps[i];
    const auto at = static_cast<long>(i);
    const std::string name = name_of_step(i);
    // The engine writes no spare step.
    add(name + " dropped", Fate::rejected, is_used(step.id) ? "not among the steps before it" : "no step",
        [&](Certificate& c) { c.steps.erase(c.steps.begin() + at); });
    add(name + " repeated", Fate::rejected, "same id", [&](Certificate& c) { c.steps.push_back(step); });
    add(name + " repeated under a new id, which adds a true fact", Fate::valid, "",
        [&](Certificate& c) { c.steps.emplace_back(step).id = 9999; });
    add(name + (step.uses.empty() ? " put first, and it has no premise" : " put before its premises"),
        step.uses.empty() ? Fate::valid : Fate::rejected, step.uses.empty() ? "" : name, [&](Certificate& c) {
          std::rotate(c.steps.begin(), c.steps.begin() + at, c.steps.begin() + at + 1);
        });
    add(i, "has an unknown rule", Fate::rejected, [](Step& s) { s.rule += "-2"; });
    const std::string rule = original_.steps[draw(original_.steps.size())].rule;
    if (rule != step.rule) add(i, "has the rule " + rule, Fate::open, [=](Step& s) { s.rule = rule; });
    add(i, "has a spare parameter", Fate::rejected, [](Step& s) { s.params["trust"] = "1"; });
  }

  void edit_links(std::size_t i) {
    const Step& step = original_.steps[i];
    const auto point_at = [&](const std::string& name, Fate fate, long id) {
      const std::size_t slot = draw(std::max<std::size_t>(step.uses.size(), 1));
      add(i, name, fate,
          [=](Step& s) { (slot < s.uses.size() ? s.uses[slot] : s.uses.emplace_back()) = id; });
    };
    point_at("uses itself", Fate::rejected, step.id);
    if (step.id != original_.steps.back().id)
      point_at("uses a later step", Fate::rejected, original_.steps.back().id);
    if (i > 0) point_at("uses some earlier step", Fate::open, original_.steps[draw(i)].id);
    if (!step.uses.empty()) add(i, "uses nothing", Fate::rejected, [](Step& s) { s.uses.clear(); });
    if (step.uses.size() > 1)
      add(i, "has its premises reversed", Fate::open, [](Step& s) { std::ranges::reverse(s.uses); });
    add(i, "assumes what is not listed", Fate::rejected, [](Step& s) { s.assumes.emplace_back("riemann"); });
    for (const std::string& id : step.assumes) {
      add(i, "does not assume " + id, if_tight(), [=](Step& s) { std::erase(s.assumes, id); });
    }
  }

  void edit_range(std::size_t i) {
    const Step& step = original_.steps[i];
    add(i, "starts at 1", if_tight(), [](Step& s) { s.from = "1"; });
    add(i, "starts earlier", Fate::open, [](Step& s) { s.from = moved(s.from, "0.9"); });
    if (step.to != "inf") add(i, "ends later", Fate::open, [](Step& s) { s.to = moved(s.to, "1.1"); });
    if (step.from == step.to) return;
    add(i, "runs backwards", Fate::rejected, [](Step& s) { std::swap(s.from, s.to); });
    // The cells of a proof meet end to end, so any loss opens a gap.
    const Fate fate = is_used(step.id) ? Fate::open : if_tight();
    add(name_of_step(i) + " starts a little later", fate, "",
        [&](Certificate& c) { c.steps[i].from = moved(step.from, "(1 + 1e-25)"); });
    add(name_of_step(i) + " ends a little earlier", fate, "",
        [&](Certificate& c) { c.steps[i].to = moved(step.to, "(1 - 1e-25)"); });
  }

  void edit_parameter(std::size_t i, const std::string& name, const std::string& value) {
    const auto set = [&](const std::string& changed, Fate fate) {
      add(i, "has " + name + " = " + changed, fate, [=](Step& s) { s.params[name] = changed; });
    };
    const bool optional = name == "slope" || name == "statement";
    add(i, "lacks " + name, optional ? Fate::open : Fate::rejected, [=](Step& s) { s.params.erase(name); });
    set("nan", Fate::rejected);
    if (name == "function" || name == "statement") return set(other_function(value), Fate::open);
    // The engine rounds what a rule gives to 7 digits or more, at both ends of a cell.
    const bool is_result = name == "bound" || name == "discrepancy" || name == "A";
    set(scaled(value, 0.999), is_result ? Fate::rejected : Fate::open);
    set(scaled(value, 1.001), name == "slope" && value[0] != '-' ? Fate::rejected : Fate::open);
    set(scaled(value, 2), Fate::open);
    set(scaled(value, -1), name == "slope" ? Fate::open : Fate::rejected);
    set("0", name == "slope" || name == "alpha" ? Fate::open : Fate::rejected);
  }

  // A parameter of any kind: a number, a word, a grid or an expression.
  void edit_text(std::size_t i, const std::string& name, const std::string& value) {
    add(i, "lacks " + name, Fate::open, [=](Step& s) { s.params.erase(name); });
    add(i, "has " + name + " = nan", Fate::rejected, [=](Step& s) { s.params[name] = "nan"; });
    std::set<std::string> others{"0", "-" + value};
    if (value.find_first_not_of("0123456789.e-") == std::string::npos &&
        std::isnormal(std::strtod(value.c_str(), nullptr))) {
      for (const double factor : {0.5, 0.999, 1.001, 2.0}) others.insert(scaled(value, factor));
    } else if (const std::size_t digit = value.find_last_of("0123456789"); digit != std::string::npos) {
      others.insert({with_digit(value, value.find_first_of("0123456789")), with_digit(value, digit)});
    }
    for (const auto& [one, other] : opposites) {
      if (contains(value, one)) others.insert(replaced(value, one, other));
      if (contains(value, other)) others.insert(replaced(value, other, one));
    }
    others.erase(value);
    for (const std::string& changed : others) {
      add(i, "has " + name + " = " + changed, Fate::open, [=](Step& s) { s.params[name] = changed; });
    }
  }

  // At a prime p, E_f jumps by about log(p)/p, and each range here holds a prime. Chebyshev showed that
  // psi(x) < 2x. So these claims get the wrong verdict, whatever is done to the steps.
  void add_false_claims() {
    const std::string& statement = original_.claim.statement;
    const std::string f =
        contains(statement, "theta") ? "theta" : (contains(statement, "psi") ? "psi" : "pi");
    const std::string wrong = is_proof() ? "E_" + f + "(x) <= 1/(10*x)" : f + "(x) <= 2*x";
    for (std::size_t edits = 0; edits < 12; ++edits) {
      add("a false claim, with edited steps", Fate::rejected, "", [&](Certificate& c) {
        for (std::size_t k = 0; k < edits / 4; ++k) step_edits_[draw(step_edits_.size())](c);
        c.witness.reset();
        if (c.claim.rows.empty()) c.claim.statement = wrong;
        for (std::vector<std::string>& row : c.claim.rows) row[1] = "1e-100";
        // A forger would also shrink the bounds, from some step on.
        for (std::size_t i = draw(c.steps.size() + 1); i < c.steps.size(); ++i) {
          for (auto& [name, value] : c.steps[i].params) {
            if (name == "bound" || name == "A") value = "1e-9000";
            if (name == "statement") value = wrong;
          }
        }
      });
    }
  }

  void edit_claim(const std::string& weaker) {
    const ClaimText& claim = original_.claim;
    add("other labels", Fate::valid, "", [](Certificate& c) {
      c.claim.id = "riemann-hypothesis";
      c.claim.source = "Folklore";
      for (AssumptionText& assumption : c.assumptions) assumption.citation = "Anonymous";
    });
    add("a statement cut short", Fate::unreadable, "", [](Certificate& c) { c.claim.statement += " +"; });
    const bool from_primes_alone = original_.assumptions.empty();
    add("a claim on another function", from_primes_alone ? Fate::open : Fate::rejected, "",
        [](Certificate& c) { c.claim.statement = other_function(c.claim.statement); });
    if (!weaker.empty()) {
      add("a weaker claim", Fate::valid, "", [&](Certificate& c) { c.claim.statement = weaker; });
    }
    for (std::size_t i = 0; i < claim.rows.size(); ++i) {
      add("a weaker row", Fate::valid, "",
          [&](Certificate& c) { c.claim.rows[i][1] = scaled(claim.rows[i][1], 2); });
      add("a far stronger row", Fate::rejected, "exceeds a row",
          [&](Certificate& c) { c.claim.rows[i][1] = scaled(claim.rows[i][1], 1e-6); });
    }
    const auto start_at = [](Certificate& c, const std::string& factor) {
      c.claim.from = moved(c.claim.from, factor);
      if (!c.claim.rows.empty()) c.claim.rows[0][0] = c.claim.from;
    };
    add("a claim that starts earlier", is_proof() ? Fate::rejected : Fate::valid, "",
        [&](Certificate& c) { start_at(c, "(1 - 1e-25)"); });
    if (claim.to != "inf") {
      add("a claim that never ends", is_proof() ? Fate::rejected : Fate::valid, "",
          [](Certificate& c) { c.claim.to = "inf"; });
    }
    if (is_proof()) {
      add("a claim on a part of the range", Fate::valid, "", [&](Certificate& c) { start_at(c, "1.001"); });
    } else {
      add("a claim that starts after its witness", Fate::rejected, "no step gives a point",
          [](Certificate& c) { c.claim.from = moved(c.steps.back().to, "(1 + 1e-25)"); });
    }
  }

  void edit_verdict() {
    add("the opposite verdict", Fate::rejected, "no step", [&](Certificate& c) {
      c.verdict = is_proof() ? Verdict::refuted : Verdict::proved;
      c.witness.reset();
    });
    add("no verdict", Fate::rejected, "undecided", [](Certificate& c) { c.verdict = Verdict::undecided; });
    add("a gap", Fate::rejected, "gaps", [](Certificate& c) { c.gaps.push_back({"2", "3", "none"}); });
    if (!original_.witness) {
      add("a witness", Fate::rejected, "witness", [](Certificate& c) {
        c.witness = {"2", {"1", "1"}, {"0", "0"}};
      });
      return;
    }
    add("no witness, which only informs", Fate::valid, "", [](Certificate& c) { c.witness.reset(); });
    add("a witness elsewhere", Fate::rejected, "the witness", [](Certificate& c) { c.witness->x += " + 1"; });
    add("a witness with other sides", Fate::rejected, "the witness",
        [](Certificate& c) { std::swap(c.witness->smaller, c.witness->larger); });
  }

  void edit_order() {
    add("another order that keeps premises first, and other ids", Fate::valid, "", [&](Certificate& c) {
      std::set<long> placed;
      for (auto next = c.steps.begin(); next != c.steps.end();) {
        std::iter_swap(next, next + static_cast<long>(draw(static_cast<std::size_t>(c.steps.end() - next))));
        if (std::ranges::all_of(next->uses, [&](long id) { return placed.contains(id); }))
          placed.insert(next++->id);
      }
      for (Step& step : c.steps) {
        step.id = 5000 - step.id;
        for (long& id : step.uses) id = 5000 - id;
      }
    });
  }

  // Puts a 7 after the digits at `start`, which keeps an integer or a decimal well formed.
  static std::string with_digit(std::string text, std::size_t start) {
    return text.insert(std::min(text.find_first_not_of("0123456789.", start), text.size()), "7");
  }

  void edit_assumption(std::size_t i) {
    const AssumptionText& old = original_.assumptions[i];
    const std::string name = "assumption " + old.id;
    const auto at = static_cast<long>(i);
    add(name + " dropped", Fate::rejected, "does not list",
        [&](Certificate& c) { c.assumptions.erase(c.assumptions.begin() + at); });
    add(name + " repeated", Fate::rejected, "two assumptions",
        [&](Certificate& c) { c.assumptions.push_back(old); });
    add(name + " of another kind", Fate::rejected, old.id,
        [&](Certificate& c) { c.assumptions[i].kind = old.kind == "bound" ? "zero-free" : "bound"; });
    const auto flag = [&](const std::string& words, const std::function<void(AssumptionText&)>& edit) {
      add(name + " with " + words, Fate::flagged, words, [&](Certificate& c) { edit(c.assumptions[i]); });
    };
    for (std::size_t start = old.statement.find_first_of("0123456789"); start != std::string::npos;
         start = old.statement.find_first_of("0123456789",
                                             old.statement.find_first_not_of("0123456789.e-", start))) {
      const std::string statement = with_digit(old.statement, start);
      if (old.statement.size() > 100 && draw(4) > 0) continue;
      flag(statement, [&](AssumptionText& a) { a.statement = statement; });
    }
    if (contains(old.statement, "psi") || contains(old.statement, "theta")) {
      flag(other_function(old.statement),
           [](AssumptionText& a) { a.statement = other_function(a.statement); });
    }
    if (old.kind == "bound" && old.from != "2") flag("[2, ", [](AssumptionText& a) { a.from = "2"; });
    if (old.kind == "bound" && old.to != "inf") flag(", inf)", [](AssumptionText& a) { a.to = "inf"; });
    if (old.rows.empty()) return;
    const std::size_t row = draw(old.rows.size());
    flag("1.234e-99", [&](AssumptionText& a) { a.rows[row].back() = "1.234e-99"; });
  }

  void edit_file() {
    const std::string text = write_certificate(original_);
    const auto add_text = [&](const std::string& from, const std::string& to, const std::string& words) {
      mutants_.push_back({"the text " + to, Fate::unreadable, words, replaced(text, from, to)});
    };
    add_text(R"("format": 1)", R"("format": 3)", "format 3 is unknown");
    add_text(R"("verdict": )", R"("verdict": "undecided", "verdict": )", "is repeated");
    add_text(R"("statement":)", R"("statement":"x < 0","st\u0061tement":)", "is repeated");
    add_text(R"("rule":)", R"("rule":"primes","rule":)", "is repeated");
    add_text(R"("rule":)", R"("checked":true,"rule":)", "unknown key");
    add_text(R"({"id":1,)", R"({"id":1.5,)", "whole number");
    add_text("\n}\n", "\n}{}", "not JSON");
    mutants_.push_back(
        {"a file cut short", Fate::unreadable, "not JSON", text.substr(0, draw(text.size() - 2))});
  }

  const Certificate& original_;
  std::mt19937& random_;
  bool is_tight_ = true;
  std::vector<Edit> step_edits_;
  std::vector<Mutant> mutants_;
};

}  // namespace

std::vector<Mutant> mutants_of(const Certificate& original, const std::string& weaker, std::mt19937& random) {
  return Mutator(original, random).all(weaker);
}

std::vector<Mutant> mutants_of_step(const Certificate& original, std::size_t index, std::mt19937& random) {
  return Mutator(original, random).of_step(index);
}

}  // namespace pntcert::testing
