#include "app/results/explain/sentence.hpp"

#include <algorithm>
#include <utility>

#include "app/results/enclosure.hpp"

namespace pntcert::results::explain {
namespace {

constexpr int shown_digits = 6;

const RuleSentence* find_sentence(std::string_view rule) {
  static const std::vector<RuleSentence> all = [] {
    std::vector<RuleSentence> found;
    for (const auto list : {general_sentences, paper_sentences, zero_sentences, prime_sentences,
                            sum_sentences, deduction_sentences}) {
      for (const RuleSentence& sentence : list()) found.push_back(sentence);
    }
    return found;
  }();
  const auto found = std::ranges::find(all, rule, &RuleSentence::rule);
  return found == all.end() ? nullptr : &*found;
}

}  // namespace

std::string rounded_up(const Ball& value) { return enclose(value, shown_digits).upper; }

// Its ball is not exact, and would round up past a decimal that is short enough already.
std::string rounded_up(const Decimal& value) {
  const std::string nearest = rounded_up(value.ball().lower());
  return nearest != "inf" && Decimal::parse(nearest) >= value ? nearest : rounded_up(value.ball());
}

std::string rounded_down(const Ball& value) { return enclose(value, shown_digits).lower; }

Quantity about(const std::string& name, const Ball& value) {
  const Enclosure ends = enclose(value, shown_digits);
  if (ends.lower == ends.upper) return {name, ends.upper};
  // A decimal such as 0.1 is no exact ball, and must not come out as 0.100001.
  return {name, rounded_up(value - abs(value) / pow(Ball(10), 3 * shown_digits)), "", "~"};
}

std::string CheckedStep::param(const std::string& name, const std::string& fallback) const {
  const auto found = step.params.find(name);
  return found == step.params.end() ? fallback : found->second;
}

std::vector<Quantity> CheckedStep::params(std::initializer_list<const char*> names) const {
  std::vector<Quantity> found;
  for (const char* name : names) {
    if (step.params.contains(name)) found.push_back({name, param(name)});
  }
  return found;
}

Quantity CheckedStep::at_most(const std::string& name, const std::string& shown) const {
  return {shown.empty() ? name : shown, rounded_up(values.at(name)), "", "<="};
}

std::vector<Quantity> CheckedStep::with_values(std::vector<Quantity> given,
                                               std::initializer_list<const char*> names) const {
  for (const char* name : names) {
    if (values.contains(name)) given.push_back(about(name, values.at(name)));
  }
  return given;
}

std::vector<Quantity> CheckedStep::with_recorded(std::vector<Quantity> given) const {
  for (const auto& [name, value] : values) {
    const std::string stem = name.substr(0, name.rfind('_'));
    const bool is_pair = values.contains(stem + "_left") && values.contains(stem + "_right");
    if (is_pair && name == stem + "_right") continue;
    const bool is_left = name == stem + "_left";
    Quantity& quantity = given.emplace_back(about(is_left ? stem : name, value));
    if (is_pair && is_left) {
      quantity.right = about(stem, values.at(stem + "_right")).left;
      quantity.relation = "~";
    }
  }
  return given;
}

bool has_sentence(std::string_view rule) { return find_sentence(rule) != nullptr; }

Sentence sentence_for(const CheckedStep& step) {
  if (const RuleSentence* found = find_sentence(step.step.rule)) return found->tell(step);
  return {"The rule " + their(step.step.rule) + " gives #0.", step.with_recorded()};
}

}  // namespace pntcert::results::explain
