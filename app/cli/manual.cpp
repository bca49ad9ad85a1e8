#include "app/cli/manual.hpp"

#include <fmt/format.h>
#include <oneapi/tbb/version.h>

#include <primecount.hpp>
#include <primesieve.hpp>

#include "app/cli/versions.hpp"
#include "app/io/terminal.hpp"
#include "app/results/version.hpp"
#include "core/numbers/flint.hpp"

namespace pntcert::cli {
namespace {

constexpr const char* purpose =
    "decides inequalities about pi, theta, psi and other functions of the primes over ranges up "
    "to infinity, and leaves a certificate that someone else can check.";

constexpr const char* language =
    "A claim is EXPR <= EXPR (or <, >=, >) in real x or whole n, with + - * / ^, functions such as log, "
    "sqrt, "
    "li, zeta, floor and min, diff(f, x) and integral(f, t, a, b); the constants e, pi, euler_gamma, "
    "mertens_B, "
    "mertens_E; and at any increasing argument pi, theta, psi, E_pi, E_theta, E_psi, prime(n), sums such as "
    "sum(1/p, p <= x), and products such as prod(1 - 1/p, p <= x). X is any constant, "
    "such as 2, 1e19, 10^19 or exp(20000). A range includes its ends, but for those of --above and --below.";

constexpr const char* exit_codes =
    "0 proved or valid; 1 refuted or rejected; 2 bad input; 3 undecided, or valid only under an "
    "assumption that the auditor was not given.";

std::string synopsis(const Option& option) {
  if (option.is_positional()) return option.name + (option.repeatable ? "..." : "");
  return option.is_flag() ? option.name : option.name + " " + option.value;
}

std::string explanation(const Option& option) {
  return option.help + (option.choices.empty() ? "" : ": " + joined(option.choices, ", ")) +
         (option.fallback.empty() ? "" : " (default: " + option.fallback + ")");
}

std::string roff(const std::string& text) {
  std::string out = "\\&";
  for (const char c : text) {
    switch (c) {
      case '\\': out += "\\e"; break;
      case '-': out += "\\-"; break;
      case '\'': out += "\\(aq"; break;
      case '^': out += "\\(ha"; break;
      default: out += c;
    }
  }
  return out + "\n";
}

std::string man_section(const Command& command) {
  std::string page =
      ".SS " + command.name + "\n.B " + roff(usage(command)) + ".PP\n" + roff(command.description);
  for (const Option& option : command.options) {
    page += ".TP\n.B " + roff(synopsis(option)) + roff(explanation(option));
  }
  page += ".PP\nExample:\n.IP\n.EX\n";
  for (const std::string& example : command.examples) page += roff(example);
  return page + ".EE\n";
}

}  // namespace

std::string man_page() {
  std::string page = ".TH PNTCERT 1 \"\" \"pntcert " PNTCERT_VERSION "\" \"User Commands\"\n.nh\n.ad l\n";
  page += ".SH NAME\npntcert \\- certify explicit bounds on the prime-counting functions\n";
  page += ".SH SYNOPSIS\n.B pntcert\n.I COMMAND\n.RI [ ARGUMENTS ]\n.br\n.B pntcert \\-\\-version\n";
  page += ".SH DESCRIPTION\n.B pntcert\n" + roff(purpose) + ".PP\n" + roff(language) + ".SH COMMANDS\n";
  for (const Command& command : commands()) {
    if (!command.hidden) page += man_section(command);
  }
  page += ".SH EXIT STATUS\n" + roff(exit_codes);
  page += ".SH ENVIRONMENT\n.TP\n.B NO_COLOR\nIf it is set and not empty, output has no colour.\n";
  page +=
      ".SH SEE ALSO\n.B pntcert\\-recheck \\-\\-help\ndescribes a second, independent checker of "
      "certificates.\n.PP\n";
  return page + ".BR primesieve (1),\n.BR primecount (1)\n";
}

std::string usage(const Command& command) {
  std::string line = "pntcert " + command.name;
  for (const Option& option : command.options) {
    if (option.required) line += " " + synopsis(option);
    if (!option.required && option.is_positional()) line += " [" + synopsis(option) + "]";
  }
  return line + " [options]";
}

std::string overview() {
  std::string text = wrapped("pntcert ", purpose, 0) + "\nUsage: pntcert COMMAND [ARGUMENTS]\n\nCommands:\n";
  for (const Command& command : commands()) {
    if (!command.hidden) text += wrapped(padded("  " + command.name + " ", 12), command.summary);
  }
  return text + "\n" + wrapped("", language) + "\n" + wrapped("Exit: ", exit_codes) +
         "\nExamples:\n  pntcert prove 'pi(x) >= x/log(x)' --from 17\n  pntcert certify fks2 --out "
         "certificates\n"
         "  pntcert prove --help\n  pntcert --version\n";
}

std::string help(const Command& command) {
  std::string text = wrapped("Usage: ", usage(command)) + "\n" + wrapped("", command.description) + "\n";
  for (const Option& option : command.options) {
    text += wrapped(padded("  " + synopsis(option) + "  ", 22), explanation(option), 22);
  }
  text += command.examples.size() == 1 ? "\nExample:\n" : "\nExamples:\n";
  for (const std::string& example : command.examples) text += "  " + example + "\n";
  return text;
}

Result version() {
  std::vector<std::pair<std::string, std::string>> libraries{
      {"FLINT", &flint_version[0]},
      {"GMP", gmp_version},
      {"MPFR", mpfr_get_version()},
      {"primesieve", primesieve::primesieve_version()},
      {"primecount", primecount::primecount_version()},
      {"oneTBB", TBB_runtime_version()},
      {"CLI11", PNTCERT_CLI11_VERSION},
      {"nlohmann-json", PNTCERT_JSON_VERSION},
      {"toml++", PNTCERT_TOML_VERSION},
      {"fmt", PNTCERT_FMT_VERSION},
  };
#if __FLINT_RELEASE < 30000
  libraries.insert(libraries.begin() + 1, {"Arb", arb_version});
#endif
  std::string text = "pntcert " PNTCERT_VERSION "\n";
  Json versions = Json::object();
  for (const auto& [name, number] : libraries) {
    text += fmt::format("  {} {}\n", name, number);
    versions.set(name, number);
  }
  return {Exit::success, Json::object({{"version", PNTCERT_VERSION}, {"libraries", versions}}), text};
}

}  // namespace pntcert::cli
