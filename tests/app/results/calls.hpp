// Calls an operation as the command does, without a process of its own.
#pragma once

#include <algorithm>
#include <filesystem>
#include <map>
#include <sstream>
#include <string>
#include <vector>

#include "app/io/terminal.hpp"
#include "app/io/text.hpp"
#include "app/results/operations.hpp"

namespace pntcert::testing {

using Options = std::map<std::string, std::vector<std::string>>;

inline results::Result call(results::Operation operation, const Options& options) {
  static results::Workspace workspace(limits::default_sieve);
  return operation({options}, workspace);
}

// The text of a sample of format 1.
inline std::string sample(const std::string& name) {
  return read_bytes(PNTCERT_SOURCE_DIR "/tests/certs/samples/format-1/" + name + ".json");
}

inline std::vector<std::string> sample_paths() {
  std::vector<std::string> paths;
  for (const auto& entry :
       std::filesystem::recursive_directory_iterator(PNTCERT_SOURCE_DIR "/tests/certs/samples")) {
    if (entry.path().extension() == ".json") paths.push_back(entry.path().string());
  }
  std::ranges::sort(paths);
  return paths;
}

// The certificate of a claim that holds its range.
inline std::string certificate_of(const std::string& claim, const std::string& inputs = "refereed") {
  return write_certificate(
      call(results::prove, {{"CLAIM", {claim}}, {"--inputs", {inputs}}}).conclusions.at(0).certificate);
}

// With single spaces, wherever its lines broke.
inline std::string on_one_line(const std::string& text) {
  std::istringstream stream(text);
  std::vector<std::string> words;
  for (std::string word; stream >> word;) words.push_back(word);
  return joined(words, " ");
}

inline std::string with_first(std::string text, const std::string& from, const std::string& to) {
  return text.replace(text.find(from), from.size(), to);
}

inline std::size_t times_in(const std::string& text, const std::string& part) {
  std::size_t count = 0;
  for (std::size_t at = text.find(part); at != std::string::npos; at = text.find(part, at + 1)) ++count;
  return count;
}

}  // namespace pntcert::testing
