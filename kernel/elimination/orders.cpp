#include "orders.hpp"

#include <algorithm>
#include <functional>
#include <queue>
#include <tuple>

#include "core/random.hpp"

namespace onecut {
namespace {

// A vertex with more neighbours than this is a hub.
constexpr int kHubDegree = 96;

template <class T>
using MinHeap = std::priority_queue<T, std::vector<T>, std::greater<T>>;

class MinFill {
 public:
  MinFill(const Graph& graph, int width, Budget& budget)
      : width_(width), budget_(budget), near_(graph.n()), score_(graph.n()), mark_(graph.n(), 0) {
    for (int v = 0; v < graph.n(); ++v) {
      if (graph.degree(v) > kHubDegree) {
        hubs_.push_back(v);
        continue;
      }
      ++stamp_;  // Parallel edges count once.
      for (const WeightedArc& arc : graph.arcs(v)) {
        if (graph.degree(arc.head) > kHubDegree || mark_[arc.head] == stamp_) continue;
        mark_[arc.head] = stamp_, near_[v].push_back(arc.head);
      }
    }
    for (int v = 0; v < graph.n() && !budget_.exhausted(); ++v) {
      if (graph.degree(v) <= kHubDegree) rate(v);
    }
  }

  std::vector<int> order() {
    std::vector<int> order;
    while (!heap_.empty() && !budget_.exhausted()) {
      const auto [score, v] = heap_.top();
      heap_.pop();
      if (score != score_[v]) continue;
      score_[v] = kUnrated;
      order.push_back(v);
      remove(v);
    }
    order.insert(order.end(), hubs_.begin(), hubs_.end());
    if (order.size() < near_.size()) order.clear();
    return order;
  }

 private:
  static constexpr int kUnrated = -1;

  void mark_neighbours(int v) {
    ++stamp_;
    for (int u : near_[v]) mark_[u] = stamp_;
  }

  void rate(int v) {
    const int degree = static_cast<int>(near_[v].size());
    score_[v] = kUnrated;
    if (degree > width_) return;
    mark_neighbours(v);
    int missing = degree * (degree - 1);
    for (int u : near_[v]) {
      for (int t : near_[u]) missing -= mark_[t] == stamp_;
      budget_.add(near_[u].size());
    }
    heap_.emplace(score_[v] = 32 * missing + degree, v);
  }

  // Eliminates v, which joins all its neighbours to each other. Only those neighbours are rated
  // again, so the scores of other vertices may stay too high.
  void remove(int v) {
    const std::vector<int> clique = std::move(near_[v]);
    for (int u : clique) {
      near_[u].erase(std::find(near_[u].begin(), near_[u].end(), v));
      mark_neighbours(u);
      for (int t : clique) {
        if (t != u && mark_[t] != stamp_) near_[u].push_back(t);
      }
      budget_.add(near_[u].size());
    }
    for (int u : clique) rate(u);
  }

  int width_;
  Budget& budget_;
  std::vector<std::vector<int>> near_;
  std::vector<int> hubs_, score_;
  std::vector<std::int64_t> mark_;
  std::int64_t stamp_ = 0;
  MinHeap<std::pair<int, int>> heap_;
};

// Orders the vertices by moving a *front* across the graph: the set of vertices that are not
// ordered yet but have an ordered neighbour. The next vertex is the one that adds the fewest to the
// front.
class Sweep {
 public:
  Sweep(const Graph& graph, bool newest_first)
      : graph_(graph), step_(newest_first ? -1 : 1), state_(graph.n()), unseen_(graph.n(), 0) {
    for (int v = 0; v < graph.n(); ++v) {
      if (graph.degree(v) > kHubDegree) {
        state_[v] = kBehind, hubs_.push_back(v);
      } else {
        for (const WeightedArc& arc : graph.arcs(v)) ++unseen_[arc.head];
      }
    }
  }

  // Orders the component of `start`. Returns false if the front gets more than `width` vertices, or
  // the budget runs out.
  bool cross(int start, int width, Budget& budget) {
    if (state_[start] == kAhead) reach(start);
    while (!heap_.empty()) {
      const int v = std::get<2>(heap_.top());
      heap_.pop();
      if (state_[v] == kBehind) continue;
      state_[v] = kBehind, --front_;
      order_.push_back(v);
      for (const WeightedArc& arc : graph_.arcs(v)) {
        if (state_[arc.head] == kAhead) reach(arc.head);
      }
      budget.add(16 * graph_.degree(v));
      if (front_ > width || budget.exhausted()) return false;
    }
    return true;
  }

  std::vector<int> order() {
    order_.insert(order_.end(), hubs_.begin(), hubs_.end());
    return std::move(order_);
  }

 private:
  enum State : std::uint8_t { kAhead, kFront, kBehind };

  void reach(int v) {
    state_[v] = kFront, ++front_;
    enqueue(v);
    for (const WeightedArc& arc : graph_.arcs(v)) {
      --unseen_[arc.head];
      if (state_[arc.head] == kFront) enqueue(arc.head);
    }
  }

  void enqueue(int v) { heap_.emplace(unseen_[v], clock_ += step_, v); }

  const Graph& graph_;
  int step_, front_ = 0;
  std::int64_t clock_ = 0;
  std::vector<State> state_;
  std::vector<int> unseen_, hubs_, order_;
  MinHeap<std::tuple<int, std::int64_t, int>> heap_;
};

// A vertex of least degree among the quarter furthest from `source`. In a lattice, that is a
// corner.
int far_corner(const Graph& graph, int source) {
  std::vector<bool> seen = graph.with_degree_above(kHubDegree);
  seen[source] = false;
  std::vector<int> order;
  graph.traverse(source, seen, order);
  return *std::min_element(order.rbegin(), order.rbegin() + order.size() / 4 + 1,
                           [&](int u, int v) { return graph.degree(u) < graph.degree(v); });
}

}  // namespace

std::vector<int> min_fill_order(const Graph& graph, int width, Budget& budget) {
  return MinFill(graph, width, budget).order();
}

std::vector<int> sweep_order(const Graph& graph, int width, int variant, Budget& budget) {
  const int start = far_corner(graph, static_cast<int>(Random(variant / 2).next() % graph.n()));
  budget.add(4 * (std::int64_t{graph.n()} + graph.m()));
  Sweep sweep(graph, variant % 2 == 0);
  for (int v = -1; v < graph.n(); ++v) {
    if (!sweep.cross(v < 0 ? start : v, width, budget)) return {};
  }
  return sweep.order();
}

int rim(const Graph& graph, int center, int size) {
  // In a dense graph, a high degree is usual and does not make a vertex a hub.
  const double hub_degree = std::max<double>(kHubDegree, 8.0 * graph.m() / graph.n());
  std::vector<bool> seen(graph.n());
  std::vector<int> queue{center};
  seen[center] = true;
  int inside = 0;
  for (; inside < std::min(size, static_cast<int>(queue.size())); ++inside) {
    for (const WeightedArc& arc : graph.arcs(queue[inside])) {
      if (seen[arc.head] || graph.degree(arc.head) > hub_degree) continue;
      seen[arc.head] = true, queue.push_back(arc.head);
    }
  }
  return static_cast<int>(queue.size()) - inside;
}

}  // namespace onecut
