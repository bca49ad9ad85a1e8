// Numbers as papers print them and spreadsheets save them: 7.0361 e-5, 1\,000, 1,5, 1.2 x 10^-5. Each is
// read exactly. The one doubtful form is a single mark before three digits, as in 1,427.
#pragma once

#include <optional>
#include <string_view>

#include "core/numbers/decimal.hpp"

namespace pntcert {

enum class Mark { decimal, thousands, unknown };

// What the mark means in 1.427 and in 1,427.
struct Marks {
  Mark point = Mark::decimal;
  Mark comma = Mark::unknown;
};

// What the numbers of a table show of the marks in one of its columns.
class MarksSeen {
 public:
  // A cell has this decimal mark.
  void note(char mark, bool in_own_column);
  Marks marks(char delimiter, std::size_t columns) const;

 private:
  bool points_ = false;
  bool commas_ = false;
  bool settled_ = false;
};

// Nothing if `text` is not one number. Throws InputError, with both readings, if its mark is unknown.
std::optional<Decimal> read_number(std::string_view text, const Marks& marks = {});

// '.' or ',', if `text` is a number in which that can only be the decimal mark.
std::optional<char> decimal_mark(std::string_view text);

// A number, or else a formula whose value is a decimal, such as 10^6 or 3/2. Throws InputError.
Decimal read_decimal(std::string_view text, const Marks& marks = {});

}  // namespace pntcert
