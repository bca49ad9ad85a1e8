// What the commands that compute have in common: their options, and one sieve for the whole run.
#pragma once

#include <string>

#include "app/cli/command.hpp"
#include "app/io/terminal.hpp"
#include "app/read/job.hpp"
#include "verify/engine/engine.hpp"

namespace pntcert::cli {

// The id of a claim that comes from the command line.
constexpr const char* lone_claim_id = "claim";

Option function_option();
Option from_option();
Option to_option();
Option inputs_option();
Option sieve_limit_option();
Option certificate_option();
Option digits_option(int fallback);

// These read those options, and throw InputError.
PrimeFunction function_of(const Arguments& arguments);
Point point_of(const Arguments& arguments, const std::string& name);
Range range_of(const Arguments& arguments);
Inputs inputs_of(const Arguments& arguments);
// The job of `certify`, with an input set for each claim.
Job job_of(const Arguments& arguments);
// Of a bound or a constant that is to be certified.
int digits_of(const Arguments& arguments);

// The primes up to --sieve-limit, with a progress bar for as long as it lives.
class Session {
 public:
  explicit Session(const Arguments& arguments);

  PrimeSieve& primes() { return primes_; }
  // parallel_for, with the share of the tasks that are done on the bar.
  void for_each(std::size_t count, const std::string& label, const std::function<void(std::size_t)>& task);

 private:
  ProgressBar bar_;
  PrimeSieve primes_;
};

}  // namespace pntcert::cli
