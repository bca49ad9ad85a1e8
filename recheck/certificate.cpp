#include "certificate.hpp"

#include <algorithm>
#include <fstream>
#include <nlohmann/json.hpp>
#include <set>

#include "compare.hpp"
#include "outcome.hpp"

namespace recheck {
namespace {

using nlohmann::json;

// A first pass that builds nothing: it bounds the size, and sees repeated keys, which the tree would hide.
class Survey : public nlohmann::json_sax<json> {
 public:
  bool null() override { return count(); }
  bool boolean(bool) override { return count(); }
  bool number_integer(number_integer_t) override { return count(); }
  bool number_unsigned(number_unsigned_t) override { return count(); }
  bool number_float(number_float_t, const string_t&) override { return count(); }
  bool string(string_t&) override { return count(); }
  bool binary(binary_t&) override { return count(); }
  bool start_object(std::size_t) override { return open(); }
  bool start_array(std::size_t) override { return open(); }
  bool end_object() override { return end_array(); }

  bool end_array() override {
    keys_.pop_back();
    return true;
  }

  bool key(string_t& name) override {
    if (!keys_.back().insert(name).second) unreadable("the key '" + name + "' is repeated");
    limit(keys_.back().size() <= 64, "64 keys in an object");
    return true;
  }

  bool parse_error(std::size_t at, const std::string&, const json::exception&) override {
    unreadable("it is not JSON at byte " + std::to_string(at));
  }

 private:
  bool count() {
    limit(++values_ <= 5'000'000, "5,000,000 JSON values");
    return true;
  }

  bool open() {
    keys_.emplace_back();
    limit(keys_.size() <= 16, "16 levels of JSON");
    return count();
  }

  std::vector<std::set<std::string>> keys_;
  long values_ = 0;
};

void has_keys(const json& object, const std::set<std::string>& needed,
              const std::set<std::string>& optional) {
  if (!object.is_object()) unreadable("expected an object");
  for (const std::string& key : needed) {
    if (!object.contains(key)) unreadable("the key '" + key + "' is missing");
  }
  for (const auto& item : object.items()) {
    if (!needed.contains(item.key()) && !optional.contains(item.key())) {
      unreadable("the key '" + item.key() + "' is unknown");
    }
  }
}

std::string text(const json& value) {
  if (!value.is_string()) unreadable("expected a string");
  return value.get<std::string>();
}

long long whole(const json& value) {
  if (!value.is_number_unsigned() || value.get<std::uint64_t>() >= 1'000'000'000'000) {
    unreadable("expected a whole number below 10^12");
  }
  return value.get<long long>();
}

template <typename Item>
std::vector<Item> list(const json& value, Item (*read)(const json&)) {
  if (!value.is_array()) unreadable("expected a list");
  std::vector<Item> items;
  for (const json& item : value) items.push_back(read(item));
  return items;
}

std::vector<std::string> texts(const json& value) { return list(value, text); }

Written written(const json& object) {
  const auto field = [&](const char* key) {
    return object.contains(key) ? std::optional(text(object[key])) : std::nullopt;
  };
  return {field("id").value_or(""),
          field("kind").value_or(""),
          text(object["statement"]),
          field("citation").value_or(field("source").value_or("")),
          field(object.contains("above") ? "above" : "from"),
          field(object.contains("below") ? "below" : "to"),
          object.contains("rows") ? list(object["rows"], texts) : Cells(),
          object.contains("above"),
          object.contains("below")};
}

Written assumption(const json& object) {
  has_keys(object, {"id", "kind", "statement", "citation"}, {"from", "to", "rows"});
  return written(object);
}

Step step(const json& object) {
  has_keys(object, {"id", "rule", "from", "to"}, {"params", "uses", "assumes"});
  Step result{
      whole(object["id"]), text(object["rule"]), text(object["from"]), text(object["to"]), {}, {}, {}};
  if (object.contains("uses")) result.uses = list(object["uses"], whole);
  if (object.contains("assumes")) result.assumes = texts(object["assumes"]);
  if (object.contains("params")) {
    if (!object["params"].is_object()) unreadable("expected an object");
    for (const auto& item : object["params"].items()) result.params[item.key()] = text(item.value());
  }
  return result;
}

int gap(const json& object) {
  has_keys(object, {"from", "to", "reason"}, {"factor"});
  return 0;
}

std::vector<Row> table_rows(const Cells& cells) {
  require(!cells.empty(), "a table to have rows");
  std::vector<Row> rows;
  for (const auto& row : cells) {
    require(row.size() == 2, "rows of the form [from, eps]");
    rows.push_back({Point(row[0]), positive_decimal(row[1])});
    require(!rows.back().from.infinite(), "rows that start at a finite point");
    require(rows.size() == 1 || rows[rows.size() - 2].from < rows.back().from, "rows in increasing order");
  }
  return rows;
}

// What stands in the places of a wording.
std::map<std::string, std::string> match(const std::string& pattern, const std::string& statement) {
  std::map<std::string, std::string> found;
  std::size_t at = 0;
  for (std::size_t i = 0; i < pattern.size(); ++i) {
    if (pattern[i] != '{') {
      require(at < statement.size() && statement[at++] == pattern[i], "the wording of its kind");
      continue;
    }
    const std::size_t close = pattern.find('}', i);
    const std::string next = pattern.substr(close + 1, pattern.find('{', close) - close - 1);
    const std::size_t end =
        std::min(next.empty() ? statement.size() : statement.find(next, at), statement.size());
    found[pattern.substr(i + 1, close - i - 1)] = statement.substr(at, end - at);
    at = end;
    i = close;
  }
  require(at == statement.size(), "the wording of its kind");
  return found;
}

}  // namespace

const std::string& wording(const std::string& kind) {
  static const std::string classes = " {error} for {low} <= q <= {high} and gcd(a, q) = 1";
  static const std::map<std::string, std::string> wordings{
      {"progression-psi", "abs(psi(x; q, a) - x/phi(q)) <" + classes},
      {"progression-theta", "abs(theta(x; q, a) - x/phi(q)) <" + classes},
      {"progression-theta-at-most", "abs(theta(x; q, a) - x/phi(q)) <=" + classes},
      {"progression-pi", "abs(pi(x; q, a) - Li(x)/phi(q)) <" + classes},
      {"table", "E_{function}(x) <= eps for all x >= from, in each row (from, eps)"},
      {"costa-pereira", "psi(x) - theta(x) <= psi(x^(1/2)) + psi(x^(1/3)) + psi(x^(1/5)) for x > 0"},
      {"psi-minus-theta",
       "psi(x) - theta(x) <= a*x^(1/2) + a*max(f(e^b), f(2^(floor(b/log(2)) + 1)))*x^(1/3) for b >= 7 and x "
       ">= e^b, where a = 1 + {epsilon} and f(x) is the sum of x^(1/k - 1/3) over 3 <= k <= log(x)/log(2)"},
      {"rh-height", "every zero beta + i*gamma of zeta with 0 < gamma <= {H} has beta = 1/2"},
      {"zero-free", "every zero beta + i*gamma of zeta with gamma >= 3 has beta < 1 - 1/({R}*log(gamma))"},
      {"zero-count",
       "abs(N(t) - t/(2*pi)*log(t/(2*pi*e))) <= {q1}*log(t) + {q2}*log(log(t)) + {q3} for t >= e"},
      {"zero-sum", "the sum of 1/gamma over the zeros of zeta with 0 < gamma < {T0} is below {S0}"},
      {"zero-density",
       "N(s, T) <= c1*T^(8*(1 - s)/3)*log(T)^(5 - 2*s) + c2*log(T)^2 for T >= {Td} and s from sigma to the "
       "next row's (the last to 1), in each row (sigma, c1, c2)"},
      {"explicit-formula",
       "E_psi(x) <= 2*log(x)^2/T + the sum of abs(x^(rho - 1)/rho) over the zeros rho of zeta with "
       "abs(gamma) < T, for log(x) > 50 and 3*log(x) < T < sqrt(x)/3"},
      {"buthe-smoothing",
       "E_psi(x) <= e^(eps*alpha)*(E1 + E2 + E3) for x >= e^(eps*alpha)*x0, where 0 < eps < 0.001, c >= 3, "
       "x0 >= 100, 0 <= alpha < 1, B0 > 1 and every zero of zeta with 0 < gamma <= c/eps has beta = 1/2, "
       "with B0, E1, E2 and E3 as in Theorem 1 of Buthe, Math. Comp. 85 (2016)"},
      {"buthe-smoothing-corrected",
       "E_psi(x) <= e^(eps*alpha)*(E1 + E2 + E3) for x >= e^(eps*alpha)*x0, where 0 < eps < 0.001, c >= 3, "
       "c/eps >= 5000, x0 >= 100, 0 <= alpha < 1, 1 < B0 < e^eps*x0 and every zero of zeta with 0 < gamma <= "
       "c/eps has beta = 1/2, with B0, E1, E2 and E3 as in Theorem 1 of Buthe, Math. Comp. 85 (2016), "
       "corrected by Theorem 7 of Bhattacharjee, MSc thesis, Lethbridge (2024)"},
      {"chirre-helfgott",
       "abs(psi(x) - x*(pi/T)*coth(pi/T)) <= pi*x/(T - 1) + C*sqrt(x) and abs(sum(Lambda(n)/n, n <= x) - "
       "log(x) + euler_gamma) <= pi/(T - 1) + C/sqrt(x) for T >= 10^7 and x > max(T, 10^9), where every zero "
       "of zeta with 0 < gamma <= T has beta = 1/2 and C = log(T/(2*pi))^2/(2*pi) - log(T/(2*pi))/(6*pi)"},
      {"riemann-hypothesis", "every zero beta + i*gamma of zeta with gamma > 0 has beta = 1/2"},
      {"explicit-formula-chj",
       "abs(psi(x) - x + the sum of x^rho/rho over the zeros rho of zeta with abs(gamma) <= T) <= "
       "{M}*x*log(x)/T for log(x) >= 40 and max(51, log(x)) < T < (sqrt(x) - 2)/2"},
      {"zero-free-region", "1 - beta >= {width}, where u = log(gamma), at the zeros beta + i*gamma of zeta"},
      {"density-estimate", "N(sigma, T) <= {count} for {low} <= sigma <= {high} and T >= {Td}"},
      {"prime-gap", "the gap after a prime below {X} is at most {G}"},
  };
  if (!wordings.contains(kind)) reject("the kind '" + kind + "' is unknown");
  return wordings.at(kind);
}

bool has_range(const std::string& kind) {
  return kind == "bound" || kind == "zero-free-region" || kind.starts_with("progression-");
}

std::string curve_statement(const std::string& function, const Rational& A, const Rational& B,
                            const Rational& M, const Rational& R) {
  const std::string ratio = "(log(x)/" + spelled(R) + ")";
  return "E_" + function + "(x) <= " + spelled(A) + "*" + ratio + "^" + spelled(B) + "*exp(" + spelled(M) +
         "*sqrt" + ratio + ")";
}

Claim::Claim(const Written& written)
    : range(read_range(written.from.value(), written.to.value(), 0)),
      from_open(written.from_open),
      to_open(written.to_open && range.bounded()) {
  require(!(from_open || to_open) || range.from < range.to, "ends that differ, as one is left out");
  if (written.rows.empty()) {
    statement = read_statement(written.statement);
    if (!statement->in_n) return;
    if (from_open && range.from.x->exact) {
      range.from = Point(number(Rational(floor_of(*range.from.x->exact) + 1)));
      from_open = false;
    }
    if (to_open && range.to.x->exact) {
      range.to = Point(number(Rational(-floor_of(-*range.to.x->exact) - 1)));
      to_open = false;
    }
    require(range.from <= range.to, "a whole number in the range");
    return;
  }
  require(!from_open, "a table to include its start");
  function = function_named(match("E_{function}(x) <= eps", written.statement).at("function"));
  rows = table_rows(written.rows);
  require(same(range.from, rows[0].from) && range.to.infinite(), "a table to run from its first row to inf");
  for (std::size_t i = 1; i < rows.size(); ++i) {
    if (at_most(rows[i - 1].eps, rows[i].eps)) rows[i].eps = rows[i - 1].eps;
  }
}

bool Claim::speaks_of(const Point& x) const {
  if (statement && statement->in_n && !(x.x->exact && is_whole(*x.x->exact))) return false;
  return (from_open ? range.from < x : range.from <= x) && (to_open ? x < range.to : x <= range.to);
}

Assumption::Assumption(const Written& written)
    : id(written.id), kind(written.kind), statement(written.statement), citation(written.citation) {
  require(written.from.has_value() == has_range(kind) && written.to.has_value() == has_range(kind),
          "a range on a bound or a region, and on no other kind");
  if (has_range(kind)) range = read_range(*written.from, *written.to);
  require(written.rows.empty() != (kind == "table" || kind == "zero-density"),
          "rows just where the kind has them");
  if (kind == "bound") {
    bound = read_statement(statement);
    subject_of(bound);
    return;
  }
  const auto places = match(wording(kind), statement);
  if (kind == "table") {
    function = function_named(places.at("function"));
    rows = table_rows(written.rows);
    return;
  }
  for (const auto& [name, place] : places) {
    if (name == "width" || name == "count") {
      formula = name == "width" ? read_formula(place, {"u"}) : read_formula(place, {"sigma", "T"});
    } else if (name == "error") {
      formula = read_formula(place, {"x"});
    } else {
      numbers.emplace(name, positive_decimal(place));
    }
  }
  if (kind == "density-estimate") {
    require(at_most(numbers.at("low"), numbers.at("high")) && at_most(numbers.at("high"), Decimal("1")),
            "low <= high <= 1");
  }
  for (const auto& row : written.rows) {
    require(row.size() == 3, "rows of the form [sigma, c1, c2]");
    const Decimal sigma = positive_decimal(row[0]);
    require(at_most(Decimal("0.5"), sigma) && !at_most(Decimal("1"), sigma), "sigma in [1/2, 1)");
    require(density.empty() || !at_most(sigma, density.back()[0]), "sigma to increase");
    density.push_back({sigma, positive_decimal(row[1]), positive_decimal(row[2])});
  }
}

bool Assumption::same_content(const Assumption& other) const {
  return kind == other.kind && bound == other.bound && function == other.function &&
         formula == other.formula && numbers == other.numbers && density == other.density &&
         same(range.from, other.range.from) && same(range.to, other.range.to) &&
         std::ranges::equal(rows, other.rows, [](const Row& a, const Row& b) {
           return a.eps == b.eps && same(a.from, b.from);
         });
}

std::string read_file(const std::filesystem::path& path) {
  std::error_code error;
  if (!std::filesystem::is_regular_file(path, error)) unreadable("there is no such regular file");
  const std::uintmax_t size = std::filesystem::file_size(path, error);
  limit(size <= 64 << 20, "64 MiB for a file");
  std::string content(size, '\0');
  if (!std::ifstream(path, std::ios::binary).read(content.data(), std::ssize(content))) {
    unreadable("the file cannot be read");
  }
  return content;
}

Certificate read_certificate(const std::string& content) {
  // The JSON reader would take a zero byte for the end of the file.
  if (content.find('\0') != std::string::npos) unreadable("it is not UTF-8 JSON");
  Survey survey;
  json::sax_parse(content, &survey);
  const json file = json::parse(content);
  const long long format = file.contains("format") ? whole(file["format"]) : 1;
  if (format != 1 && format != 2) unreadable("its format is unknown");
  has_keys(file, {"format", "verdict", "claim", "assumptions", "steps"}, {"witness", "gaps"});
  const auto end = [&](const char* closed, const char* open) {
    return format == 2 && file["claim"].contains(open) ? open : closed;
  };
  has_keys(file["claim"], {"statement", end("from", "above"), end("to", "below")}, {"rows", "id", "source"});
  limit(file["steps"].size() <= 250'000, "250,000 steps");
  limit(file["assumptions"].size() <= 10'000, "10,000 assumptions");

  Certificate result;
  result.verdict = text(file["verdict"]);
  if (result.verdict != "proved" && result.verdict != "refuted" && result.verdict != "undecided") {
    unreadable("the verdict is unknown");
  }
  result.claim = written(file["claim"]);
  result.assumptions = list(file["assumptions"], assumption);
  result.steps = list(file["steps"], step);
  result.has_gaps = file.contains("gaps") && !list(file["gaps"], gap).empty();
  if (file.contains("witness")) {
    const json& witness = file["witness"];
    has_keys(witness, {"x", "smaller", "larger"}, {});
    result.witness = Witness{text(witness["x"]), texts(witness["smaller"]), texts(witness["larger"])};
    if (result.witness->smaller.size() != 2 || result.witness->larger.size() != 2) {
      unreadable("expected [lower, upper]");
    }
  }
  return result;
}

}  // namespace recheck
