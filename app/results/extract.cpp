// Writes a job with the inequalities of a paper.
#include <algorithm>
#include <array>
#include <cctype>
#include <filesystem>
#include <map>
#include <set>

#include "app/extract/findings.hpp"
#include "app/io/terminal.hpp"
#include "app/io/text.hpp"
#include "app/results/operations.hpp"
#include "verify/cover/domain.hpp"

namespace pntcert::results {
namespace {

// Only from the paper's own folder, so that a stranger's paper cannot quote another file into the job.
std::optional<std::string> file_of_paper(const std::filesystem::path& folder, const std::string& name) {
  std::error_code failed;
  const std::filesystem::path file = std::filesystem::canonical(folder / name, failed);
  if (failed || !std::filesystem::is_regular_file(file, failed)) return std::nullopt;
  const std::filesystem::path within = file.lexically_relative(std::filesystem::canonical(folder, failed));
  if (failed || within.empty() || *within.begin() == "..") return std::nullopt;
  return read_text(file);
}

std::string toml_text(const std::string& text) {
  constexpr auto escapes = std::to_array<Replacement>({{"\\", "\\\\"}, {"\"", "\\\""}});
  return "\"" + replaced(printable(text), escapes) + "\"";
}

std::string comment(const std::string& text) {
  constexpr std::size_t longest = 600;
  return "# " + printable(text.substr(0, longest)) + (text.size() > longest ? "...\n" : "\n");
}

class Ids {
 public:
  std::string of(const extract::Finding& finding) {
    constexpr std::size_t longest = 100;
    std::string id =
        (finding.label.empty() ? "line-" + finding.place.substr(finding.place.rfind(':') + 1) : finding.label)
            .substr(0, longest);
    std::ranges::replace_if(
        id, [](unsigned char c) { return std::isalnum(c) == 0 && c != '_' && c != '.'; }, '-');
    if (std::isalnum(static_cast<unsigned char>(id[0])) == 0) id.insert(0, "label");
    std::string unique = id;
    while (!taken_.insert(lower_case(unique)).second) unique = id + "-" + std::to_string(++repeats_[id] + 1);
    return unique;
  }

 private:
  std::set<std::string> taken_;
  std::map<std::string, int> repeats_;
};

// One undefined claim would make the whole job bad input. A pole among small numbers shows only in a walk.
void leave_out_undefined(extract::Finding& finding) {
  constexpr long small = 100;
  constexpr std::uint64_t brief_sieve = 1'000'000;
  if (!finding.claim) return;
  try {
    ClaimText claim = finding.claim->text("");
    const Claim whole = Claim::read(claim);
    reject_undefined(whole);
    // The search doubles log x as it goes.
    if (whole.range.from.approximate_log() > limits::log_magnitude / 2.0)
      throw InputError("its range starts too near the limit on size, exp(10^15)");
    if (!(whole.range.from < Point::at(small))) return;
    if (Point::at(small) < whole.range.to) claim.to = std::to_string(small);
    PrimeSieve primes({.sieve_limit = brief_sieve});
    Engine(primes).decide(claim, load_inputs("none"));
  } catch (const LimitError&) {
    return;  // it needs more primes, which certify may have
  } catch (const std::runtime_error& error) {
    finding.claim.reset();
    finding.reason = error.what();
  }
}

std::string entry_of(const extract::Finding& finding, const ClaimText& claim) {
  std::string text = comment(finding.text);
  for (const std::string& definition : finding.claim->definitions) text += comment("with " + definition);
  text += "[[claim]]\nid = " + toml_text(claim.id) + "\nstatement = " + toml_text(claim.statement) + "\n";
  text += (claim.from_open ? "above = " : "from = ") + toml_text(claim.from) + "\n";
  if (claim.to != "inf") text += (claim.to_open ? "below = " : "to = ") + toml_text(claim.to) + "\n";
  if (finding.assumes_rh) text += "inputs = \"rh\"\n";
  return text + "source = " + toml_text(finding.place) + "\n";
}

}  // namespace

Result extract_claims(const Request& request, Workspace& /*workspace*/) {
  const std::filesystem::path path = request.text("PAPER.tex");
  Scope scope;
  for (const std::string& text : request.all("--let")) {
    Definition definition = at_line("--let", 0, [&] { return read_definition(text, "--let"); });
    definition.is_default = true;
    scope.define(std::move(definition));
  }
  const std::filesystem::path folder = path.has_parent_path() ? path.parent_path() : ".";
  const std::string contents = read_text(path);
  if (contents.starts_with("%PDF"))
    throw InputError(place_text(path.string(), 0) + "this is a PDF; give its LaTeX source");
  const extract::Paper paper =
      extract::expand(path.filename().string(), contents,
                      [&](const std::string& name) { return file_of_paper(folder, name); });

  std::string job = comment("The inequalities of " + path.filename().string() +
                            ". Read each against the paper before you trust a verdict.");
  for (const std::string& missing : paper.missing)
    job += comment(missing + " is not in the paper's folder, and was not read");
  Json claims = Json::array();
  Json left_out = Json::array();
  Ids ids;
  std::vector<extract::Finding> findings = extract::findings_in(paper, scope);
  for (extract::Finding& finding : findings) {
    leave_out_undefined(finding);
    Json about = Json::object({{"source", finding.place}, {"text", finding.text}});
    if (!finding.claim) {
      job += "\n" +
             comment("Left out, " + finding.place +
                     (finding.label.empty() ? "" : " (" + finding.label + ")") + ": " + finding.reason) +
             comment("  " + finding.text);
      about.set("label", finding.label);
      about.set("reason", finding.reason);
      left_out.push(std::move(about));
      continue;
    }
    const ClaimText claim = finding.claim->text(ids.of(finding));
    job += "\n" + entry_of(finding, claim);
    for (const auto& [key, value] :
         {std::pair("id", claim.id), {"statement", claim.statement}, {"from", claim.from}, {"to", claim.to}})
      about.set(key, value);
    add_open_ends(about, claim);
    about.set("definitions", Json::array(finding.claim->definitions));
    about.set("inputs", finding.assumes_rh ? Json("rh") : Json());
    claims.push(std::move(about));
  }
  const auto read = static_cast<std::size_t>(
      std::ranges::count_if(findings, [](const auto& one) { return one.claim.has_value(); }));
  job += "\n" +
         comment(counted(read, "claim") + "; " + counted(findings.size() - read, "statement") + " left out");
  return {Exit::success, Json::object({{"text", job}, {"claims", claims}, {"left_out", left_out}}), job};
}

}  // namespace pntcert::results
