// Tests that an edge gets its wish (cut if positive, uncut if negative) in some maximum cut.
//
// Each shows that any cut that denies the wish can be changed, at no loss, into one that grants it.
// Ties count, so an edge that passes must be contracted before the next one is tested.
#pragma once

#include <algorithm>
#include <array>
#include <vector>

#include "dynamic_graph.hpp"

namespace onecut::presolve {

// Moving one end alone never loses: the edge outweighs the other edges of that end together.
inline bool outweighs_an_end(const DynamicGraph& graph, int u, const DynamicGraph::Arc& arc) {
  return 2 * std::abs(arc.weight) >= std::min(graph.strength(u), graph.strength(arc.head));
}

// Wherever the common neighbours of the two ends stand, moving one end or the other does not lose.
// This covers the triangle rule of Lange, Andres and Swoboda for single ends, and the rule for ends
// with similar neighbourhoods.
class PairTest {
 public:
  explicit PairTest(const DynamicGraph& graph) : graph_(graph) {}

  // An arc of u that passes, or null. Arcs to hubs are left out, and so are those to a vertex that
  // `is_waiting` for its own turn.
  template <class IsWaiting>
  const DynamicGraph::Arc* find(int u, IsWaiting is_waiting) {
    from_u_.resize(graph_.size());
    for (const DynamicGraph::Arc& arc : graph_.arcs(u)) from_u_[arc.head] = arc.weight;
    const DynamicGraph::Arcs arcs = graph_.arcs(u);
    const DynamicGraph::Arc* found =
        std::find_if(arcs.begin(), arcs.end(), [&](const DynamicGraph::Arc& arc) {
          return !is_waiting(arc.head) && graph_.degree(arc.head) <= DynamicGraph::kHubDegree &&
                 passes(u, arc);
        });
    for (const DynamicGraph::Arc& arc : arcs) from_u_[arc.head] = 0;
    return found == arcs.end() ? nullptr : found;
  }

 private:
  static constexpr int kMaxEnumerated = 4;

  // What moving u, and what moving v, gains.
  struct Gains {
    Weight u, v;
  };

  bool passes(int u, const DynamicGraph::Arc& edge) const {
    const Weight twice = 2 * std::abs(edge.weight);
    Gains worst{twice - graph_.strength(u), twice - graph_.strength(edge.head)};
    Weight worst_sum = worst.u + worst.v;
    std::array<Gains, kMaxEnumerated> common;
    int count = 0;
    for (const DynamicGraph::Arc& arc : graph_.arcs(edge.head)) {
      if (from_u_[arc.head] == 0) continue;
      const Gains swing{from_u_[arc.head], edge.weight > 0 ? arc.weight : -arc.weight};
      // A neighbour that can oppose both moves at once is no better than two separate ones.
      if ((swing.u > 0) == (swing.v > 0)) continue;
      worst_sum += 2 * std::min(std::abs(swing.u), std::abs(swing.v));
      if (count < kMaxEnumerated) common[count++] = {2 * std::abs(swing.u), 2 * std::abs(swing.v)};
    }
    if (worst_sum >= 0) return true;
    // Each remaining neighbour helps one of the two moves.
    for (unsigned helps_u = 0; helps_u < 1u << count; ++helps_u) {
      Gains gains = worst;
      for (int i = 0; i < count; ++i) {
        helps_u >> i& 1 ? gains.u += common[i].u : gains.v += common[i].v;
      }
      if (gains.u < 0 && gains.v < 0) return false;
    }
    return true;
  }

  const DynamicGraph& graph_;
  std::vector<Weight> from_u_;  // The weight of the edge to u; all 0 between calls.
};

}  // namespace onecut::presolve
