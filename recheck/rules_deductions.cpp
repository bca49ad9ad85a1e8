// The rules of docs/rules/deductions.md, in that page's letters.
#include <algorithm>
#include <utility>

#include "step.hpp"

namespace recheck {
namespace {

bool is_small_whole(const Expr& e) { return e->exact && is_whole(*e->exact) && abs(*e->exact) <= 1'000'000; }

// It says that (a, b] holds at least k primes.
struct IntervalStatement {
  explicit IntervalStatement(const Statement& statement) {
    require(statement.links.size() == 1 && !statement.in_n, form);
    const Link& link = statement.links[0];
    split(link.large - link.small, 1);
    require(a && b && a->f == b->f, form);
    f = a->f;
    a = a->a;
    b = b->a;
    require(!a->has_term && !b->has_term, form);
    if (f == pi_count) {
      k = link.strict ? Rational(floor_of(-c) + 1) : Rational(-floor_of(c));
    } else {
      require((f == theta || f == psi) && link.strict && c == 0, form);
    }
    require(k >= 1 && k <= 1'000'000, "a count from 1 to 10^6");
  }

  void split(const Expr& e, int sign) {
    if (e->exact) {
      c += sign * *e->exact;
    } else if (e->op == Op::add || e->op == Op::sub || e->op == Op::neg) {
      split(e->a, e->op == Op::neg ? -sign : sign);
      if (e->b) split(e->b, e->op == Op::sub ? -sign : sign);
    } else {
      Expr& end = sign > 0 ? b : a;
      require(e->op == Op::term && !end, form);
      end = e;
    }
  }

  static constexpr const char* form = "an interval statement";
  Expr a, b;
  Counting f;
  Rational c = 0, k = 1;
};

Conclusion interval_from_theta(StepView& step) {
  const Statement statement = step.stated();
  const IntervalStatement s(statement);
  Link wanted{term(theta, s.a), term(theta, s.b), true};
  if (s.k > 1) wanted.small = wanted.small + number(s.k - 1) * node(Op::abs, log(s.b));
  require(step.premise().as<Statement>() == Statement{{wanted}, false},
          "a premise that states the growth of theta");
  return statement;
}

Conclusion largest_gap(StepView& step) {
  const Assumption& gap = step.assumed("prime-gap");
  const Expr X = number(gap.numbers.at("X")), G = number(gap.numbers.at("G"));
  const Statement statement = step.stated();
  const IntervalStatement s(statement);
  require(step.bounded(), "a finite range");
  const Expr k = number(s.k);
  show_statement({{{number(2), s.a}, {k * G, s.b - s.a}, {s.a + (k - number(1)) * G, X, true}}}, {},
                 step.range);
  return statement;
}

// Whether b is a convex power (g + c)^k whose tangent at c = 0 is at least B. In that form g^k cancels
// exactly, however many digits it shares with b.
bool is_below_tangent(const Expr& B, const Expr& b, const Range& range) {
  if (b->op != Op::pow || b->a->op != Op::add || !b->b->exact || *b->b->exact <= 1) return false;
  Expr g = b->a->a, c = b->a->b;
  if (g->constant) std::swap(g, c);
  const Expr &k = b->b, zero = number(0), tangent = pow(g, k) + k * c * pow(g, k - number(1));
  return passes([&] { show_statement({{{zero, g, true}, {zero, b->a, true}, {B, tangent}}}, {}, range); });
}

Conclusion wider_interval(StepView& step) {
  const Statement statement = step.stated();
  const Fact& premise = step.any_premise();
  const IntervalStatement s(statement), known(premise.as<Statement>());
  require(known.f != psi && known.a == variable(), "an interval statement on pi or theta that starts at x");
  require(known.k >= s.k, "a premise with at least as many primes");
  Statement fits{{{premise.range.from.x, s.a}}};
  if (premise.range.bounded()) fits.links.push_back({s.a, premise.range.to.x});
  show_statement(fits, {}, step.range);
  const Expr B = at(written_out(known.b), written_out(s.a));
  if (!is_below_tangent(B, s.b, step.range)) show_statement({{{B, s.b}}}, {}, step.range);
  return statement;
}

Conclusion next_prime(StepView& step) {
  const Statement statement = step.stated();
  require(!statement.in_n, "a statement in x");
  require(!step.premises.empty(), "a further premise");
  std::rotate(step.premises.begin(), step.premises.end() - 1, step.premises.end());
  const IntervalStatement s(step.premise().as<Statement>());
  const Expr x = variable();
  require(s.f == pi_count && s.a == x, "an interval statement on pi that starts at x");
  std::vector<Envelope> envelopes;
  Expr all = number(0);
  for (const Link& link : statement.links) all = all + link.margin();
  for (const Expr& t : parts_of(all)) {
    if (t->op != Op::term || t->f != nth_prime) continue;
    const Expr& j = t->a->b;
    require(t->a->op == Op::add && t->a->a == term(pi_count, x) && is_small_whole(j) && *j->exact >= 1,
            "each prime to be spelled prime(pi(x) + j)");
    require(*j->exact <= s.k, "an interval with at least j primes");
    envelopes.push_back({t, {{x, true}}, {{written_out(s.b)}}});
  }
  show_statement(statement, term_premises(step, false, envelopes), step.range);
  return statement;
}

Rational offset_of(const Expr& index) {
  const Expr n = variable();
  if (index == n) return 0;
  const bool plus = index->op == Op::add;
  require((plus || index->op == Op::sub) && (index->a == n || (plus && index->b == n)),
          "indices of the form n + c");
  const Expr& c = index->a == n ? index->b : index->a;
  require(is_small_whole(c), "indices of the form n + c");
  return plus ? *c->exact : Rational(-*c->exact);
}

// The shift is absent if the statement holds no n-th prime.
struct RealForm {
  explicit RealForm(const Statement& in_n) : statement(in_n) {
    require(in_n.in_n, "a statement in n");
    statement.in_n = false;
    for (const Link& link : in_n.links) {
      for (const Expr& part : parts_of(link.margin())) {
        if (part->op != Op::term || part->f != nth_prime) continue;
        const Rational offset = offset_of(part->a);
        shift = std::min(offset, shift.value_or(offset));
      }
    }
    if (!shift) return;
    const Expr x = variable(), count = term(pi_count, x);
    const Rational& s = *shift;
    const auto change = [&](const Expr& part) -> Expr {
      if (part == x) return s == 0 ? count : s > 0 ? count - number(s) : count + number(-s);
      if (part->op != Op::term || part->f != nth_prime) return {};
      const Rational j = offset_of(part->a) - s;
      return j == 0 ? x : term(nth_prime, count + number(j));
    };
    for (Link& link : statement.links)
      link = {rewrite(link.small, change), rewrite(link.large, change), link.strict};
  }

  Statement statement;
  std::optional<Rational> shift;
};

Conclusion at_integers(StepView& step) {
  const Statement statement = step.stated();
  const RealForm form(statement);
  require(!form.shift, "a statement without the n-th prime");
  require(step.premise().as<Statement>() == form.statement, "a premise that states the real form");
  return statement;
}

Conclusion at_primes(StepView& step) {
  const Statement statement = step.stated();
  const RealForm form(statement);
  require(form.shift.has_value(), "a statement with the n-th prime");
  const Fact& real = step.any_premise();
  require(real.as<Statement>() == form.statement, "a premise that states the real form");
  const auto& [a, b] = real.range;
  require(Point(number(2)) <= a, "a real form that starts at 2 or later");

  const auto show_at = [&](const Point& x, const Link& link) {
    const Fact& bound = step.any_premise();
    require(bound.subject()->f == pi_count && bound.range.contains(x),
            "a bound on pi at each end of the real form");
    Envelope envelope = bound.envelope();
    for (Side& side : envelope.upper) side.strict = false;
    show_implied(link, {envelope}, {x, x});
  };
  const Expr count = term(pi_count, variable()), s = number(*form.shift);
  show_at(a, {count, step.range.from.x + s, true});
  if (b.infinite()) return statement;
  require(step.bounded(), "a finite range, as that of the real form is");
  show_at(b, {step.range.to.x + s, count});
  return statement;
}

Conclusion monotone(StepView& step) {
  const Statement statement = step.stated();
  const Link& link = statement.links[0];
  const Counting& f = link.small->f;
  require(statement.links.size() == 1 && !link.strict && link.small->op == Op::term &&
              link.large->op == Op::term && link.large->f == f && !link.small->a->has_term &&
              !link.large->a->has_term,
          "a statement f(a) <= f(b)");
  require(f.kind != Counting::Kind::smooth, "a function that is monotone");
  const Expr &a = link.small->a, &b = link.large->a;
  if (f == nth_prime) {
    require(is_whole_by_form(a, statement.in_n) && is_whole_by_form(b, statement.in_n),
            "indices that are whole by their form");
    show_implied({number(0), a, true}, {}, step.range);
  }
  show_implied(f.kind == Counting::Kind::product ? Link{b, a} : Link{a, b}, {}, step.range);
  return statement;
}

Conclusion roots_of_psi(StepView& step) {
  const Rational K = step.count("count");
  limit(K <= 16, "16 roots");
  std::string first, S;
  for (long k = 1; k <= K; ++k) {
    const std::string text = step.param("root" + std::to_string(k));
    if (k == 1) first = text;
    const Expr g = read_expression(first, true), root = read_expression(text, true);
    require(!root->has_term, "roots with no function of the primes");
    const Expr wanted = pow(g, number(Rational(1, k)));
    show_statement(k == 1 ? Statement{{{number(1), g}}} : Statement{{{wanted, root}, {root, wanted}}}, {},
                   step.range);
    S += (k == 1 ? "theta(" : " + theta(") + text + ")";
  }
  return read_statement(S + " <= psi(" + first + ") <= " + S + " + 2*log(" + first + ")*(" + first + ")^(1/" +
                        Rational(K + 1).get_str() + ")");
}

Conclusion contradiction(StepView& step) {
  require(step.claim.speaks_of(step.point()), "a point that the claim speaks of");
  const auto& premise = step.premise().as<Statement>();
  require(premise.links.size() == 1 && premise.in_n == step.claimed().in_n,
          "one inequality, in the claim's variable");
  const auto plain = [](const Link& link) {
    return Link{written_out(link.small), written_out(link.large), link.strict};
  };
  for (const Link& link : step.claimed().links) {
    if (plain(link).negated() == plain(premise.links[0])) return Counterexample{link, {}};
  }
  reject("needs the negation of an inequality of the claim");
}

}  // namespace

Rules deduction_rules() {
  return {{"interval-from-theta", {interval_from_theta}},
          {"largest-gap", {largest_gap}},
          {"wider-interval", {wider_interval}},
          {"next-prime", {next_prime}},
          {"at-integers", {at_integers}},
          {"at-primes", {at_primes}},
          {"monotone", {monotone}},
          {"roots-of-psi", {roots_of_psi}},
          {"contradiction", {contradiction, 0}}};
}

}  // namespace recheck
