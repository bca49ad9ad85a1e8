#include "app/results/coq/spelling.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <cctype>
#include <cstdint>
#include <cstdlib>
#include <optional>

#include "app/results/coq_reach.hpp"
#include "core/base/errors.hpp"
#include "core/language/parse.hpp"

namespace pntcert::results::coq {
namespace {

// A literal with a higher power of ten than this is past the doubles, and slow to multiply out.
constexpr long highest_literal_exponent = 300;

// How tightly Coq's notations bind.
enum class Level : std::uint8_t { sum, product, sign, power, call, atom };

struct Spelled {
  std::string real;
  Level level;
  std::string data;

  std::string at_least(Level least) const { return level >= least ? real : "(" + real + ")"; }
};

Spelled spell(const Expr& expr);

// Coq reads 1.88e14 as 1.88 times a power of ten in Z, and a sign as part of the first factor.
Spelled literal(const Decimal& number) {
  const std::string text = number.text();
  const std::size_t mark = text.find('e');
  const std::string digits = text.substr(0, mark);
  std::string data = fmt::format(fmt::runtime(number.sign() < 0 ? "({} ({}))" : "({} {})"),
                                 digits.find('.') == std::string::npos ? "EInt" : "EDec", digits);
  if (mark != std::string::npos) {
    const long exponent = std::stol(text.substr(mark + 1));
    data = fmt::format("({} {} (EInt (Z.pow_pos 10 {})))", exponent < 0 ? "EDiv" : "EMul", data,
                       std::labs(exponent));
  }
  return {text, number.sign() < 0 ? Level::sign : Level::atom, data};
}

bool is_literal(const Expr& expr) {
  return expr.op() == Op::number && expr_of(Decimal::parse(expr.text())).op() == Op::number;
}

Spelled call(std::string_view real, std::string_view data, const Expr& argument) {
  const Spelled a = spell(argument);
  return {fmt::format("{} {}", real, a.at_least(Level::atom)), Level::call,
          fmt::format("({} {})", data, a.data)};
}

Spelled infix(const Expr& expr, char sign, std::string_view data, Level level) {
  const Spelled a = spell(expr[0]), b = spell(expr[1]);
  const std::string right = b.level > level && b.level != Level::sign ? b.real : "(" + b.real + ")";
  return {fmt::format("{} {} {}", a.at_least(level), sign, right), level,
          fmt::format("({} {} {})", data, a.data, b.data)};
}

Spelled power(const Expr& base, const Expr& exponent) {
  if (base.op() == Op::e) return call("exp", "EExp", exponent);
  const Spelled a = spell(base);
  if (const std::optional<long> n = natural_exponent(exponent))
    return {fmt::format("{} ^ {}", a.at_least(Level::call), *n), Level::power,
            fmt::format("(EPowN {} {})", a.data, *n)};
  const Spelled b = spell(exponent);
  return {fmt::format("Rpower {} {}", a.at_least(Level::atom), b.at_least(Level::atom)), Level::call,
          fmt::format("(EPow {} {})", a.data, b.data)};
}

Spelled negated(const Expr& operand) {
  if (is_literal(operand) && operand.text() != "0") return literal(-Decimal::parse(operand.text()));
  const Spelled a = spell(operand);
  // Coq would take the sign in "- 2 ^ 2" or "- 0" for part of the number.
  const bool starts_with_digit = std::isdigit(static_cast<unsigned char>(a.real[0])) != 0;
  return {"- " + (starts_with_digit ? "(" + a.real + ")" : a.at_least(Level::power)), Level::sign,
          "(ENeg " + a.data + ")"};
}

std::string real_name(const PrimeFunction& f) { return f == PrimeFunction::pi ? "prime_pi" : name_of(f); }

Spelled spell(const Expr& expr) {
  switch (expr.op()) {
    case Op::number: {
      const Decimal number = Decimal::parse(expr.text());
      return is_literal(expr) ? literal(number) : spell(expr_of(number));
    }
    case Op::x: return {"x", Level::atom, "EX"};
    case Op::letter: return {expr.name(), Level::atom, expr.name() == "T" ? "ET" : "EX"};
    case Op::e: return call("exp", "EExp", 1);
    case Op::pi: return {"PI", Level::atom, "EPi"};
    case Op::add: return infix(expr, '+', "EAdd", Level::sum);
    case Op::subtract: return infix(expr, '-', "ESub", Level::sum);
    case Op::multiply: return infix(expr, '*', "EMul", Level::product);
    case Op::divide: return infix(expr, '/', "EDiv", Level::product);
    case Op::power: return power(expr[0], expr[1]);
    case Op::negate: return negated(expr[0]);
    case Op::abs: return call("Rabs", "EAbs", expr[0]);
    case Op::log: return call("ln", "ELn", expr[0]);
    case Op::exp: return call("exp", "EExp", expr[0]);
    case Op::sqrt: return call("sqrt", "ESqrt", expr[0]);
    case Op::li: return call("li", "Eli", expr[0]);
    case Op::Li: return call("Li", "ELi", expr[0]);
    case Op::prime:
      return {real_name(expr.function()) + " x", Level::call, "(EValue " + data_text(expr.function()) + ")"};
    default:
      return {"E_" + name_of(expr.function()) + " x", Level::call,
              "(EError " + data_text(expr.function()) + ")"};
  }
}

Spelled checked(const Expr& expr) {
  if (!has_coq_spelling(expr)) {
    throw InputError("Coq's formulas have only numbers, e, pi, + - * / ^, abs, log, exp and sqrt, so " +
                     expr.text() + " cannot be exported");
  }
  return spell(expr);
}

// Each inequality of a chain, turned to read small < large or small <= large.
std::vector<Link> links_as_spelled(const Statement& statement) {
  std::vector<Link> links;
  for (std::size_t i = 0; i < statement.relations().size(); ++i) {
    const Relation relation = statement.relations()[i];
    const bool rises = relation == Relation::less || relation == Relation::less_equal;
    links.push_back({.small = statement.terms()[rises ? i : i + 1],
                     .large = statement.terms()[rises ? i + 1 : i],
                     .strict = relation == Relation::less || relation == Relation::greater});
  }
  return links;
}

template <class Spell>
std::string table(const std::vector<std::vector<std::string>>& rows, const Spell& text) {
  std::vector<std::string> pairs;
  pairs.reserve(rows.size());
  for (const std::vector<std::string>& row : rows)
    pairs.push_back(
        fmt::format("({}, {})", text(parse_expression(row[0])), text(expr_of(Decimal::parse(row[1])))));
  return fmt::format("[{}]", fmt::join(pairs, ";\n   "));
}

}  // namespace

std::string real_text(const Expr& expr) { return checked(expr).real; }
std::string real_argument(const Expr& expr) { return checked(expr).at_least(Level::atom); }
std::string data_text(const Expr& expr) { return checked(expr).data; }

std::string real_text(const Statement& statement, const Range& range, bool from_open, bool to_open) {
  std::string where = fmt::format("{} {} x", real_text(range.from.expr()), from_open ? "<" : "<=");
  if (!range.to.is_infinite())
    where += fmt::format(" {} {}", to_open ? "<" : "<=", real_text(range.to.expr()));
  std::vector<std::string> links;
  for (const Link& link : links_as_spelled(statement))
    links.push_back(
        fmt::format("{} {} {}", real_text(link.small), link.strict ? "<" : "<=", real_text(link.large)));
  return fmt::format("forall x, {} ->\n  {}", where, fmt::join(links, " /\\\n  "));
}

std::string data_text(const Statement& statement) {
  const std::vector<Link> links = links_as_spelled(statement);
  std::string text;
  for (std::size_t i = 0; i < links.size(); ++i) {
    text += fmt::format("{}{}({} {} {})", i > 0 ? " " : "", i + 1 < links.size() ? "(Both " : "",
                        links[i].strict ? "Less" : "AtMost", data_text(links[i].small),
                        data_text(links[i].large));
  }
  return text + std::string(links.size() - 1, ')');
}

std::string data_text(const Range& range) {
  const std::string from = data_text(range.from.expr());
  return range.to.is_infinite() ? "(From " + from + ")"
                                : fmt::format("(Between {} {})", from, data_text(range.to.expr()));
}

std::string data_text(const PrimeFunction& f) {
  if (f == PrimeFunction::pi) return "PrimePi";
  return f == PrimeFunction::theta ? "Theta" : "Psi";
}

Expr expr_of(const Decimal& number) {
  if (number.sign() < 0) return -expr_of(-number);
  const long magnitude = number.sign() == 0 ? 0 : number.magnitude();
  if (std::labs(magnitude) <= highest_literal_exponent) return Expr::number(number);
  const Expr digits = Expr::number(number.shifted(-magnitude)), scale = pow(Expr(10), std::labs(magnitude));
  return magnitude < 0 ? digits / scale : digits * scale;
}

std::string rational_text(const Rational& number) { return "(" + number.text() + ")%Q"; }

std::string real_table(const PrimeFunction& f, const std::vector<std::vector<std::string>>& rows) {
  return fmt::format("table_of E_{}\n  {}", name_of(f),
                     table(rows, [](const Expr& e) { return real_text(e); }));
}

std::string data_table(const std::vector<std::vector<std::string>>& rows) {
  return table(rows, [](const Expr& e) { return data_text(e); });
}

std::string comment(std::string_view text) {
  std::string plain;
  for (const char c : text) {
    const auto byte = static_cast<unsigned char>(c);
    plain += byte < ' ' || byte == '\x7f' || c == '*' || c == '"' ? '?' : c;
  }
  return "(* " + plain + " *)\n";
}

std::string identifier(std::string_view label) {
  std::string name;
  for (const char c : label) name += static_cast<unsigned char>(c) < 128 && std::isalnum(c) != 0 ? c : '_';
  return name;
}

}  // namespace pntcert::results::coq
