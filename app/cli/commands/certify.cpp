#include "app/cli/commands/commands.hpp"
#include "app/cli/options.hpp"

namespace pntcert::cli {

Command certify_command() {
  Option inputs = inputs_option();
  inputs.help = "the input set, in place of the job's own, for claims that name none";
  return {.name = "certify",
          .summary = "decide every claim of a suite or a job, and write certificates",
          .description =
              "Decides every claim of a shipped suite or of a job file. A proved or refuted claim leaves "
              "ID.json in the folder, and an undecided one ID.undecided. The exit is 1 if any claim is "
              "refuted, else 3 if any is undecided.",
          .options =
              {{.name = "SUITE|JOB.toml",
                .help = "a suite that 'pntcert list' names, or a job of your own",
                .required = true,
                .offers = shipped_suites(),
                .takes_path = true},
               {.name = "--out", .value = "DIR", .help = "write the certificates to DIR", .takes_path = true},
               inputs,
               let_option(),
               minimal_option(),
               sieve_limit_option()},
          .examples = {"pntcert certify fks2 --out certificates", "pntcert certify fks2 --inputs published"},
          .run = running(results::certify)};
}

}  // namespace pntcert::cli
