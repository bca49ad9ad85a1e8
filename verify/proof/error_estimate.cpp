#include "verify/proof/error_estimate.hpp"

#include <algorithm>
#include <cmath>
#include <limits>
#include <vector>

#include "core/language/evaluate.hpp"
#include "core/paper/error_bound.hpp"
#include "verify/proof/formula.hpp"
#include "verify/proof/proof.hpp"

namespace pntcert {
namespace {

constexpr double infinity = std::numeric_limits<double>::infinity();

double log_or_none(const Ball& size) { return certainly_gt(size, 0) ? log(size).approximate() : -infinity; }

}  // namespace

// E_f(x) <= A x^-a L^b exp(c sqrt L), as most bounds are. It needs no algebra, and doubles hold its
// logarithm.
struct ErrorEstimate::Shape {
  explicit Shape(const ScaledShape& g) : log_A(log(evaluate(g.A))), a(g.a), b(g.b), c(g.c.value()) {
    require(log_A.is_finite(), "the bound is not positive");
  }

  double log_at(double L) const {
    return log_A.approximate() - a.approximate() * L + b.approximate() * std::log(L) +
           c.approximate() * std::sqrt(L);
  }
  Ball at(const Ball& L) const { return exp(log_A - a * L + b * log(L) + c * sqrt(L)); }

  Ball log_A, a, b, c;
};

struct ErrorEstimate::Forms {
  static constexpr long li_terms = 16;

  PrimeFunction function = PrimeFunction::psi;
  std::vector<Formula> below{};
  std::vector<Formula> above{};
  std::vector<Link> unsolved{};

  void add(const Link& link) {
    const std::optional<Envelope> sides = Envelope::solve(function, link);
    if (!sides) {
      if (link.small.has_primes() || link.large.has_primes()) unsolved.push_back(link);
      return;
    }
    const Expr main = main_term(function);
    if (sides->lower) below.emplace_back((main - sides->lower->bound) / error_scale(function), li_terms);
    if (sides->upper) above.emplace_back((sides->upper->bound - main) / error_scale(function), li_terms);
  }

  bool allows(const Link& link, const Expr& offset, double log_x) const {
    const Expr f = main_term(function) + offset * error_scale(function);
    const Formula margin(substitute(link.large - link.small, Op::prime, f), li_terms);
    return certainly_gt(margin.at(Ball::from_double(log_x)), 0);
  }

  // For a link that cannot be solved for f(x), bisects on the logarithm of the offset.
  double search(const Link& link, long direction, double log_x) const {
    const auto allowed = [&](double size) {
      return allows(link, Expr(direction) * exp(Expr::number(Decimal::near(size, 15))), log_x);
    };
    double low = -log_x - 50;
    double high = direction < 0 ? -1e-9 : 10;
    if (!allowed(low)) return -infinity;
    if (allowed(high)) return infinity;
    for (int i = 0; i < 64 && high - low > 1e-5; ++i)
      (allowed((low + high) / 2) ? low : high) = (low + high) / 2;
    return low;
  }

  double room(long direction, double log_x) const {
    double least = infinity;
    for (const Formula& side : direction < 0 ? below : above) {
      least = std::min(least, log_or_none(side.at(Ball::from_double(log_x))));
    }
    for (const Link& link : unsolved) least = std::min(least, search(link, direction, log_x));
    return least;
  }
};

std::optional<double> log_margin(const Room& allowed, const Room& known) {
  std::optional<double> least;
  for (const auto& [room, used] :
       {std::pair(allowed.below, known.below), std::pair(allowed.above, known.above)}) {
    const double margin = room - used;
    if (room != infinity && used != -infinity && (!least || margin < *least)) least = margin;
  }
  return least;
}

ErrorEstimate::ErrorEstimate(const Fact& fact) {
  if (const auto* segment = std::get_if<Segment>(&fact)) {
    segment_ = *segment;
  } else {
    *this = ErrorEstimate(std::get<Inequality>(fact).statement);
  }
}

ErrorEstimate::ErrorEstimate(const Statement& statement)
    : shape_(if_possible([&] { return std::make_unique<Shape>(ErrorBound::of(statement).g); })) {
  if (shape_) return;
  forms_ = if_possible([&] {
    auto forms = std::make_unique<Forms>();
    forms->function = statement.function().value_or(PrimeFunction::psi);
    for (const Link& link : statement.links()) forms->add(link);
    return forms;
  });
  // A statement that is past the algebra limits nothing.
  if (!forms_) forms_ = std::make_unique<Forms>();
}

ErrorEstimate::ErrorEstimate(ErrorEstimate&& other) noexcept = default;
ErrorEstimate& ErrorEstimate::operator=(ErrorEstimate&& other) noexcept = default;
ErrorEstimate::~ErrorEstimate() = default;

bool ErrorEstimate::is_solved() const { return !forms_ || forms_->unsolved.empty(); }

Room ErrorEstimate::at(double log_x) const {
  if (segment_) {
    const double size = log_or_none(segment_->at(Ball::from_double(log_x)));
    return {size, size};
  }
  if (shape_) return {shape_->log_at(log_x), shape_->log_at(log_x)};
  const auto by_forms = [&] { return std::optional(Room{forms_->room(-1, log_x), forms_->room(1, log_x)}); };
  return if_possible(by_forms).value_or(Room{infinity, infinity});
}

Room ErrorEstimate::signed_at(double log_x) const {
  const Room logs = at(log_x);
  Room room{std::exp(logs.below), std::exp(logs.above)};
  if (!forms_) return room;
  const auto lower_to = [&](double& least, const std::vector<Formula>& sides) {
    for (const Formula& side : least == 0 ? sides : std::vector<Formula>{}) {
      least = std::min(least, side.at(Ball::from_double(log_x)).approximate());
    }
  };
  lower_to(room.below, forms_->below);
  lower_to(room.above, forms_->above);
  return room;
}

Ball ErrorEstimate::widest_at(const Point& x) const {
  if (shape_) return shape_->at(x.log_x());
  if (!forms_ || forms_->below.empty() || forms_->above.empty()) return Ball::unknown();
  const Ball log_x = x.log_x().middle();
  return max(forms_->below.front().at(log_x), forms_->above.front().at(log_x));
}

}  // namespace pntcert
