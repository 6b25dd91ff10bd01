// A weighted graph that does not change.
#pragma once

#include <cstdlib>
#include <limits>
#include <utility>

#include "core/adjacency.hpp"

namespace onecut {

struct WeightedEdge {
  Id u, v;
  Weight weight;
};

// Has no loops. The sum of |weight| is at most 2^58.
class Graph {
 public:
  Graph(Id n, std::vector<WeightedEdge> edges) : edges_(std::move(edges)) {
    arcs_.fill(n, [&](auto put) {
      for (Id e = 0; e < m(); ++e) {
        const auto [u, v, weight] = edges_[e];
        put(u, {v, e, weight}), put(v, {u, e, weight});
      }
    });
  }

  Id n() const { return arcs_.size(); }
  Id m() const { return count(edges_); }
  Id degree(Id v) const { return arcs_.degree(v); }
  const WeightedEdge& edge(Id e) const { return edges_[e]; }
  const std::vector<WeightedEdge>& edges() const { return edges_; }
  Range<const WeightedArc> arcs(Id v) const { return arcs_[v]; }
  Id other_end(Id e, Id v) const { return edges_[e].u ^ edges_[e].v ^ v; }

  // Appends to `order`, breadth first, the unseen vertices that `source` reaches, and marks them.
  void traverse(Id source, std::vector<bool>& seen, std::vector<Id>& order) const {
    if (seen[source]) return;
    seen[source] = true;
    order.push_back(source);
    for (std::size_t i = order.size() - 1; i < order.size(); ++i) {
      for (const WeightedArc& arc : arcs(order[i])) {
        if (!seen[arc.head]) seen[arc.head] = true, order.push_back(arc.head);
      }
    }
  }

  // Marks the vertices whose degree is above `limit`. As `seen`, that keeps `traverse` off them.
  std::vector<bool> with_degree_above(Id limit) const {
    std::vector<bool> marked(n());
    for (Id v = 0; v < n(); ++v) marked[v] = degree(v) > limit;
    return marked;
  }

  // All vertices, breadth first in each component. Those whose degree is above `limit` are not
  // passed through, and come last.
  std::vector<Id> breadth_first(Id limit = std::numeric_limits<Id>::max()) const {
    std::vector<bool> seen = with_degree_above(limit);
    std::vector<Id> order;
    for (Id v = 0; v < n(); ++v) traverse(v, seen, order);
    for (Id v = 0; v < n(); ++v) {
      if (degree(v) > limit) order.push_back(v);
    }
    return order;
  }

 private:
  std::vector<WeightedEdge> edges_;
  Lists<WeightedArc> arcs_;
};

}  // namespace onecut
