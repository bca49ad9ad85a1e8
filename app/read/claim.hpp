// A claim with its range. Each end may be written in the claim, as in "... for x >= 599", or be given beside
// it by a flag or a key. Everything here throws InputError.
#pragma once

#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "app/read/scope.hpp"
#include "certs/format/certificate.hpp"
#include "core/language/point.hpp"
#include "core/language/statement.hpp"

namespace pntcert {

struct RangeEnd {
  Point point;
  bool open = false;
  std::string origin{};  // for messages: "--from", "the claim"
};

// The ends that are given so far.
struct RangeEnds {
  std::optional<RangeEnd> start{};
  std::optional<RangeEnd> end{};

  // These refuse an end that is given already, unless it is the same.
  void set_start(const RangeEnd& given);
  void set_end(const RangeEnd& given);
  // "from", "above", "to" and "below", and the same with "_log_x".
  static const std::vector<std::string>& keys();
  void set_by_key(const std::string& key, const std::string& text, const Scope& scope);
};

struct RangedClaim {
  Statement statement;
  RangeEnds ends;
  // Those that were put in, as "R = 5.5666305".
  std::vector<std::string> definitions{};

  // With both ends in it; to infinity by default. Refuses a range that has no start or is empty.
  Range range() const;
  // The same check, and the claim with its open ends as the engine takes it.
  ClaimText text(const std::string& id) const;
};

// The claim must hold the unknown constant, if the scope has one.
RangedClaim read_ranged_claim(std::string_view text, const RangeEnds& beside = {}, const Scope& scope = {});

}  // namespace pntcert
