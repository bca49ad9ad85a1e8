// The entry point for libFuzzer, which tests/fuzz/run builds. PNTCERT_FUZZ names the reader. It may refuse
// its input as the program would report it; any other exception, and any result that does not read back as
// itself, ends the process.
#include <cstdint>
#include <cstdio>
#include <cstdlib>
#include <map>

#include "app/extract/findings.hpp"
#include "app/io/text.hpp"
#include "app/read/claim.hpp"
#include "app/read/inputs.hpp"
#include "app/read/job.hpp"
#include "app/read/paste.hpp"
#include "app/read/table.hpp"
#include "certs/audit/audit.hpp"
#include "core/base/work.hpp"
#include "core/language/evaluate.hpp"
#include "core/language/parse.hpp"

namespace pntcert {
namespace {

// What follows a form feed in the input.
std::string_view attachment;

[[noreturn]] void report_fault(const std::string& what) {
  std::fprintf(stderr, "fault: %s\n", what.c_str());
  std::abort();
}

// One spelling may be longer than what was typed, and so be past a limit.
template <class Read>
void expect_reads_back(const std::string& text, const Read& read) {
  try {
    if (const std::string again = read(text); again != text) report_fault(text + " reads back as " + again);
  } catch (const LimitError&) {
    return;
  } catch (const InputError& error) {
    report_fault(text + " does not read back: " + error.what());
  }
}

void try_expression(const Expr& expr) {
  expect_reads_back(expr.text(), [](const std::string& text) { return parse_expression(text).text(); });
  check_constants(expr);
  const Ball value = evaluate(expr, {Ball(7)});
  const std::optional<Rational> exact = exact_value(expr, {Rational(7)});
  if (exact && !value.overlaps(Ball(*exact))) report_fault(expr.text() + " has two values");
}

void try_statement(const Statement& statement) {
  expect_reads_back(statement.text(), [](const std::string& text) { return parse_statement(text).text(); });
  statement.prime_terms();
  Envelope::of(statement);
}

bool is_relation(std::string_view text) {
  return text.find_first_of("<>\xA4\xA5") != std::string_view::npos || text.find("\\le") != text.npos;
}

void fuzz_strict(std::string_view text) {
  if (is_relation(text)) return try_statement(parse_statement(text));
  try_expression(parse_expression(text));
  Point::parse(text);
}

void fuzz_pasted(std::string_view text) {
  if (is_relation(text)) return try_statement(read_ranged_claim(text).statement);
  try_expression(read_expression(text));
  read_point(text);
}

Source source_of(std::string_view bytes) {
  const std::size_t end = bytes.find('\f');
  attachment = end == std::string_view::npos ? "" : bytes.substr(end + 1);
  return {"input", decode(bytes.substr(0, end), "input"), {}};
}

void fuzz_job(std::string_view bytes) {
  for (const JobClaim& one : read_job(source_of(bytes)).claims) {
    if (one.claim.id.find('/') != std::string::npos) report_fault("an id holds a slash");
    Claim::read(one.claim);
  }
}

void fuzz_inputs(std::string_view bytes) {
  for (const Assumption& assumption : read_inputs(source_of(bytes)).assumptions) {
    expect_reads_back(assumption.in_full(),
                      [&](const std::string&) { return Assumption(assumption.text()).in_full(); });
  }
}

void fuzz_table(std::string_view bytes) {
  const Rows rows = table_from_text(decode(bytes, "input"), "input", {PrimeFunction::psi});
  expect_reads_back("the rows",
                    [&](const std::string& name) { return parse_table(rows).empty() ? "" : name; });
}

void fuzz_paper(std::string_view bytes) {
  const Source source = source_of(bytes);
  const auto load = [](const std::string& name) { return std::optional(decode(attachment, name)); };
  for (const extract::Finding& finding :
       extract::findings_in(extract::expand(source.name, source.text, load), {})) {
    if (finding.claim.has_value() == !finding.reason.empty())
      report_fault(finding.text + " has a claim and a reason, or neither");
    if (finding.claim) Claim::read(finding.claim->text("a"));
  }
}

void fuzz_certificate(std::string_view bytes) {
  const Certificate certificate = read_certificate(bytes);
  expect_reads_back(write_certificate(certificate),
                    [](const std::string& text) { return write_certificate(read_certificate(text)); });
  Claim::read(certificate.claim);
  for (const AssumptionText& text : certificate.assumptions) Assumption(text).in_full();
}

void fuzz_audit(std::string_view bytes) {
  PrimeSieve primes({.sieve_limit = 100'000});
  audit(read_certificate(bytes), primes);
}

}  // namespace

// These two stand in for app/read/shipped.cpp, so that no input can name a file of this machine.

std::vector<std::string> shipped_names(Shelf /*shelf*/) { return {}; }

Source open_source(Shelf shelf, const std::string& name_or_path, const std::filesystem::path& /*folder*/) {
  for (const ShippedFile& file : shipped_files()) {
    if (file.shelf == shelf && file.name == name_or_path) return {name_or_path, std::string(file.text), {}};
  }
  return {"attachment", decode(attachment, "attachment"), {}};
}

}  // namespace pntcert

extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
  using namespace pntcert;
  static const std::map<std::string, void (*)(std::string_view)> readers{
      {"strict", fuzz_strict}, {"pasted", fuzz_pasted}, {"job", fuzz_job},
      {"inputs", fuzz_inputs}, {"table", fuzz_table},   {"certificate", fuzz_certificate},
      {"audit", fuzz_audit},   {"paper", fuzz_paper}};
  static const char* const name = std::getenv("PNTCERT_FUZZ");
  if (name == nullptr || !readers.contains(name)) report_fault("PNTCERT_FUZZ names no reader");
  // The auditor's own budget would take minutes under the sanitizers.
  const work::Budget budget(2'000'000, 100'000'000);
  try {
    readers.at(name)({reinterpret_cast<const char*>(data), size});
  } catch (const InputError& error) {
    printable_lines(error.what());
  } catch (const Refusal& error) {
    printable_lines(error.what());
  }
  return 0;
}
