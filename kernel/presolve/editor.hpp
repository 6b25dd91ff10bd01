// The changes that shrinking makes to a graph.
#pragma once

#include <array>
#include <vector>

#include "core/blocks.hpp"
#include "dynamic_graph.hpp"
#include "trail.hpp"

namespace onecut::presolve {

// At most three vertices that separate a part of the graph from the rest.
struct Border {
  std::array<int, 3> vertices{};
  int size = 0;
};

// Each change keeps two invariants. The sum of |w| does not grow. Unwinding the trail from any cut
// of the new graph gives a cut of the old graph that weighs the same, up to one constant.
// All but `contract` also keep the maximum whatever the weights, and all keep planarity.
class Editor {
 public:
  // The most vertices that `absorb` takes.
  static constexpr int kMaxPart = 14;

  explicit Editor(DynamicGraph graph) : graph(std::move(graph)) {}

  // Merges the ends of an edge, which is from then on cut or uncut. Returns the end that stays.
  int contract(int u, int v, bool cut);

  // Replaces a vertex of degree 3 or less by edges among its neighbours. False, and no change, if
  // their weights would not be integers.
  bool absorb(int v);

  // The same for a connected part whose neighbours are `border`, by trying all its cuts.
  bool absorb(const std::vector<int>& part, const Border& border);

  // Gives each block a copy of its own of every cut vertex, so that the blocks become components.
  // False if they were components already.
  bool detach(const Blocks& blocks);

  DynamicGraph graph;
  Trail trail;
  // What each vertex that `detach` added is a copy of.
  std::vector<int> originals;
  // The vertices whose edges changed, with repeats. The caller empties it.
  std::vector<int> touched;

 private:
  // The best weight of a part's edges when no border vertex, or only vertex i - 1, is on side 1.
  using Optima = std::array<Weight, 4>;

  static bool is_integral(const Optima& best);
  void record(int v, const Border& border, unsigned choices);
  void join(const Border& border, const Optima& best);
};

}  // namespace onecut::presolve
