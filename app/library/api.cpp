// The public library (app/library/pntcert/pntcert.h) over the operations of app/results. No exception leaves
// this file.
#include <algorithm>
#include <atomic>
#include <chrono>
#include <map>
#include <memory>
#include <mutex>
#include <string>
#include <utility>
#include <vector>

#include "app/io/text.hpp"
#include "app/library/pntcert/pntcert.h"
#include "app/results/coq/export.hpp"
#include "app/results/explain/explain.hpp"
#include "app/results/operations.hpp"
#include "app/results/prose/assumptions.hpp"
#include "app/results/report/report.hpp"
#include "app/results/version.hpp"
#include "core/base/work.hpp"
#include "core/numbers/parallel.hpp"

struct pntcert_result {
  pntcert_status status = PNTCERT_OK;
  std::map<std::string, std::vector<std::string>, std::less<>> fields{};

  // Callers print these, and a certificate's text comes from a stranger.
  void add(const std::string& name, std::string_view value) {
    fields[name].push_back(pntcert::printable(value));
  }
  void add_lines(const std::string& name, std::string_view value) {
    fields[name].push_back(pntcert::printable_lines(value));
  }
};

struct pntcert_session {
  // Each running call holds it too. A cancel may leave its caches half made, so later calls get a new one.
  struct Machinery {
    Machinery(std::uint64_t sieve_limit, pntcert::results::Watcher watcher)
        : workspace(sieve_limit, std::move(watcher)) {}

    pntcert::results::Workspace workspace;
    std::atomic<bool> cancelled = false;
  };

  pntcert::Inputs inputs;  // null for the default
  std::uint64_t sieve_limit = pntcert::limits::default_sieve;
  std::mutex machinery_mutex;
  std::shared_ptr<Machinery> machinery;

  std::mutex watcher_mutex;
  pntcert_watcher watcher = nullptr;
  void* watcher_data = nullptr;
  std::chrono::steady_clock::time_point next_report;
};

namespace pntcert {
namespace {

using results::Exit;
using results::Request;

// How an operation's exit reads as a status.
enum class Role { decides, audits, describes };

struct Offer {
  std::string name;
  results::Operation operation;
  Role role;
  // As a Request has them.
  std::vector<std::string> options;
};

const Offer& offer_named(const std::string& name) {
  using namespace results;
  static const std::vector<Offer> offers{
      {"prove",
       prove,
       Role::decides,
       {"CLAIM", "--let", "--from", "--above", "--to", "--below", "--inputs", "--minimal", "--out"}},
      {"certify", certify, Role::decides, {"SUITE|JOB.toml", "--let", "--inputs", "--minimal", "--out"}},
      {"bound", best_bound, Role::decides, {"FUNCTION", "--from", "--to", "--digits", "--inputs", "--out"}},
      {"table", best_table, Role::decides, {"FUNCTION", "--at", "--digits", "--format", "--inputs", "--out"}},
      {"sharpen",
       sharpen,
       Role::decides,
       {"CLAIM", "--let", "--table", "--row", "--format", "--constant", "--threshold", "--from", "--above",
        "--to", "--below", "--digits", "--inputs", "--out"}},
      {"convert",
       convert,
       Role::decides,
       {"FUNCTION", "--A", "--B", "--C", "--R", "--x0", "--x1", "--table", "--column", "--split", "--format",
        "--target", "--anchor", "--anchor-at", "--prove", "--digits", "--inputs", "--out"}},
      {"audit", audit_certificates, Role::audits, {"PATH", "TEXT", "--inputs", "--require"}},
      {"extract", extract_claims, Role::describes, {"PAPER.tex", "--let"}},
      {"eval", evaluate_constant, Role::describes, {"EXPR", "--let", "--digits"}},
      {"export",
       coq::export_in_any_format,
       Role::describes,
       {"PATH", "TEXT", "--format", "--inputs", "--require"}},
      {"explain", explain::write, Role::describes, {"PATH", "TEXT", "--format", "--inputs", "--require"}},
      {"display", report::display, Role::describes, {"PATH", "TEXT", "--inputs", "--require"}}};
  std::vector<std::string> names;
  for (const Offer& offer : offers) {
    if (offer.name == name) return offer;
    names.push_back(offer.name);
  }
  throw InputError("unknown operation " + quoted_text(name) + suggestion(name, names));
}

// "from" for "--from", and "claim" for "CLAIM".
std::string public_name(const std::string& option) {
  if (option.starts_with("--")) return option.substr(2);
  if (option == "PAPER.tex") return "paper";
  return option.starts_with("SUITE") ? "job" : lower_case(option);
}

template <class T>
T* non_null(T* pointer, const std::string& name) {
  if (pointer == nullptr) throw InputError("the argument '" + name + "' is null");
  return pointer;
}

using Options = std::vector<std::pair<std::string, std::string>>;

Request request_of(const Offer& offer, const Options& options) {
  std::vector<std::string> names(offer.options.size());
  std::ranges::transform(offer.options, names.begin(), public_name);
  Request request;
  for (const auto& [name, value] : options) {
    const auto found = std::ranges::find(names, name);
    if (found == names.end())
      throw InputError("unknown option " + quoted_text(name) + suggestion(name, names));
    const std::string& option = offer.options[static_cast<std::size_t>(found - names.begin())];
    const bool repeatable =
        name == "let" || name == "row" ||
        (offer.role != Role::decides && (name == "path" || name == "text" || name == "inputs"));
    if (request.has(option) && !repeatable) throw InputError(option + " is given more than once");
    if ((name == "threshold" || name == "prove" || name == "minimal") && !value.empty())
      throw InputError(option + " takes no value");
    request.given[option].push_back(value);
  }
  return request;
}

pntcert_status status_of(const results::Result& result, Role role) {
  if (result.exit == Exit::bad_input) return PNTCERT_BAD_INPUT;
  if (result.exit == Exit::refuted) return role == Role::decides ? PNTCERT_REFUTED : PNTCERT_REJECTED;
  if (result.exit == Exit::undecided) return role == Role::decides ? PNTCERT_UNDECIDED : PNTCERT_CONDITIONAL;
  if (role == Role::describes) return PNTCERT_OK;
  const bool any_refuted = std::ranges::count(result.conclusions, Verdict::refuted, &Decision::verdict) > 0;
  return any_refuted ? PNTCERT_REFUTED : PNTCERT_PROVED;
}

void add_basis_fields(pntcert_result& result, const results::Basis& basis) {
  for (const std::vector<Assumption>* list : {&basis.known, &basis.not_given}) {
    for (const Assumption& assumption : *list) {
      result.add("assumes", assumption.id());
      result.add_lines("assumption", assumption.in_full() + results::plain_definitions(assumption));
      result.add("citation", assumption.text().citation);
      if (list == &basis.not_given) result.add("not_given", assumption.id());
    }
  }
  result.add("standing", name_of(basis.trust.standing));
  for (const Erratum& erratum : basis.trust.errata) result.add("errata", erratum.id + ": " + erratum.text);
  for (const Caveat& caveat : basis.trust.caveats) result.add("caveats", caveat.id + ": " + caveat.text);
  if (const std::string note = coq_note(basis); !note.empty()) result.add("coq", note);
  if (basis.restates) result.add("restates", *basis.restates);
  if (basis.unrefereed) {
    result.add("unrefereed", "the proof " + unrefereed_note(basis));
  }
}

void add_conclusion(pntcert_result& result, const results::Conclusion& conclusion) {
  const Certificate& certificate = conclusion.certificate;
  result.add("id", certificate.claim.id.empty() ? results::lone_claim_id : certificate.claim.id);
  result.add("verdict", name_of(certificate.verdict));
  result.add("statement", certificate.claim.statement);
  for (const std::string& definition : conclusion.definitions) result.add("definition", definition);
  result.add("from", certificate.claim.from);
  result.add("to", certificate.claim.to);
  result.add("from_open", certificate.claim.from_open ? "true" : "false");
  result.add("to_open", certificate.claim.to_open ? "true" : "false");
  for (const std::vector<std::string>& row : certificate.claim.rows) {
    result.add("row_from", row.at(0));
    result.add("row_eps", row.at(1));
  }
  if (conclusion.counterexample) {
    result.add("witness", conclusion.counterexample->x.text());
    result.add("reason", "false at " + results::variable_of(certificate.claim) + " = " +
                             conclusion.counterexample->x.text());
  }
  for (const Gap& gap : certificate.gaps) {
    result.add("gap_from", gap.from);
    result.add("gap_to", gap.to);
    result.add("reason", gap.reason);
  }
  add_basis_fields(result, conclusion.basis);
}

pntcert_result described(const results::Result& found, Role role) {
  pntcert_result result{status_of(found, role)};
  result.fields["json"] = {found.json.document()};
  result.add_lines("text", found.text);
  if (!found.remarks.empty()) result.add_lines("remarks", found.remarks);
  for (const std::string& reason : found.reasons) result.add_lines("reason", reason);
  for (const char* name : {"lower", "upper", "bound", "value", "sharp", "limit"}) {
    if (const std::optional<std::string> value = found.json.text_at(name)) result.add(name, *value);
  }
  for (const results::Conclusion& conclusion : found.conclusions) {
    add_conclusion(result, conclusion);
    if (role == Role::decides)
      result.fields["certificate"].push_back(write_certificate(conclusion.certificate));
  }
  return result;
}

void tell_watcher(pntcert_session& session, const std::string& text, double fraction) {
  const std::lock_guard lock(session.watcher_mutex);
  const auto now = std::chrono::steady_clock::now();
  if (session.watcher == nullptr || (fraction >= 0 && now < session.next_report)) return;
  session.next_report = now + std::chrono::milliseconds(50);
  session.watcher(session.watcher_data, text.c_str(), fraction);
}

// Lends the session's machinery to a call on this thread, which stops if that is cancelled.
class Loan {
 public:
  explicit Loan(pntcert_session& session) : session_(session) {
    const std::lock_guard lock(session.machinery_mutex);
    if (!session.machinery) {
      const results::Watcher watcher{
          [&session](const std::string& stage, double fraction) { tell_watcher(session, stage, fraction); },
          [&session](const std::string& message) { tell_watcher(session, message, -1); }};
      session.machinery = std::make_shared<pntcert_session::Machinery>(session.sieve_limit, watcher);
    }
    machinery_ = session.machinery;
    work::stop = &machinery_->cancelled;
  }
  Loan(const Loan&) = delete;
  Loan& operator=(const Loan&) = delete;
  ~Loan() { work::stop = outer_; }

  results::Workspace& workspace() { return machinery_->workspace; }
  // Unless another call is running.
  void forget_bounds() {
    const std::lock_guard lock(session_.machinery_mutex);
    if (machinery_ == session_.machinery && machinery_.use_count() == 2) workspace().forget_bounds();
  }

 private:
  pntcert_session& session_;
  const std::atomic<bool>* outer_ = work::stop;
  std::shared_ptr<pntcert_session::Machinery> machinery_;
};

pntcert_result carry_out(pntcert_session* session, const std::string& operation, const Options& options) {
  const Offer& offer = offer_named(operation);
  Request request = request_of(offer, options);
  request.inputs = non_null(session, "session")->inputs;
  Loan loan(*session);
  pntcert_result result = described(offer.operation(request, loan.workspace()), offer.role);
  // A file is read anew for each call, so the bounds that came from it would only pile up.
  const bool from_file =
      std::ranges::count(shipped_input_sets(), request.text("--inputs", default_inputs)) == 0;
  if (from_file || operation == "certify") loan.forget_bounds();
  return result;
}

// Leaves out those that are null, and `digits` if it is 0.
Options with_optional(Options options, std::initializer_list<std::pair<const char*, const char*>> others,
                      int digits = 0) {
  for (const auto& [name, value] : others) {
    if (value != nullptr) options.emplace_back(name, value);
  }
  if (digits != 0) options.emplace_back("digits", std::to_string(digits));
  return options;
}

pntcert_result change_setting(pntcert_session& session, const std::string& name, const std::string& value) {
  if (name == "inputs") {
    session.inputs = load_inputs(value);
    Loan(session).forget_bounds();
  } else if (name == "sieve-limit") {
    session.sieve_limit = results::sieve_limit_of({{{"--sieve-limit", {value}}}});
    const std::lock_guard lock(session.machinery_mutex);
    session.machinery.reset();
  } else {
    throw InputError("unknown setting " + quoted_text(name) + suggestion(name, {"inputs", "sieve-limit"}));
  }
  return {};
}

pntcert_result* failure(pntcert_status status, const std::exception& error) {
  return new pntcert_result{status, {{"reason", {printable_lines(error.what())}}}};
}

pntcert_result* guarded(const std::function<pntcert_result()>& call) noexcept {
  try {
    try {
      free_caches_with_thread();
      return new pntcert_result(call());
    } catch (const Cancelled& error) {
      return failure(PNTCERT_CANCELLED, error);
    } catch (const std::runtime_error& error) {
      return failure(PNTCERT_BAD_INPUT, error);
    } catch (const std::exception& error) {
      return failure(PNTCERT_FAILED, error);
    }
  } catch (...) {
    return nullptr;
  }
}

}  // namespace
}  // namespace pntcert

using pntcert::carry_out;
using pntcert::guarded;
using pntcert::non_null;
using pntcert::with_optional;

const char* pntcert_version() { return PNTCERT_VERSION; }

pntcert_session* pntcert_session_new() { return new (std::nothrow) pntcert_session; }

void pntcert_session_free(pntcert_session* session) {
  // FLINT keeps the numbers that a thread frees for that thread's later use.
  if (session != nullptr) pntcert::free_caches_with_thread();
  delete session;
}

pntcert_result* pntcert_session_set(pntcert_session* session, const char* name, const char* value) {
  return guarded([&] {
    return pntcert::change_setting(*non_null(session, "session"), non_null(name, "name"),
                                   non_null(value, "value"));
  });
}

void pntcert_session_watch(pntcert_session* session, pntcert_watcher watcher, void* data) {
  if (session == nullptr) return;
  const std::lock_guard lock(session->watcher_mutex);
  session->watcher = watcher;
  session->watcher_data = data;
  session->next_report = {};
}

void pntcert_session_cancel(pntcert_session* session) {
  if (session == nullptr) return;
  const std::lock_guard lock(session->machinery_mutex);
  if (session->machinery.use_count() > 1) std::exchange(session->machinery, nullptr)->cancelled = true;
}

pntcert_result* pntcert_call(pntcert_session* session, const char* operation, const char* const* options) {
  return guarded([&] {
    pntcert::Options pairs;
    for (const char* const* pair = non_null(options, "options"); pair[0] != nullptr; pair += 2)
      pairs.emplace_back(pair[0], non_null(pair[1], pair[0]));
    return carry_out(session, non_null(operation, "operation"), pairs);
  });
}

pntcert_result* pntcert_prove(pntcert_session* session, const char* claim, const char* from, const char* to) {
  return guarded([&] {
    return carry_out(session, "prove",
                     with_optional({{"claim", non_null(claim, "claim")}}, {{"from", from}, {"to", to}}));
  });
}

pntcert_result* pntcert_certify(pntcert_session* session, const char* job) {
  return guarded([&] { return carry_out(session, "certify", {{"job", non_null(job, "job")}}); });
}

pntcert_result* pntcert_audit(pntcert_session* session, const char* certificate, size_t size) {
  return guarded([&] {
    return carry_out(session, "audit", {{"text", std::string(non_null(certificate, "certificate"), size)}});
  });
}

pntcert_result* pntcert_evaluate(pntcert_session* session, const char* expression, int digits) {
  return guarded([&] {
    return carry_out(session, "eval",
                     {{"expr", non_null(expression, "expression")}, {"digits", std::to_string(digits)}});
  });
}

pntcert_result* pntcert_bound(pntcert_session* session, const char* function, const char* from,
                              const char* to, int digits) {
  return guarded([&] {
    return carry_out(session, "bound",
                     with_optional({}, {{"function", function}, {"from", from}, {"to", to}}, digits));
  });
}

pntcert_result* pntcert_table(pntcert_session* session, const char* function, const char* at, int digits) {
  return guarded([&] {
    return carry_out(session, "table", with_optional({}, {{"function", function}, {"at", at}}, digits));
  });
}

pntcert_result* pntcert_sharpen(pntcert_session* session, const char* claim, const char* constant,
                                const char* from, const char* to, int digits) {
  return guarded([&] {
    const char* threshold = constant == nullptr ? "" : nullptr;
    return carry_out(
        session, "sharpen",
        with_optional(
            {},
            {{"claim", claim}, {"constant", constant}, {"threshold", threshold}, {"from", from}, {"to", to}},
            digits));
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
