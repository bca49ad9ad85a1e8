// Each is kept as two rising sums: of the positive parts of its summands, and of the negative ones. A product
// is the exponential of a sum.
#include "smooth.hpp"

#include <algorithm>

#include "outcome.hpp"
#include "positive.hpp"

namespace recheck {
namespace {

// Each index with its prime.
std::vector<std::pair<Whole, Whole>> indices_of(const Counting& f, Whole after, Whole last) {
  std::vector<std::pair<Whole, Whole>> all;
  const bool with_powers = holds(f.summand, letter("Lambda"));
  if (!f.over_primes && !with_powers) {
    if (last - after > 4'000'000) uncovered("a smooth sum this long");
    for (Whole n = after + 1; n <= last; ++n) all.emplace_back(n, 1);
    return all;
  }
  for (Whole block = after / block_length; block <= last / block_length; ++block) {
    const Primes primes = primes_of_block(block);
    for (auto p = std::ranges::upper_bound(*primes, after); p != primes->end() && *p <= last; ++p)
      all.emplace_back(*p, *p);
  }
  if (!with_powers) return all;
  const Primes small = primes_of_block(0);
  for (const Whole p : *small) {
    if (p * p > last) break;
    for (Whole n = p * p; n <= last; n *= p) {
      if (n > after) all.emplace_back(n, p);
    }
  }
  std::ranges::sort(all);
  return all;
}

class SmoothSum {
 public:
  static SmoothSum& of(const Counting& f) {
    static auto& all = *new std::map<std::string, SmoothSum>;
    return all.try_emplace(f.name(), f).first->second;
  }

  explicit SmoothSum(const Counting& f)
      : f_(f),
        factor_(written_out(substitute(f.summand, letter(f.over_primes ? "p" : "n"), variable()))),
        summand_(f.multiplies ? log(factor_) : factor_),
        end_(f.after) {}

  // The number of summands up to n.
  std::size_t count(Whole n) {
    within_reach(f_, static_cast<double>(n));
    if (n > end_) extend(n);
    return static_cast<std::size_t>(std::ranges::upper_bound(rows_, n, {}, &Row::index) - rows_.begin()) - 1;
  }

  Floats between(std::size_t first, std::size_t last) const {
    const Floats sum = spanning(rows_[first].rise - rows_[last].fall, rows_[last].rise - rows_[first].fall);
    return f_.multiplies ? exp(sum) : sum;
  }

  Expr written(std::size_t count) const {
    Expr total = number(f_.multiplies ? 1 : 0);
    for (std::size_t i = 1; i <= count; ++i) {
      const Expr part = constant_at(rows_[i]);
      total = f_.multiplies ? total * part : total + part;
      if (total->exact) total = number(*total->exact);
    }
    return total;
  }

  Interval precise(std::size_t count) {
    auto [i, total] = *std::prev(precise_.upper_bound(count));
    for (std::size_t k = i + 1; k <= count; ++k) {
      total = total + precise_at(rows_[k]);
      if (total.defined()) continue;
      constant_at(rows_[k]);
      uncovered("a product with a factor that may not be positive");
    }
    precise_[count] = total;
    return f_.multiplies ? exp(total) : total;
  }

 private:
  struct Row {
    Whole index, prime;
    Floats rise, fall;
  };

  // It is shown to be defined.
  Expr constant_at(const Row& row) const {
    Expr e = at(substitute(factor_, lambda_, log(number(row.prime))), number(row.index));
    show_defined(e, {Point(number(1)), Point(number(1))});
    return e;
  }

  Interval precise_at(const Row& row) const {
    Values known{{variable(), row.index}, {lambda_, log(Interval(row.prime))}};
    return evaluate(summand_, known);
  }

  Floats quick_at(const Expr& e, const Row& row) const {
    if (e->constant) return Floats(e->value);
    if (e == lambda_) return log(Floats(static_cast<double>(row.prime)));
    if (!e->a) return static_cast<double>(row.index);
    return quick_apply(e->op, quick_at(e->a, row), e->b ? quick_at(e->b, row) : Floats());
  }

  void extend(Whole n) {
    const std::size_t size = parts_of(summand_).size();
    for (const auto& [index, prime] : indices_of(f_, end_, n)) {
      if (!f_.takes(index)) continue;
      if (rows_.size() > 4'000'000) uncovered("a smooth sum this long");
      spend(size);
      Row row{index, prime, rows_.back().rise, rows_.back().fall};
      Floats w = quick_at(summand_, row);
      if (!w.defined() && row.rise.defined()) w = Floats(precise_at(row));
      row.rise = row.rise + quick_apply(Op::max, w, 0);
      row.fall = row.fall + quick_apply(Op::max, -w, 0);
      rows_.push_back(row);
      end_ = index;
    }
    end_ = n;
  }

  Counting f_;
  Expr lambda_ = letter("Lambda"), factor_, summand_;
  Whole end_;
  std::vector<Row> rows_{{-1, 1, 0, 0}};
  std::map<std::size_t, Interval> precise_{{0, 0}};
};

}  // namespace

Floats smooth_between(const Counting& f, Whole first, Whole last) {
  SmoothSum& sum = SmoothSum::of(f);
  const std::size_t before = sum.count(first);
  return sum.between(before, sum.count(last));
}

bool smooth_jumps(const Counting& f, Whole first, Whole last) {
  return SmoothSum::of(f).count(first) != SmoothSum::of(f).count(last);
}

Expr smooth_value(const Counting& f, Whole n, bool precise) {
  SmoothSum& sum = SmoothSum::of(f);
  const std::size_t count = sum.count(n);
  if (precise && count <= 300) return sum.written(count);
  return named(f.name() + (precise ? " after " : " roughly after ") + std::to_string(count),
               precise ? sum.precise(count) : sum.between(count, count).interval());
}

}  // namespace recheck
