// Good cuts, without proof.
#pragma once

#include <cstdint>

#include "core/budget.hpp"
#include "core/graph.hpp"

namespace onecut {

// One linear pass: each vertex takes the better side, given those before it.
Sides greedy_cut(const Graph& graph);

// The cut that follows a spanning forest of the edges whose x is nearest to 0 (uncut) or 1 (cut).
// Among equals, clearly heavier edges go first.
Sides round_along_forest(const Graph& graph, const double* x);

// Flips connected clusters of up to `reach` vertices, grown as by Kernighan and Lin, while any
// gains.
void descend(const Graph& graph, Sides& side, int reach, Budget& budget);

// Independent runs of simulated annealing, each from a random cut. The runs cool faster if the time
// would not suffice, and otherwise do not depend on `threads`.
std::vector<Sides> anneal(const Graph& graph, int runs, std::int64_t sweeps, std::uint64_t seed,
                          int threads, Budget& budget);

// Numbers from 0 the components of the edges that are `used`, and returns each vertex's number.
std::vector<int> components(const Graph& graph, const bool* used);

// The graph with the `held` edges contracted. A cut of it weighs what `side` gains by flipping one
// part of the groups.
struct Quotient {
  std::vector<Id> group;  // by vertex
  std::vector<Id> ends;
  std::vector<Weight> gains;
};
Quotient contract(const Graph& graph, const Sides& side, const bool* held);

// Takes over each connected region in which `other` differs and is better.
// The result is at least as good as both.
void fuse(const Graph& graph, Sides& side, const Sides& other);

}  // namespace onecut
