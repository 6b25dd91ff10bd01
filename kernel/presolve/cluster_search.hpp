// Cluster tests at many places at once, on several threads.
#pragma once

#include "cluster_test.hpp"
#include "core/budget.hpp"
#include "core/marks.hpp"
#include "editor.hpp"

namespace onecut::presolve {

class ClusterSearch {
 public:
  ClusterSearch(Editor& editor, int threads) : editor_(editor), threads_(threads) {}

  // Tests clusters of this size round the centers, all in the graph as it is now, and then
  // contracts the decided edges. The centers must be sorted, and none may be a hub. The result does
  // not depend on the number of threads. Returns the number of tests.
  std::int64_t run(const std::vector<Id>& centers, int size, Budget& budget);

 private:
  // The outcome of a test that decided some edges.
  struct Finding {
    Id center;
    // The ends of this finding's stretches in the lists of its batch.
    Id verdicts_end, movers_end;
  };
  // What the tests of some consecutive centers have found.
  struct Batch {
    std::vector<Finding> findings;
    std::vector<Verdict> verdicts;
    // For a test that used ties: the members that may have to move for its verdicts to hold.
    std::vector<Id> movers;
    int tests = 0;
  };
  // What one thread needs.
  struct Worker {
    explicit Worker(const DynamicGraph& graph) : grower(graph) {}
    ClusterGrower grower;
    ClusterTest test;
    Marks covered;
  };
  // A vertex that was contracted into `leader`.
  struct Follower {
    Id leader = kNone;
    bool is_opposite = false;
  };

  template <class Expired>
  Batch test_batch(Range<const Id> centers, int size, Worker& worker, Expired& expired) const;
  void apply(const Batch& batch);
  void contract(Verdict verdict);

  Editor& editor_;
  const int threads_;
  std::vector<Worker> workers_;
  std::vector<Follower> followers_;  // by vertex
  Marks pinned_;                     // the ends of the verdicts of this run that rest on ties
};

}  // namespace onecut::presolve
