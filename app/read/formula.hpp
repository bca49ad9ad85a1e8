// The second stage of the reader of pasted formulas: the grammar of core/language/parse.cpp, with products
// that have no sign, functions that have no brackets, and sums as papers print them.
#pragma once

#include <optional>
#include <string>

#include "app/read/neighbours.hpp"
#include "app/read/tokens.hpp"
#include "core/language/statement.hpp"

namespace pntcert {

// Reads a run of the tokens of `pasted` from left to right. Everything throws InputError.
class FormulaReader {
 public:
  FormulaReader(const Pasted& pasted, Tokens tokens);

  // The right side of "a = b + O*(c)", with the letter error_letter in place of O*(c).
  struct Estimate {
    Expr expr;
    Expr bound;  // c
  };
  static constexpr const char* error_letter = "O*";

  Expr sum();
  // A sum; nothing if it holds no O*(c).
  std::optional<Estimate> estimate();
  std::optional<Relation> relation();
  // The spelling of the variable, or nothing if none has come so far.
  const std::string& variable() const { return variable_; }

  const Token& peek(std::size_t skip = 0) const;
  bool take(std::string_view spelling);
  void expect(std::string_view spelling);
  void finish() const;
  [[noreturn]] void fail(const Token& token, const std::string& cause) const;

 private:
  class Nested;
  struct Function;

  // Of the sum or product whose summand is being read.
  struct Index {
    std::string name;
    bool flat = false;           // it stood on the line, so the summand may have lost a fraction bar
    bool counts_primes = false;  // the summand holds p_k
  };

  Expr product();
  Expr quotient(const Expr& top);
  Expr adjacent();
  Expr signed_power();
  Expr power();
  Expr exponent_of(const Factor& base);
  Factor atom();
  Factor bracketed(const Token& opening);
  void require_idle_braces(std::size_t start, const Expr& inner) const;
  Factor named(const Token& name);
  Expr enclosed(const Token& opening);
  Expr tex_argument();

  bool is_counting_function() const;
  bool at_sympy_brackets(std::size_t skip = 0) const;
  Factor call(const Token& name);
  Function function_named(const Token& name);
  Expr base_of_logarithm();
  Factor counting_function(const Token& name);
  void require_clear_end(const Function& f, const Token& first, const Expr& argument);
  Expr error_term(const Token& name);
  Expr nth_prime(const Token& name);
  Expr over_primes(const Token& sign);
  Expr upper_limit(Index& index, bool in_brackets);

  bool factor_follows() const;
  bool varies(const Expr& expr) const;
  const Token& advance();
  const Token& previous() const { return tokens_[at_ - 1]; }
  [[noreturn]] void unexpected(const Token& token, const std::string& otherwise) const;

  const Pasted& pasted_;
  Tokens tokens_;
  Token end_;
  std::size_t at_ = 0;
  int depth_ = 0;
  std::string variable_;
  std::optional<Factor> last_;
  std::optional<Index> index_;
  std::optional<Expr> error_bound_;
  bool wants_error_term_ = false;
  bool in_bars_ = false;       // the innermost open bracket is a plain bar, which the next one then closes
  bool doubtful_bar_ = false;  // a bar of this side that was taken to close could have opened
};

}  // namespace pntcert
