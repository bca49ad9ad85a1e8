// pntcert-recheck: the command line.
#include <algorithm>
#include <cstdio>
#include <set>
#include <utility>

#include "report.hpp"

namespace recheck {
namespace {

namespace fs = std::filesystem;

constexpr const char* usage = R"(Usage: pntcert-recheck [OPTIONS] PATH...

Checks certificates of pntcert a second time, with none of its code and without FLINT.
A folder stands for its *.json files.

Options:
  --inputs FILE|NAME  take this input set as given, beside the shipped ones; may be repeated
  --require STANDING  refereed or preprint: exit 3 for a weaker standing, or for an erratum
  --json              print one JSON document
  --version           print the version, and those of MPFR and GMP
  -h, --help          print this

Exit status, the first that applies:
  2  a file is unreadable or past a limit, or there is none
  1  a certificate is rejected
  3  one is valid only under an assumption not given, falls short of --require,
     or is beyond what this checker covers
  0  all are valid, refutations included

Example:
  pntcert certify fks2 --out certificates
  pntcert-recheck certificates
)";

struct Options {
  std::vector<Given> inputs;
  std::optional<Standing> required;
};

Claim read_claim(const Written& written) {
  try {
    return Claim(written);
  } catch (const Stop& stop) {
    throw Stop(stop.status == Status::rejected ? Status::unreadable : stop.status,
               std::string("the claim: ") + stop.what());
  }
}

void note(const std::string& text, std::vector<std::string>& notes) {
  if (!text.empty() && std::ranges::count(notes, text) == 0) notes.push_back(text);
}

LookedUp look_up(const Assumption& assumption, const Written& written, const std::vector<Given>& inputs) {
  LookedUp found;
  found.shown = written;
  for (const Given& given : inputs) {
    if (!given.assumption.same_content(assumption)) continue;
    if (!std::exchange(found.given, true)) {
      found.shown.id = given.assumption.id;
      found.shown.citation = given.assumption.citation;
      found.read_in = given.read_in;
      found.standing = given.standing;
    }
    found.standing = std::max(found.standing, given.standing);
    note(given.erratum, found.errata);
    note(given.caveat, found.caveats);
  }
  return found;
}

// Why a proof that follows from its assumptions is only conditional, or nothing.
std::string reservation(const Result& result, const Options& options) {
  const auto& all = result.assumptions;
  if (!std::ranges::all_of(all, &LookedUp::given)) return "valid only under an assumption that is not given";
  if (!options.required) return "";
  if (result.standing > *options.required) return "its standing is only " + name_of(result.standing);
  const bool erratum = std::ranges::any_of(all, [](const LookedUp& a) { return !a.errata.empty(); });
  return erratum ? "an assumption has an erratum" : "";
}

void check(const Options& options, Result& result) {
  const std::string content = read_file(result.file);
  work_left = work_per_file;
  const Certificate certificate = read_certificate(content);
  const Claim claim = read_claim(certificate.claim);
  result.claim = certificate.claim;
  std::vector<Assumption> assumptions;
  for (const Written& written : certificate.assumptions) {
    try {
      assumptions.emplace_back(written);
    } catch (const Stop& stop) {
      throw Stop(stop.status, "assumption '" + written.id + "': " + stop.what());
    }
    result.assumptions.push_back(look_up(assumptions.back(), written, options.inputs));
    result.standing = std::max(result.standing, result.assumptions.back().standing);
  }
  check_proof(certificate, claim, assumptions);
  result.verdict = certificate.verdict;
  result.unrefereed =
      std::ranges::any_of(certificate.steps, [](const Step& s) { return s.rule.starts_with("density"); });
  result.reason = reservation(result, options);
  if (!result.reason.empty()) result.status = Status::conditional;
}

Result examine(const std::string& file, const Options& options) {
  Result result;
  result.file = file;
  try {
    check(options, result);
  } catch (const std::exception& error) {
    const auto* stop = dynamic_cast<const Stop*>(&error);
    result.status = stop != nullptr ? stop->status : Status::unreadable;
    result.reason = std::string(error.what()).substr(0, 1000);
  }
  return result;
}

std::vector<std::string> files_of(const std::vector<std::string>& paths, int& undecided) {
  if (paths.empty()) unreadable("name a certificate or a folder; see --help");
  std::vector<std::string> files;
  for (const std::string& path : paths) {
    std::set<std::string> found;
    if (std::error_code error; !fs::is_directory(path, error)) {
      found.insert(path);
    } else {
      for (const auto& entry : fs::directory_iterator(path)) {
        if (entry.path().extension() == ".json") found.insert(entry.path());
        if (entry.path().extension() == ".undecided") ++undecided;
      }
    }
    if (found.empty()) unreadable(path + " holds no certificate");
    files.insert(files.end(), found.begin(), found.end());
  }
  return files;
}

int run(const std::vector<std::string>& arguments, bool json) {
  std::vector<std::string> paths, inputs;
  Options options;
  for (auto next = arguments.begin(); next != arguments.end();) {
    const std::string& argument = *next++;
    const std::string option = argument.substr(0, argument.find('='));
    const auto value = [&] {
      if (option != argument) return argument.substr(option.size() + 1);
      if (next == arguments.end()) unreadable(option + " needs a value; see --help");
      return *next++;
    };
    if (argument == "--help" || argument == "-h") return std::fputs(usage, stdout) < 0 ? 2 : 0;
    if (argument == "--version") {
      std::printf("pntcert-recheck %s (MPFR %s, GMP %s)\n", RECHECK_VERSION, mpfr_get_version(), gmp_version);
      return 0;
    }
    if (argument == "--") {
      paths.insert(paths.end(), std::exchange(next, arguments.end()), arguments.end());
    } else if (option == "--inputs") {
      inputs.push_back(value());
    } else if (option == "--require") {
      options.required = standing_named(value());
      if (options.required == Standing::hypothesis) unreadable("--require takes refereed or preprint");
    } else if (!argument.starts_with('-')) {
      paths.push_back(argument);
    } else if (argument != "--json") {
      unreadable("the option " + argument + " is unknown; see --help");
    }
  }
  options.inputs = read_inputs(inputs);

  int undecided = 0;
  std::map<Status, int> counts;
  const std::vector<std::string> files = files_of(paths, undecided);
  if (json) std::fputs("{\"results\": [", stdout);
  for (const std::string& file : files) {
    const Result result = examine(file, options);
    if (json) std::printf("%s%s", counts.empty() ? "" : ",", as_json(result).c_str());
    if (!json) print_text(result);
    ++counts[result.status];
  }
  std::string summary;
  for (const auto& [status, n] : counts)
    summary += (summary.empty() ? "" : ", ") + std::to_string(n) + " " + name_of(status);
  if (undecided > 0) summary += "; " + std::to_string(undecided) + " undecided, which are no certificates";
  if (json) std::printf("\n], \"undecided_files\": \"%d\"}\n", undecided);
  if (!json) std::puts(summary.c_str());

  const Status worst = counts.rbegin()->first;
  return worst == Status::unreadable ? 2 : worst == Status::rejected ? 1 : worst == Status::valid ? 0 : 3;
}

}  // namespace
}  // namespace recheck

int main(int argc, char** argv) {
  mpfr_set_emin(mpfr_get_emin_min());
  mpfr_set_emax(mpfr_get_emax_max());
  const std::vector<std::string> arguments(argv + 1, argv + argc);
  const bool json = std::ranges::count(arguments, "--json") > 0;
  try {
    const int status = recheck::run(arguments, json);
    if (std::fflush(stdout) != 0 || std::ferror(stdout) != 0)
      recheck::unreadable("the output cannot be written");
    return status;
  } catch (const std::exception& error) {
    std::fprintf(stderr, "pntcert-recheck: %s\n", recheck::harmless(error.what()).c_str());
    if (json) std::printf("{\"error\": %s}\n", recheck::quote(error.what()).c_str());
    return 2;
  }
}
