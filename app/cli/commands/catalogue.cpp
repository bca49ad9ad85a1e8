// The commands that name and print the shipped suites and input sets.
#include "app/cli/manual.hpp"
#include "app/io/terminal.hpp"
#include "app/read/job.hpp"

namespace pntcert::cli {
namespace {

std::string entry(const std::string& name, const std::string& description) {
  constexpr std::size_t name_width = 16;
  return wrapped(padded("  " + name + "  ", name_width), description, name_width);
}

Outcome list(const Arguments& /*arguments*/) {
  std::string text = "Suites, for 'pntcert certify':\n";
  Json suites = Json::array();
  for (const std::string& name : shipped_suites()) {
    const Job job = load_job(name);
    Json claims = Json::array();
    for (const JobClaim& claim : job.claims) claims.push(claim.claim.id);
    suites.push(Json::object({{"name", name}, {"description", job.description}, {"claims", claims}}));
    text += entry(name, job.description);
  }
  text += "\nInput sets, for --inputs:\n";
  Json sets = Json::array();
  for (const std::string& name : shipped_input_sets()) {
    const Inputs inputs = load_inputs(name);
    Json assumptions = Json::array();
    for (const Assumption& assumption : inputs->assumptions) assumptions.push(assumption.id());
    sets.push(
        Json::object({{"name", name}, {"description", inputs->description}, {"assumptions", assumptions}}));
    text += entry(name, (name == default_inputs ? "(the default) " : "") + inputs->description);
  }
  return {Exit::success, Json::object({{"suites", suites}, {"inputs", sets}}),
          text + "\n'pntcert show NAME' prints one, to read or to start your own from.\n"};
}

}  // namespace

Command list_command() {
  return {.name = "list",
          .summary = "name the shipped suites and input sets",
          .description =
              "Names and describes the suites of claims and the input sets that come with the program.",
          .examples = {"pntcert list"},
          .run = list};
}

Command show_command() {
  std::vector<std::string> names = shipped_suites();
  for (const std::string& name : shipped_input_sets()) names.push_back(name);
  return {.name = "show",
          .summary = "print a shipped suite or input set",
          .description =
              "Prints a shipped suite or input set as TOML that works wherever it is saved, as a starting "
              "point for a job or an input set of your own.",
          .options = {{.name = "NAME",
                       .help = "a name that 'pntcert list' gives",
                       .required = true,
                       .offers = names}},
          .examples = {"pntcert show zeros > my-inputs.toml"},
          .run = [](const Arguments& arguments) { return plain_text(shipped_text(arguments.text("NAME"))); }};
}

}  // namespace pntcert::cli
