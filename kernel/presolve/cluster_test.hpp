// Dominance over a few vertices at once, as in dead-end elimination (Goldstein 1994).
//
// The test lists the ways to cut a cluster. It strikes out each way that some move of members
// improves by more than the risks of those members. No maximum cut uses a way that is struck out,
// so an edge on which the remaining ways agree is *decided*. This covers small dominated cuts, and
// the triangle rules that move two vertices together.
#pragma once

#include <array>

#include "cluster.hpp"

namespace onecut::presolve {

struct Verdict {
  Id u, v;
  bool is_cut;
};

// One test serves one thread.
class ClusterTest {
 public:
  // The counted work of growing and testing a cluster of this size.
  static std::int64_t work(int size) { return 150 * size + (std::int64_t{size} << size) / 48; }

  // Appends the decided edges to `verdicts`.
  void run(const Cluster& cluster, std::vector<Verdict>& verdicts);
  // Whether the last run also struck out ways whose gain only equals the risk. Its verdicts then
  // need not hold in every maximum cut. But any maximum cut can be turned into one in which they
  // hold, by moving members that are not hubs.
  bool used_ties() const { return uses_ties_; }

 private:
  // The tables have 16 bits an entry, so that the compiler can work on many entries at once.
  using Small = std::int16_t;
  using Table = std::vector<Small>;

  void number_members(const Cluster& cluster);
  void scale_weights(const Cluster& cluster);
  void weigh_cuts();
  void find_rivals();
  void decide_edges(const Cluster& cluster, int first, std::vector<Verdict>& verdicts);

  // A way to cut the cluster is an index into the tables. Bit bit_[i] of the index is the side of
  // member i. One member, the *anchor*, has the number bits_ there, and stays on side 0. A very
  // small cluster leaves some bits unused.
  int bits_ = 0;
  std::array<int, Cluster::kMaxSize> bit_;
  // By bit, and in the unit of the tables.
  std::array<std::array<Small, Cluster::kMaxSize>, Cluster::kMaxSize> weight_;
  std::array<Small, Cluster::kMaxSize> risk_;
  bool uses_ties_ = false;
  Table value_, rival_, spare_;
};

}  // namespace onecut::presolve
