// A sum on a bounded range: Taylor's theorem in L = log x, on cells that are halved until each is settled.
#include "outcome.hpp"
#include "positive.hpp"
#include "taylor.hpp"

namespace recheck {
namespace {

class Cell {
 public:
  Cell(const Algebra& algebra, const Interval& L, std::size_t order)
      : algebra_(algebra), L_(Taylor::identity(L, order)), offset_(L - L.middle()) {
    if (order == 0) L_ = Taylor(L);
  }

  // s over the exponential that is largest in it at the middle. Any positive divisor would be sound.
  Taylor scaled(const Sum& s) {
    const auto groups = by_exponential(s);
    const Monomial* lead = &groups.begin()->first;
    Interval largest;
    for (const auto& [m, slow] : groups) {
      if (groups.size() == 1) break;
      const Interval size = logarithm(m).middle[0] + log(abs(slow.middle[0]).upper());
      if (!size.defined() || size <= largest) continue;
      largest = size;
      lead = &m;
    }
    return total(groups, *lead);
  }

  Taylor plain(const Sum& s) { return total(by_exponential(s), {}); }

  Interval range(const Taylor& t) const { return t.range(offset_); }

 private:
  using Groups = std::map<Monomial, Taylor>;

  // The terms with the same powers of x and of exponentials are added up without those.
  Groups by_exponential(const Sum& s) {
    Groups groups;
    for (const auto& [m, q] : s) {
      Monomial fast;
      Taylor slow{Interval(q)};
      for (const auto& [i, exponent] : m) {
        if (algebra_.atom(i).fast()) {
          fast[i] = exponent;
        } else {
          slow = std::move(slow) * power(i, exponent);
        }
      }
      groups[fast] = std::move(slow) + groups[fast];
    }
    return groups;
  }

  Taylor total(const Groups& groups, const Monomial& divisor) {
    Taylor result;
    for (auto [m, part] : groups) {
      part.whole[0] = range(part);
      if (m != divisor)
        part = std::move(part) * logarithm(product(m, divisor, -1)).inside(exp_series, offset_);
      result = std::move(result) + part;
    }
    return result;
  }

  Taylor logarithm(const Monomial& fast) {
    Taylor result;
    for (const auto& [i, exponent] : fast) result = std::move(result) + Taylor(Interval(exponent)) * own(i);
    return result;
  }

  // The logarithm of a fast atom, and the value of any other.
  const Taylor& own(std::size_t i) {
    if (const auto found = atoms_.find(i); found != atoms_.end()) return found->second;
    const Atom& a = algebra_.atom(i);
    if (a.kind == Atom::Kind::x) return L_;
    if (a.constant) return atoms_[i] = Taylor(a.range);
    if (a.kind == Atom::Kind::log && a.argument == algebra_.single({{0, 1}})) return atoms_[i] = L_;
    Taylor t = plain(a.argument);
    if (a.kind == Atom::Kind::log) t = t.inside(log_series, offset_);
    if (a.kind == Atom::Kind::abs) t = t.inside(abs_series, offset_);
    if (a.kind == Atom::Kind::li) t = t.inside(li_series, offset_);
    if (a.kind == Atom::Kind::dawson) t = t.inside(dawson_series, offset_);
    if (a.kind == Atom::Kind::zeta) t = t.inside(zeta_series(a.factor), offset_);
    return atoms_[i] = t;
  }

  const Taylor& power(std::size_t i, const Rational& exponent) {
    if (exponent == 1) return own(i);
    const std::pair key(i, exponent);
    if (const auto found = powers_.find(key); found != powers_.end()) return found->second;
    const bool repeated = is_whole(exponent) && exponent > 1 && exponent <= 8;
    const Taylor t =
        repeated ? power(i, exponent - 1) * own(i) : own(i).inside(power_series(exponent), offset_);
    return powers_[key] = t;
  }

  const Algebra& algebra_;
  Taylor L_;
  Interval offset_;
  std::map<std::size_t, Taylor> atoms_;
  std::map<std::pair<std::size_t, Rational>, Taylor> powers_;
};

}  // namespace

Interval scaled_value(const Algebra& algebra, const Sum& s, const Interval& L) {
  return Cell(algebra, L, 0).scaled(s).whole[0];
}

Taylor series_of(const Algebra& algebra, const Sum& s, const Interval& L, std::size_t order) {
  return Cell(algebra, L, order).plain(s);
}

void show_on_cells(const Algebra& algebra, const Sum& s, const Interval& L) {
  show_cell_by_cell(
      [&](const Interval& part, std::size_t order) { return Cell(algebra, part, order).scaled(s); }, L,
      "log x = ");
}

// Many cells are a sign of deep cancellation, which a higher order follows better.
void show_cell_by_cell(const OnCell& f, const Interval& whole, const std::string& label) {
  std::vector<Interval> open{whole};
  for (int tried = 0; !open.empty(); ++tried) {
    const Interval part = open.back(), a = part.lower(), b = part.upper();
    open.pop_back();
    const Taylor t = f(part, tried < 80 ? 3 : tried < 300 ? 7 : 13);
    if (t.range(part - part.middle()) > 0) continue;
    const std::string where = label + part.middle().roughly();
    if (t.middle[0] < 0) reject("an inequality fails at " + where);
    if (!(t.middle[0] > 0) || tried > 5000 || open.size() > 150) {
      uncovered("this comparison, which it cannot decide near " + where);
    }
    const Interval cut = a > 1 && b > 4 * a ? sqrt(a * b).lower() : part.middle();
    open.push_back(hull(cut, b));
    open.push_back(hull(a, cut));
  }
}

}  // namespace recheck
