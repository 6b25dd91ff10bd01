// Minimum-weight perfect matching by the blossom algorithm (Edmonds 1965), with many trees growing
// at once as in Blossom V (Kolmogorov 2009). It restarts from its last duals when weights change.
//
// Between calls the duals are feasible, matched edges and the edges of blossoms are tight, and
// every unmatched top has a vertex in unmatched_. With none left the matching is optimal.
#pragma once

#include "core/budget.hpp"
#include "matching/forest.hpp"

namespace onecut::matching {

class Matcher {
 public:
  explicit Matcher(Graph graph);

  // Returns false, and can be called again, if time runs out or the bound passes `cutoff` first.
  // The matching does not depend on `threads`.
  bool solve(Budget& budget, Cost cutoff, int threads);

  void set_weight(Id edge, Cost weight);

  // Doubled, like the duals.
  Cost slack(Id edge) const;
  // Those of all edges, in time that does not depend on how deep the blossoms are nested.
  std::vector<Cost> slacks() const;

  // No perfect matching weighs less; after a finished solve, the matching weighs just this.
  Cost bound() const { return objective_ / 2 + (objective_ % 2 > 0); }
  // Vertices looked at so far: a measure of work that is the same on every run.
  std::size_t work() const { return work_; }
  Id size() const { return graph_.n; }
  const Blossoms& blossoms() const { return tops_; }
  // By vertex, as of the last finished solve.
  const Buffer<Id>& matched_edges() const { return matched_edge_; }

 private:
  // Most trees augment at once, and growing those one by one keeps them in the cache. Larger ones
  // grow together, since a lone tree sweeps the same tight edges as the one before it.
  // These are the looks that a tree gets alone: in a crowd, with a root among every kCrowd
  // vertices, elsewhere, when its partner is near, and at the seam of the spans.
  static constexpr std::size_t kCrowdLooks = 24, kCrowd = 16, kLoneLooks = 100, kSeamLooks = 300;
  // Then so many trees grow at a time, with so many looks each, which is still within the cache.
  static constexpr std::size_t kBatch = 64, kBatchLooks = 200;
  // The largest tree is the likeliest to augment, and then another sweeps all its tight edges
  // again. So the last trees get this many looks, and three times as many in each further pass,
  // while a pass leaves less than this share of them.
  static constexpr std::size_t kLastLooks = 2000;
  static constexpr double kLastShare = 0.8;

  // On two cores, more spans only make the seams longer.
  static constexpr int kSpans = 2;
  // Fewer trees than this do not repay a thread and a seam.
  static constexpr std::size_t kMinSharedRoots = 1000;
  Span span(int i) const { return i ? Span{graph_.n / 2, graph_.n} : Span{0, graph_.n / 2}; }

  Id tail(Id edge) const;
  void set_initial_duals();
  void match_tight_edges();
  template <class Halt>
  void grow(Forest& forest, std::vector<Id>& roots, std::size_t lone_looks, bool is_last,
            Halt halt) const;
  void grow_in_spans(std::size_t lone_looks, Budget& budget, int threads);
  void account(const Forest& forest);
  void add_to_objective(Cost amount);
  void extend_reach(Cost amount);
  void unmatch(Id top);
  void lower(Id top, Cost amount);
  void peel(Id v);
  void release(Id u, Id v);
  void make_room(Id u, Id v, Cost weight);
  void check_invariants() const;

  Graph graph_;
  Blossoms tops_;
  Buffer<TreeMark> marks_;
  Buffer<Id> rank_, matched_edge_;
  std::vector<Id> unmatched_;
  std::vector<Link> seam_;  // The edges between the spans.
  Cycle cycle_;
  Cost objective_ = 0;  // The sum of all duals.
  Cost reach_ = 0;
  std::size_t work_ = 0;
  bool failed_ = false;  // An exception left trees half grown.
};

}  // namespace onecut::matching
