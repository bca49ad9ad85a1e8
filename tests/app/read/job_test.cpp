// Jobs and input sets, and the data that ships.
#include "app/read/job.hpp"

#include <array>

#include "app/io/text.hpp"
#include "app/read/inputs.hpp"
#include "tests/app/read/scratch.hpp"

namespace pntcert::testing {
namespace {

constexpr const char* samples = PNTCERT_SOURCE_DIR "/tests/app/read/format1/";
constexpr const char* plain_claim = "[[claim]]\nid = 'a'\nstatement = 'psi(x) < 2*x'\n";

std::string summary(const ClaimText& claim) {
  std::string text = claim.id + ": " + claim.statement + " on " + claim.from + " to " + claim.to;
  for (const std::vector<std::string>& row : claim.rows) text += " (" + row[0] + ", " + row[1] + ")";
  return text;
}

std::string ids(const InputSet& set) {
  std::string text;
  for (const Assumption& assumption : set.assumptions) text += assumption.id() + " ";
  return text;
}

Job job_from(const std::string& text) { return read_job({"job.toml", text, samples}); }

InputSet inputs_from(const std::string& text) { return read_inputs({"set.toml", text, samples}); }

std::string edited(const std::string& name, std::string_view old_text, std::string_view new_text) {
  return replaced(shipped_text(name), std::array{Replacement{old_text, new_text}});
}

}  // namespace

TEST_CASE("the sample job of format 1") {
  const Job job = load_job(std::string(samples) + "job.toml");
  CHECK(job.name == "sample");
  CHECK(job.description == "Every key of a job");
  REQUIRE(job.claims.size() == 4);
  CHECK(summary(job.claims[0].claim) == "dusart: abs(theta(x) - x) <= 0.2*x/log(x)^2 on 3594641 to 1e19");
  CHECK(summary(job.claims[1].claim) == "in-logs: E_pi(x) <= x^(-1/3) on exp(1) to exp(80.55)");
  CHECK(summary(job.claims[2].claim) == "from-a-file: E_pi(x) <= eps on exp(44) to inf (exp(44), 3e-8)");
  CHECK(summary(job.claims[3].claim) ==
        "inline: E_psi(x) <= eps on 10^19 to inf (10^19, 0.10000000000000000001) (exp(100000000), "
        "1.706e-3669)");
  CHECK(job.claims[0].claim.source == "Dusart 2018");
  CHECK(job.claims[0].inputs->name == "mine");
  CHECK(job.claims[0].inputs == job.claims[2].inputs);
  CHECK(job.claims[1].inputs == load_inputs("none"));
}

TEST_CASE("the caller's inputs take the place of the job's, but not of a claim's") {
  const Job job = load_job(std::string(samples) + "job.toml", load_inputs("published"));
  CHECK(job.claims[0].inputs->name == "published");
  CHECK(job.claims[1].inputs->name == "none");
  CHECK(load_job("fks2").claims[0].inputs == nullptr);
}

TEST_CASE("the sample input set of format 1") {
  const Inputs set = load_inputs(std::string(samples) + "inputs.toml");
  CHECK(ids(*set) ==
        "rh-height zero-free zero-count zero-sum zero-density explicit-formula buthe-smoothing buthe-psi "
        "buthe-theta costa-pereira psi-minus-theta my-curve my-table ");
  CHECK(set->find("zero-free")->value("R") == Rational(4896, 1000));
  CHECK(set->find("zero-free")->text().citation == "A preprint");
  CHECK(set->assumptions[11].in_full() ==
        "E_theta(x) <= 100*(log(x)/5.5)^1.5*exp(-2*sqrt(log(x)/5.5)) for x in [exp(30), inf)");
  CHECK(set->find("table")->text().rows ==
        std::vector<std::vector<std::string>>{{"exp(10)", "0.01"}, {"exp(44)", "2e-8"}});
}

TEST_CASE("a number in TOML is read exactly as written") {
  const Pairs numbers{
      {"2.00000000000000000000000001", "2.00000000000000000000000001"},
      {"18446744073709551617", "18446744073709551617"},
      {"1e400", "1e400"},
      {"+1_000 # a remark with \" and '", "1000"},
      {"0x10", "16"},
      {"10^19", "10^19"},
      {"5,6", "5.6"},
      {"7.0361 e5", "703610"},
      {"1\\,000", "1000"},
      {"\"1\\,000\"", "1000"},
      {"1.2×10^5", "120000"},
      {"'''12'''", "12"},
  };
  for (const auto& [text, value] : numbers)
    CHECK(job_from(plain_claim + ("from = " + text)).claims[0].claim.from == value);
}

TEST_CASE("a comma within a number does not end a value of a row") {
  const Job job =
      job_from("[[claim]]\nid = 't'\nstatement = 'E_pi(x) <= eps'\nrows = [{log_x = 1\\,000,eps = 1,5e-12}]");
  CHECK(job.claims[0].claim.rows == std::vector<std::vector<std::string>>{{"exp(1000)", "1.5e-12"}});
}

TEST_CASE("text in TOML is left as it is") {
  const Pairs texts{
      {R"("a = 1.50 # [b] \" \\")", R"(a = 1.50 # [b] " \)"},
      {R"('C:\1, 2\')", R"(C:\1, 2\)"},
      {"\"\"\"\nR = 1.50\n\"x\" \\\n  \"y\"\"\"\"", "R = 1.50\n\"x\" \"y\""},
      {"'''it's 1.50'''''", "it's 1.50''"},
      {"''", ""},
      {"2018", "2018"},
  };
  for (const auto& [text, value] : texts) {
    const ClaimText claim = job_from(plain_claim + ("source = " + text + "\nfrom = 2.50")).claims[0].claim;
    CHECK(claim.source == value);
    CHECK(claim.from == "2.5");
  }
}

TEST_CASE("a job is the same in UTF-16, with CRLF and in other letter case") {
  const Scratch folder;
  const std::string path = folder.save(
      "My job.toml",
      bytes_of(u"\uFEFF[[Claim]]\r\nID = 'a'\r\n\r\nStatement\u00A0= \"ψ(x) < 2x\"\r\nFROM = 2 \r\n", true));
  const Job job = load_job(path);
  CHECK(job.name == "My job");
  CHECK(summary(job.claims.at(0).claim) == "a: psi(x) < 2*x on 2 to inf");
}

TEST_CASE("the ends of a range may be open, below 2, counted, or in the statement") {
  const Job job = job_from(
      "[[claim]]\nid = 'a'\nstatement = 'psi(x) < 2*x'\nabove = 0\nbelow_log_x = 5\n"
      "[[claim]]\nid = 'b'\nstatement = 'p_n > n for n > 1'\nto = 'pi(100) + 1'\n");
  const ClaimText &a = job.claims.at(0).claim, &b = job.claims.at(1).claim;
  CHECK(summary(a) == "a: psi(x) < 2*x on 0 to exp(5)");
  CHECK(summary(b) == "b: prime(n) > n on 1 to 26");
  CHECK((a.from_open && a.to_open && b.from_open && !b.to_open));
}

// toml++ asserts on these, or its behaviour is undefined, so they must not reach it: no message is its own.
TEST_CASE("bad TOML is refused however toml++ is built") {
  const Pairs faults{
      {"k = [}", "job.toml:1: '}' does not close the '[' before it"},
      {"k = [1,\n}", "job.toml:2: '}' does not close"},
      {"k = {a = 1]", "']' does not close the '{'"},
      {"[[=]]", "job.toml:1: expected the name of a section"},
      {"[[[claim]]]", "expected the name of a section"},
      {"[\n", "expected the name of a section"},
      {"θ = 1", "unexpected 'θ' outside quotes"},
      {"k = 'a' ≤", "unexpected '≤' outside quotes"},
      {R"(k = """\θ""")", "job.toml:1: not TOML: unknown escape"},
  };
  for (const auto& fault : faults) check_holds(failure([&] { job_from(fault.first); }), fault.second);
  const std::string source = "from = 2\nsource = \"\"\"B\\\n  üthe's 𝜓\"\"\"";
  CHECK(job_from(plain_claim + source).claims[0].claim.source == "Büthe's 𝜓");
}

TEST_CASE("a faulty job is refused with the file, the line and the cause") {
  const std::string claim = plain_claim;
  const std::string whole = claim + "from = 2\n";
  const std::string table = "[[claim]]\nid = 'T'\nstatement = 'E_pi(x) <= eps'\n";
  const Pairs faults{
      {"", "job.toml: the job has no [[claim]]"},
      {"format = 2\nnew_key = 1\n", "job.toml:1: format '2' is unknown"},
      {"[[claims]]\n", "job.toml:1: unknown key 'claims'; did you mean 'claim'?"},
      {claim + "form = 2\n", "job.toml:4: unknown key 'form'; did you mean 'from'?"},
      {whole + "\"\\u001b\" = 2\n", "job.toml:5: unknown key '\\x1b'; the keys here are"},
      {whole + "From = 3\n", "is given in two spellings"},
      {whole + "from = 3\n", "job.toml:5: not TOML"},
      {claim, "job.toml:1: the key 'from' or 'from_log_x' is missing"},
      {whole + "from_log_x = 3\n", "job.toml:5: give 'from' or 'from_log_x', not both"},
      {whole + "above = 2\n", "job.toml:5: the start of the range is given twice: as 2 by the key 'from'"},
      {"[[claim]]\nid = 'a'\nstatement = 'x < 9 for x > 3'\nfrom = 2\n",
       "job.toml:3: the start of the range"},
      {claim + "above = 2\nto = 2\n", "job.toml:4: the range is empty"},
      {claim + "from = 1,427\n", "job.toml:4: '1,427' is ambiguous"},
      {claim + "from = 1979-05-27T07:32:00\n", "job.toml:4: column 11"},
      {claim + "from = exp(20)\n", "job.toml:4: 'exp(20)' is not a number, so it needs straight quotes"},
      {claim + "from = [2]\n", "job.toml:4: 'from' must be one text or number"},
      {claim + "from = 5\nto = 4\n", "job.toml:4: the range from '5' to '4' is empty"},
      {whole + "source = \"\\pi\"\n", "in single quotes"},
      {whole + "source = 'B\xFCthe'\n", "job.toml:5: the byte '\\xfc' is not UTF-8"},
      {whole + "inputs = 'zeroes'\n", "did you mean 'zeros'?"},
      {whole + "column = 'eps'\n", "'column' needs a 'table'"},
      {"[[claim]]\nid = 'a'\nstatement = 'psi(x) < 1/2x'\n", "job.toml:3: column 13: ambiguous"},
      {whole + "[[claim]]\nid = 'A'\nstatement = 'x < 2'\nfrom = 2\n",
       "job.toml:6: the id 'A' is also on line 2"},
      {table + "table = 'eps.csv'\n[[claim]]\nid = 't-row7'\nstatement = 'x < 2'\nfrom = 2\n",
       "job.toml:6: the id 't-row7' belongs to a row"},
      {table + "table = 'gone/eps.csv'\n", "job.toml:4: cannot read"},
      {table + "table = 'eps.csv'\ncolumn = 'yours'\n", "eps.csv:1: there is no column 'yours'"},
      {table + "table = 'eps.csv'\nto = 100\n", "job.toml:5: each row of a table runs to infinity"},
      {table + "table = 'eps.csv'\nrows = []\n", "either the key 'table' or the key 'rows'"},
      {table + "rows = [[44, 1e-8]]\n", "each item of 'rows' must be { key = value, ... }"},
      {table + "rows = [\n{ x = 5, eps = 1 },\n{ x = 5, eps = 2 }]\n",
       "job.toml:6: log x = log(5) has another eps on line 5"},
      {"[[claim]]\nid = 'T'\nstatement = 'E_pi(x) <= 2*A'\ntable = 'eps.csv'\n",
       "eps.csv:2: column 14: unknown name 'A'"},
      {shipped_text("zeros"), "assumptions belong in an input file"},
      {"a" + repeated(".a", 100'000) + " = 1\n", "no key holds a '.'"},
  };
  for (const auto& fault : faults) check_holds(failure([&] { job_from(fault.first); }), fault.second);
  CHECK_THROWS_AS(job_from("a = " + repeated("[", 100'000)), LimitError);
  CHECK_THROWS_AS(job_from(claim + "from = 1e999999999999"), LimitError);
  CHECK(job_from(whole + "[[claim]]\nid = 'a-row1'\nstatement = 'x < 2'\nfrom = 2\n").claims.size() == 2);
}

TEST_CASE("an id cannot steer a file out of its folder") {
  for (const std::string& id :
       std::vector<std::string>{"", ".", "..", "../a", "/tmp/a", "a/b", "a\\\\b", ".hidden", "-rf", "a b",
                                "a\\u0000b", "a\\nb", "c:a", std::string(200, 'a')}) {
    check_holds(failure([&] { job_from("[[claim]]\nid = \"" + id + "\"\nstatement = 'x < 2'\nfrom = 2"); }),
                "job.toml:2: the id");
  }
}

TEST_CASE("a faulty input set is refused with the file, the line and the cause") {
  const std::string start = "[[assumption]]\nid = 'a'\ncitation = 'c'\n";
  const std::string region = start + "kind = 'zero-free'\nR = 5\n";
  const Pairs faults{
      {"\n", "set.toml: the file is empty"},
      {start, "set.toml:1: the key 'kind' is missing"},
      {start + "knid = 'bound'\n", "set.toml:4: unknown key 'knid'; did you mean 'kind'?"},
      {start + "kind = 'zerofree'\n", "set.toml:4: unknown kind 'zerofree'; did you mean 'zero-free'?"},
      {start + "kind = 'zero-free'\n", "the key 'R' is missing"},
      {start + "kind = 'zero-free'\nR = -5\n", "set.toml:5: '-5' must be positive"},
      {start + "kind = 'zero-free'\nR = 4,896\n", "set.toml:5: '4,896' is ambiguous"},
      {region + "H = 3e12\n", "set.toml:6: unknown key 'H'"},
      {region + region, "set.toml:7: the id 'a' is also on line 2"},
      {"extends = 'zeros'\n" + region, "set.toml:3: 'zero-free' and 'a' are both of the kind 'zero-free'"},
      {"extends = 'zeros'\ndrop = 'buthe-ps'\n",
       "set.toml:2: the set that this one extends has no assumption 'buthe-ps'; did you"},
      {"[[assumption]]\nid = 'a'\nkind = 'costa-pereira'\ncitation = ' '\n",
       "set.toml:4: an assumption needs a citation"},
      {start + "kind = 'bound'\nstatement = 'x < 2x'\nfrom = 2\n", "set.toml:1: assumption 'a': "},
      {start + "kind = 'zero-density'\nTd = 3e12\n", "its kind needs rows"},
      {start + "kind = 'curve'\nfunction = 'psi'\nA = 0\nB = 1\nC = 1\nR = 1\nfrom = 2\n",
       "set.toml:6: A and R must be positive"},
      {shipped_text("fks2"), "it is a job and not an input set"},
  };
  for (const auto& fault : faults) check_holds(failure([&] { inputs_from(fault.first); }), fault.second);
  const Scratch folder;
  check_holds(failure([&] { load_inputs(folder.save("loop.toml", "extends = 'loop.toml'")); }),
              "in a circle");
  check_holds(failure([] { load_inputs("publish"); }), "did you mean 'published'?");
  check_holds(failure([] { load_job("fks"); }), "did you mean 'fks2'?");
  check_holds(failure([] { shipped_text("everything"); }), "those shipped are 'standard'");
}

TEST_CASE("every file of data/ ships, and a copy of it works in any folder") {
  const Scratch folder;
  std::size_t count = 0;
  for (const auto& entry : std::filesystem::recursive_directory_iterator(PNTCERT_SOURCE_DIR "/data")) {
    if (entry.path().extension() != ".toml" && entry.path().extension() != ".csv") continue;
    ++count;
    CHECK(shipped_text(entry.path().stem()) == read_bytes(entry.path()));
  }
  CHECK(count == shipped_files().size());
  for (const std::string& name : shipped_input_sets()) {
    const Inputs copy = load_inputs(folder.save(name + ".toml", shipped_text(name)));
    CHECK(std::ranges::equal(copy->assumptions, load_inputs(name)->assumptions, &Assumption::says_the_same));
    CHECK_FALSE(copy->description.empty());
  }
  for (const std::string& name : shipped_suites()) {
    for (const JobClaim& one : load_job(folder.save(name + ".toml", shipped_text(name))).claims) {
      CHECK_NOTHROW(Claim::read(one.claim));
      CHECK_FALSE(one.claim.source.empty());
    }
  }
}

TEST_CASE("the constants of the zeros are data") {
  for (const char* name : {"zeros", "zeros-mty", "zeros-bty"}) {
    const InputSet higher = inputs_from(edited(name, "H = 3e12", "H = 1e13"));
    CHECK(higher.find("rh-height")->value("H") == 10'000'000'000'000);
    CHECK(higher.find("zero-density")->value("Td") == 3'000'000'000'000);
    CHECK(inputs_from(edited(name, "17.4194", "17")).find("zero-density")->numbers().back()[1] == 17);
  }
  CHECK(inputs_from(edited("zeros", "5.5666305", "5")).find("zero-free")->value("R") == 5);
}

// Each set spells out all that it assumes, so that a copy can be edited on its own. This keeps them in step.
TEST_CASE("the sets that reproduce FKS2 agree wherever they share an id, except on R") {
  const Inputs zeros = load_inputs("zeros");
  const Pairs regions{{"zeros", "5.5666305"}, {"zeros-mty", "5.558691"}, {"zeros-bty", "4.896"}};
  for (const auto& [name, R] : regions) {
    CHECK(ids(*load_inputs(name)) == ids(*zeros));
    CHECK(load_inputs(name)->find("zero-free")->value("R").text() == R);
  }
  for (const char* name : {"zeros-mty", "zeros-bty", "published"}) {
    for (const Assumption& one : load_inputs(name)->assumptions) {
      const auto same = std::ranges::find(zeros->assumptions, one.id(), &Assumption::id);
      if (same == zeros->assumptions.end() || one.id() == "zero-free") continue;
      CHECK((one.says_the_same(*same) && one.text().citation == same->text().citation));
    }
  }
  for (const Assumption& one : zeros->assumptions) {
    CHECK((one.kind() != "table" && (one.kind() != "bound" || !one.inequality().range.to.is_infinite())));
  }
  CHECK(ids(*load_inputs("published")) ==
        "fks-psi fks2-psi-table theta-1e15 buthe-psi buthe-theta buthe-pi costa-pereira psi-minus-theta ");
  CHECK(load_inputs("none")->assumptions.empty());
}

TEST_CASE("the suites hold the paper's claims") {
  const Job fks2 = load_job("fks2");
  std::vector<std::string> expected{"cor14", "cor22"};
  for (int row = 1; row <= 9; ++row) expected.push_back("cor23-row" + std::to_string(row));
  for (int row = 1; row <= 11; ++row) expected.push_back("cor24-row" + std::to_string(row));
  expected.emplace_back("cor26");
  CHECK(std::ranges::equal(fks2.claims, expected, {}, [](const JobClaim& one) { return one.claim.id; }));
  for (const JobClaim& one : fks2.claims) {
    const bool classical = one.claim.id == "cor14" || one.claim.id.starts_with("cor23");
    CHECK(ClassicalCurve::match(Claim::read(one.claim).statement.value()).has_value() == classical);
  }
  CHECK(fks2.claims[2].claim.from == "exp(22.955)");
  std::size_t rows = 0;
  for (const JobClaim& one : load_job("fks2-tables").claims) rows += one.claim.rows.size();
  CHECK(rows == 2 * 33 + 2 * 34 + 204 + 208 + 21);
}

}  // namespace pntcert::testing
