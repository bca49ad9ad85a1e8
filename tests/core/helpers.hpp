// What the tests of core/ and of the readers share: seeded draws, and the message of an exception.
#pragma once

#include <doctest/doctest.h>

#include <random>
#include <string>
#include <vector>

#include "core/base/errors.hpp"
#include "core/language/expr.hpp"

namespace pntcert::testing {

// The distributions of <random> differ between libraries, so the draws are made from the engine itself.
class Draw {
 public:
  explicit Draw(unsigned seed) : engine_(seed) {}

  long between(long least, long most) {
    return least + static_cast<long>(engine_() % static_cast<unsigned long>(most - least + 1));
  }

  template <class Item>
  Item one_of(const std::vector<Item>& items) {
    return items[engine_() % items.size()];
  }

  Decimal decimal(long least_exponent, long most_exponent) {
    const long digits = between(1, 99'999);
    return Decimal::from_digits(std::to_string(digits), between(least_exponent, most_exponent));
  }

  // Any tree over x, e, pi, numbers and the functions named.
  Expr tree(int depth, const std::vector<std::string>& functions) {
    if (depth == 0 || between(0, 7) == 0) {
      const Op op = one_of<Op>({Op::x, Op::x, Op::e, Op::pi, Op::number, Op::number, Op::number});
      if (op != Op::number) return Expr::make(op, {});
      return between(0, 1) == 0 ? Expr(between(0, 4)) : Expr::number(decimal(-9, -3));
    }
    const Expr a = tree(depth - 1, functions);
    if (between(0, 3) == 0) return Expr::call(one_of(functions), a).value();
    const Op op = one_of<Op>({Op::add, Op::subtract, Op::multiply, Op::divide, Op::power, Op::negate});
    return op == Op::negate ? -a : Expr::make(op, {a, tree(depth - 1, functions)});
  }

 private:
  std::mt19937_64 engine_;
};

// The tree with every bracket, which does not rest on Expr::text.
inline std::string shape(const Expr& expr) {
  std::string text = std::to_string(static_cast<int>(expr.op())) + ":" + expr.name() + "[";
  for (const Expr& operand : expr.operands()) text += shape(operand) + ";";
  return text + "]";
}

// The message of the `Error` that `work` throws.
template <class Error = InputError, class Work>
std::string failure(const Work& work) {
  try {
    work();
  } catch (const Error& error) {
    return error.what();
  }
  return "(nothing thrown)";
}

inline void check_holds(const std::string& message, const std::string& part) {
  INFO("the message is: ", message, "\nit should hold: ", part);
  CHECK(message.find(part) != std::string::npos);
}

inline std::string repeated(const std::string& text, std::size_t times) {
  std::string result;
  for (std::size_t i = 0; i < times; ++i) result += text;
  return result;
}

}  // namespace pntcert::testing
