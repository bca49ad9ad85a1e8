// What a caller asks of an operation: values as text, under the names that the command line has for them. The
// command and the library both fill one in, so they read every value alike and refuse it in the same words.
// Everything here throws InputError.
#pragma once

#include <map>
#include <optional>
#include <string>
#include <vector>

#include "app/read/claim.hpp"
#include "app/read/job.hpp"

namespace pntcert::results {

// The id of a claim that is not part of a job.
constexpr const char* lone_claim_id = "claim";

namespace defaults {
constexpr const char* sieve_limit = "10^12";
constexpr const char* eval_digits = "20";
constexpr const char* bound_digits = "6";
constexpr const char* sharpen_digits = "5";
constexpr const char* convert_digits = "7";
constexpr const char* zero_free_constant = "5.5666305";
}  // namespace defaults

struct Request {
  // By "--from" or, for a positional argument, by its placeholder, such as "CLAIM".
  std::map<std::string, std::vector<std::string>> given;
  // A set that is loaded already, in place of the default.
  Inputs inputs{};

  bool has(const std::string& name) const { return given.contains(name); }
  // Without a fallback the value is required.
  std::string text(const std::string& name, const char* fallback = nullptr) const;
  long integer(const std::string& name, long least, long most, const char* fallback = nullptr) const;
  // The first of the choices if it is not given.
  std::string choice(const std::string& name, const std::vector<std::string>& choices) const;
  std::optional<std::string> optional(const std::string& name) const;
  std::vector<std::string> all(const std::string& name) const;
};

void require_choice(const std::string& name, const std::string& value,
                    const std::vector<std::string>& choices);

PrimeFunction function_of(const Request& request);
Point point_of(const Request& request, const std::string& name, const char* fallback = nullptr);
Range range_of(const Request& request);
// The definitions of --let, and `letter` for the unknown constant.
Scope scope_of(const Request& request, const std::string& letter = "");
// Those of --from, --above, --to and --below.
RangeEnds ends_of(const Request& request);
// CLAIM, with the ends that it holds and those.
RangedClaim ranged_claim_of(const Request& request, const std::string& letter = "");
// The same with a whole range, in the one spelling.
ClaimText claim_of(const Request& request);
Inputs inputs_of(const Request& request);
// The job of `certify`, with an input set for each claim.
Job job_of(const Request& request);
// Of a bound or a constant that is to be certified.
int digits_of(const Request& request, const char* fallback);
std::uint64_t sieve_limit_of(const Request& request);

}  // namespace pntcert::results
