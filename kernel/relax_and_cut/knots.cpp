#include "knots.hpp"

#include <algorithm>
#include <bitset>
#include <cmath>

namespace onecut {

namespace {

// The *height* of a center is the length of its longest edge.

// The search looks at ever larger balls round a center: the number of vertices in the first ball,
// the factor from each ball to the next, and the most in the last.
constexpr double kFirstBall = 20, kBallGrowth = 3, kLastBall = 10000;
// An edge is part of a boundary between regions if its length is at least kBoundary times the
// height. Each search multiplies that share by a random factor up to kBoundarySpread, so that a
// second search at the same center differs from the first.
constexpr double kBoundary = 0.015, kBoundarySpread = 6;
// Each search multiplies the most regions in a knot by a random factor up to this.
constexpr double kKnotRegionsSpread = 1.5;
// The lengths must be this share of the height away from those of every sum of cuts.
constexpr double kKnotDistance = 0.03;
// A contact whose coefficient is a smaller share of the largest one is left out before lifting.
constexpr double kNeededContact = 0.1;

// The most regions that are told apart in one ball.
constexpr Id kBallRegions = 128;
// Smaller graphs than K5 have no inequalities but cycles (Barahona and Mahjoub 1986).
constexpr Id kLeastRegions = 5, kLeastContacts = 10;

}  // namespace

KnotFinder::KnotFinder(const Graph& graph, const std::vector<float>& length, std::uint64_t seed)
    : graph_(graph), length_(length), random_(seed), in_ball_(graph.n()), place_(graph.n()) {}

Coefficients KnotFinder::find(Id center, int regions, Budget& budget) {
  float height = 0;
  for (const WeightedArc& arc : graph_.arcs(center)) height = std::max(height, length_[arc.edge]);
  const auto up_to = [&](double spread) { return std::pow(spread, random_.uniform()); };
  const double boundary = kBoundary * height * up_to(kBoundarySpread),
               distance = kKnotDistance * height;
  const auto most = static_cast<Id>(regions * up_to(kKnotRegionsSpread));
  in_ball_.clear(), in_ball_.insert(center), place_[center] = expanded_ = 0;
  ball_.assign(1, {center});
  Id tried = 0;
  bool is_full = false;
  for (double size = kFirstBall * up_to(std::sqrt(kBallGrowth)); size <= kLastBall && !is_full;
       size *= kBallGrowth) {
    grow_ball(static_cast<Id>(size));
    budget.add(60 * count(ball_));
    const Id found_regions = find_regions(boundary);
    const Knot knot = found_regions < kLeastRegions ? Knot{} : knot_among(found_regions, most);
    is_full = knot.regions == most || found_regions == kBallRegions || expanded_ == count(ball_);
    const Id links = count(knot.links);
    if (links < kLeastContacts || std::exchange(tried, links) == links) continue;
    const std::vector<int> rough = separate_from_cuts(knot.regions, knot.links, distance, budget);
    Path needed;
    for (Id i = 0; i < count(rough); ++i) {
      if (std::abs(rough[i]) > kNeededContact * kCoefficientScale)
        needed.push_back(knot.contacts[i]);
    }
    if (needed.empty()) continue;
    Coefficients found = lifted(with_trees(std::move(needed)), distance, budget);
    if (!found.empty()) return found;
  }
  return {};
}

void KnotFinder::grow_ball(Id size) {
  for (; expanded_ < count(ball_) && count(ball_) < size; ++expanded_) {
    const Id v = ball_[expanded_].vertex;
    if (is_hub(v)) continue;
    for (const WeightedArc& arc : graph_.arcs(v)) {
      if (!in_ball_.insert(arc.head)) continue;
      place_[arc.head] = count(ball_), ball_.push_back({arc.head});
    }
  }
}

// Spans the nearest regions, within the ball, by trees of edges lower than `boundary`.
Id KnotFinder::find_regions(double boundary) {
  for (Member& member : ball_) member.region = kNone;
  Id regions = 0;
  std::vector<Member*> queue;
  for (Member& root : ball_) {
    if (root.region != kNone) continue;
    if (regions == kBallRegions) break;
    root.region = regions++, root.depth = 0, root.parent_edge = kNone;
    queue.assign(1, &root);
    for (std::size_t i = 0; i < queue.size(); ++i) {
      const Member& from = *queue[i];
      if (is_hub(from.vertex)) continue;
      for (const WeightedArc& arc : graph_.arcs(from.vertex)) {
        if (length_[arc.edge] >= boundary || !in_ball_.contains(arc.head)) continue;
        Member& to = ball_[place_[arc.head]];
        if (to.region != kNone) continue;
        to.region = from.region, to.depth = from.depth + 1, to.parent_edge = arc.edge;
        queue.push_back(&to);
      }
    }
  }
  return regions;
}

// For each two regions that touch, the edge between them that is nearest to their roots.
Path KnotFinder::find_contacts(Id regions) const {
  std::vector<std::pair<Id, Id>> best(regions * regions, {graph_.n() * 2, kNone});
  for (const Member& a : ball_) {
    if (a.region == kNone || is_hub(a.vertex)) continue;
    for (const WeightedArc& arc : graph_.arcs(a.vertex)) {
      if (!in_ball_.contains(arc.head)) continue;
      const Member& b = ball_[place_[arc.head]];
      if (b.region == kNone || b.region == a.region) continue;
      auto& known = best[std::min(a.region, b.region) * regions + std::max(a.region, b.region)];
      known = std::min(known, {a.depth + b.depth, arc.edge});
    }
  }
  Path edges;
  for (const auto& [depth, e] : best) {
    if (e != kNone) edges.push_back(e);
  }
  return edges;
}

// A region with at most three neighbours, which all touch, adds no inequality but triangles
// (Barahona 1983). The knot is the nearest `most` of the others.
KnotFinder::Knot KnotFinder::knot_among(Id regions, Id most) const {
  const Path contacts = find_contacts(regions);
  const auto ends = [&](Id e) {
    return Edge{ball_[place_[graph_.edge(e).u]].region, ball_[place_[graph_.edge(e).v]].region};
  };
  std::vector<std::bitset<kBallRegions>> around(regions);
  std::vector<Id> degree(regions);
  for (const Id e : contacts) {
    const auto [a, b] = ends(e);
    around[a][b] = around[b][a] = true, ++degree[a], ++degree[b];
  }
  for (bool has_changed = true; std::exchange(has_changed, false);) {
    for (Id a = regions - 1; a >= 0; --a) {
      if (degree[a] == 0 || degree[a] > 3) continue;
      Id others[3], size = 0;
      for (Id b = 0; size < degree[a]; ++b) {
        if (around[a][b]) others[size++] = b;
      }
      const auto touch = [&](Id i, Id j) { return j >= size || around[others[i]][others[j]]; };
      if (!(touch(0, 1) && touch(0, 2) && touch(1, 2))) continue;
      for (Id i = 0; i < size; ++i) around[others[i]][a] = false, --degree[others[i]];
      degree[a] = 0, has_changed = true;
    }
  }
  std::vector<Id> number(regions, kNone);
  Knot knot;
  for (Id a = 0; a < regions && knot.regions < most; ++a) {
    if (degree[a] > 0) number[a] = knot.regions++;
  }
  for (const Id e : contacts) {
    const Id a = number[ends(e).u], b = number[ends(e).v];
    if (a == kNone || b == kNone) continue;
    knot.contacts.push_back(e), knot.links.push_back({a, b, length_[e], 1});
  }
  return knot;
}

// Adds the paths from the ends of these contacts to the roots of their regions.
Path KnotFinder::with_trees(Path edges) const {
  for (Id i = count(edges) - 1; i >= 0; --i) {
    for (Id v : {graph_.edge(edges[i]).u, graph_.edge(edges[i]).v}) {
      for (Id e; (e = ball_[place_[v]].parent_edge) != kNone; v = graph_.other_end(e, v)) {
        edges.push_back(e);
      }
    }
  }
  std::sort(edges.begin(), edges.end());
  edges.erase(std::unique(edges.begin(), edges.end()), edges.end());
  return edges;
}

// Finds an inequality on these edges. A *fork* is a vertex with three of them or more, and each
// path between two forks is one link of a small graph. The link's coefficient goes to the path's
// longest edge, and its absolute value to the path's other edges, which keeps the inequality valid.
Coefficients KnotFinder::lifted(const Path& edges, double distance, Budget& budget) const {
  std::vector<WeightedEdge> ends;
  for (const Id e : edges) ends.push_back({place_[graph_.edge(e).u], place_[graph_.edge(e).v], 0});
  const Graph frame(count(ball_), std::move(ends));
  std::vector<Id> fork(frame.n(), kNone);
  Id forks = 0;
  for (Id v = 0; v < frame.n(); ++v) {
    if (frame.degree(v) > 2) fork[v] = forks++;
  }
  std::vector<Link> links;
  std::vector<Path> paths;
  for (Id u = 0; u < frame.n(); ++u) {
    if (fork[u] == kNone) continue;
    for (WeightedArc arc : frame.arcs(u)) {
      Path path(1, edges[arc.edge]);
      while (frame.degree(arc.head) == 2) {
        arc = frame.arcs(arc.head)[frame.arcs(arc.head)[0].edge == arc.edge];
        path.push_back(edges[arc.edge]);
        if (length_[path.back()] > length_[path[0]]) std::swap(path[0], path.back());
      }
      if (fork[arc.head] <= fork[u]) continue;
      links.push_back({fork[u], fork[arc.head], length_[path[0]], count(path)});
      paths.push_back(std::move(path));
    }
  }
  if (links.empty()) return {};
  // Spread over long paths, the same inequality is violated less, so a smaller distance is
  // accepted.
  distance *= std::sqrt(1.0 * count(links) / count(edges)) / 2;
  const std::vector<int> values = separate_from_cuts(forks, links, distance, budget);
  Coefficients inequality;
  double violation = 0, square = 0;
  for (Id i = 0; i < count(values); ++i) {
    if (values[i] == 0) continue;
    for (const Id e : paths[i]) {
      const int value = e == paths[i][0] ? values[i] : std::abs(values[i]);
      inequality.push_back({e, value});
      violation -= value * double{length_[e]}, square += 1.0 * value * value;
    }
  }
  return violation > distance / 2 * std::sqrt(square) ? inequality : Coefficients{};
}

}  // namespace onecut
