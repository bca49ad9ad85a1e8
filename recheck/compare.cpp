// The terms are removed one by one from the margin, the larger side less the smaller. Where its derivative by
// a term has one sign, the term gives way to the side of its envelope that is worse.
#include "compare.hpp"

#include <algorithm>
#include <utility>

#include "outcome.hpp"

namespace recheck {
namespace {

// A part with one of these operators that holds a term and stands in no other such, or null.
Expr outermost(const std::vector<Op>& ops, const Expr& e) {
  const auto fits = [&](const Expr& part) { return part->has_term && std::ranges::count(ops, part->op) > 0; };
  const auto parts = parts_of(e, [&](const Expr& part) { return !part->has_term || fits(part); });
  const auto found = std::ranges::find_if(parts, fits);
  return found == parts.end() ? nullptr : *found;
}

// The sign of the factor with which a part stands in e, or 0 if it is in doubt or holds a term.
int sign_of_weight(const Expr& e, const Expr& part, const Range& range) {
  const Expr mark = unknown(), weight = derivative(substitute(e, part, mark), mark);
  return weight->has_term ? 0 : sign_on(weight, range);
}

void add_sides(Envelope& envelope, Expr margin, bool strict, const Range& range) {
  if (!margin->has_term) return;
  const Expr power = outermost({Op::exp}, margin);
  if (const int sign = power ? sign_of_weight(margin, power, range) : 0) {
    const Expr side = -substitute(margin, power, number(0)) / derivative(margin, power);
    // Above an exponential, the side is positive because the premise is true.
    if (side->has_term || (sign > 0 && sign_on(side, range) <= 0))
      uncovered("a premise with this exponential");
    return add_sides(envelope, number(sign) * (power->a - log(side)), strict, range);
  }
  if (const Expr modulus = outermost({Op::abs}, margin)) {
    if (sign_of_weight(margin, modulus, range) >= 0)
      uncovered("a premise with an abs that it does not bound");
    for (const Expr& u : {modulus->a, -modulus->a})
      add_sides(envelope, substitute(margin, modulus, u), strict, range);
    return;
  }
  const Expr& f = envelope.term;
  if (f->f == psi_less_theta) {
    const Expr small = term(theta, variable());
    margin = substitute(margin, term(psi, variable()), small + f);
    const Expr weight = derivative(margin, small);
    require(!weight->has_term && vanishes(weight, range), "a bound on one function");
    margin = substitute(margin, small, number(0));
  }
  const int sign = sign_of_weight(margin, f, range);
  if (sign == 0) uncovered("a premise that is not linear in its function");
  const Expr side = -substitute(margin, f, number(0)) / derivative(margin, f);
  (sign > 0 ? envelope.lower : envelope.upper).push_back({side, strict});
}

class Comparison {
 public:
  Comparison(const std::vector<Envelope>& envelopes, const Range& range) : range_(range) {
    for (const Envelope& given : envelopes) unknown_for(given.term);
    std::ptrdiff_t tie_rank = 1'000'000'000;
    for (const Envelope& given : envelopes) {
      const Expr f = unknown_for(given.term);
      for (const auto direction : {&Envelope::lower, &Envelope::upper}) {
        for (const Side& side : given.*direction) {
          const Expr value = with_unknowns(side.value);
          if (!value->has_term || !holds(value, f))
            (envelopes_[f].*direction).push_back({value, side.strict});
        }
      }
      envelopes_[f].partial = envelopes_[f].partial || given.partial;
      if (given.tie) ranks_[f] = std::max(ranks_[f], --tie_rank);
    }
    floored_.clear();  // the sides of a true premise are defined
  }

  // Whether a floor has given way to its two sides, so that a failure refutes nothing.
  bool is_lossy() const { return lossy_; }

  // With an unknown for each term. A bound on psi - theta ties the two.
  Expr with_unknowns(const Expr& e) {
    return rewrite(e, [&](const Expr& part) -> Expr {
      if (const Expr both = with_differences(part->op == Op::sub ? part : number(0));
          unknowns_.contains(both)) {
        return unknowns_.at(both);
      }
      if (part->constant) return part;
      if (part->op == Op::floor) return for_floor(part);
      if (part->op != Op::term) return {};
      const Expr difference = term(psi_less_theta, part->a), large = term(psi, part->a);
      if (!unknowns_.contains(difference)) return unknown_for(part);
      const bool from_psi = unknowns_.contains(large);
      if (part->f == theta && from_psi) return unknown_for(large) - unknown_for(difference);
      if (part->f == psi && !from_psi) return unknown_for(term(theta, part->a)) + unknown_for(difference);
      return unknown_for(part);
    });
  }

  // That a margin is defined and positive.
  void show_anew(const Expr& margin, bool strict) {
    show_all_defined(margin);
    show(margin, strict);
  }

  void show_all_defined(const Expr& e) {
    for (const Expr& argument : std::exchange(floored_, {})) show_all_defined(argument);
    show_defined(e, range_, [&](const Expr& part, bool strict) {
      if (sign_by_form(part) <= 0) show(part, strict);
    });
  }

 private:
  Expr for_floor(const Expr& e) {
    if (unknowns_.contains(e)) return unknowns_.at(e);
    const Expr u = with_unknowns(e->a);
    if (!u->has_term && range_.one_point()) return node(Op::floor, at(u, range_.from.x));
    const Interval whole = floor(evaluate(u, range_.x())), far("1e100");
    if (whole.is_point()) return number(whole.exact_lower());
    Expr f = unknown_for(e);
    Envelope& envelope = envelopes_[f] = {{}, {{u - number(1), true}}, {{u}}};
    if (whole > -far) envelope.lower.push_back({number(min(whole, far).exact_lower())});
    if (whole < far) envelope.upper.push_back({number(max(whole, -far).upper().exact_lower())});
    floored_.push_back(u);
    lossy_ = true;
    return f;
  }

  void show(const Expr& margin, bool strict) {
    if (--tries_left_ < 0) uncovered("a statement with so many cases");
    if (!margin->has_term) return show_positive(margin, strict, range_);
    if (const Expr modulus = outermost({Op::abs, Op::min, Op::max}, margin))
      return show_without(modulus, margin, strict);

    const Expr f = first_to_remove(margin), slope = derivative(margin, f);
    if (!slope->has_term && vanishes(slope, range_)) return show(substitute(margin, f, number(0)), strict);
    if (holds(slope, f)) return show_curved(margin, strict, f, slope);
    const int sign = sign_within_envelopes(slope);
    const Envelope& envelope = envelopes_[f];
    if (sign >= 0) show_at_side(margin, strict, f, envelope.lower, sign != 0);
    if (sign <= 0) show_at_side(margin, strict, f, envelope.upper, sign != 0);
  }

  Expr unknown_for(const Expr& t) {
    if (!unknowns_.contains(t)) ranks_[unknowns_[t] = unknown()] = nesting(t);
    return unknowns_[t];
  }

  // Ties come first, and then each term before those in its argument.
  Expr first_to_remove(const Expr& e) {
    return std::ranges::max(terms_of(e), {}, [&](const Expr& f) { return ranks_[f]; });
  }

  // |u| is u or -u, and is at least both, and 0. A maximum or minimum is like it.
  void show_without(const Expr& modulus, const Expr& margin, bool strict) {
    const Expr plus = substitute(margin, modulus, modulus->a),
               minus = substitute(margin, modulus, modulus->b ? modulus->b : -modulus->a);
    const int sign = sign_of_weight(margin, modulus, range_) * (modulus->op == Op::min ? -1 : 1);
    if (sign < 0) {
      show(plus, strict);
      return show(minus, strict);
    }
    const auto follows = [&](const Expr& e) { return passes([&] { show_anew(e, strict); }); };
    if (sign > 0 ? (!modulus->b && follows(substitute(margin, modulus, number(0)))) || follows(plus) ||
                       follows(minus)
                 : follows(plus) && follows(minus)) {
      return;
    }
    show(with_deviation(margin, first_to_remove(modulus)), strict);
  }

  Expr with_deviation(const Expr& e, const Expr& f) {
    const Envelope& envelope = envelopes_[f];
    if (envelope.lower.empty() || envelope.upper.empty())
      uncovered("a statement that is not linear in a term with one side");
    const Expr &lower = envelope.lower[0].value, &upper = envelope.upper[0].value;
    return substitute(e, f, (upper + lower + some_number(hull(-1, 1)) * (upper - lower)) / number(2));
  }

  // 1 or -1 if e has that sign for all values that the envelopes allow, and otherwise 0. It must be defined
  // for them.
  int sign_within_envelopes(const Expr& e) {
    if (!e->has_term) return sign_on(e, range_);
    if (const int sign = sign_by_form(e)) return sign;
    if (e->op == Op::mul || e->op == Op::div || e->op == Op::neg) return 0;
    if (passes([&] { show(e, true); })) return 1;
    return passes([&] { show(-e, true); }) ? -1 : 0;
  }

  // The same from the signs of its operands, as the derivatives of a quotient or a root grow no simpler.
  int sign_by_form(const Expr& e) {
    if (!e->has_term) return 0;
    switch (e->op) {
      case Op::exp: return 1;
      case Op::neg: return -sign_within_envelopes(e->a);
      case Op::mul:
      case Op::div: return sign_within_envelopes(e->a) * sign_within_envelopes(e->b);
      case Op::sqrt:
      case Op::dawson: return sign_within_envelopes(e->a);
      case Op::log: return sign_within_envelopes(e->a - number(1));
      case Op::pow: {
        const int base = sign_within_envelopes(e->a);
        if (base >= 0) return base;
        if (!e->b->exact || !is_whole(*e->b->exact)) return 0;
        return is_whole(*e->b->exact / 2) ? 1 : -1;
      }
      case Op::add:
      case Op::sub:
        if (const int first = e->a->has_term && e->b->has_term ? sign_within_envelopes(e->a) : 0;
            first != 0 && sign_within_envelopes(e->b) == (e->op == Op::add ? first : -first)) {
          return first;
        }
        return 0;
      default: return 0;
    }
  }

  // Of a margin that is linear in f. Any one of the sides will do.
  void show_at_side(const Expr& margin, bool strict, const Expr& f, const std::vector<Side>& sides,
                    bool monotone) {
    if (sides.empty() && monotone && !envelopes_[f].partial)
      reject("the premises give no bound on that side");
    for (const Side& side : sides) {
      const auto attempt = [&] {
        const Expr next = substitute(margin, f, side.value);
        if (side.value->has_term) show_all_defined(next);
        show(next, strict && !(side.strict && monotone));
      };
      if (sides.size() == 1) return attempt();
      if (passes(attempt)) return;
    }
    uncovered("a statement that follows from no single side of its premises");
  }

  // Of a margin that is not linear in f. It is least at one side if it is monotone, and at either if concave.
  void show_curved(const Expr& margin, bool strict, const Expr& f, const Expr& slope) {
    if (nested_) return show_otherwise(margin, strict, f);
    const Envelope& envelope = envelopes_[f];
    const auto show_at = [&](const Side& side) {
      show_anew(substitute(margin, f, side.value), strict && !side.strict);
    };
    for (const int sign : {1, -1}) {
      const auto direction = sign > 0 ? &Envelope::lower : &Envelope::upper;
      for (const Side& side : envelope.*direction) {
        Envelope wider = envelope;
        wider.*direction = {side};
        if (sign_of_last(margin, {slope}, f, wider) != sign) continue;
        if ((envelope.*direction).size() == 1) return show_at(side);
        if (passes([&] { show_at(side); })) return;
      }
    }
    if (!envelope.lower.empty() && !envelope.upper.empty()) {
      const Envelope first{{}, {envelope.lower[0]}, {envelope.upper[0]}};
      if (sign_of_last(margin, {slope, derivative(slope, f)}, f, first) < 0) {
        show_at(first.lower[0]);
        return show_at(first.upper[0]);
      }
    }
    show_otherwise(margin, strict, f);
  }

  // Without its divisors, or else with an unknown part of the envelope's width.
  void show_otherwise(const Expr& margin, bool strict, const Expr& f) {
    const auto fraction = as_fraction(margin);
    const int sign = fraction.second->has_term ? sign_within_envelopes(fraction.second) : 0;
    if (sign != 0 && passes([&] { show(number(sign) * fraction.first, strict); })) return;
    show(with_deviation(margin, f), strict);
  }

  // The sign of the last of a margin's derivatives by f, strictly inside this envelope for f. It is 0 unless
  // they are all defined there, and the margin is defined, and so continuous, on the whole envelope.
  int sign_of_last(const Expr& margin, const std::vector<Expr>& derivatives, const Expr& f,
                   const Envelope& envelope) const {
    Comparison inner = *this;
    inner.nested_ = true;
    // As f moves, what it bounds need not follow.
    for (auto& [other, sides] : inner.envelopes_) {
      const auto holds_f = [&](const Side& side) { return holds(side.value, f); };
      if (std::erase_if(sides.lower, holds_f) + std::erase_if(sides.upper, holds_f) > 0) sides.partial = true;
    }
    Envelope& own = inner.envelopes_[f] = envelope;
    const bool defined = passes([&] {
      inner.show_all_defined(margin);
      for (auto* sides : {&own.lower, &own.upper}) {
        for (Side& side : *sides) side.strict = true;
      }
      for (const Expr& e : derivatives) inner.show_all_defined(e);
    });
    return defined ? inner.sign_within_envelopes(derivatives.back()) : 0;
  }

  const Range& range_;
  std::map<Expr, Expr> unknowns_;
  std::map<Expr, Envelope> envelopes_;  // by unknown
  std::map<Expr, std::ptrdiff_t> ranks_;
  std::vector<Expr> floored_;  // arguments that are not yet shown to be defined
  bool lossy_ = false;
  int tries_left_ = 2000;
  bool nested_ = false;  // it asks about a derivative, and takes no further ones of what is not linear
};

}  // namespace

Envelope Envelope::at(const Expr& argument) const {
  Envelope moved = *this;
  moved.term = recheck::at(term, argument);
  for (auto* sides : {&moved.lower, &moved.upper}) {
    for (Side& side : *sides) side.value = recheck::at(side.value, argument);
  }
  return moved;
}

Expr subject_of(const Statement& bound) {
  const std::vector<Expr> terms = bound.terms();
  const Expr x = variable();
  require(!bound.in_n, "a bound in x");
  if (terms.size() == 2 && std::ranges::is_permutation(terms, std::vector{term(psi, x), term(theta, x)})) {
    return term(psi_less_theta, x);
  }
  require(terms.size() == 1 && terms[0]->a == x && terms[0]->f != nth_prime,
          "a bound on one function, at x alone");
  return terms[0];
}

Envelope solved(const Statement& bound, const Range& range) {
  Envelope envelope{subject_of(bound), {}, {}};
  for (const Link& link : bound.links) {
    try {
      add_sides(envelope, link.margin(), link.strict, range);
    } catch (const Stop& stop) {
      if (stop.status != Status::uncovered || bound.links.size() == 1) throw;
      envelope.partial = true;
    }
  }
  return envelope;
}

Envelope sides_beside(const Statement& statement, const Expr& term) {
  Envelope envelope{term, {}, {}};
  for (const Link& link : statement.links) {
    const Expr small = written_out(link.small), large = written_out(link.large);
    if (small == term || with_differences(small) == term) envelope.upper.push_back({large, link.strict});
    if (large == term || with_differences(large) == term) envelope.lower.push_back({small, link.strict});
  }
  require(!envelope.lower.empty() || !envelope.upper.empty(), "the term alone on one side of its premise");
  return envelope;
}

Expr with_differences(const Expr& e) {
  return rewrite(e, [](const Expr& part) -> Expr {
    if (!part->has_term) return part;
    if (part->op != Op::sub || part->a->op != Op::term || part->a->f != psi) return {};
    const Expr& g = part->a->a;
    return part->b == term(theta, g) ? term(psi_less_theta, g) : nullptr;
  });
}

void show_implied(const Link& link, const std::vector<Envelope>& envelopes, const Range& range) {
  Comparison comparison(envelopes, range);
  try {
    comparison.show_anew(comparison.with_unknowns(link.margin()), link.strict);
  } catch (const Stop& stop) {
    if (stop.status != Status::rejected || !comparison.is_lossy()) throw;
    uncovered("a statement that needs more of a floor than its two sides");
  }
}

void show_defined_within(const Expr& e, const std::vector<Envelope>& envelopes, const Range& range) {
  if (nesting(e) == 0) return show_defined(e, range);
  Comparison comparison(envelopes, range);
  comparison.show_all_defined(comparison.with_unknowns(e));
}

std::ptrdiff_t nesting(const Expr& e) {
  return std::ranges::count_if(parts_of(e), [](const Expr& part) {
    return part->op == Op::term || (part->op == Op::floor && !part->constant);
  });
}

}  // namespace recheck
