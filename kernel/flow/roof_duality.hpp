// Roof duality (Hammer, Hansen and Simeone 1984; Rother, Kolmogorov, Lempitsky and Szummer 2007).
//
// An edge *wishes* to be cut if its weight is positive, and uncut if it is negative. A cycle whose
// wishes conflict is *frustrated*. One vertex, the *hub*, is held on side 0. The *doubled graph*
// has two nodes for each other vertex, one for each side, and an edge joins the nodes that would
// grant its wish. A path between a node that the hub favours and one that it opposes is a
// frustrated cycle through the hub, so a maximum flow packs such cycles and bounds the cut. The
// flow also shows the sides of some vertices in a maximum cut. If the hub is on every frustrated
// cycle, it shows them all, and is the minimum cut of Picard and Ratliff (1975).
#pragma once

#include "core/budget.hpp"
#include "core/graph.hpp"

namespace onecut {

// A vertex that lies on every frustrated cycle, or kNone. The graph has a vertex.
Id find_hub_of_frustration(Id n, Id m, const Id* ends, const Weight* weights);

struct RoofDual {
  // Some maximum cut has all `fixed` vertices on their `side` at once. The hub is one of them. The
  // side of any other vertex is a guess. Only the hub is fixed if the time ran out.
  Sides fixed, side;
  // Every cut weighs at least this much less than the sum of the positive weights.
  Weight loss;
  // By edge: twice the flow from the node "u is on side 0" to the node of v that grants the edge's
  // wish. Its size is at most 2|w|, and it is 0 on the edges of the hub. It need not be conserved.
  std::vector<Weight> flow;
};

RoofDual roof_dual(const Graph& graph, Id hub, int threads, Budget& budget);

}  // namespace onecut
