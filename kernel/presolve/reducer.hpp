// The order in which reductions are tried.
#pragma once

#include "core/budget.hpp"
#include "editor.hpp"

namespace onecut::presolve {

// How far the dear rules go, which are those on clusters and pockets.
struct Effort {
  // The most vertices in a cluster. With 0, the dear rules are left out.
  int cluster_size = 0;
  // The work that removing one edge is expected to save later. The clusters grow, step by step,
  // for as long as that repays their tests.
  double edge_worth = 0;
  int threads = 1;
};

// Shrinks the editor's graph, keeping its maximum cut, until no rule applies or the time is up.
// Afterwards every component is a block.
void reduce(Editor& editor, const Effort& effort, Budget& budget);

}  // namespace onecut::presolve
