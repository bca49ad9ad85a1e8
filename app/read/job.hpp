// Jobs and input sets: the shipped ones by name, and a user's own as TOML files with tables in CSV.
// Everything here throws InputError, with the file, the line and the cause.
#pragma once

#include <string>
#include <vector>

#include "app/read/scope.hpp"
#include "app/read/shipped.hpp"
#include "verify/engine/engine.hpp"

namespace pntcert {

constexpr const char* default_inputs = "standard";

struct JobClaim {
  // In the language of core/language/parse.hpp, in its one spelling. Its id is unique in the job and safe as
  // a file name.
  ClaimText claim;
  // The set that the claim names, else the one that the job names, else null.
  Inputs inputs;
  // Those that were put in, as "R = 5.5666305".
  std::vector<std::string> definitions{};
};

struct Job {
  std::string name;
  std::string description;
  std::vector<JobClaim> claims;
};

// A shipped name, or the path of a file. `inputs`, if given, takes the place of the job's own set, but not
// of one that a claim names. The definitions of `scope` take the place of those under the job's [let].
Job load_job(const std::string& name_or_path, const Inputs& inputs = nullptr, const Scope& scope = {});
Inputs load_inputs(const std::string& name_or_path);
// A job from text that is already at hand.
Job read_job(const Source& source, const Inputs& inputs = nullptr, const Scope& scope = {});

std::vector<std::string> shipped_suites();
std::vector<std::string> shipped_input_sets();
// The text of a shipped suite, input set or table. It works wherever it is saved.
std::string shipped_text(const std::string& name);

}  // namespace pntcert
