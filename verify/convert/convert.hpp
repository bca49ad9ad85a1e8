// The paper's conversions of a user's own bound, from psi to theta to pi: a classical curve by Proposition 13
// and Theorem 3, a table by Proposition 17, Theorem 6 and Corollary 8. Each ends in a certificate that has
// passed the auditor. Both functions throw InputError, also for a hypothesis that the request does not meet.
#pragma once

#include <optional>
#include <string>
#include <vector>

#include "verify/engine/engine.hpp"

namespace pntcert {

// Where the values of pi and theta at the anchor come from. docs/convert.md says what `automatic` picks.
enum class AnchorKind { automatic, root, computed, cited, bounded, crude };

// In the order of the enumeration.
const std::vector<std::string>& anchor_kind_names();

struct ConvertOptions {
  PrimeFunction target = PrimeFunction::pi;
  AnchorKind anchor = AnchorKind::automatic;
  std::optional<Point> anchor_at{};
  // Whether the given bound is proved from the inputs, and not assumed.
  bool prove = false;
  int digits = 7;
};

struct ChosenAnchor {
  AnchorKind kind;
  Anchor fact;
};

// If the given bound was to be proved and was not, `decision` is the one on that bound and the rest is empty.
struct CurveConversion {
  struct Stage {
    std::string rule;
    Decimal cost;  // nu or mu
    ClassicalCurve curve;
    Point from;
  };
  Decision decision;
  std::optional<Stage> theta{};
  std::optional<ChosenAnchor> anchor{};
  std::optional<Stage> pi{};
};

struct TableConversion {
  // Each bound holds from the row's point to infinity. Rows before the anchor have none for pi.
  struct Row {
    Point from;
    Decimal given;
    Decimal theta{};
    std::optional<Decimal> mu{};  // the largest before the next row
    std::optional<Decimal> pi{};
  };
  // A row whose bound for pi is this many times what `table` makes of the same input.
  struct Loss {
    Point from;
    Decimal factor;
  };
  Decision decision;
  std::optional<ChosenAnchor> anchor{};
  std::vector<Row> rows{};
  std::optional<Loss> loss{};  // only if it is large
};

// `given` holds from x0 on, and the curve for pi from x1 on.
CurveConversion convert_curve(Engine& engine, const Inputs& inputs, const ClassicalCurve& given,
                              const Point& x0, const std::optional<Point>& x1, const ConvertOptions& options);

// `rows` are pairs (from, eps) for E_f. Corollary 8 cuts the range between two rows into `split` cells.
TableConversion convert_table(Engine& engine, const Inputs& inputs, PrimeFunction f,
                              const std::vector<std::vector<std::string>>& rows, long split,
                              const ConvertOptions& options);

}  // namespace pntcert
