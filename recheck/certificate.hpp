// A certificate as docs/rules/format.md defines it: first as the text that the file holds, then its claim and
// assumptions as mathematics.
#pragma once

#include <array>
#include <filesystem>
#include <map>
#include <optional>
#include <string>
#include <vector>

#include "range.hpp"

namespace recheck {

using Cells = std::vector<std::vector<std::string>>;

// A claim, which has no kind, or an assumption.
struct Written {
  std::string id, kind, statement, citation;
  std::optional<std::string> from, to;
  Cells rows;
  bool from_open = false, to_open = false;
};

struct Step {
  long long id = 0;
  std::string rule, from, to;
  std::map<std::string, std::string> params;
  std::vector<long long> uses;
  std::vector<std::string> assumes;
};

struct Witness {
  std::string x;
  std::vector<std::string> smaller, larger;
};

struct Certificate {
  std::string verdict;
  Written claim;
  std::vector<Written> assumptions;
  std::vector<Step> steps;
  std::optional<Witness> witness;
  bool has_gaps = false;
};

struct Row {
  Point from;
  Decimal eps;
};

struct Claim {
  explicit Claim(const Written& written);

  // Whether the claim says something of this point.
  bool speaks_of(const Point& x) const;

  Range range;
  bool from_open = false, to_open = false;
  std::optional<Statement> statement;  // absent for a table
  Counting function;                   // of a table
  std::vector<Row> rows;               // each with the least eps up to it
};

struct Assumption {
  explicit Assumption(const Written& written);
  bool same_content(const Assumption& other) const;
  Interval number(const std::string& name) const { return numbers.at(name).value(); }

  std::string id, kind, statement, citation;
  Statement bound;
  Counting function;  // of a table
  Range range;        // of a bound or a region
  Expr formula;       // of a region or a density estimate
  std::map<std::string, Decimal> numbers;
  std::vector<Row> rows;                        // of a table
  std::vector<std::array<Decimal, 3>> density;  // sigma, c1, c2
};

// The statement of a kind, with {name} for each of its numbers.
const std::string& wording(const std::string& kind);
bool has_range(const std::string& kind);
// Of a classical curve, where M = -C.
std::string curve_statement(const std::string& function, const Rational& A, const Rational& B,
                            const Rational& M, const Rational& R);

std::string read_file(const std::filesystem::path& path);
Certificate read_certificate(const std::string& content);

// Returns only if every step is valid and the verdict follows.
void check_proof(const Certificate& certificate, const Claim& claim,
                 const std::vector<Assumption>& assumptions);

}  // namespace recheck
