// A few vertices that are tied to each other more than to the rest of the graph.
#pragma once

#include <algorithm>

#include "dynamic_graph.hpp"

namespace onecut::presolve {

struct Cluster {
  static constexpr int kMaxSize = 20;

  struct Member {
    Id vertex;
    // The sum of |w| over its edges that leave the cluster: the most that moving it can lose there.
    Weight risk;
    // A hub never moves, so its edges need not be read. Its risk has no meaning.
    bool is_hub;
  };
  struct Edge {
    int first, second;  // places among the members
    Weight weight;
  };

  std::vector<Member> members;
  std::vector<Edge> edges;  // between members, unless both are hubs
};

// Chooses a cluster in which an edge of its first member, the *center*, is likely to be decided.
//
// A member's *influence* estimates how much its side matters to the center. The center has 1, and
// each later member gets a share of the influence of its earlier neighbours. The next member is the
// vertex whose edges into the cluster weigh most, each times the influence at its inner end. One
// grower serves one thread.
class ClusterGrower {
 public:
  explicit ClusterGrower(const DynamicGraph& graph) : graph_(graph) {}

  // The center must not be a hub. The cluster is smaller than `size` if hubs enclose it.
  const Cluster& grow(Id center, int size) {
    place_.resize(graph_.size(), kNone);
    cluster_.members.clear(), cluster_.edges.clear(), near_.clear();
    meet(center);
    for (int i = 0; i < size && i < count(near_); ++i) {
      int best = i;
      float most = near_[i].pull;
      for (int j = i + 1; j < count(near_); ++j) {
        best = near_[j].pull > most ? j : best, most = std::max(most, near_[j].pull);
      }
      std::swap(near_[i], near_[best]);
      place_[near_[best].vertex] = best, place_[near_[i].vertex] = i;
      add_member(i);
    }
    for (const Near& near : near_) place_[near.vertex] = kNone;
    return cluster_;
  }

 private:
  // The influence of the second member, and a factor on that of all later ones.
  static constexpr float kSecondInfluence = 0.55f, kInfluenceFactor = 2.3f;
  // A vertex brings new risk, so this share of its strength counts against it. A vertex that is
  // stronger than the center would hardly move, and counts only with the center's strength.
  static constexpr float kStrengthPenalty = 0.05f;

  // A member, or a neighbour of one.
  struct Near {
    Id vertex;
    float strength;
    // The sum of |w| over its edges to members: plain, and times the members' influences.
    float tie, weighted_tie;
    float pull;  // The neighbour with the greatest pull joins next.
  };

  void meet(Id v) {
    const auto strength = static_cast<float>(graph_.strength(v));
    const float counted = near_.empty() ? 0 : std::min(strength, near_[0].strength);
    place_[v] = count(near_), near_.push_back({v, strength, 0, 0, -kStrengthPenalty * counted});
  }

  void add_member(int i) {
    const Near joined = near_[i];
    const Id v = joined.vertex;
    const bool is_hub = graph_.degree(v) > DynamicGraph::kHubDegree;
    cluster_.members.push_back({v, graph_.strength(v), is_hub});
    if (is_hub) return add_edges_of_hub(i);
    const float influence =
        i == 0   ? 1
        : i == 1 ? kSecondInfluence
                 : kInfluenceFactor * joined.weighted_tie / (joined.strength + joined.tie);
    for (const DynamicGraph::Arc& arc : graph_.arcs(v)) {
      if (place_[arc.head] == kNone) meet(arc.head);
      const int j = place_[arc.head];
      if (j < i) {
        add_edge(j, i, arc.weight);
      } else {
        const auto size = static_cast<float>(std::abs(arc.weight));
        near_[j].tie += size, near_[j].weighted_tie += influence * size;
        near_[j].pull += influence * size;
      }
    }
  }

  void add_edges_of_hub(int hub) {
    for (int i = 0; i < hub; ++i) {
      if (cluster_.members[i].is_hub) continue;
      for (const DynamicGraph::Arc& arc : graph_.arcs(cluster_.members[i].vertex)) {
        if (arc.head == cluster_.members[hub].vertex) add_edge(i, hub, arc.weight);
      }
    }
  }

  void add_edge(int i, int j, Weight weight) {
    cluster_.edges.push_back({i, j, weight});
    cluster_.members[i].risk -= std::abs(weight), cluster_.members[j].risk -= std::abs(weight);
  }

  const DynamicGraph& graph_;
  Cluster cluster_;
  std::vector<Near> near_;  // the members, and then their neighbours
  std::vector<int> place_;  // by vertex: its place in near_; all kNone between calls
};

}  // namespace onecut::presolve
