#include "tests/certs/tamper/both_checkers.hpp"

#include <doctest/doctest.h>

#include <filesystem>
#include <set>

#include "app/io/text.hpp"
#include "tests/certs/tamper/recheck_path.hpp"

namespace pntcert::testing {

std::vector<Certificate> all_samples() {
  std::set<std::filesystem::path> paths;
  for (const auto& entry :
       std::filesystem::recursive_directory_iterator(PNTCERT_SOURCE_DIR "/tests/certs/samples")) {
    if (entry.path().extension() == ".json") paths.insert(entry.path());
  }
  std::vector<Certificate> samples;
  samples.reserve(paths.size());
  for (const std::filesystem::path& path : paths) samples.push_back(read_certificate(read_bytes(path)));
  return samples;
}

bool accepts(const Document& result) {
  return result["status"].text() == "valid" || result["status"].text() == "conditional";
}

std::string Opinions::text() const {
  return "\naudit: " + first["status"].text() + ": " + first["reason"].text() +
         "\nrecheck: " + second["status"].text() + ": " + second["reason"].text();
}

void Opinions::check_agreement() const {
  const std::string one = first["status"].text();
  const std::string other = second["status"].text();
  const std::string reason = first["reason"].text();
  if (accepts(first)) CHECK((other == one || other == "uncovered"));
  // The first rejects what it cannot show, and the second only what it shows to be invalid.
  if (accepts(second) && one == "rejected")
    CHECK((contains(reason, "not shown") || contains(reason, "budget")));
  // Only the first has a sieve limit.
  if (other == "unreadable") CHECK(one == other);
  if (one == "unreadable" && other != one) CHECK(contains(reason, "limit"));
}

std::vector<Opinions> opinions_on(const std::vector<std::string>& files,
                                  const std::vector<std::string>& audit_options) {
  const Sandbox box;
  for (std::size_t i = 0; i < files.size(); ++i) {
    box.write("files/" + std::to_string(10'000 + i) + ".json", files[i]);
  }
  std::vector<std::string> audit{"audit", "--json", "files"};
  audit.insert(audit.end(), audit_options.begin(), audit_options.end());
  const std::vector<Document> first = box.run(audit).json()["results"].items();
  const std::vector<Document> second =
      box.run_program({PNTCERT_RECHECK, "--json", "files"}).json()["results"].items();
  REQUIRE(first.size() == files.size());
  REQUIRE(second.size() == files.size());
  std::vector<Opinions> all;
  all.reserve(files.size());
  for (std::size_t i = 0; i < files.size(); ++i) all.push_back({first[i], second[i]});
  return all;
}

}  // namespace pntcert::testing
