#include "verify/zeros/passed_over.hpp"

#include <doctest/doctest.h>

#include <string>
#include <vector>

#include "app/read/inputs.hpp"
#include "app/read/job.hpp"
#include "tests/core/zeros/inputs.hpp"

namespace pntcert::testing {
namespace {

// The note on one assumption that is added to a shipped set, or nothing.
std::string note_on(const std::string& keys, const std::string& head = "extends = 'latest'\n") {
  const std::string text = head + "[[assumption]]\nid = 'mine'\ncitation = 'a test'\n" + keys;
  const std::vector<std::string> notes = passed_over(read_inputs({"own.toml", text, {}}));
  REQUIRE(notes.size() <= 1);
  return notes.empty() ? "" : notes[0];
}

TEST_CASE("the search says which of a user's assumptions it passes over, and why") {
  const std::string region = "kind = 'zero-free-region'\n", count = "kind = 'density-estimate'\nTd = 3\n";
  for (const auto& [keys, reason] : Params{
           {region + "from = 3\nto = 1e12\nwidth = '0.2'", "nothing above the verified height"},
           {region + "from = 3\nwidth = '1/u - 15/u^2'", "defined and convex"},
           {region + "from = 3\nwidth = 'log(u - 50)/u'", "defined and convex"},
           {region + "from = 3\nwidth = '1/(6*u)'", "never the widest"},
           {region + "from = 3\nwidth = '1/(2*u + 1)'", "only on bounded ranges: up to infinity, the width"},
           {count + "low = 0.3\nhigh = 0.5\ncount = 'T'", "no zeros with beta <= 1/2"},
           {count + "low = 0.9\nhigh = 1\ncount = 'log(sigma - 2)'", "undefined at every place"},
           {count + "low = 0.9\nhigh = 1\ncount = 'T'", "never the least"},
           {count + "low = 0.9\nhigh = 1\ncount = 'log(T + 1)'",
            "only on bounded ranges: up to infinity, the count"}}) {
    const std::string note = note_on(keys);
    INFO(note);
    CHECK(note.starts_with("the assumption 'mine' "));
    CHECK(note.find(reason) != std::string::npos);
  }
  CHECK(note_on(region + "from = 3\nwidth = '1/u'", "").find("the inputs lack") != std::string::npos);

  for (const std::string& keys : {region + "from = 3000175332800\nwidth = '1/(1.7373*u)'",
                                  region + "from = 3\nto = 1e30\nwidth = '1/(2*u + 1)'",
                                  count + "low = 0.9\nhigh = 1\ncount = 'T^(2*(1 - sigma))*log(T)'"}) {
    CHECK(note_on(keys) == "");
  }
  for (const std::string& name : shipped_input_sets()) CHECK(passed_over(*load_inputs(name)).empty());
}

}  // namespace
}  // namespace pntcert::testing
