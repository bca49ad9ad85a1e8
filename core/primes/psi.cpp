#include "core/primes/psi.hpp"

#include <flint/ulong_extras.h>

#include <algorithm>
#include <map>
#include <numeric>
#include <span>
#include <vector>

#include "core/numbers/parallel.hpp"
#include "core/primes/each_prime.hpp"
#include "core/primes/jumps.hpp"
#include "core/primes/long_product.hpp"

namespace pntcert {
namespace {

struct Squarefree {
  std::uint32_t l;
  std::int16_t mu;
};

// In order, from the fact that mu sums to 0 over the divisors of any k > 1.
std::vector<Squarefree> squarefree_to(std::uint64_t u) {
  std::vector<std::int16_t> mu(u + 1);
  mu[1] = 1;
  std::vector<Squarefree> found;
  for (std::uint32_t l = 1; l <= u; ++l) {
    if (mu[l] == 0) continue;
    found.push_back({l, mu[l]});
    for (std::uint64_t k = 2 * std::uint64_t{l}; k <= u; k += l)
      mu[k] = static_cast<std::int16_t>(mu[k] - mu[l]);
  }
  return found;
}

// F(y). Every partial sum is at most y + u in size, and y <= x/2.
std::int64_t summed_at(std::span<const Squarefree> terms, std::uint64_t y) {
  std::int64_t sum = 0;
  for (const auto& [l, mu] : terms) sum += mu * static_cast<std::int64_t>(y / l);
  return sum;
}

// F on [low, high], from its steps: F(k) - F(k - 1) is the sum of mu(l) over the l <= u that divide k. A k
// below 2^64 has at most 15 prime factors, so at most 2^14 such l of either sign.
class SievedF {
 public:
  SievedF(std::span<const Squarefree> terms, std::uint64_t low, std::uint64_t high)
      : low_(low), steps_(high - low), y_(low) {
    std::int16_t* const steps = steps_.data();
    const std::uint64_t length = steps_.size();
    for (const auto [l, mu] : terms) {
      value_ += mu * static_cast<std::int64_t>(low / l);
      for (std::uint64_t i = l - 1 - low % l; i < length; i += l)
        steps[i] = static_cast<std::int16_t>(steps[i] + mu);
    }
  }

  // Its cost is the distance from the last y.
  std::int64_t operator()(std::uint64_t y) {
    value_ += y < y_ ? -rise(y, y_) : rise(y_, y);
    y_ = y;
    return value_;
  }

 private:
  std::int64_t rise(std::uint64_t from, std::uint64_t to) const {
    return std::accumulate(steps_.data() + (from - low_), steps_.data() + (to - low_), std::int64_t{0});
  }

  std::uint64_t low_;
  std::vector<std::int16_t> steps_;  // at low + 1, low + 2, ...
  std::uint64_t y_;
  std::int64_t value_ = 0;  // F(y_)
};

// The sum of Lambda(n) (F(x/n) - 1) over first <= n <= last. Primes of one weight share a logarithm.
template <class F>
Ball weighted_logs(std::uint64_t x, std::uint64_t first, std::uint64_t last, F&& f) {
  std::map<std::int64_t, LongProduct> by_weight;
  LongProduct* product = nullptr;
  std::uint64_t same_until = 0;  // the last n with the present floor(x/n)
  for_each_prime(first, last, [&](std::uint64_t p) {
    if (p > same_until) {
      const std::uint64_t y = x / p;
      same_until = x / y;
      product = &by_weight[f(y) - 1];
    }
    product->multiply(p);
  });
  for (const Jump& power : higher_powers(first, last)) by_weight[f(x / power.at) - 1].multiply(power.prime);
  Ball sum = 0;
  for (auto& [weight, primes] : by_weight) sum += weight * primes.logarithm();
  return sum;
}

Ball log_factorials(std::uint64_t x, std::span<const Squarefree> terms) {
  Ball sum = 0;
  for (const auto& [l, mu] : terms) {
    Ball term = x / l + 1;
    arb_lgamma(term.raw(), term.raw(), working_precision());
    sum += mu * term;
  }
  return sum;
}

// The n of [first, last].
struct PsiTask {
  std::uint64_t first;
  std::uint64_t last;
};

// They tile [2, x/u], and each takes a fraction of a second.
std::vector<PsiTask> psi_tasks(std::uint64_t x, const PsiPlan& plan) {
  constexpr std::uint64_t most_summed = 1 << 11;
  constexpr std::uint64_t most_sieved = 1 << 27;
  std::vector<PsiTask> tasks;
  const std::uint64_t end = x / plan.u;
  for (std::uint64_t n = 2; n <= end; n = tasks.back().last + 1) {
    const std::uint64_t lowest_y = x / n - std::min(x / n, plan.table_length) + 1;
    const std::uint64_t last = n <= plan.last_summed ? std::min(plan.last_summed, n + most_summed)
                                                     : std::min(x / lowest_y, n + most_sieved);
    tasks.push_back({n, std::min(last, end)});
  }
  return tasks;
}

}  // namespace

PsiPlan PsiPlan::best_for(std::uint64_t x) {
  // The primes cost x/u, the sums u n / log n and the sieve of F about x/n, where n is `last_summed`.
  const std::uint64_t u = whole_root(x, 3) / 2 + 1;
  return {u, 6 * n_sqrt(x / u), std::max<std::uint64_t>(1 << 18, 8 * u)};
}

Ball psi_by_identity(std::uint64_t x, const PsiPlan& plan, const std::function<void(double)>& advance) {
  constexpr std::size_t factorials_in_a_task = 1024;
  const long bits = working_precision();
  const std::vector<Squarefree> terms = squarefree_to(plan.u);
  const std::vector<PsiTask> tasks = psi_tasks(x, plan);
  const auto part = [&](std::size_t i) {
    if (i >= tasks.size()) {
      const auto rest = std::span(terms).subspan((i - tasks.size()) * factorials_in_a_task);
      return log_factorials(x, rest.first(std::min(rest.size(), factorials_in_a_task)));
    }
    const auto [first, last] = tasks[i];
    if (first > plan.last_summed) return -weighted_logs(x, first, last, SievedF(terms, x / last, x / first));
    return -weighted_logs(x, first, last, [&](std::uint64_t y) { return summed_at(terms, y); });
  };
  // The tasks depend on the plan alone and are added in order, so the threads change no bit.
  std::vector<Ball> parts(tasks.size() + (terms.size() - 1) / factorials_in_a_task + 1);
  parallel_for(parts.size(), [&](std::size_t i) {
    const Precision precision(bits);
    parts[i] = part(i);
    advance(1 / static_cast<double>(parts.size()));
  });
  return std::accumulate(parts.begin(), parts.end(), Ball(0));
}

}  // namespace pntcert
