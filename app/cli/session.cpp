#include "app/cli/session.hpp"

#include <atomic>

#include "app/read/job.hpp"
#include "app/read/paste.hpp"
#include "core/base/errors.hpp"
#include "core/language/evaluate.hpp"
#include "core/numbers/parallel.hpp"

namespace pntcert::cli {
namespace {

std::uint64_t sieve_limit_of(const Arguments& arguments) {
  const Point limit = point_of(arguments, "--sieve-limit");
  if (!(limit <= Point::at(limits::largest_sieve)))
    throw LimitError("--sieve-limit is past the limit of 10^19");
  if (limit.exact()) return limit.exact()->floor().to_uint64().value();
  constexpr int all_digits = 25;
  return Decimal::round_down(limit.x(), all_digits).rational().floor().to_uint64().value();
}

}  // namespace

Option function_option() {
  return {.name = "FUNCTION", .help = "the function f", .required = true, .choices = {"psi", "theta", "pi"}};
}

Option from_option() {
  return {.name = "--from",
          .value = "X",
          .help = "the start of the range: a constant of at least 2, such as 10^19 or exp(20000)",
          .required = true};
}

Option to_option() {
  return {.name = "--to", .value = "X", .help = "the end of the range", .fallback = "inf"};
}

Option inputs_option() {
  return {.name = "--inputs",
          .value = "NAME|FILE",
          .help = "the input set, which is all that a proof may assume",
          .fallback = default_inputs,
          .offers = shipped_input_sets(),
          .takes_path = true};
}

Option sieve_limit_option() {
  return {.name = "--sieve-limit", .value = "X", .help = "sieve no primes past X", .fallback = "10^12"};
}

Option certificate_option() {
  return {.name = "--out", .value = "FILE", .help = "write the certificate to FILE", .takes_path = true};
}

Option digits_option(int fallback) {
  return {
      .name = "--digits", .value = "N", .help = "significant digits", .fallback = std::to_string(fallback)};
}

PrimeFunction function_of(const Arguments& arguments) {
  return prime_function_named(arguments.text("FUNCTION"));
}

Point point_of(const Arguments& arguments, const std::string& name) {
  try {
    return read_point(arguments.text(name));
  } catch (const InputError& error) {
    throw InputError(name + ": " + error.what());
  }
}

Range range_of(const Arguments& arguments) {
  const Point from = point_of(arguments, "--from");
  return Range::checked(from, point_of(arguments, "--to"));
}

Inputs inputs_of(const Arguments& arguments) { return load_inputs(arguments.text("--inputs")); }

Job job_of(const Arguments& arguments) {
  const Inputs inputs = inputs_of(arguments);
  Job job = load_job(arguments.text("SUITE|JOB.toml"), arguments.has("--inputs") ? inputs : nullptr);
  for (JobClaim& claim : job.claims) {
    if (!claim.inputs) claim.inputs = inputs;
  }
  return job;
}

int digits_of(const Arguments& arguments) {
  constexpr long most_digits = 30;
  return static_cast<int>(arguments.integer("--digits", 1, most_digits));
}

Session::Session(const Arguments& arguments)
    : primes_(WalkOptions{.sieve_limit = sieve_limit_of(arguments),
                          .progress =
                              [this](std::uint64_t done, std::uint64_t total) {
                                bar_.show(
                                    "of a walk over the primes",
                                    total == 0 ? 1 : static_cast<double>(done) / static_cast<double>(total));
                              },
                          .store = arguments.store}) {}

void Session::for_each(std::size_t count, const std::string& label,
                       const std::function<void(std::size_t)>& task) {
  std::atomic<std::size_t> done = 0;
  parallel_for(count, [&](std::size_t i) {
    task(i);
    bar_.show(label, static_cast<double>(++done) / static_cast<double>(count));
  });
}

}  // namespace pntcert::cli
