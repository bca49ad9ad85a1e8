#include "app/results/prose/assumptions.hpp"

#include <doctest/doctest.h>

#include <regex>

#include "app/read/job.hpp"
#include "app/results/prose/formula.hpp"

namespace pntcert::testing {

using namespace results;

TEST_CASE("each shipped assumption is stated with every number of its wording, and can be typeset") {
  const std::regex number(R"([0-9]+\.[0-9]+)");
  for (const std::string& name : shipped_input_sets()) {
    const Inputs inputs = load_inputs(name);
    for (const Assumption& assumption : inputs->assumptions) {
      const Prose prose = stated_in_full(assumption, /*may_abridge=*/true);
      const std::string& wording = assumption.text().statement;
      INFO(assumption.id(), ": ", prose);
      CHECK(prose.find('$') != Prose::npos);
      for (std::sregex_iterator it(wording.begin(), wording.end(), number); it != std::sregex_iterator();
           ++it)
        CHECK(prose.find(it->str()) != Prose::npos);
      for (const Span& span : spans_of(prose)) {
        if (span.kind != Span::Kind::words) CHECK(latex_formula(span.text).find('?') == std::string::npos);
      }
    }
  }
}

TEST_CASE("a stranger's text stays words") {
  const std::vector<Span> spans = spans_of("a " +
                                           their("$x$ \x03"
                                                 "1\x03") +
                                           " $y$.");
  REQUIRE(spans.size() == 3);
  CHECK(spans[0].text.starts_with("a $x$ "));
  CHECK(spans[1].kind == Span::Kind::formula);
}

}  // namespace pntcert::testing
