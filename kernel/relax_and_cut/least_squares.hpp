// The nearest point in a cone whose generators arrive one by one: non-negative least squares by the
// active-set method of Lawson and Hanson (1974), with an updated Cholesky factor.
#pragma once

#include <algorithm>
#include <cmath>

#include "core/budget.hpp"
#include "core/types.hpp"

namespace onecut {

class LeastSquares {
 public:
  using Vector = std::vector<double>;

  explicit LeastSquares(Vector target) : target_(std::move(target)) {}

  static double dot(const Vector& a, const Vector& b) {
    // Four separate sums let the processor overlap the additions.
    const std::size_t size = std::min(a.size(), b.size());
    double sums[4] = {};
    std::size_t i = 0;
    for (; i + 4 <= size; i += 4) {
      for (int k = 0; k < 4; ++k) sums[k] += a[i + k] * b[i + k];
    }
    for (; i < size; ++i) sums[0] += a[i] * b[i];
    return (sums[0] + sums[1]) + (sums[2] + sums[3]);
  }

  // The nearest point so far, less the target.
  Vector residual() const {
    Vector sum(target_.size());
    for (std::size_t i = 0; i < sum.size(); ++i) sum[i] = -target_[i];
    for (const Generator& generator : used_) {
      for (std::size_t i = 0; i < sum.size(); ++i) sum[i] += generator.share * generator.vector[i];
    }
    return sum;
  }

  // False if it depends on the generators in use.
  bool add(Vector vector, Budget& budget) {
    budget.add(3 * used_.size() * vector.size());
    Vector row;
    row.reserve(used_.size() + 1);
    for (const Generator& other : used_) {
      row.push_back((dot(vector, other.vector) - dot(row, other.row)) / other.row.back());
    }
    const double square = dot(vector, vector), rest = square - dot(row, row);
    if (rest < 1e-9 * square) return false;
    row.push_back(std::sqrt(rest));
    const double toward = dot(vector, target_);
    used_.push_back({std::move(vector), std::move(row), toward, 0});
    while (!step()) budget.add(2 * used_.size() * used_.size());
    return true;
  }

 private:
  struct Generator {
    Vector vector;
    Vector row;     // of the Cholesky factor of their inner products
    double toward;  // its inner product with the target
    double share;
  };

  // Moves towards the best shares of any sign. False if one got to 0 on the way, and was dropped.
  bool step() {
    Vector best;
    best.reserve(used_.size());
    for (const Generator& generator : used_) {
      best.push_back((generator.toward - dot(best, generator.row)) / generator.row.back());
    }
    double reach = 1;
    Id blocking = kNone;
    for (Id i = count(used_) - 1; i >= 0; --i) {
      const Generator& generator = used_[i];
      const double share = best[i] /= generator.row[i];
      for (Id j = 0; j < i; ++j) best[j] -= share * generator.row[j];
      if (share < 0 && generator.share < reach * (generator.share - share)) {
        reach = generator.share / (generator.share - share), blocking = i;
      }
    }
    for (Id i = 0; i < count(used_); ++i) used_[i].share += reach * (best[i] - used_[i].share);
    if (blocking != kNone) drop(blocking);
    return blocking == kNone;
  }

  // Givens rotations make the factor triangular again.
  void drop(Id place) {
    used_.erase(used_.begin() + place);
    for (Id i = place; i < count(used_); ++i) {
      Vector& row = used_[i].row;
      const double norm = std::sqrt(row[i] * row[i] + row[i + 1] * row[i + 1]);
      const double cos = row[i] / norm, sin = row[i + 1] / norm;
      for (Id j = i; j < count(used_); ++j) {
        double &a = used_[j].row[i], &b = used_[j].row[i + 1];
        const double turned = cos * a + sin * b;
        b = cos * b - sin * a, a = turned;
      }
      row.pop_back();
    }
  }

  const Vector target_;
  std::vector<Generator> used_;
};

}  // namespace onecut
