#include "app/results/report/report.hpp"
#include "app/cli/commands/commands.hpp"
#include "app/cli/options.hpp"

namespace pntcert::cli {

Command report_command() {
  std::vector<Option> options = audit_options();
  options.front().help = "a certificate, or a folder of *.json and *.undecided files";
  options.insert(options.begin() + 1,
                 {.name = "--out",
                  .value = "FILE",
                  .help = "write the page to FILE; a name that ends in .svg gets one certificate's plot",
                  .required = true,
                  .takes_path = true});
  return {
      .name = "report",
      .summary = "audit certificates and show their proofs on one HTML page",
      .description =
          "Audits the certificates and writes one page that works offline: the verdicts, and for each claim "
          "its statement, which rule covers which range, its tightest margin, its assumptions and a plot. "
          "The exit is that of audit, in which *.undecided files play no part.",
      .options = options,
      .examples = {"pntcert report certificates --out report.html",
                   "pntcert report certificates/cor22.json --out cor22.svg"},
      .run = running(results::report::write)};
}

}  // namespace pntcert::cli
