// What an explanation says of one step. Every rule has a sentence, in the file of its family, and a test goes
// through all_rules() for one that is missing. The sentences stay out of certs/, as no verdict rests on them.
//
// A sentence is Prose in general terms, so that it can serve a whole run of cells; its numbers come apart
// from it, as quantities. These marks are filled in for the reader:
//   #0         the fact that the auditor established. Leave it out if the sentence itself defines the fact
//   #1 to #9   that premise;  #* all the premises;  #+ all but the first
//   @(kind)    the step's assumptions of that kind;  @* all of them;  @+ those that no other mark names
#pragma once

#include <cstddef>
#include <initializer_list>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "app/results/prose/prose.hpp"
#include "certs/audit/audit.hpp"

namespace pntcert::results::explain {

// A column of a run's table, or "name = value" in a sentence. All its parts are formulas.
struct Quantity {
  std::string name;
  std::string left;     // at the left end of the range, or on all of it
  std::string right{};  // at the right end, if it has a value of its own there
  std::string relation = "=";

  bool operator==(const Quantity& other) const = default;
};

struct Sentence {
  Prose text;
  std::vector<Quantity> quantities{};
  // How the numbers are computed, in enough detail to redo it. An explanation gives each method once.
  Prose method_name{};
  Prose method{};
  // What a mark stands for in a step that has nothing for it.
  Prose if_none = "nothing more";
  // Whether the fact is the step's one assumption as it stands, so that other steps can just cite that.
  bool is_quotation = false;
};

// A step that the auditor accepted.
struct CheckedStep {
  const Step& step;
  const Claim& claim;
  Range range;
  const Fact& fact;
  const NamedValues& values;
  std::vector<const Fact*> premises;

  // A parameter, or `fallback` if the step has none of that name.
  std::string param(const std::string& name, const std::string& fallback = "") const;
  // Those of these parameters that the step has, each under its own name.
  std::vector<Quantity> params(std::initializer_list<const char*> names) const;
  // A value that the rule recorded, rounded up, under the name `shown`.
  Quantity at_most(const std::string& name, const std::string& shown = "") const;
  // `given`, and then those of these values that the rule recorded.
  std::vector<Quantity> with_values(std::vector<Quantity> given,
                                    std::initializer_list<const char*> names) const;
  // `given`, and then all that the rule recorded. Values named X_left and X_right make one quantity.
  std::vector<Quantity> with_recorded(std::vector<Quantity> given = {}) const;
};

// With the digits that an explanation gives.
std::string rounded_up(const Ball& value);
std::string rounded_up(const Decimal& value);
std::string rounded_down(const Ball& value);
// "= value" if it has so few digits, and otherwise "~ value".
Quantity about(const std::string& name, const Ball& value);

struct RuleSentence {
  std::string_view rule;
  Sentence (*tell)(const CheckedStep& step);
};

std::vector<RuleSentence> general_sentences();
std::vector<RuleSentence> paper_sentences();
std::vector<RuleSentence> zero_sentences();
std::vector<RuleSentence> prime_sentences();
std::vector<RuleSentence> sum_sentences();
std::vector<RuleSentence> deduction_sentences();

bool has_sentence(std::string_view rule);
// A rule that has none gets one that only names it.
Sentence sentence_for(const CheckedStep& step);

}  // namespace pntcert::results::explain
