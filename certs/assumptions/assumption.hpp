// A published result that a proof takes on trust. Its statement is the one source of its numbers: each
// kind has a fixed wording with holes, and the rules read their constants out of the holes. What a reader
// sees printed is therefore what the proof used.
#pragma once

#include <map>
#include <memory>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "core/bounds/bounds.hpp"

namespace pntcert {

// An assumption as a certificate spells it.
struct AssumptionText {
  std::string id;
  std::string kind;
  std::string statement;
  std::string citation;
  std::string from{};  // of a kind that has a range
  std::string to{};
  std::vector<std::vector<std::string>> rows{};  // of a `table` or `zero-density`
};

// From the strongest to the weakest.
enum class Standing { refereed, preprint, hypothesis };

std::string name_of(Standing standing);
// Throws InputError for an unknown name.
Standing standing_named(std::string_view name);

// What an input set says about one of its assumptions. A certificate holds none of this, since its author
// could write anything there.
struct Provenance {
  Standing standing = Standing::hypothesis;
  std::string erratum{};  // empty if none is known
  std::string read_in{};  // where the statement was read, which need not be the work that is cited
  std::string caveat{};   // a reported gap in its proof, which leaves the statement as it is
  bool is_own = false;    // whether it is a user's, which says what no shipped one does

  bool operator==(const Provenance& other) const = default;
};

struct AssumptionKind {
  std::string_view name;
  std::string_view wording;  // with holes such as {R}; empty for `bound`, whose statement is free
  std::vector<std::string_view> columns{};
  std::string_view variable{};  // that its range is of; empty if it has no range
  // The hole that takes a formula in place of a number, and the letters of that formula.
  std::string_view formula{};
  std::vector<std::string_view> letters{};
  // Whether the rules make use of more than one assumption of the kind.
  bool repeatable = false;

  std::vector<std::string> holes() const;
  std::string fill(const std::map<std::string, std::string>& values) const;
};

const std::vector<AssumptionKind>& assumption_kinds();
// Throws InputError for an unknown kind.
const AssumptionKind& assumption_kind(std::string_view name);

// E_f(x) <= eps for all x >= from.
struct TableRow {
  Point from;
  Decimal eps;
};

// Reads rows (from, eps), which must have positive eps and start in increasing order. Throws InputError.
std::vector<TableRow> parse_table(const std::vector<std::vector<std::string>>& rows);

// A statement that holds on a range.
struct Inequality {
  Statement statement;
  Range range;
};

class Assumption {
 public:
  // Throws InputError if the text is not of its kind. Numbers are brought to their one spelling.
  explicit Assumption(AssumptionText text, Provenance provenance = {});

  const AssumptionText& text() const { return text_; }
  const std::string& id() const { return text_.id; }
  const std::string& kind() const { return text_.kind; }
  // A bare hypothesis for an assumption of a certificate: see trust.hpp.
  const Provenance& provenance() const { return provenance_; }
  Standing standing() const { return provenance_.standing; }
  bool has_erratum() const { return !provenance_.erratum.empty(); }
  // The statement with its range and rows.
  std::string in_full() const;
  // Whether the two assume the same, whatever their ids and citations.
  bool says_the_same(const Assumption& other) const;

  // The number in a hole of the wording. All are positive.
  const Rational& value(const std::string& hole) const { return values_.at(hole); }
  // Of a kind that has them.
  const Expr& formula() const { return formula_.value(); }
  const Range& range() const { return range_.value(); }
  // Of a `bound`.
  const Inequality& inequality() const;
  // Of a `bound` or a `table`.
  PrimeFunction function() const { return function_; }
  // Of a `table`.
  const std::vector<TableRow>& table() const { return table_; }
  // Of a `zero-density`: rows (sigma, c1, c2), with sigma increasing in [1/2, 1) and positive c1 and c2.
  const std::vector<std::vector<Rational>>& numbers() const { return numbers_; }

 private:
  void read_bound();
  void read_holes(const AssumptionKind& kind);
  void read_density_rows();

  AssumptionText text_;
  Provenance provenance_;
  std::optional<Expr> formula_;
  std::optional<Range> range_;
  std::map<std::string, Rational> values_;
  std::optional<Inequality> inequality_;
  PrimeFunction function_ = PrimeFunction::psi;
  std::vector<TableRow> table_;
  std::vector<std::vector<Rational>> numbers_;
};

struct InputSet {
  std::string name;
  std::string description;
  std::vector<Assumption> assumptions;

  // The first assumption of this kind, or null.
  const Assumption* find(std::string_view kind) const;
};

using Inputs = std::shared_ptr<const InputSet>;

}  // namespace pntcert
