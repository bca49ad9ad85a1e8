// The text of the export. That Coq accepts it is tested in tests/formal, which needs Coq.
#include "app/results/coq/export.hpp"

#include <doctest/doctest.h>

#include <string>
#include <vector>

#include "tests/app/results/calls.hpp"

namespace pntcert::testing {
namespace {

results::Result to_coq(const std::vector<std::string>& certificates) {
  return call(results::coq::export_in_any_format, {{"TEXT", certificates}, {"--format", {"coq"}}});
}

std::string with_id(const std::string& certificate, const std::string& id) {
  Certificate renamed = read_certificate(certificate);
  renamed.claim.id = id;
  return write_certificate(renamed);
}

}  // namespace

TEST_CASE("a theorem has the certificate's assumptions as its hypotheses, and its open ends") {
  const std::string certificate = certificate_of("theta(x) < x for 5 < x <= 10^19");
  const std::string text = on_one_line(to_coq({certificate}).text);
  CHECK(times_in(text, "Definition cited_") == read_certificate(certificate).assumptions.size());
  CHECK(times_in(text, " -> forall x, 5 < x <= 10 ^ 19 -> theta x < x. Proof.") == 1);
  CHECK(times_in(text, "Büthe, Math. Comp. 87 (2018), Theorem 2") > 0);
}

TEST_CASE("certificates share their lemmas, and a theorem takes no name that is in use") {
  const std::string certificate = certificate_of("E_psi(x) <= 0.3 for 100 <= x <= 10^19");
  const std::string once = to_coq({certificate}).text;
  const std::string text =
      to_coq({with_id(certificate, "a-b"), with_id(certificate, "a_b"), with_id(certificate, "E_psi"),
              with_id(certificate, "fun"), with_id(certificate, "22")})
          .text;
  CHECK(times_in(text, "\nLemma ") == times_in(once, "\nLemma "));
  for (const std::string name : {"a_b", "a_b'", "E_psi'", "fun'", "claim_22"})
    CHECK(times_in(text, "\nTheorem " + name + " :") == 1);
}

TEST_CASE("any other certificate gives no theorem, and the export names its steps that are not covered") {
  const results::Result result = to_coq({sample("curve")});
  CHECK(times_in(result.text, "\nTheorem ") == 0);
  CHECK(times_in(result.text, "the rule proposition-13 (step 3)") == 1);
  CHECK(times_in(result.remarks, "the rule proposition-13 (step 3)") == 1);
}

TEST_CASE("a result is called checkable in Coq just if its export has a theorem") {
  for (const std::string& path : sample_paths()) {
    CAPTURE(path);
    const results::Result audited = call(results::audit_certificates, {{"PATH", {path}}});
    const bool announced = times_in(on_one_line(audited.text), "can check this whole proof") > 0;
    CHECK(announced == (times_in(to_coq({read_bytes(path)}).text, "\nTheorem ") == 1));
  }
}

}  // namespace pntcert::testing
