// One round of exact reductions, and the way back from it.
#pragma once

#include "core/budget.hpp"
#include "dynamic_graph.hpp"
#include "reducer.hpp"
#include "trail.hpp"

namespace onecut::presolve {

class Reduction {
 public:
  // Weights are doubled if their total then stays within `max_total`.
  Reduction(int n, int m, const int* ends, const Weight* weights, Weight max_total,
            const Effort& effort, Budget& budget);

  // Takes one side for each vertex of each block.
  Sides lift(const Sides& block_sides) const;

  // The other way: the sides that a cut of the whole graph gives to the vertices of the blocks.
  Sides project(Sides side) const;

  // What is left, block after block: where each block's vertices and edges start, the ends of the
  // edges and their weights.
  struct {
    std::vector<int> vertex_start{0}, edge_start{0}, ends;
    std::vector<Weight> weights;
  } rest;
  // A cut of weight x in the blocks lifts to one of weight offset + x * unit / scale.
  Weight offset = 0, unit = 0, scale = 1;

 private:
  std::vector<int> renumber(const DynamicGraph& graph);
  void collect(const DynamicGraph& graph);

  int n_;
  int size_ = 0;           // Counts the copies of cut vertices too.
  std::vector<int> kept_;  // The old id of each vertex of the rest.
  std::vector<int> originals_;
  Trail trail_;
};

}  // namespace onecut::presolve
