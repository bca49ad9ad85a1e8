#include "app/results/explain/sentence.hpp"

#include <doctest/doctest.h>

#include <set>

#include "app/results/explain/facts.hpp"
#include "app/results/prose/formula.hpp"
#include "core/primes/sieve.hpp"
#include "tests/app/results/calls.hpp"

namespace pntcert::testing {
namespace {

using namespace results;
using namespace results::explain;

bool is_well_formed(const Prose& prose) {
  const std::vector<Span> spans = spans_of(prose);
  return times_in(prose, "$") % 2 == 0 && std::ranges::all_of(spans, [](const Span& span) {
           if (span.kind == Span::Kind::words) return span.text.find_first_of("^_<>") == std::string::npos;
           return latex_formula(span.text).find('?') == std::string::npos &&
                  times_in(span.text, "(") == times_in(span.text, ")");
         });
}

}  // namespace

TEST_CASE("every rule has a sentence") {
  for (const Rule& rule : all_rules()) {
    CHECK_MESSAGE(has_sentence(rule.name), "add one for ", rule.name,
                  " to app/results/explain/sentences_*.cpp");
  }
  CHECK_FALSE(has_sentence("no-such-rule"));
}

TEST_CASE("the sentence of each sample's step is well formed, and names all that the step rests on") {
  PrimeSieve primes;
  std::set<std::string> told;
  for (const std::string& path : sample_paths()) {
    const Certificate certificate = read_certificate(read_bytes(path));
    const Audit checked = audit(certificate, primes);
    for (const CheckedStep& step : checked_steps(certificate, checked)) {
      const Sentence sentence = sentence_for(step);
      const auto has = [&](const std::string& mark) { return sentence.text.find(mark) != Prose::npos; };
      INFO(path, ": ", sentence.text, sentence.method);
      CHECK(is_well_formed(sentence.text + sentence.method));
      CHECK(sentence.method.empty() == sentence.method_name.empty());
      for (std::size_t i = 0; i < step.premises.size(); ++i)
        CHECK((has("#*") || (i > 0 && has("#+")) || has("#" + std::to_string(i + 1))));
      // `proposition-17` assumes an inequality that its method proves.
      CHECK((step.step.assumes.empty() || has("@*") || has("@+") || step.step.rule == "proposition-17"));
      // The tables of a run take their bounds from the fact.
      CHECK((has("#0") ||
             !(std::holds_alternative<Segment>(step.fact) || std::holds_alternative<Anchor>(step.fact))));
      told.insert(step.step.rule);
    }
  }
  CHECK(told.size() > 45);
}

TEST_CASE("a bound is rounded up, and a short decimal is left as it is") {
  CHECK(rounded_up(Decimal::parse("0.1")) == "0.1");
  CHECK(rounded_up(Decimal::parse("0.1000000000000000000000000000000000000000000000000001")) == "0.100001");
  CHECK(rounded_up(Decimal::parse("1.2345601e-400000")) == "1.23457e-400000");
  CHECK(rounded_down(Ball(2) / 3) == "0.666666");
  CHECK(about("a", Ball(1) / 10).left == "0.1");
  CHECK(about("a", Ball(1) / 4).relation == "=");
}

}  // namespace pntcert::testing
