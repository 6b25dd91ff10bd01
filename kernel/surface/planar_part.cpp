#include "planar_part.hpp"

#include <algorithm>

#include "core/parity_union_find.hpp"
#include "planarity/coarsen.hpp"
#include "planarity/left_right.hpp"
#include "planarity/router.hpp"

namespace onecut {
namespace {

// Improvement ends with the first pass that recovers less than this share of the missing value.
constexpr double kLeastGain = 0.02;
// A level gets a fixed amount of work and an amount for each edge. Only hubs use that up: placing a
// vertex among hubs scans all the edges of one of them.
constexpr std::int64_t kWork = 1000000, kWorkPerEdge = 500;

// Adds edges to the map of one level, and trades light edges for heavy ones. No edge is crossed.
class Filler {
 public:
  Filler(PlaneMap& map, Budget& budget, Random& random)
      : level_(map.level()),
        map_(map),
        router_(map, budget, random),
        budget_(budget),
        limit_(budget.spent() + kWork + kWorkPerEdge * level_.m()) {}

  void run() {
    if (map_.is_empty()) map_.draw(0, Route{});
    fill();
    for (Cost missing = missing_value(); missing > 0 && has_work();) {
      for (int v = 0; v < level_.n && has_work(); ++v) move_vertex(v);
      for (int e = 0; e < level_.m(); ++e) trade_edge(e);
      fill();
      const Cost before = std::exchange(missing, missing_value());
      if (missing > (1 - kLeastGain) * before) break;
    }
  }

 private:
  bool has_work() const { return budget_.spent() < limit_; }

  Cost value(int e) const {
    return Cost{level_.multiplicity[e]} * (kMaxWeight / 2 + level_.weight[e]);
  }

  Cost missing_value() const {
    Cost sum = 0;
    for (int e = 0; e < level_.m(); ++e) sum += map_.is_drawn(e) ? 0 : value(e);
    return sum;
  }

  Cost drawn_value_at(int v) const {
    Cost sum = 0;
    for (const Arc arc : level_.arcs[v])
      sum += map_.is_drawn(arc.dart / 2) ? value(arc.dart / 2) : 0;
    return sum;
  }

  bool can_add(int e) const {
    return has_work() && !map_.is_drawn(e) && map_.is_placed(level_.edges[e].u) &&
           map_.is_placed(level_.edges[e].v);
  }

  // Puts v into the face that touches most of its neighbours, and joins it to those.
  void place(int v) {
    router_.add_vertex(v, 0);
    for (const Arc arc : level_.arcs[v]) {
      if (can_add(arc.dart / 2)) router_.add_edge(arc.dart / 2, 0);
    }
  }

  // Adds every edge and vertex that fits, the most valuable edges first.
  void fill() {
    std::vector<int> missing, waiting;
    for (int e = 0; e < level_.m(); ++e) {
      if (can_add(e)) missing.push_back(e);
    }
    std::stable_sort(missing.begin(), missing.end(),
                     [&](int a, int b) { return value(a) > value(b); });
    for (const int e : missing) router_.add_edge(e, 0);
    for (int v = 0; v < level_.n; ++v) {
      if (!map_.is_placed(v)) waiting.push_back(v);
    }
    for (int i = 0; i < count(waiting) && has_work(); ++i) {
      const int v = waiting[i];
      if (map_.is_placed(v) || (place(v), !map_.is_placed(v))) continue;
      for (const Arc arc : level_.arcs[v]) {
        if (!map_.is_placed(arc.head)) waiting.push_back(arc.head);
      }
    }
  }

  // Takes out a vertex that lacks an edge, and places it again unless that loses value.
  void move_vertex(int v) {
    const auto is_drawn = [&](Arc arc) { return map_.is_drawn(arc.dart / 2); };
    if (level_.is_hub(v) || std::all_of(level_.arcs[v].begin(), level_.arcs[v].end(), is_drawn))
      return;
    const Cost before = drawn_value_at(v);
    map_.begin_trial();
    bool strands_a_neighbour = false;
    for (const Arc arc : level_.arcs[v]) {
      if (is_drawn(arc)) map_.erase(arc.dart / 2), strands_a_neighbour |= !map_.is_placed(arc.head);
    }
    if (!strands_a_neighbour) place(v);
    map_.end_trial(drawn_value_at(v) >= before);
  }

  // Draws a missing edge in place of one edge that is in its way, unless that loses value.
  void trade_edge(int e) {
    if (!can_add(e)) return;
    map_.begin_trial();
    const Cost multiplicity = level_.multiplicity[e];
    bool keep = router_.add_edge(e, kCrossingCost * multiplicity * multiplicity + kMaxWeight);
    Cost gain = value(e);
    while (keep && map_.times_crossed(e) > 0) {
      const int other = map_.edge(map_.successor(map_.first_dart(2 * e)));
      keep = (gain -= value(other)) >= 0;
      map_.erase(other);
    }
    map_.end_trial(keep);
  }

  const Level& level_;
  PlaneMap& map_;
  Router router_;
  const Budget& budget_;
  const std::int64_t limit_;
};

// The subgraph of one connected level.
// Recurses once for each level, and each level is smaller than the last by a fixed share.
PlaneMap plane_part_of(const Level& level, LeftRight& test, Budget& budget, Random& random) {
  budget.spend_or_give_up(10 * std::int64_t{level.m()});
  if (test.is_planar(level.n, level.edges)) {
    Drawing drawing = cut_edges(level.n, level.edges, {});
    drawing.faces = test.faces();
    return PlaneMap(level, drawing);
  }
  const Contraction contraction = contract(level);
  const bool has_shrunk = contraction.coarse.n < level.n - level.n / 32;
  PlaneMap map = has_shrunk ? expand(level, contraction,
                                     plane_part_of(contraction.coarse, test, budget, random))
                            : PlaneMap(level, std::vector<int>(2 * level.m(), kNone));
  Filler(map, budget, random).run();
  return map;
}

}  // namespace

Sides planar_part(Id n, const Edges& edges, const std::vector<int>& grades, std::uint64_t seed,
                  Budget& budget, const CoreVisitor& visit) {
  Sides kept(edges.size(), 1);
  LeftRight test;
  Random random(seed);
  for (const Core& core : find_cores(n, edges, grades)) {
    PlaneMap map = plane_part_of(core.level, test, budget, random);
    for (int e = 0; e < core.level.m(); ++e) kept[core.dart[e] / 2] = map.is_drawn(e);
    if (visit) visit(core, std::move(map), random);
  }
  // An edge between two components of a planar graph keeps it planar.
  ParityUnionFind components(n);
  for (const bool pass : {true, false}) {
    for (Id e = 0; e < count(edges); ++e) {
      const Id before = components.merges();
      if (kept[e] == pass) components.join(edges[e].u, edges[e].v);
      kept[e] |= components.merges() > before;
    }
  }
  return kept;
}

}  // namespace onecut
