// A simple weighted graph whose edges come and go in constant time.
#pragma once

#include <algorithm>
#include <cstdint>
#include <cstdlib>
#include <unordered_map>
#include <vector>

#include "core/buffer.hpp"
#include "core/types.hpp"

namespace onecut::presolve {

// Invariants: no loops, no parallel edges, no edge of weight 0.
class DynamicGraph {
 public:
  struct Arc {
    int head;
    int twin;  // Where the reverse arc stands among the arcs of `head`.
    Weight weight;
  };

  // Valid until the graph next changes.
  using Arcs = Range<const Arc>;

  // Scanning a vertex of higher degree than this does not count as constant time.
  static constexpr int kHubDegree = 32;

  DynamicGraph(int n, std::size_t m, const int* ends, const Weight* weights, Weight scale)
      : nodes_(n) {
    for (std::size_t i = 0; i < 2 * m; ++i) ++nodes_[ends[i]].room;
    std::size_t size = 0;
    for (Node& node : nodes_) {
      node.start = size;
      size += node.room += kSpareRoom;
    }
    pool_.reserve(2 * size);
    pool_.resize(size);
    for (std::size_t e = 0; e < m; ++e) {
      if (weights[e] != 0) link(ends[2 * e], ends[2 * e + 1], scale * weights[e]);
    }
  }

  int size() const { return static_cast<int>(nodes_.size()); }
  // Takes a pass over all vertices.
  std::int64_t edges() const {
    std::int64_t ends = 0;
    for (const Node& node : nodes_) ends += node.degree;
    return ends / 2;
  }
  int degree(int v) const { return nodes_[v].degree; }
  // The sum of |w| over the edges of v.
  Weight strength(int v) const { return nodes_[v].strength; }
  Arcs arcs(int v) const {
    const Arc* first = pool_.data() + nodes_[v].start;
    return {first, first + nodes_[v].degree};
  }

  int add_vertex() {
    nodes_.emplace_back();
    return size() - 1;
  }

  // Adds `weight` to the edge uv, which may appear or vanish as a result.
  void add(int u, int v, Weight weight) {
    if (weight == 0) return;
    if (degree(u) > degree(v)) std::swap(u, v);
    const int i = find(u, v);
    if (i < 0) return link(u, v, weight);
    Arc& forward = arc(u, i);
    const Weight sum = forward.weight + weight;
    if (sum == 0) return remove(u, i);
    const Weight growth = std::abs(sum) - std::abs(forward.weight);
    nodes_[u].strength += growth;
    nodes_[v].strength += growth;
    forward.weight = arc(v, forward.twin).weight = sum;
  }

  // Removes the edge of v's i-th arc. The last arc of v takes its place.
  void remove(int v, int i) {
    const Arc gone = arc(v, i);
    drop(v, i);
    drop(gone.head, gone.twin);
  }

  // Removes the edge of v's last arc, and returns that arc.
  Arc pop(int v) {
    const Arc last = arc(v, degree(v) - 1);
    remove(v, degree(v) - 1);
    return last;
  }

  // Where the arc to v stands among the arcs of u, or -1.
  int find(int u, int v) {
    if (degree(u) <= kHubDegree) {
      for (int i = 0; i < degree(u); ++i) {
        if (arc(u, i).head == v) return i;
      }
      return -1;
    }
    if (!nodes_[u].indexed) {
      nodes_[u].indexed = true;
      for (int i = 0; i < degree(u); ++i) index_[key(u, arc(u, i).head)] = i;
    }
    const auto found = index_.find(key(u, v));
    return found == index_.end() ? -1 : found->second;
  }

 private:
  static constexpr int kSpareRoom = 2;

  struct Node {
    std::size_t start = 0;
    Weight strength = 0;
    int degree = 0;
    int room = 0;
    bool indexed = false;  // Whether index_ holds the places of this vertex's arcs.
  };

  static std::uint64_t key(int u, int v) { return static_cast<std::uint64_t>(u) << 32 | v; }
  Arc& arc(int v, int i) { return pool_[nodes_[v].start + i]; }

  void link(int u, int v, Weight weight) {
    const int at_u = degree(u), at_v = degree(v);
    append(u, {v, at_v, weight});
    append(v, {u, at_u, weight});
  }

  void append(int v, Arc added) {
    Node& node = nodes_[v];
    if (node.degree == node.room) {
      const std::size_t start = pool_.size();
      node.room = 2 * node.room + kSpareRoom;
      pool_.resize(start + node.room);
      std::copy_n(pool_.data() + node.start, node.degree, pool_.data() + start);
      node.start = start;
    }
    if (node.indexed) index_[key(v, added.head)] = node.degree;
    node.strength += std::abs(added.weight);
    arc(v, node.degree++) = added;
  }

  void drop(int v, int i) {
    Node& node = nodes_[v];
    node.strength -= std::abs(arc(v, i).weight);
    if (node.indexed) index_.erase(key(v, arc(v, i).head));
    if (i == --node.degree) return;
    const Arc moved = arc(v, i) = arc(v, node.degree);
    arc(moved.head, moved.twin).twin = i;
    if (node.indexed) index_[key(v, moved.head)] = i;
  }

  Buffer<Node> nodes_;
  Buffer<Arc> pool_;
  std::unordered_map<std::uint64_t, int> index_;
};

}  // namespace onecut::presolve
