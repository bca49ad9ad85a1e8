// The public library (app/library/pntcert/pntcert.h) over the engine. No exception leaves this file.
#include "app/library/pntcert/pntcert.h"

#include <map>
#include <memory>
#include <string>
#include <utility>
#include <vector>

#include "app/io/text.hpp"
#include "app/read/job.hpp"
#include "app/read/paste.hpp"
#include "certs/audit/audit.hpp"
#include "core/base/errors.hpp"
#include "core/language/evaluate.hpp"
#include "core/primes/values.hpp"

struct pntcert_result {
  pntcert_status status = PNTCERT_OK;
  std::map<std::string, std::vector<std::string>, std::less<>> fields{};

  // Callers print these, and a certificate's text comes from a stranger.
  void add(const std::string& name, std::string_view value) {
    fields[name].push_back(pntcert::printable(value));
  }
};

struct pntcert_session {
  struct Machinery {
    explicit Machinery(std::uint64_t sieve_limit) : primes({.sieve_limit = sieve_limit}), engine(primes) {}

    pntcert::PrimeSieve primes;
    pntcert::Engine engine;
  };

  pntcert::Inputs inputs = pntcert::load_inputs(pntcert::default_inputs);
  std::unique_ptr<Machinery> machinery = std::make_unique<Machinery>(pntcert::limits::default_sieve);
};

namespace pntcert {
namespace {

template <class T>
T* non_null(T* pointer, const std::string& name) {
  if (pointer == nullptr) throw InputError("the argument '" + name + "' is null");
  return pointer;
}

pntcert_result failure(pntcert_status status, const std::exception& error) {
  return {status, {{"reason", {printable_lines(error.what())}}}};
}

template <class Work>
pntcert_result* guarded(const Work& work) noexcept {
  try {
    try {
      return new pntcert_result(work());
    } catch (const std::runtime_error& error) {
      return new pntcert_result(failure(PNTCERT_BAD_INPUT, error));
    } catch (const std::exception& error) {
      return new pntcert_result(failure(PNTCERT_FAILED, error));
    }
  } catch (...) {
    return nullptr;
  }
}

// Nothing unless the whole ball has one integer part. Below zero that counts as zero.
std::optional<Rational> integer_part(const Ball& x) {
  const Ball n = floor(x);
  if (!n.is_finite() || !n.is_exact()) return std::nullopt;
  if (certainly_gt(n, limits::largest_sieve)) throw LimitError("no primes are counted past 10^19");
  constexpr int all_digits = 20;
  return Decimal::round_down(max(n, 0), all_digits).rational();
}

pntcert_result change_setting(pntcert_session& session, const std::string& name, const std::string& value) {
  if (name == "inputs") {
    session.inputs = load_inputs(value);
  } else if (name == "sieve-limit") {
    const Point limit = read_point(value);
    if (!(limit <= Point::at(limits::largest_sieve)) || !limit.exact()) {
      throw InputError("sieve-limit must be an exact number from 2 to 10^19");
    }
    session.machinery =
        std::make_unique<pntcert_session::Machinery>(limit.exact()->floor().to_uint64().value());
  } else {
    throw InputError("unknown setting " + quoted_text(name) + suggestion(name, {"inputs", "sieve-limit"}));
  }
  return {};
}

pntcert_status status_of(Verdict verdict) {
  if (verdict == Verdict::proved) return PNTCERT_PROVED;
  return verdict == Verdict::refuted ? PNTCERT_REFUTED : PNTCERT_UNDECIDED;
}

pntcert_result described(const Decision& decision) {
  const Certificate& certificate = decision.certificate;
  pntcert_result result{status_of(certificate.verdict)};
  result.add("verdict", name_of(certificate.verdict));
  result.add("statement", certificate.claim.statement);
  result.add("from", certificate.claim.from);
  result.add("to", certificate.claim.to);
  for (const std::vector<std::string>& row : certificate.claim.rows) {
    result.add("row_from", row.at(0));
    result.add("row_eps", row.at(1));
  }
  for (const AssumptionText& assumption : certificate.assumptions) {
    result.add("assumes", assumption.id);
    result.fields["assumption"].push_back(printable_lines(Assumption(assumption).in_full()));
    result.add("citation", assumption.citation);
  }
  if (decision.counterexample) {
    result.add("witness", decision.counterexample->x.text());
    result.add("reason", "false at x = " + decision.counterexample->x.text());
  }
  if (decision.unrefereed) {
    result.add("unrefereed", "the proof rests on an argument that is this project's own and unrefereed");
  }
  return result;
}

pntcert_result proof_of(pntcert_session& session, const char* claim, const char* from, const char* to) {
  const Statement statement = read_claim(claim);
  const Range range = Range::checked(read_point(from), read_point(to));
  const Decision decision = session.machinery->engine.decide(
      {"claim", statement.text(), range.from.text(), range.to.text()}, session.inputs);

  pntcert_result result = described(decision);
  result.fields["certificate"].push_back(write_certificate(decision.certificate));
  for (const Gap& gap : decision.certificate.gaps) {
    result.add("gap_from", gap.from);
    result.add("gap_to", gap.to);
    result.add("reason", gap.reason);
  }
  return result;
}

pntcert_result audit_of(pntcert_session& session, std::string_view text) {
  Certificate certificate = read_certificate(text);
  const Audit found = audit(certificate, session.machinery->primes);
  if (!found.accepted) return {PNTCERT_REJECTED, {{"reason", {printable(found.rejection)}}}};

  // The claim is reported as the auditor read it.
  const Claim& claim = found.claim.value();
  if (claim.statement) certificate.claim.statement = claim.statement->text();
  certificate.claim.from = claim.range.from.text();
  certificate.claim.to = claim.range.to.text();
  pntcert_result result = described({std::move(certificate), found.counterexample, {}, found.unrefereed});

  std::vector<InputSet> given{*session.inputs};
  for (const std::string& name : shipped_input_sets()) given.push_back(*load_inputs(name));
  for (const Assumption* assumption : found.not_given(given)) {
    result.status = PNTCERT_CONDITIONAL;
    result.add("not_given", assumption->id());
    result.fields["reason"] = {"valid only under an assumption that the auditor was not given"};
  }
  return result;
}

// `calls` remembers each value of pi, theta and psi, without which nested E_ functions take exponential time.
Ball constant_value(const Expr& expr, PrimeSieve& primes, std::map<std::string, Ball>& calls) {
  const auto at_call = [&](const Expr& call) {
    if (const auto known = calls.find(call.text()); known != calls.end()) return known->second;
    std::optional<Rational> x = exact_value(call[0]);
    if (!x) x = integer_part(constant_value(call[0], primes, calls));
    return calls[call.text()] = x ? prime_value(primes, call.function(), *x) : Ball::unknown();
  };
  return evaluate(expr, {Ball::unknown(), at_call});
}

pntcert_result enclosure_of(pntcert_session& session, const char* text, int digits) {
  if (digits < 1 || digits > static_cast<int>(limits::digits)) {
    throw InputError("digits must be from 1 to " + std::to_string(limits::digits));
  }
  const Expr expr = read_expression(text);
  if (expr.contains(Op::x)) throw InputError(quoted_text(expr.text()) + " is not a constant: it holds x");
  check_constants(expr);

  const long wanted = 4L * digits + 16;
  Ball value = Ball::unknown();
  for (long bits = wanted + default_precision; bits <= limits::precision; bits *= 2) {
    const Precision precision(bits);
    std::map<std::string, Ball> calls;
    const Ball earlier = std::exchange(value, constant_value(expr, session.machinery->primes, calls));
    // theta and psi at a large point have a fixed number of digits, so that more precision does not help.
    const bool stalls = certainly_gt(2 * (value.upper() - value.lower()), earlier.upper() - earlier.lower());
    if (value.is_finite() && (value.accuracy() >= wanted || (stalls && !calls.empty()))) break;
  }
  if (!value.is_finite()) throw InputError(quoted_text(expr.text()) + " is not shown to be defined");

  const Precision precision(wanted + default_precision);
  pntcert_result result;
  result.add("lower", Decimal::round_down(value, digits).text());
  result.add("upper", Decimal::round_up(value, digits).text());
  if (value.accuracy() < wanted) result.add("reason", "the ends agree to fewer digits than were asked for");
  return result;
}

}  // namespace
}  // namespace pntcert

const char* pntcert_version() { return PNTCERT_VERSION; }

pntcert_session* pntcert_session_new() {
  try {
    return new pntcert_session;
  } catch (...) {
    return nullptr;
  }
}

void pntcert_session_free(pntcert_session* session) { delete session; }

pntcert_result* pntcert_session_set(pntcert_session* session, const char* name, const char* value) {
  using namespace pntcert;
  return guarded([&] {
    return change_setting(*non_null(session, "session"), non_null(name, "name"), non_null(value, "value"));
  });
}

pntcert_result* pntcert_prove(pntcert_session* session, const char* claim, const char* from, const char* to) {
  using namespace pntcert;
  return guarded([&] {
    return proof_of(*non_null(session, "session"), non_null(claim, "claim"), non_null(from, "from"),
                    to == nullptr ? "inf" : to);
  });
}

pntcert_result* pntcert_audit(pntcert_session* session, const char* certificate, size_t size) {
  using namespace pntcert;
  return guarded([&] {
    return audit_of(*non_null(session, "session"), {non_null(certificate, "certificate"), size});
  });
}

pntcert_result* pntcert_evaluate(pntcert_session* session, const char* expression, int digits) {
  using namespace pntcert;
  return guarded([&] {
    return enclosure_of(*non_null(session, "session"), non_null(expression, "expression"), digits);
  });
}

pntcert_status pntcert_result_status(const pntcert_result* result) {
  return result == nullptr ? PNTCERT_FAILED : result->status;
}

const char* pntcert_result_field(const pntcert_result* result, const char* name, size_t index) {
  if (result == nullptr || name == nullptr) return nullptr;
  const auto field = result->fields.find(std::string_view(name));
  if (field == result->fields.end() || index >= field->second.size()) return nullptr;
  return field->second[index].c_str();
}

void pntcert_result_free(pntcert_result* result) { delete result; }
