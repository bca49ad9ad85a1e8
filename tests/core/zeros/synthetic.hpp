// Made-up sets of zeros that obey the verified height, the zero-free region and the density estimate, and
// are as harmful as those allow. They are built from the assumptions alone, in doubles, and share no formula
// with the density argument that they test.
#pragma once

#include <algorithm>
#include <cmath>
#include <functional>
#include <limits>
#include <random>
#include <vector>

#include "certs/legacy/zeros.hpp"
#include "tests/core/zeros/inputs.hpp"

namespace pntcert::testing {

// `count` zeros at beta = 1 - s and gamma = exp(u).
struct Cluster {
  double s, u, count = 0;
};

// Zeros at given places, as many as a density estimate `allowed(s, u)` has room for.
class PackedZeros {
 public:
  // Gives each place in turn all the zeros for which every box that holds it has room.
  void fill(const std::vector<Cluster>& places, const std::function<double(double, double)>& allowed) {
    std::vector<Cluster> boxes;
    for (const Cluster& side : places) {
      for (const Cluster& top : places) {
        if (side.s >= top.s && side.u <= top.u) boxes.push_back({side.s, top.u, allowed(side.s, top.u)});
      }
    }
    clusters_ = places;
    for (Cluster& zeros : clusters_) {
      zeros.count = infinity;
      for (const Cluster& box : boxes) {
        if (zeros.s <= box.s && zeros.u <= box.u && box.count < zeros.count)
          zeros.count = std::floor(box.count);
      }
      for (Cluster& box : boxes) {
        if (zeros.s <= box.s && zeros.u <= box.u) box.count -= zeros.count;
      }
    }
  }

  // Twice the sum of x^(beta - 1)/gamma over the zeros below exp(log_T).
  Ball error(double L, double log_T = infinity) const {
    Ball sum;
    for (const Cluster& zeros : clusters_) {
      if (zeros.u < log_T)
        sum += Ball::from_double(zeros.count) * exp(Ball::from_double(-zeros.s * L - zeros.u));
    }
    return 2 * sum;
  }

 protected:
  static constexpr double infinity = std::numeric_limits<double>::infinity();

 private:
  std::vector<Cluster> clusters_;
};

// For one classical region and one table.
class SyntheticZeros : public PackedZeros {
 public:
  explicit SyntheticZeros(const DensityInputs& inputs)
      : log_H_(std::log(inputs.H.approximate())),
        log_Td_(std::log(inputs.Td.approximate())),
        R_(inputs.R.approximate()) {
    for (const DensityRow& row : inputs.rows) {
      rows_.push_back({1 - row.sigma.approximate(), row.c1.approximate(), row.c2.approximate()});
    }
  }

  // Zeros on the edge of the region, round the height that does most harm at log x = L and in that order.
  void fill_edge(double L) {
    const double worst = std::max(log_H_, std::sqrt(L / R_));
    std::vector<Cluster> places;
    for (int i = 0; i < 60; ++i) {
      const double u = worst + std::sqrt(worst) * (0.02 + i * 0.001) * i + 1e-9, mirror = L / (R_ * u);
      places.push_back(place(u, 0));
      if (mirror > log_H_) places.push_back(place(mirror, 0));
    }
    // The edge below the verified height is closed, so the zeros that would lie there move up to it.
    for (int i = 1; i < 20; ++i) places.push_back(place(log_H_ + 1e-9, 0.02 * i * i / L));
    std::ranges::sort(places, {}, [L](const Cluster& zeros) { return zeros.s * L + zeros.u; });
    pack(places);
  }

  // Zeros at random places near those, in random order.
  void fill_at_random(double L, std::mt19937& random) {
    const double worst = std::max(log_H_, std::sqrt(L / R_)), reach = std::exp(uniform(random, -2, 3));
    std::vector<Cluster> places;
    for (int i = 0; i < 40; ++i) {
      const double u = std::max(log_H_ + 1e-9, worst + reach * uniform(random, -1, 2));
      places.push_back(place(u, i % 2 == 0 ? 0 : reach * uniform(random, 0, 1) / L));
    }
    pack(places);
  }

 private:
  struct Row {
    double end, c1, c2;
  };

  Cluster place(double u, double depth) const { return {(1 + 1e-12) / (R_ * u) + depth, u}; }

  // The least that the estimate allows for any sigma below 1 - s and any height above exp(u). Left of the
  // table it is carried on by the first row, which only keeps the numbers finite.
  double allowed(double s, double u) const {
    const double log_T = std::max(u, log_Td_);
    double least = infinity;
    for (std::size_t i = 0; i < rows_.size() && (i == 0 || rows_[i].end > s); ++i) {
      const double at = std::max(s, i + 1 < rows_.size() ? rows_[i + 1].end : 0);
      least = std::min(least, rows_[i].c1 * std::exp(8 * at * log_T / 3) * std::pow(log_T, 3 + 2 * at) +
                                  rows_[i].c2 * log_T * log_T);
    }
    return least;
  }

  void pack(const std::vector<Cluster>& places) {
    fill(places, [this](double s, double u) { return allowed(s, u); });
  }

  double log_H_, log_Td_, R_;
  std::vector<Row> rows_;
};

}  // namespace pntcert::testing
