// Push-relabel (Goldberg and Tarjan 1988), first in first out, with global relabelling. igraph's
// capacities are doubles and SciPy's have 32 bits, so neither is exact for our weights.
#pragma once

#include <algorithm>

#include "augmenting_paths.hpp"

namespace onecut {

// Begins with augmenting paths, for as long as those are cheap.
class Preflow : public Network {
 public:
  // Moves excess until no source reaches a sink. False if the time ran out first.
  bool run(int threads, Budget& budget) {
    n_ = count(excess), height_.resize(n_);
    const std::int64_t work = kPathWorkPerDart * static_cast<std::int64_t>(room.size());
    if (const std::optional<Sides> reaching = augment_paths(*this, work, threads, budget)) {
      for (Id v = 0; v < n_; ++v) height_[v] = (*reaching)[v] ? 0 : n_;
      return true;
    }
    std::vector<Id> active;
    for (measure_heights(budget); !next_.empty();) {
      if (budget.exhausted()) return false;
      active.swap(next_), next_.clear();
      for (const Id v : active) discharge(v, budget);
      if (relabels_ > n_ / 4 || next_.empty()) measure_heights(budget);
    }
    return true;
  }

  bool reaches_a_sink(Id v) const { return height_[v] < n_; }

 private:
  // Augmenting paths go first, with this much work for each dart. That is enough for most images
  // and random fields, and adds about a third to the time where the paths are long.
  static constexpr std::int64_t kPathWorkPerDart = 120;

  // Breadth first from the sinks. The highest nodes with an excess go first.
  void measure_heights(Budget& budget) {
    order_.clear(), next_.clear(), relabels_ = 0;
    for (Id v = 0; v < n_; ++v) {
      height_[v] = excess[v] < 0 ? 0 : n_;
      if (excess[v] < 0) order_.push_back(v);
    }
    for (Id i = 0; i < count(order_); ++i) {
      const Id v = order_[i];
      if (excess[v] > 0) next_.push_back(v);
      for (const auto [u, dart] : arcs[v]) {
        if (height_[u] == n_ && room[dart ^ 1] > 0)
          height_[u] = height_[v] + 1, order_.push_back(u);
      }
    }
    std::reverse(next_.begin(), next_.end());
    budget.add(n_ + 20 * std::int64_t{count(order_)});
  }

  void discharge(Id v, Budget& budget) {
    for (; height_[v] < n_; ++relabels_) {
      Id lowest = n_ - 1;
      budget.add(5 * arcs.degree(v));
      for (const auto [u, dart] : arcs[v]) {
        if (room[dart] == 0) continue;
        if (height_[u] >= height_[v]) {
          lowest = std::min(lowest, height_[u]);
          continue;
        }
        const Weight amount = std::min(excess[v], room[dart]);
        push(dart, amount);
        if (excess[u] <= 0 && excess[u] + amount > 0) next_.push_back(u);
        excess[u] += amount;
        if ((excess[v] -= amount) == 0) return;
      }
      height_[v] = lowest + 1;
    }
  }

  Id n_ = 0, relabels_ = 0;
  std::vector<Id> height_, order_, next_;
};

}  // namespace onecut
