// Every sum is kept as its totals before each block of the sieve, and what the last few blocks add to those.
// Mertens's product is the exponential of a sum.
#include "values.hpp"

#include <algorithm>
#include <iterator>
#include <span>

#include "outcome.hpp"
#include "smooth.hpp"
#include "taylor.hpp"

namespace recheck {
namespace {

using Kind = Counting::Kind;
using Run = std::span<const Whole>;

// The summand of a sum over primes, or for m >= 2 that of a sum of Lambda at p^m.
Expr summand(const Counting& f, const Expr& p, long m = 1) {
  if (f.kind == Kind::product) return log(number(1) - number(1) / p);
  const Expr weight = pow(p, number(f.r * m)) * pow(number(m) * log(p), number(f.k));
  return f.kind == Kind::powers ? weight * log(p) : weight;
}

bool is_theta(const Counting& f) { return f.in_class(1, 0) == theta; }
bool is_count(const Counting& f) { return f.in_class(1, 0) == pi_count; }

Primes primes_taken(const Counting& f, Whole block) {
  Primes all = primes_of_block(block);
  if (f.q == 1) return all;
  spend(all->size() / 64);
  auto some = std::make_shared<std::vector<Whole>>();
  std::ranges::copy_if(*all, std::back_inserter(*some), [&](Whole p) { return f.takes(p); });
  return some;
}

class Weight {
 public:
  explicit Weight(const Counting& f)
      : f_(f), r_(Interval(f.r)), is_theta_(is_theta(f)), is_count_(is_count(f)) {}

  // Of at most 16 primes. Their product is below 2^1000, and its 15 roundings move its logarithm by less than
  // 2^-48.
  Floats quick(Run primes, long m = 1) const {
    if (is_count_) return static_cast<double>(primes.size());
    if (is_theta_) {
      double all = 1;
      for (const Whole p : primes) all *= static_cast<double>(p);
      return log(Floats(all)) + Floats(-0x1p-48, 0x1p-48);
    }
    spend(primes.size() / 4);
    Floats total = 0;
    for (const Whole p : primes) total = total + quick_at(static_cast<double>(p), m);
    return total;
  }

  Interval precise(Run primes, long m = 1) const {
    Interval total = is_theta_ ? 1 : 0;
    for (const Whole p : primes) {
      if (is_theta_) {
        mpfr_mul_si(total.lo, total.lo, p, MPFR_RNDD);
        mpfr_mul_si(total.hi, total.hi, p, MPFR_RNDU);
      } else if (f_.kind == Kind::product) {
        total = total + log(1 - Interval(1) / p);
      } else {
        const long logs = f_.k + (f_.kind == Kind::powers ? 1 : 0);
        const Interval size = pow(p, Interval(Rational(f_.r * m))) * pow(m, f_.k);
        total = total + (logs == 0 ? size : size * pow(log(Interval(p)), logs));
      }
    }
    return is_theta_ ? log(total) : total;
  }

 private:
  Floats quick_at(Floats p, long m) const {
    if (f_.kind == Kind::product) return log(1 - 1 / p);
    const Floats L = log(p), times = static_cast<double>(m);
    const Floats size = is_whole(f_.r) ? whole_power(p, m * f_.r.get_num().get_si()) : exp(r_ * times * L);
    const Floats weight = f_.k == 0 ? size : size * whole_power(m == 1 ? L : times * L, f_.k);
    return f_.kind == Kind::powers ? weight * L : weight;
  }

  Counting f_;
  Floats r_;
  bool is_theta_, is_count_;
};

std::size_t rank_in(const std::vector<Whole>& sorted, Whole n) {
  return static_cast<std::size_t>(std::ranges::upper_bound(sorted, n) - sorted.begin());
}

Whole primes_before(Whole block) {
  static std::map<Whole, Whole> known{{0, 0}};
  const auto nearest = std::prev(known.upper_bound(block));
  Whole b = nearest->first, count = nearest->second;
  const Whole start = block * block_length;
  if (static_cast<double>(block - b) > 2 + std::pow(static_cast<double>(start), 0.75) / 200'000) {
    return known[block] = count_primes(start);
  }
  while (b < block) {
    count += std::ssize(*primes_of_block(b));
    known[++b] = count;
  }
  return count;
}

Whole prime_count(Whole n) {
  const Whole block = n / block_length, before = primes_before(block);
  return before + static_cast<Whole>(rank_in(*primes_of_block(block), n));
}

Whole nth(Whole n) {
  static Whole block = 0;
  // Each step is too short, as a block holds fewer than 50,000 primes.
  while (primes_before(block) >= n) block -= 1 + (primes_before(block) - n) / 50'000;
  while (primes_before(block + 1) < n) block += 1 + (n - primes_before(block + 1)) / 50'000;
  return primes_of_block(block)->at(static_cast<std::size_t>(n - primes_before(block) - 1));
}

class PrimeSum {
 public:
  explicit PrimeSum(const Counting& f) : f_(f), weight_(f) {}

  Floats quick(Whole n) {
    const auto block = static_cast<std::size_t>(n / block_length);
    while (before_.size() <= block)
      before_.push_back(before_.back() + table(before_.size() - 1).sums.back().interval());
    const Table& t = table(block);
    const std::size_t count = rank_in(*t.primes, n);
    return t.before +
           (t.sums[count / 16] + weight_.quick(Run(*t.primes).subspan(count / 16 * 16, count % 16)));
  }

  Interval precise(Whole n) {
    const Whole block = n / block_length;
    while (std::ssize(precise_) <= block) {
      precise_.push_back(precise_.back() + weight_.precise(*primes_taken(f_, std::ssize(precise_) - 1)));
    }
    const Primes primes = primes_taken(f_, block);
    return precise_[static_cast<std::size_t>(block)] +
           weight_.precise(Run(*primes).first(rank_in(*primes, n)));
  }

 private:
  struct Table {
    Primes primes;
    Floats before;
    std::vector<Floats> sums;  // of the first 0, 16, 32, ... primes, and at last of all
  };

  const Table& table(std::size_t block) {
    if (const auto found = tables_.find(block); found != tables_.end()) return found->second;
    if (tables_.size() >= 16) tables_.clear();
    Table t{primes_taken(f_, static_cast<Whole>(block)), Floats(before_[block]), {0}};
    const Run all(*t.primes);
    for (std::size_t i = 0; i < all.size(); i += 16) {
      t.sums.push_back(t.sums.back() +
                       weight_.quick(all.subspan(i, std::min<std::size_t>(16, all.size() - i))));
    }
    return tables_[block] = std::move(t);
  }

  Counting f_;
  Weight weight_;
  std::vector<Interval> before_{0}, precise_{0};
  std::map<std::size_t, Table> tables_;
};

// The higher prime powers p^m in order, at least up to n.
struct Powers {
  static const Powers& up_to(Whole n) {
    static Powers all;
    if (n <= all.end) return all;
    std::map<Whole, std::pair<Whole, long>> found;
    const Whole end = std::min(4 * n + 1000, count_reach);
    for (Whole block = 0; block * block_length * block * block_length <= end; ++block) {
      const Primes primes = primes_of_block(block);
      for (const Whole p : *primes) {
        long m = 1;
        for (Whole q = p; q <= end / p; q *= p) found[q * p] = {p, ++m};
      }
    }
    spend(5 * found.size());
    all = {end, {}, {}};
    for (const auto& [place, power] : found) {
      all.places.push_back(place);
      all.powers.push_back(power);
    }
    return all;
  }

  Whole end = -1;
  std::vector<Whole> places;
  std::vector<std::pair<Whole, long>> powers;
};

class PowerSum {
 public:
  explicit PowerSum(const Counting& f) : f_(f), weight_(f) {}

  Floats quick(Whole n) { return up_to(quick_, n, &Weight::quick); }
  Interval precise(Whole n) { return up_to(precise_, n, &Weight::precise); }

 private:
  template <typename Number>
  Number up_to(std::vector<Number>& sums, Whole n, Number (Weight::*weigh)(Run, long) const) {
    const Powers& all = Powers::up_to(n);
    const std::size_t count = rank_in(all.places, n);
    while (sums.size() <= count) {
      const auto& [p, m] = all.powers[sums.size() - 1];
      const bool taken = f_.takes(all.places[sums.size() - 1]);
      sums.push_back(taken ? sums.back() + (weight_.*weigh)(Run(&p, 1), m) : sums.back());
    }
    return sums[count];
  }

  Counting f_;
  Weight weight_;
  std::vector<Floats> quick_{0};
  std::vector<Interval> precise_{0};
};

template <typename Table>
Table& kept(const Counting& f) {
  static std::map<std::string, Table> all;
  return all.try_emplace(f.name(), f).first->second;
}

Counting prime_part(const Counting& f) { return {Kind::primes, f.r, f.k + 1, f.q, f.a}; }
Counting power_part(const Counting& f) { return {Kind::powers, f.r, f.k, f.q, f.a}; }

// What the jumps in (from, to] add to a sum, or the factor that they give to the product.
Expr jumps_between(const Counting& f, Whole from, Whole to) {
  Expr total = number(0);
  if (f.kind == Kind::powers) {
    const Powers& all = Powers::up_to(to);
    for (std::size_t i = rank_in(all.places, from); i < rank_in(all.places, to); ++i) {
      if (f.takes(all.places[i]))
        total = total + summand(f, number(all.powers[i].first), all.powers[i].second);
    }
    return total;
  }
  std::vector<Whole> run;
  for (Whole block = from / block_length; block <= to / block_length; ++block) {
    const Primes primes = primes_of_block(block);
    run.insert(run.end(), std::ranges::upper_bound(*primes, from), std::ranges::upper_bound(*primes, to));
  }
  std::erase_if(run, [&](Whole p) { return !f.takes(p); });
  if ((is_theta(f) && from == 0) || f.kind == Kind::product) {
    Rational all = 1;
    for (const Whole p : run) all *= is_theta(f) ? Rational(p) : Rational(p - 1, p);
    return is_theta(f) ? log(number(all)) : number(all);
  }
  for (const Whole p : run) total = total + summand(f, number(p));
  return total;
}

}  // namespace

void within_reach(const Counting& f, double n) {
  if (f.kind == Kind::smooth && !(n <= 1e8)) uncovered("a smooth sum past 10^8");
  const bool counted = f == pi_count || f.kind == Kind::powers;
  const Whole reach = counted ? count_reach : f == nth_prime ? sieve_reach / 23 : sieve_reach;
  if (!(n <= static_cast<double>(reach))) uncovered(counted ? "a count past 10^14" : "primes past 2*10^10");
}

QuickValue quick_value(const Counting& f) {
  if (f == nth_prime) return [](Whole n) { return n < 1 ? Floats() : static_cast<double>(nth(n)); };
  if (f == pi_count) return [](Whole n) { return Floats(n < 2 ? 0 : static_cast<double>(prime_count(n))); };
  if (f.kind == Kind::lambda) {
    return [first = quick_value(prime_part(f)), rest = quick_value(power_part(f))](Whole n) {
      return first(n) + rest(n);
    };
  }
  if (f.kind == Kind::powers)
    return [sum = &kept<PowerSum>(f)](Whole n) { return sum->quick(std::max<Whole>(n, 0)); };
  return [sum = &kept<PrimeSum>(f), product = f.kind == Kind::product](Whole n) {
    const Floats total = n < 2 ? 0 : sum->quick(n);
    return product ? exp(total) : total;
  };
}

Floats quick_apply(Op op, Floats a, Floats b) {
  static const Floats li2(li(Interval(2)));
  switch (op) {
    case Op::add: return a + b;
    case Op::sub: return a - b;
    case Op::mul: return a * b;
    case Op::div: return a / b;
    case Op::neg: return -a;
    case Op::abs: return abs(a);
    case Op::exp: return exp(a);
    case Op::log: return log(a);
    case Op::sqrt: return sqrt(a);
    case Op::li: return quick_li(a);
    case Op::Li: return quick_li(a) - li2;
    case Op::dawson: return Floats(dawson(a.interval()));
    case Op::pow:
      if (b.lo == b.hi && std::fabs(b.lo) < 1000 && b.lo == std::floor(b.lo))
        return whole_power(a, static_cast<long>(b.lo));
      return exp(b * log(a));
    case Op::min: return -quick_apply(Op::max, -a, -b);
    case Op::max:
      return a.defined() && b.defined() ? Floats(std::max(a.lo, b.lo), std::max(a.hi, b.hi)) : Floats();
    case Op::floor: return {std::floor(a.lo), std::floor(a.hi)};
    case Op::zeta_rest: return Floats(zeta_series(Rational(b.lo))(a.interval(), 0)[0]);
    default: return {};
  }
}

bool Horizon::knows(const Counting& f) const {
  return B.defined() && (f == pi_count || f == theta || f == psi || f == psi_less_theta);
}

std::pair<Expr, Expr> Horizon::sides(const Counting& f, const Expr& t) {
  if (f == psi_less_theta) return {number(0), node(Op::sqrt, t) * log(t)};
  const Expr lower = number(Rational(2, 3)) * t;
  if (f == pi_count) return {lower / log(t), number(3) * t / log(t)};
  return {lower, number(Rational(7, 5)) * t};
}

// The sides rise from B on. The functions never fall, and are not negative.
Interval Horizon::enclose(const Counting& f, const Interval& t) const {
  const auto [lower, upper] = sides(f, variable());
  return hull(t >= B ? evaluate(lower, t.lower()) : 0, evaluate(upper, max(t, B).upper()));
}

Expr Constants::value_at(const Counting& f, Whole n) {
  within_reach(f, static_cast<double>(n));
  if (f == nth_prime) require(n >= 1, "a prime's index of at least 1");
  n = std::max<Whole>(n, 0);
  if (f.kind == Kind::smooth) return smooth_value(f, n, precise_);
  if (f == nth_prime || f == pi_count) return number(f == pi_count ? prime_count(n) : nth(n));
  if (is_count(f)) {
    const Floats count = quick_value(f)(n);
    return count.lo == count.hi ? number(Rational(count.lo)) : some_number(count.interval());
  }
  if (f.kind == Kind::lambda) return value_at(prime_part(f), n) + value_at(power_part(f), n);
  if (!precise_) return alone(f, n);

  std::vector<Whole>& earlier = earlier_[f.name()];
  const auto found =
      std::ranges::find_if(earlier, [&](Whole m) { return std::abs(m - n) <= std::min<Whole>(n / 2, 4096); });
  const Whole m = found != earlier.end() ? *found : earlier.emplace_back(n);
  const Expr base = alone(f, m), change = jumps_between(f, std::min(m, n), std::max(m, n));
  if (change == jumps_between(f, m, m)) return base;
  if (f.kind == Kind::product) return m < n ? base * change : base / change;
  return m < n ? base + change : base - change;
}

Expr Constants::alone(const Counting& f, Whole n) const {
  const bool powers = f.kind == Kind::powers;
  if (n <= (powers && precise_ ? 1 << 24 : 1000)) return jumps_between(f, 0, n);
  const Whole jumps = powers ? static_cast<Whole>(rank_in(Powers::up_to(n).places, n)) : prime_count(n);
  const std::string name = f.name() + (precise_ ? " after " : " roughly after ") + std::to_string(jumps);
  if (!precise_) return named(name, quick_value(f)(n).interval());
  const Interval total = powers ? kept<PowerSum>(f).precise(n) : kept<PrimeSum>(f).precise(n);
  return named(name, f.kind == Kind::product ? exp(total) : total);
}

}  // namespace recheck
