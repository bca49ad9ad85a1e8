// What two things side by side mean. They are a product only in the forms listed here, since copying from a
// page turns exponents, fractions, equation numbers and ranges into things side by side too.
#pragma once

#include "app/read/tokens.hpp"
#include "core/language/expr.hpp"

namespace pntcert {

// An atom with its exponent, if it has one.
struct Factor {
  enum class Shape {
    number,
    variable,  // or the index of a sum
    e,
    pi,
    constant,   // any other, or the letter
    call,       // a function with brackets, p_n, or a sum
    bare_call,  // a function with none
    counting,   // pi and a bracket, which could also be the constant and a factor
    root,
    fraction,
    group,
    bars,
  };

  Expr expr;
  Shape shape = Shape::number;
  Tokens tokens{};
  bool raised = false;
};

// Each throws InputError, with both readings.
void require_product(const Pasted& pasted, const Factor& left, const Factor& right);
// `after` starts with a minus sign, which must not be what is left of an exponent, as in 10-3.
void require_difference(const Pasted& pasted, const Factor& left, Tokens after);
// A number such as 1019 must not be what is left of 10^19.
void require_no_flat_power(const Pasted& pasted, const Token& number);
// A sign of multiplication between two numbers must not be a decimal point, or precede such a power. `raised`
// says that `right` has an exponent.
void require_written_product(const Pasted& pasted, const Factor& left, const Token& sign, const Token& right,
                             bool raised);
// (3.15), (3-15) and [2-5], with their brackets.
bool is_label(Tokens tokens);

}  // namespace pntcert
