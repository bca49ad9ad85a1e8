// The shared library as its users see it: through the public headers alone.
#include <doctest/doctest.h>

#include <atomic>
#include <filesystem>
#include <fstream>
#include <string>
#include <thread>
#include <vector>
#ifdef __GLIBC__
#include <malloc.h>
#endif

#include "app/library/pntcert/pntcert.hpp"

namespace {

using pntcert::v1::Result;
using pntcert::v1::Session;
using Strings = std::vector<std::string>;

std::string with_first(std::string text, const std::string& old_part, const std::string& new_part) {
  const std::size_t at = text.find(old_part);
  REQUIRE(at != std::string::npos);
  return text.replace(at, old_part.size(), new_part);
}

void check_bad_input(const Result& result, const std::string& cause) {
  CAPTURE(result.field("reason"));
  CHECK(result.status() == PNTCERT_BAD_INPUT);
  CHECK(result.field("reason").find(cause) != std::string::npos);
  CHECK(result.fields("certificate").empty());
}

}  // namespace

// Rosser and Schoenfeld (1962), Corollary 1: pi(x) > x/log x from 17 on. It fails just below 17.
TEST_CASE("the library proves a claim, and its auditor accepts that certificate but no stronger one") {
  Session session;
  session.set("inputs", "none");
  const Result result = session.prove("π(x) ≥ x/ln(x)", "17", "1e5");
  REQUIRE(result.proved());
  CHECK(result.field("verdict") == "proved");
  CHECK(result.field("statement") == "pi(x) >= x/log(x)");
  CHECK(result.field("from") == "17");
  CHECK(result.fields("assumes").empty());

  const Result audited = Session().audit(result.field("certificate"));
  CHECK(audited.proved());
  CHECK(audited.field("statement") == result.field("statement"));

  const Result widened = session.audit(with_first(result.field("certificate"), "\"17\"", "\"16\""));
  CHECK(widened.status() == PNTCERT_REJECTED);
  CHECK(!widened.field("reason").empty());
  CHECK(widened.fields("verdict").empty());
}

TEST_CASE("a refutation has a witness, and its valid certificate does not read as proved") {
  Session session;
  const Result result = session.prove("pi(x) >= x/log(x)", "16", "100");
  REQUIRE(result.status() == PNTCERT_REFUTED);
  const double witness = std::stod(session.evaluate(result.field("witness")).field("lower"));
  CHECK(witness > 16.99);
  CHECK(witness < 17);

  const Result audited = session.audit(result.field("certificate"));
  CHECK(audited.status() == PNTCERT_REFUTED);
  CHECK(audited.field("witness") == result.field("witness"));
}

TEST_CASE("the settings decide what can be proved") {
  Session session;
  const Result assuming = session.prove("E_psi(x) <= 0.001", "1e10");
  REQUIRE(assuming.proved());
  CHECK(!assuming.fields("assumes").empty());
  CHECK(assuming.fields("assumption").size() == assuming.fields("assumes").size());
  CHECK(assuming.fields("citation").size() == assuming.fields("assumes").size());

  session.set("inputs", "none");
  CHECK(session.prove("theta(x) < x", "2", "1e6").proved());
  session.set("sieve-limit", "1e5");
  const Result open = session.prove("theta(x) < x", "2", "1e6");
  CHECK(open.status() == PNTCERT_UNDECIDED);
  CHECK(!open.fields("gap_from").empty());
  CHECK(open.fields("gap_to").size() == open.fields("reason").size());
  CHECK(session.audit(open.field("certificate")).status() == PNTCERT_REJECTED);

  CHECK_THROWS_WITH_AS(session.set("input", "zeros"), "unknown setting 'input'; did you mean 'inputs'?",
                       std::invalid_argument);
  CHECK_THROWS_AS(session.set("inputs", "no-such-set"), std::invalid_argument);
  CHECK_THROWS_AS(session.set("sieve-limit", "1e20"), std::invalid_argument);
  CHECK(session.prove("theta(x) < x", "2", "1e6").status() == PNTCERT_UNDECIDED);
}

TEST_CASE("a certificate that rests on its author's own assumption is conditional for anyone else") {
  const std::filesystem::path file = std::filesystem::absolute("library-test-inputs.toml");
  std::ofstream(file) << R"toml(
format = 1
[[assumption]]
id = "wish"
kind = "bound"
statement = "E_psi(x) <= 1e-30"
from = 1e30
citation = "none"
)toml";
  Session author;
  author.set("inputs", file.string());
  std::filesystem::remove(file);

  const Result result = author.prove("E_psi(x) <= 2e-30", "1e30");
  REQUIRE(result.proved());
  CHECK(author.audit(result.field("certificate")).proved());
  const Result audited = Session().audit(result.field("certificate"));
  CHECK(audited.status() == PNTCERT_CONDITIONAL);
  CHECK(audited.fields("not_given") == Strings{"wish"});
  CHECK(audited.field("verdict") == "proved");
  CHECK(result.field("standing") == "hypothesis");
  CHECK(audited.field("standing") == "hypothesis");
}

// The digits are from mpmath, and pi(10^6) = 78498.
TEST_CASE("the library encloses constants") {
  Session session;
  const auto ends = [&](const std::string& expression, int digits) {
    const Result result = session.evaluate(expression, digits);
    CHECK(result.status() == PNTCERT_OK);
    return Strings{result.field("lower"), result.field("upper")};
  };
  CHECK(ends("li(10^6) - pi(10^6)", 12) == Strings{"129.549159462", "129.549159463"});
  CHECK(ends("theta(e^2)", 12) == Strings{"5.34710753071", "5.34710753072"});
  CHECK(ends("pi(100)", 5) == Strings{"25", "25"});
  CHECK(ends("(exp(1e-200) - 1)*pi*1e200", 3) == Strings{"3.14", "3.15"});
  CHECK(session.evaluate("sqrt(2)").fields("reason").empty());
  CHECK(!session.evaluate("log(6) - log(2) - log(3)").fields("reason").empty());
}

TEST_CASE("bad input comes back as a result that names the cause") {
  Session session;
  check_bad_input(session.prove("pi(x) <= sqr(x)", "2"), "sqr");
  check_bad_input(session.prove("pi(x) <= x", "-1"), "--from");
  check_bad_input(session.audit("{"), "JSON");
  check_bad_input(session.evaluate("x + 1"), "not a constant");
  check_bad_input(session.evaluate("1/(pi(4) - 2)"), "defined");
  check_bad_input(session.evaluate("1", 0), "digits");
  CHECK_THROWS_AS(session.prove(std::string("pi(x) <= x\0/9", 13), "2"), std::invalid_argument);
}

TEST_CASE("the C functions take null pointers") {
  check_bad_input(Result(pntcert_prove(nullptr, "pi(x) <= x", "2", nullptr)), "'session' is null");
  pntcert_session* session = pntcert_session_new();
  check_bad_input(Result(pntcert_prove(session, nullptr, "2", nullptr)), "'claim' is null");
  check_bad_input(Result(pntcert_audit(session, nullptr, 0)), "'certificate' is null");
  const Result to_infinity(pntcert_prove(session, "E_psi(x) <= 0.001", "1e10", nullptr));
  pntcert_session_free(session);
  CHECK(to_infinity.field("to") == "inf");

  CHECK(pntcert_result_status(nullptr) == PNTCERT_FAILED);
  CHECK(pntcert_result_field(nullptr, "reason", 0) == nullptr);
  pntcert_result_free(nullptr);
  pntcert_session_free(nullptr);
}

TEST_CASE("threads that share a session get the same bytes as one alone") {
  const auto certificate = [](Session& session) {
    return session.prove("E_theta(x) <= 0.01", "1e5").field("certificate");
  };
  Session shared;
  Strings found(3);
  std::vector<std::thread> threads;
  for (std::string& text : found) threads.emplace_back([&] { text = certificate(shared); });
  for (std::thread& thread : threads) thread.join();
  Session alone;
  CHECK(found == Strings(3, certificate(alone)));
  CHECK(alone.audit(found.front()).proved());
}

// E_psi is greatest on [2, 100] just below 3, where it tends to 1 - log(2)/3 = 0.768950.... By Rosser and
// Schoenfeld, pi(x) log(x)/x is greatest at 113, where it is 1.255058....
TEST_CASE("the library finds bounds, tables, constants and thresholds") {
  Session session;
  const Result bound = session.bound("psi", "2", "100", 4);
  CHECK(bound.proved());
  CHECK(bound.field("bound") == "0.769");
  CHECK(session.audit(bound.field("certificate")).proved());

  const Result table = session.table("psi", "100, 50", 3);
  CHECK(table.proved());
  CHECK(table.fields("row_from") == Strings{"exp(50)", "exp(100)"});

  session.set("inputs", "none");
  const Result constant = session.sharpen_constant("pi(x) < A*x/log(x)", "A", "2", "1000", 6);
  CHECK(constant.field("value") == "1.25506");
  CHECK(constant.field("sharp") == "true");
  CHECK(session.sharpen_threshold("pi(x) >= x/log(x)", "1000").field("value") == "17");
  const Result none = session.sharpen_threshold("pi(x) < li(x)");
  CHECK(none.status() == PNTCERT_UNDECIDED);
  CHECK(none.fields("value").empty());
}

TEST_CASE("the library certifies a job, with the status of its worst claim") {
  const std::filesystem::path file = std::filesystem::absolute("library-test-job.toml");
  std::ofstream(file) << R"toml(
format = 1
inputs = "none"
[[claim]]
id = "true"
statement = "theta(x) < x"
from = 2
to = 100
[[claim]]
id = "false"
statement = "psi(x) < x"
from = 2
to = 100
)toml";
  Session session;
  const Result result = session.certify(file.string());
  std::filesystem::remove(file);
  CHECK(result.status() == PNTCERT_REFUTED);
  CHECK(result.fields("id") == Strings{"true", "false"});
  CHECK(result.fields("verdict") == Strings{"proved", "refuted"});
  const Strings certificates = result.fields("certificate");
  REQUIRE(certificates.size() == 2);
  CHECK(session.call("audit", {{"text", certificates[0]}}).proved());
  CHECK(session.call("audit", {{"text", certificates[0]}, {"text", certificates[1]}}).status() ==
        PNTCERT_REFUTED);
}

TEST_CASE("a call by name takes the command's options, and no others") {
  Session session;
  const Result result =
      session.call("bound", {{"function", "psi"}, {"from", "exp(100)"}, {"inputs", "zeros"}});
  REQUIRE(result.proved());
  CHECK(result.field("standing") == "refereed");
  CHECK(result.field("errata").find("buthe-smoothing: ") == 0);
  CHECK(result.field("json").find("\"erratum\"") != std::string::npos);
  const std::string certificate = result.field("certificate");
  CHECK(session.call("audit", {{"text", certificate}}).proved());
  CHECK(session.call("audit", {{"text", certificate}, {"require", "refereed"}}).status() ==
        PNTCERT_CONDITIONAL);

  check_bad_input(session.call("proof", {}), "unknown operation 'proof'");
  check_bad_input(session.call("eval", {{"expr", "1"}, {"digit", "3"}}), "did you mean 'digits'?");
  check_bad_input(session.call("eval", {{"expr", "1"}, {"expr", "2"}}), "more than once");
  check_bad_input(session.call("sharpen", {{"claim", "pi(x) < x"}, {"threshold", "false"}}),
                  "takes no value");
  check_bad_input(session.bound("li", "2"), "is one of psi, theta, pi");
}

TEST_CASE("a watcher hears of progress and can cancel, and the session then works as before") {
  struct Listener {
    Session session;
    std::atomic<double> fraction = -1;
  } listener;
  Session& session = listener.session;
  session.set("inputs", "none");
  session.cancel();
  const std::string before = session.prove("theta(x) < x", "2", "1e6").field("certificate");
  REQUIRE(!before.empty());

  session.watch(
      [](void* data, const char* /*text*/, double fraction) {
        if (fraction < 0 || fraction == 1) return;
        static_cast<Listener*>(data)->fraction = fraction;
        static_cast<Listener*>(data)->session.cancel();
      },
      &listener);
  const Result stopped = session.prove("theta(x) < x", "2", "1e12");
  CHECK(stopped.status() == PNTCERT_CANCELLED);
  CHECK(stopped.fields("verdict").empty());
  CHECK(listener.fraction > 0);

  session.watch(nullptr, nullptr);
  CHECK(session.prove("theta(x) < x", "2", "1e6").field("certificate") == before);
}

#ifdef __GLIBC__
TEST_CASE("a thread that has called the library leaves no memory behind") {
  const auto on_new_threads = [](int count) {
    for (int i = 0; i < count; ++i) {
      std::thread([] { CHECK(Session().evaluate("li(10^30) + 3^100", 200).status() == PNTCERT_OK); }).join();
    }
    return static_cast<long>(mallinfo2().uordblks + mallinfo2().hblkhd);
  };
  const long before = on_new_threads(3);
  // FLINT's caches take about 200 kB for each thread.
  CHECK(on_new_threads(20) - before < 100'000);
}
#endif
