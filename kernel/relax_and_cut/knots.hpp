// Finds inequalities where cycles fail.
//
// Once no cycle helps, the long edges form *boundaries* that divide the graph into a few *regions*.
// Along a boundary between two regions the lengths are those of a cut, but where five regions or
// more meet near a crossing, in a *knot*, they need not be. The graph of the regions there is small
// enough to be compared with its cuts, and an inequality for it is lifted along trees that hold
// each region together.
#pragma once

#include "core/graph.hpp"
#include "core/marks.hpp"
#include "core/random.hpp"
#include "cut_cone.hpp"
#include "hubs.hpp"
#include "inequality.hpp"

namespace onecut {

// One finder serves one thread.
class KnotFinder {
 public:
  KnotFinder(const Graph& graph, const std::vector<float>& length, std::uint64_t seed);

  // Searches ever larger balls round `center`, which must not be a hub. Gives an inequality that
  // the lengths violate, or an empty one. The knot has up to about this many `regions`.
  Coefficients find(Id center, int regions, Budget& budget);

 private:
  struct Member {
    Id vertex;
    Id region = kNone, depth = 0, parent_edge = kNone;  // in the tree of its region
  };

  // Some regions, and a *contact* for each two of them that touch: one edge between the two.
  struct Knot {
    Id regions = 0;
    Path contacts;
    std::vector<Link> links;
  };

  bool is_hub(Id v) const { return graph_.degree(v) > hub_degree(graph_); }
  void grow_ball(Id size);
  Id find_regions(double boundary);
  Path find_contacts(Id regions) const;
  Knot knot_among(Id regions, Id most) const;
  Path with_trees(Path edges) const;
  Coefficients lifted(const Path& edges, double distance, Budget& budget) const;

  const Graph& graph_;
  const std::vector<float>& length_;
  std::vector<Member> ball_;
  Id expanded_ = 0;
  Random random_;
  Marks in_ball_;
  std::vector<Id> place_;  // in the ball
};

}  // namespace onecut
