#include "local_search.hpp"

#include <algorithm>
#include <cmath>
#include <deque>
#include <numeric>

#include "core/parity_union_find.hpp"
#include "flips.hpp"

namespace onecut {
namespace {

class Descent {
 public:
  Descent(const Graph& graph, Sides& side, Budget& budget)
      : graph_(graph), budget_(budget), flips_(graph, side), state_(graph.n(), kOutside) {}

  void run(int reach) {
    std::deque<int> seeds(graph_.n());
    std::iota(seeds.begin(), seeds.end(), 0);
    std::vector<bool> waiting(graph_.n(), true);
    while (!seeds.empty() && !budget_.exhausted()) {
      const int seed = seeds.front();
      seeds.pop_front();
      waiting[seed] = false;
      grow(seed, reach);
      for (int v : cluster_) {
        for (const WeightedArc& arc : graph_.arcs(v)) {
          if (!waiting[arc.head]) waiting[arc.head] = true, seeds.push_back(arc.head);
        }
      }
    }
  }

 private:
  enum State : std::uint8_t { kOutside, kRim, kInside };

  // Leaves flipped, and in `cluster_`, the best prefix of the greedy growth from `seed`.
  void grow(int seed, int reach) {
    cluster_.clear();
    rim_.assign(1, seed);
    Weight total = 0, best = 0;
    std::size_t keep = 0;
    while (static_cast<int>(cluster_.size()) < reach && !rim_.empty()) {
      const auto next = std::max_element(
          rim_.begin(), rim_.end(), [&](int u, int v) { return flips_.gain(u) < flips_.gain(v); });
      const int v = *next;
      *next = rim_.back(), rim_.pop_back();
      total += flips_.gain(v);
      flips_.flip(v);
      state_[v] = kInside, cluster_.push_back(v);
      if (total > best) best = total, keep = cluster_.size();
      for (const WeightedArc& arc : graph_.arcs(v)) {
        if (state_[arc.head] == kOutside) state_[arc.head] = kRim, rim_.push_back(arc.head);
      }
      budget_.add(3 * graph_.degree(v) + rim_.size() + 1);
    }
    for (int v : rim_) state_[v] = kOutside;
    for (int v : cluster_) state_[v] = kOutside;
    for (; cluster_.size() > keep; cluster_.pop_back()) flips_.flip(cluster_.back());
  }

  const Graph& graph_;
  Budget& budget_;
  Flips flips_;
  std::vector<State> state_;
  std::vector<int> cluster_, rim_;
};

}  // namespace

Sides greedy_cut(const Graph& graph) {
  Sides side(graph.n(), 0);
  std::vector<Weight> pull(graph.n(), 0);
  for (int v : graph.breadth_first()) {
    side[v] = pull[v] > 0;
    for (const WeightedArc& arc : graph.arcs(v))
      pull[arc.head] += side[v] ? -arc.weight : arc.weight;
  }
  return side;
}

Sides round_along_forest(const Graph& graph, const double* x) {
  // Sorts by counting: first by weight, in classes, and then by how far x is from 0 or 1.
  constexpr int kClassesPerDoubling = 8, kSizeClasses = 64 * kClassesPerDoubling, kDoubts = 5000;
  const auto lightness = [&](Id e) {
    int exponent;
    const double mantissa = std::frexp(std::abs(graph.edge(e).weight) + 1.0, &exponent);
    return kSizeClasses - kClassesPerDoubling * exponent -
           static_cast<int>(2 * kClassesPerDoubling * mantissa);
  };
  const auto doubt = [&](Id e) {
    return static_cast<int>(std::max(0.0, 1 - std::abs(2 * x[e] - 1)) * kDoubts + 0.5);
  };
  Lists<Id> by_weight, by_doubt;
  by_weight.fill(kSizeClasses, [&](auto put) {
    for (Id e = 0; e < graph.m(); ++e) put(lightness(e), e);
  });
  by_doubt.fill(kDoubts + 1, [&](auto put) {
    for (const Id e : by_weight.all()) put(doubt(e), e);
  });
  ParityUnionFind groups(graph.n());
  for (const Id e : by_doubt.all()) groups.join(graph.edge(e).u, graph.edge(e).v, x[e] > 0.5);
  return groups.sides();
}

void descend(const Graph& graph, Sides& side, int reach, Budget& budget) {
  Descent descent(graph, side, budget);
  descent.run(1);
  descent.run(reach);
}

std::vector<int> components(const Graph& graph, const bool* used) {
  ParityUnionFind groups(graph.n());
  for (int e = 0; e < graph.m(); ++e) {
    if (used[e]) groups.join(graph.edge(e).u, graph.edge(e).v, false);
  }
  return groups.labels();
}

Quotient contract(const Graph& graph, const Sides& side, const bool* held) {
  Quotient quotient{components(graph, held), {}, {}};
  const Id groups =
      graph.n() ? 1 + *std::max_element(quotient.group.begin(), quotient.group.end()) : 0;
  Lists<WeightedArc> upward;
  upward.fill(groups, [&](auto put) {
    for (const auto [u, v, weight] : graph.edges()) {
      const auto [a, b] = std::minmax(quotient.group[u], quotient.group[v]);
      if (a != b) put(a, {b, kNone, side[u] == side[v] ? weight : -weight});
    }
  });
  std::vector<Id> edge_to(groups, kNone);
  for (Id a = 0; a < groups; ++a) {
    const Id first = count(quotient.gains);
    for (const WeightedArc& arc : upward[a]) {
      if (edge_to[arc.head] < first) {
        edge_to[arc.head] = count(quotient.gains);
        quotient.ends.insert(quotient.ends.end(), {a, arc.head}), quotient.gains.push_back(0);
      }
      quotient.gains[edge_to[arc.head]] += arc.weight;
    }
  }
  return quotient;
}

void fuse(const Graph& graph, Sides& side, const Sides& other) {
  std::vector<bool> seen(graph.n());
  for (int v = 0; v < graph.n(); ++v) seen[v] = side[v] == other[v];
  if (std::count(seen.begin(), seen.end(), true) < graph.n() / 2) seen.flip();  // mirrored
  const std::vector<bool> shared = seen;
  std::vector<int> region;
  for (int start = 0; start < graph.n(); ++start) {
    region.clear();
    graph.traverse(start, seen, region);
    Weight gain = 0;
    for (int v : region) {
      for (const WeightedArc& arc : graph.arcs(v)) {
        if (shared[arc.head]) gain += side[v] == side[arc.head] ? arc.weight : -arc.weight;
      }
    }
    if (gain > 0) {
      for (int v : region) side[v] ^= 1;
    }
  }
}

}  // namespace onecut
