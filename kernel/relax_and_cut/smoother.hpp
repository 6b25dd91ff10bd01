// The multipliers of the smoothing rounds, which ignore the faces and the moves. ascent.hpp
// proposes multipliers in floating point. This class finds inequalities for it, and turns its
// proposals into exact costs. bundle.hpp defines the terms.
#pragma once

#include <functional>

#include "ascent.hpp"
#include "cliques.hpp"
#include "knot_search.hpp"
#include "routing.hpp"

namespace onecut {

// Parallel edges, such as the copies of a field's edge, are merged into one for the ascent, and
// share its cost equally. All arguments and results are by edge of the graph as it was given.
class Smoother {
 public:
  // `unit` is a typical weight. If the budget runs out, some short cycles are missing.
  Smoother(const Graph& graph, const Sides& reference, double unit, std::uint64_t seed,
           Budget& budget);
  Smoother(const Smoother&) = delete;

  Id n() const { return graph_.n(); }
  Id given_edges() const { return count(merged_); }
  // Drops the inequalities that the new reference does not meet with equality.
  void set_reference(const Sides& side);
  const Sides& reference() const { return reference_; }
  // The stiffness and the margin are in units of a typical weight.
  void sweep(int sweeps, float stiffness, float margin, int threads, Budget& budget);
  // Adds inequalities that the lengths violate. The search for cycles and cliques stops after
  // `cycle_work`, and the search for knots after `knot_work`. knot_search.hpp defines the effort.
  void search(std::int64_t cycle_work, std::int64_t knot_work, int knot_effort, int threads,
              Budget& budget);

  std::vector<Weight> costs();
  std::vector<double> lengths() const;
  // The edges whose lengths are not negligible.
  Sides support() const;
  // Calls visit(coefficients, multiplier) for each inequality whose multiplier is not 0. Among
  // parallel edges, it is always written on the same one.
  void each_inequality(const std::function<void(const Coefficients&, Weight)>& visit) const;
  // That one among the edges that are parallel to e.
  Id first_parallel(Id e) const { return first_parallel_[merged_[e]]; }

 private:
  Weight whole(float multiplier) const;
  // Works out the costs from the multipliers in integers, unless they are up to date.
  void settle_costs();
  std::vector<Coefficients> search_around(const Path& support, std::int64_t work, int threads,
                                          Budget& budget);

  std::vector<Id> merged_;  // by given edge: the edge of graph_ that it is part of
  Graph graph_;
  std::vector<Id> first_parallel_, parallels_;  // by edge of graph_: one given edge, and how many
  const double unit_;
  Sides reference_;
  std::vector<Weight> cost_;
  // Whether cost_ is up to date, and whether the ascent's own costs are for another reference.
  bool is_settled_ = false, needs_costs_ = true;
  Ascent ascent_;

  std::vector<float> length_;  // for the searches: as in the ascent, but with negligible ones at 0
  std::vector<CycleRouter> routers_;
  std::vector<CliqueFinder> clique_finders_;
  KnotSearch knots_;
  Random random_;
  std::vector<Id> place_;  // scratch space for an Outline
};

}  // namespace onecut
