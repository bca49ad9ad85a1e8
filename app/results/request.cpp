#include "app/results/request.hpp"

#include <algorithm>
#include <charconv>

#include "app/io/terminal.hpp"
#include "app/io/text.hpp"
#include "app/read/paste.hpp"

namespace pntcert::results {

std::string Request::text(const std::string& name, const char* fallback) const {
  if (has(name)) return given.at(name).front();
  if (fallback == nullptr) throw InputError(name + " is required");
  return fallback;
}

long Request::integer(const std::string& name, long least, long most, const char* fallback) const {
  const std::string digits = text(name, fallback);
  const char* end = digits.data() + digits.size();
  long value = 0;
  const auto [stop, error] = std::from_chars(digits.data(), end, value);
  if (error != std::errc() || stop != end || value < least || value > most) {
    throw InputError(name + " takes an integer from " + std::to_string(least) + " to " +
                     std::to_string(most) + ", not " + quoted_text(digits));
  }
  return value;
}

std::string Request::choice(const std::string& name, const std::vector<std::string>& choices) const {
  std::string value = text(name, choices.front().c_str());
  require_choice(name, value, choices);
  return value;
}

std::optional<std::string> Request::optional(const std::string& name) const {
  return has(name) ? std::optional(text(name)) : std::nullopt;
}

std::vector<std::string> Request::all(const std::string& name) const {
  return has(name) ? given.at(name) : std::vector<std::string>{};
}

void require_choice(const std::string& name, const std::string& value,
                    const std::vector<std::string>& choices) {
  if (std::ranges::count(choices, value) > 0) return;
  throw InputError(name + " is one of " + joined(choices, ", ") + ", not " + quoted_text(value) +
                   suggestion(value, choices));
}

PrimeFunction function_of(const Request& request) {
  const std::string name = request.text("FUNCTION");
  require_choice("FUNCTION", name, {"psi", "theta", "pi"});
  return prime_function_named(name);
}

Point point_of(const Request& request, const std::string& name, const char* fallback) {
  const std::string text = request.text(name, fallback);
  return at_line(name, 0, [&] { return read_point(text); });
}

Range range_of(const Request& request) {
  const Point from = point_of(request, "--from");
  return Range::checked(from, point_of(request, "--to", "inf"));
}

Scope scope_of(const Request& request, const std::string& letter) {
  Scope scope(letter);
  for (const std::string& text : request.all("--let"))
    at_line("--let", 0, [&] { scope.define(read_definition(text, "--let")); });
  return scope;
}

RangeEnds ends_of(const Request& request) {
  const Scope scope = scope_of(request);
  RangeEnds ends;
  for (const std::string name : {"--from", "--above", "--to", "--below"}) {
    if (!request.has(name)) continue;
    const RangeEnd end{at_line(name, 0, [&] { return read_end(request.text(name), scope); }),
                       name == "--above" || name == "--below", name};
    if (name == "--from" || name == "--above") {
      ends.set_start(end);
    } else {
      ends.set_end(end);
    }
  }
  return ends;
}

RangedClaim ranged_claim_of(const Request& request, const std::string& letter) {
  return read_ranged_claim(request.text("CLAIM"), ends_of(request), scope_of(request, letter));
}

ClaimText claim_of(const Request& request) { return ranged_claim_of(request).text(lone_claim_id); }

Inputs inputs_of(const Request& request) {
  if (request.inputs && !request.has("--inputs")) return request.inputs;
  return load_inputs(request.text("--inputs", default_inputs));
}

Job job_of(const Request& request) {
  const Inputs inputs = inputs_of(request);
  Job job = load_job(request.text("SUITE|JOB.toml"),
                     request.inputs || request.has("--inputs") ? inputs : nullptr, scope_of(request));
  for (JobClaim& claim : job.claims) {
    if (!claim.inputs) claim.inputs = inputs;
  }
  return job;
}

int digits_of(const Request& request, const char* fallback) {
  constexpr long most_digits = 30;
  return static_cast<int>(request.integer("--digits", 1, most_digits, fallback));
}

std::uint64_t sieve_limit_of(const Request& request) {
  const Point limit = point_of(request, "--sieve-limit", defaults::sieve_limit);
  if (!(limit <= Point::at(limits::largest_sieve)))
    throw LimitError("--sieve-limit is past the limit of 10^19");
  if (limit.exact()) return limit.exact()->floor().to_uint64().value();
  constexpr int all_digits = 25;
  return Decimal::round_down(limit.x(), all_digits).rational().floor().to_uint64().value();
}

}  // namespace pntcert::results
