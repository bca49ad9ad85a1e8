#include "core/walk/sweep.hpp"

#include <algorithm>
#include <bit>
#include <cmath>
#include <limits>
#include <utility>

#include "core/base/work.hpp"
#include "core/primes/charges.hpp"
#include "core/primes/jumps.hpp"

namespace pntcert {
namespace {

static_assert(std::numeric_limits<double>::is_iec559);

using Bounds = FloatForm::Bounds;

// An interval of x has up to 2^25 steps of its grid, which leaves half of a double's bits for the slopes.
constexpr int grid_bits = 25;
// In integers of one term. Balls are as quick on fewer, and more would not stay in the cache.
constexpr std::uint64_t shortest_swept = 512;
constexpr std::uint64_t longest_swept = std::uint64_t{1} << 23;

// The least e with |value| < 2^e.
long size_in_bits(const Ball& value) {
  return arf_abs_bound_lt_2exp_si(arb_midref(abs(value).upper().raw()));
}

Ball two_to_the(long exponent) { return pow(Ball(2), exponent); }

// The last integer that a term's primes are needed to.
std::uint64_t last_integer(const Term& term, const TermCourse& found) {
  return term.function->is_inverse() ? WholeParts::of(found.course.range).value().most : found.arguments.most;
}

bool is_swept(const Term& term, const TermCourse& found) {
  return !found.course.is_constant && term.function->sum().support().primes;
}

}  // namespace

// All numbers are made multiples of a quantum, and what that changes goes into the constant. Every product
// and partial sum of `on` is then a multiple of it, and less than 2^53 times it.
std::optional<FloatForm> FloatForm::of(Ball constant, std::span<const Ball> slopes,
                                       std::span<const double> tops) {
  constexpr long largest_size = 900;  // in bits, either way
  Ball size = abs(constant) + two_to_the(-largest_size);
  for (std::size_t j = 0; j < slopes.size(); ++j) size += abs(slopes[j]) * (Ball::from_double(tops[j]) + 1);
  if (!size.is_finite() || size_in_bits(size) > largest_size) return std::nullopt;
  constexpr long bits_below_size = 51;
  const Ball quantum = two_to_the(size_in_bits(size) - bits_below_size);
  const auto down = [&](const Ball& exact) { return floor(exact / quantum) * quantum; };
  FloatForm form;
  Ball largest = 0;
  for (std::size_t j = 0; j < slopes.size(); ++j) {
    const Ball slope = down(slopes[j].middle());
    if (!slope.is_exact()) return std::nullopt;
    const Ball top = Ball::from_double(tops[j]);
    constant += (slopes[j] - slope) * hull(0, top);
    largest += abs(slope) * (top + 1);
    form.slopes_.push_back(slope.approximate());
  }
  const Ball low = down(constant.lower());
  const Ball high = -down(-constant.upper());
  form.constant_ = {.low = low.approximate(), .high = high.approximate()};
  const bool is_exact = low.is_exact() && high.is_exact() &&
                        certainly_lt(largest + max(abs(low), abs(high)), quantum * two_to_the(53));
  return is_exact ? std::optional(std::move(form)) : std::nullopt;
}

// One interval. Variable 0 counts the steps of x on a grid. Variable i + 1 counts the primes of term i since
// the start of its course, or for an inverse the integers.
class Sweep::Stretch {
 public:
  Stretch(const Sweep& sweep, const Interval& x, const Jets::Enclosure& found)
      : whole_(sweep.on_whole_numbers_), linear_(sweep.jets_.linearised(x, found.terms)) {
    lay_grid(x);
    for (std::size_t i = 0; i < found.terms.size(); ++i)
      add_term(sweep.jets_.terms()[i], found.terms[i], sweep.tables_[i]);
    for (std::size_t i = 0; i < found.links.size(); ++i) {
      if (!found.links[i].holds) add_link(linear_.margins[i]);
    }
    variables_.resize(tops_.size());
  }

  bool holds() { return is_ready_ && first_ < end_ && holds_between(first_, end_); }
  std::uint64_t jumps() const { return jumps_; }

 private:
  // Finds its variable from its argument, which is taken less `least`.
  struct Counter {
    std::size_t variable;
    FloatForm argument;
    bool is_whole;
    double span;
    const PrimeTable* table;
    bool is_inverse;
    // With k the integer part, it is table->count(k + shift) - before, or table->prime(k + shift) - before.
    std::uint64_t shift;
    std::uint64_t before;

    double at(std::int64_t k) const {
      const std::uint64_t n = static_cast<std::uint64_t>(k) + shift;
      return static_cast<double>(
          static_cast<std::int64_t>((is_inverse ? table->prime(n) : table->count(n)) - before));
    }
  };
  struct Margin {
    FloatForm form;
    bool strict;
  };

  // The variable's own quantity is base + scale * v, for v up to `top`.
  void add_variable(const Ball& base, Ball scale, std::uint64_t top) {
    offsets_.push_back(base - linear_.centres[offsets_.size()]);
    scales_.push_back(std::move(scale));
    tops_.push_back(static_cast<double>(top));
  }

  // The cells [a, b) with first_ <= a < b <= end_ cover x. Round numbers of steps are round values of x.
  void lay_grid(const Interval& x) {
    const Ball from = x.from.ball().lower();
    const Ball to = x.to.ball().upper();
    const long bits = size_in_bits(to - from);
    const Ball step = whole_ ? 1 : two_to_the(bits - grid_bits);
    const Ball origin = floor((from / two_to_the(bits)).lower()) * two_to_the(bits);
    const std::optional<WholeParts> first = WholeParts::of((from - origin) / step);
    const std::optional<WholeParts> last = WholeParts::of((to - origin) / step);
    is_ready_ = first && last && last->most <= std::uint64_t{2} << grid_bits;
    if (is_ready_) {
      first_ = first->least;
      end_ = last->most + (x.open && last->exact ? 0 : 1);
    }
    add_variable(origin, step, end_);
  }

  std::optional<FloatForm> in_floats(const LinearForm& form, const Ball& shift) {
    Ball constant = form.middle + shift;
    std::vector<Ball> slopes;
    for (std::size_t j = 0; j < form.slopes.size(); ++j) {
      constant += form.slopes[j] * offsets_.at(j);
      slopes.push_back(form.slopes[j] * scales_[j]);
    }
    std::optional<FloatForm> floats = FloatForm::of(constant, slopes, tops_);
    is_ready_ = is_ready_ && floats;
    return floats;
  }

  void add_term(const Term& term, const TermCourse& found, const PrimeTable& table) {
    const auto& [arguments, course] = found;
    if (!is_swept(term, found)) return add_variable(course.range, 0, 0);
    const std::size_t variable = tops_.size();
    const LinearForm& argument = linear_.arguments[variable - 1];
    const std::optional<FloatForm> form = in_floats(argument, -Ball(arguments.least));
    const std::uint64_t start = course.start.n;
    const std::uint64_t last = last_integer(term, found);
    const std::uint64_t counted = table.count(start);
    const bool is_inverse = term.function->is_inverse();
    // The primes of the table are numbered from 0.
    const std::uint64_t skipped =
        is_inverse ? WholeParts::of(course.start.value).value().least + 1 - counted : 0;
    if (is_inverse) {
      add_variable(start, 1, last - start);
    } else {
      // The lowest stair starts at 1, and also holds the integer part 0.
      is_ready_ = is_ready_ && start <= arguments.least;
      const JumpSum& f = term.function->sum();
      const Support support = f.support();
      const Ball step = f.step(course.range, hull(start + 1, last));
      const std::size_t powers =
          support.higher_powers ? higher_powers(start + 1, last, support.residue).size() : 0;
      add_variable(course.start.value + hull(0, powers * step / 2), step, table.count(last) - counted);
    }
    if (!is_ready_) return;
    counters_.push_back({.variable = variable,
                         .argument = form.value(),
                         .is_whole = argument.is_whole,
                         .span = static_cast<double>(arguments.most - arguments.least),
                         .table = &table,
                         .is_inverse = is_inverse,
                         .shift = arguments.least - skipped,
                         .before = is_inverse ? start : counted});
    jumps_ +=
        is_inverse ? arguments.most - arguments.least : table.count(last) - table.count(arguments.least);
  }

  // A whole margin above -1 is at least 0.
  void add_link(const LinearMargin& margin) {
    const bool has_room = margin.form.is_whole && !margin.strict;
    if (std::optional<FloatForm> form = in_floats(margin.form, has_room ? 1 : 0))
      margins_.push_back({.form = std::move(*form), .strict = margin.strict || has_room});
  }

  // The whole parts are kept within those that the balls have shown. A real x stays below the end of its
  // cell, so a form that rises or falls with it does not reach its bound there.
  bool holds_on(std::uint64_t a, std::uint64_t b) {
    variables_.front() = {.low = static_cast<double>(a), .high = static_cast<double>(whole_ ? b - 1 : b)};
    for (const Counter& counter : counters_) {
      const auto [low, high] = counter.argument.on(variables_);
      const double from = std::clamp(low, 0.0, counter.span);
      const double to = std::clamp(high, 0.0, counter.span + 1);
      auto least = static_cast<std::int64_t>(from);
      auto most = static_cast<std::int64_t>(to);
      if (counter.is_whole && static_cast<double>(least) < from) ++least;
      if (!whole_ && counter.argument.first_slope() > 0 && static_cast<double>(most) == to) --most;
      most = std::clamp(most, least, static_cast<std::int64_t>(counter.span));
      variables_[counter.variable] = {.low = counter.at(least), .high = counter.at(most)};
    }
    return std::ranges::all_of(margins_, [&](const Margin& margin) {
      const double low = margin.form.on(variables_).low;
      return low > 0 || (low == 0 && (!margin.strict || (!whole_ && margin.form.first_slope() < 0)));
    });
  }

  bool holds_between(std::uint64_t a, std::uint64_t b) {
    if (holds_on(a, b)) return true;
    if (b - a == 1) return false;
    const std::uint64_t roundest = (b - 1) & ~(std::bit_floor(a ^ (b - 1)) - 1);
    return holds_between(a, roundest) && holds_between(roundest, b);
  }

  bool whole_;
  Linearised linear_;
  bool is_ready_ = false;
  std::uint64_t first_ = 0;
  std::uint64_t end_ = 0;
  std::uint64_t jumps_ = 0;
  std::vector<Ball> offsets_;
  std::vector<Ball> scales_;
  std::vector<double> tops_;
  std::vector<Counter> counters_;
  std::vector<Margin> margins_;
  std::vector<Bounds> variables_;
};

Sweep::Sweep(const Jets& jets, bool on_whole_numbers)
    : jets_(jets), on_whole_numbers_(on_whole_numbers), tables_(jets.terms().size()) {}

void Sweep::list(std::size_t term, std::uint64_t first, std::uint64_t last) {
  if (tables_[term].holds(first, last)) return;
  // A start of the sieve costs as much as 16 times the root, so the table runs ahead by more.
  const std::uint64_t end = last + std::min(64 * whole_root(last, 2), longest_swept);
  tables_[term] = PrimeTable(first, end, jets_.terms()[term].function->sum().support().residue);
  // An audit's budget grows with all that is swept, as it does with one sieve.
  const std::uint64_t before = std::exchange(listed_, listed_ + (end - first));
  if (std::bit_width(listed_) > std::bit_width(before))
    SieveCharge{.item = "", .allowance = 2 * listed_}.pay();
  work::spend_on_sieve(end - first);
}

std::optional<std::uint64_t> Sweep::settle(const Interval& x, const Jets::Enclosure& found) {
  const std::vector<Term>& terms = jets_.terms();
  if (x.is_point() || !std::ranges::all_of(found.links, &LinkMargin::defined)) return std::nullopt;
  std::uint64_t longest = 0;
  for (std::size_t i = 0; i < terms.size(); ++i) {
    if (is_swept(terms[i], found.terms[i]))
      longest = std::max(longest, last_integer(terms[i], found.terms[i]) - found.terms[i].course.start.n);
  }
  if (longest < shortest_swept || longest > longest_swept) return std::nullopt;
  for (std::size_t i = 0; i < terms.size(); ++i) {
    if (is_swept(terms[i], found.terms[i]))
      list(i, found.terms[i].course.start.n, last_integer(terms[i], found.terms[i]));
  }
  Stretch stretch(*this, x, found);
  return stretch.holds() ? std::optional(stretch.jumps()) : std::nullopt;
}

}  // namespace pntcert
