// A sum on an unbounded range. Each atom is expanded in *scales*: products of powers of x, of its iterated
// logarithms, and of exponentials of scales. A remainder is a scale times a loose constant. A scale whose
// logarithmic derivative has one sign lies between its first value and 0 or infinity.
#include <algorithm>

#include "outcome.hpp"
#include "positive.hpp"

namespace recheck {
namespace {

class Tail {
 public:
  Tail(const Algebra& algebra, const Interval& start, int order) : a_(algebra), start_(start), order_(order) {
    a_.narrow(and_above(start));
  }

  Sum expanded(const Sum& s) {
    Sum result;
    for (const auto& [m, q] : s) {
      Sum value = a_.single({}, q);
      for (const auto& [i, exponent] : m) value = times(value, expanded(i, exponent));
      result = sum(std::move(result), value);
    }
    return result;
  }

  // 1 or -1 if an expanded sum has that sign on the whole tail, and otherwise 0.
  int sign(const Sum& s) {
    if (const int plain = a_.plain_sign(s); plain != 0 || s.empty()) return plain;
    const Groups groups = by_scale(s);
    if (const int found = over(groups, top(groups)).sign(); found != 0 || groups.size() > 16) return found;
    for (const auto& group : groups) {
      if (const int found = over(groups, group.first).sign()) return found;
    }
    return 0;
  }

  // Whether the largest term is more than a remainder, so that a higher order would not help in the end.
  bool is_resolved(const Sum& s) {
    return !s.empty() && a_.enclose(by_scale(s).at(top(by_scale(s)))).sign() != 0;
  }

 private:
  using Groups = std::map<Monomial, Sum>;  // each scale with its coefficient

  Groups by_scale(const Sum& s) const {
    Groups groups;
    for (const auto& [m, q] : s) {
      Monomial scale, constant;
      for (const auto& [i, exponent] : m) (a_.atom(i).constant ? constant : scale)[i] = exponent;
      groups[scale][constant] = q;
    }
    return groups;
  }

  // The derivative of the logarithm of a scale, by L.
  Sum slope(const Monomial& scale) {
    Sum result;
    for (const auto& [i, exponent] : scale) {
      const Atom& a = a_.atom(i);
      if (!a.positive()) uncovered("so many logarithms");
      Sum own = a_.single({});
      if (a.kind != Atom::Kind::x) {
        const Sum inner = slope(by_scale(a.argument).begin()->first);
        own = a_.times(inner, a.kind == Atom::Kind::exp ? a.argument : a_.single({{i, -1}}));
      }
      result = sum(std::move(result), own, exponent);
    }
    return result;
  }

  Interval log_at_start(const Monomial& scale) {
    Interval total = 0;
    for (const auto& [i, exponent] : scale) {
      if (!logs_.contains(i)) {
        const Atom& a = a_.atom(i);
        Interval own = start_;
        for (const auto& [inner, constant] : by_scale(a.argument)) {
          own = a.kind == Atom::Kind::log ? log(log_at_start(inner))
                                          : a_.enclose(constant) * exp(log_at_start(inner));
        }
        logs_[i] = own;
      }
      total = total + Interval(exponent) * logs_[i];
    }
    return total;
  }

  // All values of a scale on the tail.
  Interval reach(const Monomial& scale) {
    if (scale.empty()) return 1;
    if (const auto found = reaches_.find(scale); found != reaches_.end()) return found->second;
    reaches_[scale] = and_above(0);
    const int direction = sign(slope(scale));
    const Interval first = exp(log_at_start(scale));
    return reaches_[scale] = direction > 0 ? and_above(first) : direction < 0 ? hull(0, first) : and_above(0);
  }

  // Whether a scale grows in the end. This only guides choices.
  bool grows(const Monomial& scale) {
    if (scale.empty()) return false;
    if (const auto found = growing_.find(scale); found != growing_.end()) return found->second;
    growing_[scale] = false;
    const Sum s = slope(scale);
    const Groups groups = by_scale(s);
    const int plain = a_.plain_sign(s);
    return growing_[scale] = plain != 0 || s.empty() ? plain > 0 : a_.enclose(groups.at(top(groups))) > 0;
  }

  Monomial top(const Groups& groups) {
    Monomial best = groups.begin()->first;
    for (const auto& group : groups) {
      if (grows(product(group.first, best, -1))) best = group.first;
    }
    return best;
  }

  // Encloses the sum over a scale.
  Interval over(const Groups& groups, const Monomial& divisor) {
    Interval total = 0;
    for (const auto& [scale, constant] : groups)
      total = total + a_.enclose(constant) * reach(product(scale, divisor, -1));
    return total;
  }

  Interval range_of(const Sum& s) {
    const Groups groups = by_scale(s);
    return groups.empty() ? 0 : over(groups, top(groups)) * reach(top(groups));
  }

  // As one term, or the modulus of that.
  Sum merged(const Groups& groups, bool modulus = false) {
    if (groups.empty()) return {};
    const Monomial scale = top(groups);
    const Interval factor = over(groups, scale);
    return a_.times(a_.single(scale), a_.loose(modulus ? abs(factor) : factor));
  }

  bool is_loose(const Sum& s) const {
    for (const auto& t : s) {
      if (std::ranges::any_of(t.first, [&](const auto& factor) { return a_.atom(factor.first).loose; }))
        return true;
    }
    return false;
  }

  Rational power_of_L(const Monomial& scale) {
    const auto found = scale.find(a_.log(a_.single({{0, 1}})).begin()->first.begin()->first);
    return found == scale.end() ? Rational(0) : found->second;
  }

  // Keeps the three largest exponentials, each with the powers of L that are within the order of its largest.
  Sum trimmed(const Sum& s) {
    std::map<Monomial, Groups> families;
    Groups heads, beyond;
    for (const auto& [scale, constant] : by_scale(s)) {
      Monomial fast = scale;
      std::erase_if(fast, [&](const auto& factor) { return !a_.atom(factor.first).fast(); });
      families[fast][scale] = constant;
      heads[fast];
    }
    Sum result;
    for (int rank = 0; !heads.empty(); ++rank) {
      const Groups& family = families.at(heads.extract(top(heads)).key());
      const Rational least = power_of_L(top(family)) - order_;
      Groups small;
      for (const auto& [scale, constant] : family) {
        if (rank >= 3 || power_of_L(scale) <= least) {
          (rank >= 3 ? beyond : small)[scale] = constant;
        } else {
          const bool merge = constant.size() > 1 && is_loose(constant);
          result = sum(std::move(result),
                       merge ? merged({{scale, constant}}) : a_.times(a_.single(scale), constant));
        }
      }
      result = sum(std::move(result), merged(small));
    }
    return sum(std::move(result), merged(beyond));
  }

  Sum times(const Sum& a, const Sum& b) {
    return a.size() > 1 && b.size() > 1 ? trimmed(a_.times(a, b)) : a_.times(a, b);
  }

  // The sum of c[k] u^k, where the last coefficient is multiplied by a number in `last`.
  Sum series(const Sum& u, const std::vector<Rational>& c, const Interval& last) {
    if (!last.bounded()) uncovered("this expansion");
    Sum result = sum({}, a_.loose(last), c.back());
    for (std::size_t k = c.size() - 1; k-- > 0;)
      result = sum(trimmed(a_.times(result, u)), a_.single({}), c[k]);
    return result;
  }

  // s = lead (1 + u), where the lead is a scale times a constant that is not 0.
  std::pair<Sum, Sum> led(const Sum& s) {
    const Groups groups = by_scale(s);
    if (!is_resolved(s)) uncovered("this expansion");
    const Sum scale = a_.single(top(groups)), &constant = groups.at(top(groups));
    const Sum lead = a_.times(scale, constant),
              inverse = a_.times(a_.power(scale, -1), a_.power(constant, -1));
    return {lead, trimmed(a_.times(sum(s, lead, -1), inverse))};
  }

  Sum power(const Sum& s, const Rational& p) {
    if (p == 1) return s;
    if (p == 2) return times(s, s);
    const auto [lead, u] = led(s);
    const auto [scale, constant] = *by_scale(lead).begin();
    if (!is_whole(p) && !(a_.enclose(constant) > 0)) uncovered("this expansion");
    const Sum front = a_.times(a_.single(product({}, scale, p)), a_.power(constant, p));
    if (u.empty()) return front;
    std::vector<Rational> c{1};
    for (int k = 0; k < order_; ++k) c.emplace_back(c.back() * (p - k) / (k + 1));
    return a_.times(front, series(u, c, exp(Interval(Rational(p - order_)) * log(1 + hull(0, range_of(u))))));
  }

  Sum logarithm(const Sum& s) {
    const auto [lead, u] = led(s);
    const auto [scale, constant] = *by_scale(lead).begin();
    if (!(a_.enclose(constant) > 0)) uncovered("this expansion");
    slope(scale);  // which shows that its atoms are positive
    const Sum front = sum(a_.log(a_.single(scale)), a_.log(constant));
    if (u.empty()) return front;
    std::vector<Rational> c{0};
    for (int k = 1; k <= order_; ++k) c.emplace_back(k % 2 == 1 ? 1 : -1, k);
    return sum(front, series(u, c, exp(-order_ * log(1 + hull(0, range_of(u))))));
  }

  Sum exponential(const Sum& s) {
    Sum large, u;
    for (const auto& [scale, constant] : by_scale(s)) {
      if (grows(scale) && is_loose(constant)) uncovered("this exponential");
      Sum& part = scale.empty() || grows(scale) ? large : u;
      part = sum(std::move(part), a_.times(a_.single(scale), constant));
    }
    if (u.empty()) return a_.exp(large);
    std::vector<Rational> c{1};
    for (int k = 1; k <= order_; ++k) c.emplace_back(c.back() / k);
    return a_.times(a_.exp(large), series(u, c, exp(hull(0, range_of(u)))));
  }

  // By the lemma of docs/rules/general.md, with n = order. For t < 0 its rho is |t| e^|t| E_(n+1)(|t|), which
  // lies between |t|/(|t| + n + 1) and 1. And li(e^t) is gamma + log|t| + t times a mean of exp on [0, t].
  Sum li_over_argument(const Sum& t) {
    const Interval all = range_of(t), t0 = min(abs(all), 1'000'000'000).lower();
    if (abs(all) <= 1 && sign(t) != 0) {
      const Sum rest = sum(a_.loose(Interval::euler_gamma()), a_.times(t, a_.loose(exp(hull(0, all)))));
      return times(exponential(sum({}, t, -1)), sum(logarithm(sum({}, t, sign(t))), rest));
    }
    if (!(t0 > order_ + 1)) uncovered("this expansion");
    std::vector<Rational> c{0, 1};
    for (int k = 1; k <= order_; ++k) c.emplace_back(c.back() * k);
    if (all < 0) return series(power(t, -1), c, hull(t0 / (t0 + order_ + 1), 1));
    const auto n = static_cast<std::size_t>(order_);
    const Interval rho = li_rests(t0, n)[n] * pow(t0, order_ + 1) / Interval(c.back());
    return series(power(t, -1), c, hull(hull(rho, 1), t0 / (t0 - order_ - 1)));
  }

  // By the same page, with n = order and t0 = 10 or 100.
  Sum dawson_of(const Sum& t) {
    if (!(range_of(t) >= 10)) return a_.loose(hull(-1, 1));
    const Interval t0 = range_of(t) >= 100 ? 100 : 10;
    std::vector<Rational> c{Rational(1, 2)};
    Interval rho = 2 * t0 * dawson(t0);
    for (int k = 0; k < order_; ++k) {
      c.emplace_back(c.back() * (2 * k + 1) / 2);
      rho = (rho - 1) * 2 * t0 * t0 / (2 * k + 1);
    }
    const Interval last = hull(hull(rho, 1), 2 * t0 * t0 / (2 * t0 * t0 - 2 * order_ - 1));
    const Sum inverse = power(t, -1);
    return times(inverse, series(times(inverse, inverse), c, last));
  }

  Sum value_of(const Atom& a) {
    const Sum t = expanded(a.argument);
    switch (a.kind) {
      case Atom::Kind::log: return logarithm(t);
      case Atom::Kind::li: return li_over_argument(t);
      case Atom::Kind::abs:
        if (const int found = sign(t)) return sum({}, t, found);
        return merged(by_scale(t), true);
      case Atom::Kind::dawson: return dawson_of(t);
      case Atom::Kind::zeta: return a_.loose(zeta_series(a.factor)(range_of(t), 0)[0]);
      default: return t;
    }
  }

  Sum expanded(std::size_t i, const Rational& exponent) {
    const Atom& a = a_.atom(i);
    if (a.constant || a.kind == Atom::Kind::x) return a_.single({{i, exponent}});
    const std::pair key(i, exponent);
    if (const auto found = powers_.find(key); found != powers_.end()) return found->second;
    const Sum s = a.kind == Atom::Kind::exp ? exponential(sum({}, expanded(a.argument), exponent))
                  : exponent == 1           ? value_of(a)
                                            : power(expanded(i, 1), exponent);
    return powers_[key] = s;
  }

  Algebra a_;
  Interval start_;
  int order_;
  std::map<std::size_t, Interval> logs_;
  std::map<Monomial, Interval> reaches_;
  std::map<Monomial, bool> growing_;
  std::map<std::pair<std::size_t, Rational>, Sum> powers_;
};

}  // namespace

// What the expansion leaves open is shed to the cells, in steps of a factor 4 in L.
void show_on_tail(const Algebra& algebra, const Sum& s, const Interval& start) {
  Interval L = max(start, 16);
  if (start < L) show_on_cells(algebra, s, hull(start, L));
  int order = 2;
  for (int shed = 0; shed < 32;) {
    int sign = 0;
    bool resolved = true;
    passes([&] {
      Tail tail(algebra, L, order);
      const Sum expanded = tail.expanded(s);
      sign = tail.sign(expanded);
      resolved = tail.is_resolved(expanded);
    });
    if (sign > 0) return;
    if (sign < 0) reject("an inequality fails from log x = " + L.roughly() + " on");
    if (!resolved && order < 8) {
      order += 2;
      continue;
    }
    show_on_cells(algebra, s, hull(L, 4 * L));
    L = (4 * L).lower();
    ++shed;
  }
  uncovered("this comparison, which it cannot decide for large x");
}

}  // namespace recheck
