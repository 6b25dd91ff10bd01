#include "reduction.hpp"

#include <numeric>
#include <stdexcept>

#include "cluster.hpp"

namespace onecut::presolve {
namespace {

// The component of each vertex, numbered by first vertex, or -1 for a vertex without edges.
std::vector<int> label_components(const DynamicGraph& graph) {
  std::vector<int> label(graph.size(), -1), queue;
  for (int root = 0, count = 0; root < graph.size(); ++root) {
    if (label[root] >= 0 || !graph.degree(root)) continue;
    label[root] = count++;
    queue.assign(1, root);
    for (std::size_t i = 0; i < queue.size(); ++i) {
      for (const DynamicGraph::Arc& arc : graph.arcs(queue[i])) {
        if (label[arc.head] < 0) queue.push_back(arc.head);
        label[arc.head] = label[root];
      }
    }
  }
  return label;
}

}  // namespace

Reduction::Reduction(int n, int m, const int* ends, const Weight* weights, Weight max_total,
                     const Effort& effort, Budget& budget)
    : n_(n) {
  if (effort.cluster_size < 0 || effort.cluster_size > Cluster::kMaxSize) {
    throw std::invalid_argument("the cluster size is out of range");
  }
  Weight total = 0;
  for (int e = 0; e < m; ++e) total += std::abs(weights[e]);
  // Every cut of a reduced graph weighs an integer, and 2 w(uv) = cut(u) + cut(v) - cut(u, v).
  // So however many stars become triangles, one doubling keeps all the weights integers.
  scale = 2 * total <= max_total ? 2 : 1;
  Editor editor(DynamicGraph(n, m, ends, weights, scale));
  reduce(editor, effort, budget);
  collect(editor.graph);
  trail_ = std::move(editor.trail), originals_ = std::move(editor.originals);
  const Sides side = lift(Sides(kept_.size()));
  for (int e = 0; e < m; ++e) offset += weights[e] * (side[ends[2 * e]] ^ side[ends[2 * e + 1]]);
}

Sides Reduction::lift(const Sides& block_sides) const {
  if (block_sides.size() != kept_.size()) {
    throw std::invalid_argument("expected one side for each vertex of each block");
  }
  Sides side(size_);
  for (std::size_t i = 0; i < kept_.size(); ++i) side[kept_[i]] = block_sides[i];
  trail_.unwind(side);
  side.resize(n_);
  return side;
}

Sides Reduction::project(Sides side) const {
  if (count(side) != n_) throw std::invalid_argument("expected one side for each vertex");
  for (const int v : originals_) side.push_back(side[v]);
  Sides block_sides;
  for (const int v : kept_) block_sides.push_back(side[v]);
  return block_sides;
}

// Lists the vertices of each component in their old order. Returns their places in that list.
std::vector<int> Reduction::renumber(const DynamicGraph& graph) {
  std::vector<int> place = label_components(graph);
  for (int label : place) {
    if (label + 1 == static_cast<int>(rest.vertex_start.size())) rest.vertex_start.push_back(0);
    if (label >= 0) ++rest.vertex_start[label + 1];
  }
  std::partial_sum(rest.vertex_start.begin(), rest.vertex_start.end(), rest.vertex_start.begin());
  kept_.resize(rest.vertex_start.back());
  std::vector<int> next = rest.vertex_start;
  for (int v = 0; v < graph.size(); ++v) {
    if (place[v] >= 0) kept_[place[v] = next[place[v]]++] = v;
  }
  return place;
}

void Reduction::collect(const DynamicGraph& graph) {
  size_ = graph.size();
  const std::vector<int> place = renumber(graph);
  for (int i = 0; i < static_cast<int>(kept_.size()); ++i) {
    for (const DynamicGraph::Arc& arc : graph.arcs(kept_[i])) {
      if (arc.head > kept_[i]) continue;
      rest.ends.push_back(place[arc.head]);
      rest.ends.push_back(i);
      rest.weights.push_back(arc.weight);
      if (unit == 0 || (unit > 1 && arc.weight % unit != 0)) unit = std::gcd(unit, arc.weight);
    }
    if (i + 1 == rest.vertex_start[rest.edge_start.size()]) {
      rest.edge_start.push_back(static_cast<int>(rest.weights.size()));
    }
  }
  if (unit <= 1) return;
  for (Weight& weight : rest.weights) weight /= unit;
}

}  // namespace onecut::presolve
