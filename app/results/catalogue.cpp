// Names the shipped suites and input sets.
#include "app/io/terminal.hpp"
#include "app/results/operations.hpp"

namespace pntcert::results {
namespace {

std::string entry(const std::string& name, const std::string& description) {
  constexpr std::size_t name_width = 16;
  return wrapped(padded("  " + name + "  ", name_width), description, name_width);
}

}  // namespace

Result catalogue() {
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

}  // namespace pntcert::results
