// Separates lengths on a small graph from the cone of its cuts: a local cut in the sense of
// Applegate, Bixby, Chvatal and Cook (2001).
#pragma once

#include "core/budget.hpp"
#include "core/types.hpp"

namespace onecut {

// No coefficient is much larger than this.
constexpr int kCoefficientScale = 1024;

struct Link {
  Id u, v;
  double length;
  Id edges;  // that it stands for
};

// Coefficients of the links whose sum is negative on no cut, as elimination has shown in integers.
// They are the steepest under which the lengths sum to less than 0. None, unless the lengths are at
// least `distance` away from the cone.
std::vector<int> separate_from_cuts(Id n, const std::vector<Link>& links, double distance,
                                    Budget& budget);

}  // namespace onecut
