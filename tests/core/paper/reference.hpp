// What the tests of the conversions compare with: printed figures, and the error terms by other routes than
// the code under test takes.
#pragma once

#include <algorithm>
#include <cmath>
#include <fstream>
#include <functional>
#include <random>
#include <sstream>
#include <string>
#include <vector>

#include "tests/support.hpp"

namespace pntcert::testing {

const PrimeFunction psi = PrimeFunction::psi;
const PrimeFunction theta = PrimeFunction::theta;
const PrimeFunction pi = PrimeFunction::pi;

inline Point point(const std::string& text) { return Point::parse(text); }

// Whether the value is within one unit of the last digit of `printed`, which does not end in 0.
inline bool agrees(const Ball& value, const std::string& printed) {
  const Decimal figure = Decimal::parse(printed);
  std::string digits = printed.substr(0, printed.find('e'));
  std::erase_if(digits, [](char c) { return c == '.' || c == '-'; });
  const auto places = static_cast<long>(digits.size() - digits.find_first_not_of('0'));
  return certainly_le(abs(value - figure.ball()), Decimal(1).shifted(figure.magnitude() + 1 - places).ball());
}

inline ClassicalCurve curve(PrimeFunction f, const std::string& A, const std::string& B = "3/2",
                            const std::string& C = "2", const std::string& R = "5.5666305") {
  return {f, Rational::parse(A), Rational::parse(B), Rational::parse(C), Rational::parse(R)};
}

inline std::string refusal_of(const std::function<void()>& attempt) {
  try {
    attempt();
  } catch (const Refusal& refusal) {
    return refusal.what();
  }
  return "accepted";
}

// The rows of data/tables/<name>.csv below its header.
inline std::vector<std::vector<std::string>> printed_table(const std::string& name) {
  std::ifstream file(std::string(PNTCERT_SOURCE_DIR) + "/data/tables/" + name + ".csv");
  std::vector<std::vector<std::string>> rows;
  std::string line;
  std::getline(file, line);
  while (std::getline(file, line)) {
    std::istringstream cells(line);
    rows.emplace_back();
    for (std::string cell; std::getline(cells, cell, ',');) rows.back().push_back(cell);
  }
  return rows;
}

// Decimals of four digits, the same with every standard library.
class Draw {
 public:
  explicit Draw(unsigned seed) : engine_(seed) {}
  Decimal between(double low, double high) { return Decimal::near(low + (high - low) * unit(), 4); }
  Decimal of_size(double low, double high) { return Decimal::near(low * std::pow(high / low, unit()), 4); }

 private:
  double unit() { return static_cast<double>(engine_()) / 4294967296.0; }
  std::mt19937 engine_;
};

inline double real(const Decimal& value) { return value.ball().approximate(); }

// The largest |delta(x)| / eps(x) that a discrepancy at L0 and the bound eps for E_theta allow at log x = L,
// by Simpson's rule on the integral that defines it.
inline double integrated_ratio(const std::function<double(double)>& log_eps, double L0, double discrepancy,
                               double L) {
  constexpr int parts = 4000;
  const double step = (L - L0) / parts;
  double sum = 0;
  for (int i = 0; i <= parts; ++i) {
    const double u = L0 + i * step;
    const int weight = i == 0 || i == parts ? 1 : 2 + 2 * (i % 2);
    sum += weight * std::exp(log_eps(u) - log_eps(L) + u - L) / (u * u);
  }
  return discrepancy * L / L0 * std::exp(L0 - L - log_eps(L)) + L * sum * step / 3;
}

// The signed errors at the integers up to `last`, from trial division and a series for li.
struct SmallErrors {
  std::vector<double> psi, theta, pi;

  explicit SmallErrors(int last) : psi(last + 1), theta(last + 1), pi(last + 1) {
    const auto li_but_a_constant = [](double L) {
      double sum = std::log(L);
      double power = 1;
      for (int k = 1; k < 80; ++k) sum += (power *= L / k) / k;
      return sum;
    };
    double psi_sum = 0;
    double theta_sum = 0;
    int count = 0;
    for (int n = 2; n <= last; ++n) {
      int p = 2;
      while (n % p != 0) p = p * p > n ? n : p + 1;
      int rest = n;
      while (rest % p == 0) rest /= p;
      const double L = std::log(n);
      if (rest == 1) psi_sum += std::log(p);
      if (p == n) {
        theta_sum += L;
        ++count;
      }
      psi[n] = psi_sum / n - 1;
      theta[n] = theta_sum / n - 1;
      pi[n] = (count - li_but_a_constant(L) + li_but_a_constant(std::log(2))) * L / n;
    }
  }
};

}  // namespace pntcert::testing
