// Inequalities that the reference cut meets with equality.
#pragma once

#include "core/types.hpp"

namespace onecut {

using Path = std::vector<Id>;

struct Coefficient {
  Id edge;
  int value;
};

// For every cut, the coefficients of the edges in which it differs from the reference add up to 0
// or more.
using Coefficients = std::vector<Coefficient>;

// A cut that flips the first edge of a closed walk flips another (Barahona and Mahjoub 1986).
inline Coefficients cycle_inequality(const Path& cycle) {
  Coefficients inequality;
  inequality.reserve(cycle.size());
  for (const Id e : cycle) inequality.push_back({e, inequality.empty() ? -1 : 1});
  return inequality;
}

}  // namespace onecut
