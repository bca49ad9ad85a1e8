// A certificate as its file spells it: text only, with nothing interpreted and nothing believed.
// docs/rules/format.md specifies the format.
#pragma once

#include <map>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "certs/assumptions/assumption.hpp"

namespace pntcert {

// A certificate is written in the first format that can hold it. Format 2 adds open ends.
constexpr int certificate_format = 2;

enum class Verdict { proved, refuted, undecided };

std::string name_of(Verdict verdict);

struct ClaimText {
  std::string id;
  std::string statement;
  std::string from;
  std::string to;
  // Of a table of claims, whose statement is "E_f(x) <= eps": the rows (from, eps).
  std::vector<std::vector<std::string>> rows{};
  std::string source{};
  // Whether the claim leaves that end out.
  bool from_open = false;
  bool to_open = false;
};

struct Step {
  std::string rule;
  std::string from;
  std::string to;
  std::map<std::string, std::string> params{};
  std::vector<std::string> assumes{};  // ids of assumptions
  std::vector<long> uses{};            // ids of earlier steps
  long id = 0;
};

// A range that an undecided claim leaves open. It informs a reader and proves nothing.
struct Gap {
  std::string from;
  std::string to;
  std::string reason;
  std::string factor{};  // by how much the best bound misses at its worst; "inf", or empty if not known
};

// Where a refuted claim fails, with enclosures [lower, upper] of the side that it says is the smaller and
// of the side that it says is the larger. It informs a reader, and the auditor checks it all the same.
struct WitnessText {
  std::string x;
  std::vector<std::string> smaller;
  std::vector<std::string> larger;
};

struct Certificate {
  Verdict verdict = Verdict::undecided;
  ClaimText claim;
  std::vector<AssumptionText> assumptions;
  std::vector<Step> steps;
  std::vector<Gap> gaps;
  std::optional<WitnessText> witness{};
};

// Throws InputError if the text is not a certificate of a known format, or is past a limit.
Certificate read_certificate(std::string_view json);
std::string write_certificate(const Certificate& certificate);

}  // namespace pntcert
