#include "app/cli/commands/commands.hpp"
#include "app/cli/options.hpp"

namespace pntcert::cli {

Command extract_command() {
  return {
      .name = "extract",
      .summary = "print a job with the inequalities of a paper in LaTeX",
      .description =
          "Prints a job with each inequality that the paper states for a range of x or n. It follows \\input "
          "and simple macros, and runs nothing. A statement that it cannot read, or that has a hypothesis "
          "other than the Riemann hypothesis, becomes a comment with the reason.",
      .options =
          {{.name = "PAPER.tex", .help = "the paper's main file", .required = true, .takes_path = true},
           let_option()},
      .examples = {"pntcert extract paper.tex > job.toml",
                   "pntcert extract paper.tex --let 'B = mertens_B' > job.toml"},
      .run = running(results::extract_claims)};
}

}  // namespace pntcert::cli
