// The second stage of the reader of pasted formulas: the grammar of core/language/parse.cpp, with products
// that have no sign, functions that have no brackets, definitions, and sums and integrals as papers print
// them.
#pragma once

#include <optional>
#include <string>
#include <vector>

#include "app/read/neighbours.hpp"
#include "app/read/tokens.hpp"
#include "core/language/statement.hpp"

namespace pntcert {

class PlainForm;

// What the readers of the parts of one claim share.
struct Meanings {
  // A definition within the claim's own text.
  struct Stated {
    Head head;
    Tokens body;
  };

  const Pasted* sentence = nullptr;
  std::vector<Stated> stated{};
  // The definitions that have been put in, and those that are being read.
  std::vector<std::string> used{};
  std::vector<std::string> open{};
  // The letters that stand for the bound variables whose bodies are being read.
  std::vector<std::string> dummies{};
  std::size_t work = 0;

  const Stated* stated_as(const std::string& name) const;
};

// Reads a run of the tokens of `pasted` from left to right. Everything throws InputError.
class FormulaReader {
 public:
  FormulaReader(const Pasted& pasted, Tokens tokens, Meanings& meanings);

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
  // Each definition that has been put in so far, as "g(t) = t/log(t)".
  std::vector<std::string> definitions_used();
  Expr derivative_of(const Token& place, const Expr& function) const;
  // What the plain language makes of `text`. An error points to `place`.
  Expr plain(const Token& place, const PlainForm& form, const std::string& text) const;

  const Token& peek(std::size_t skip = 0) const;
  bool take(std::string_view spelling);
  void expect(std::string_view spelling);
  void finish() const;
  [[noreturn]] void fail(const Token& token, const std::string& cause) const;

 private:
  class Nested;
  struct Function;
  struct Limits;

  // Of the sum or product whose summand is being read.
  struct Index {
    Expr dummy;
    bool flat = false;  // it stood on the line, so the summand may have lost a fraction bar
  };

  // A parameter of a definition, the index of a sum, or a variable of integration.
  struct Binding {
    std::string name;
    Expr value;
  };

  Expr product();
  bool is_multiplicand() const;
  Expr product_under(const Token& sign, bool factors_may_leave);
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

  // formula_calls.cpp
  bool is_counting_function() const;
  bool at_sympy_brackets(std::size_t skip = 0) const;
  Factor call(const Token& name);
  Function function_named(const Token& name);
  Expr base_of_logarithm();
  Factor counting_function(const Token& name);
  std::vector<Expr> list_of_arguments();
  Expr of_several(const Token& name, const Function& f);
  void require_clear_end(const Function& f, const Token& first, const Expr& argument);
  Expr error_term(const Token& name);

  // formula_names.cpp
  const Expr* bound_to(const Token& name) const;
  Expr dummy_for(const std::string& name);
  void release(const Expr& dummy) { std::erase(meanings_.dummies, dummy.name()); }
  Factor given(const Token& name);
  Factor unbound(const Token& name);
  Expr expanded(const std::string& name, const std::vector<Expr>& arguments);

  // formula_sums.cpp
  Expr nth_prime(const Token& name);
  Expr von_mangoldt(const Token& name);
  Expr totient();
  Expr over_primes(const Token& sign);
  Limits limits_on_sign(bool& flat);
  Limits limits_of_index();
  const Token& index_ahead(std::size_t from) const;
  std::string congruence(const Token& index);
  std::string residue_class(const Token& place, const Expr& modulus, const Expr& residue) const;
  long whole_number(const Token& place, const Expr& expr) const;
  Expr summed(const Token& sign, const Expr& summand, const Expr& dummy, Limits limits) const;

  // formula_calculus.cpp
  Expr integral(const Token& sign);
  Expr differential();
  std::size_t own_differential() const;
  std::optional<Expr> limit_in_script();
  Expr derivative(const Token& sign);

  bool factor_follows() const;
  bool varies(const Expr& expr) const;
  // The place of the next such token within the brackets at hand, or else the end.
  std::size_t next_outside_brackets(std::string_view spelling) const;
  const Token& advance();
  const Token& previous() const { return tokens_[at_ - 1]; }
  [[noreturn]] void unexpected(const Token& token, const std::string& otherwise) const;

  const Pasted& pasted_;
  Tokens tokens_;
  Meanings& meanings_;
  Token end_;
  std::size_t at_ = 0;
  std::size_t multiplicand_ = 0;  // where the latest factor of a product starts, divisors apart
  int depth_ = 0;
  std::string variable_;
  std::vector<Binding> bindings_;
  std::vector<Binding> callers_bindings_;  // those that hold where the definition at hand is used
  std::optional<Factor> last_;
  std::optional<Index> index_;
  std::optional<Expr> error_bound_;
  bool wants_error_term_ = false;
  bool in_bars_ = false;       // the innermost open bracket is a plain bar, which the next one then closes
  bool doubtful_bar_ = false;  // a bar of this side that was taken to close could have opened
};

}  // namespace pntcert
