#include "smoother.hpp"

#include <cmath>

#include "core/share_work.hpp"
#include "hubs.hpp"
#include "short_cycles.hpp"

namespace onecut {
namespace {

// An edge with a smaller length counts as having none.
constexpr float kLeastLength = 0.01f;
// The search for cycles has two stages. The first looks only this far round each edge. The second
// looks further, round those edges that the outline does not rule out.
constexpr double kFirstStageReach = 50, kSecondStageReach = 5000;
// For the second stage. The ascent takes up many more cycles than the bundle method does, so cycles
// that are only a little violated are of use, and short ones matter more.
constexpr Strictness kSecondStage{0.95, 0.06};
// The shares of a search's work: for the two stages, and for cliques.
constexpr double kFirstStageShare = 0.47, kSecondStageShare = 0.37, kCliqueShare = 0.16;

// The graph with parallel edges merged, and with the edges numbered in the order of a breadth-first
// search that passes no hub. Sets `merged` to the new number of each edge.
Graph merged_in_order(const Graph& graph, std::vector<Id>& merged) {
  merged.assign(graph.m(), kNone);
  std::vector<Id> edge_to(graph.n(), kNone);
  std::vector<WeightedEdge> edges;
  for (const Id u : graph.breadth_first(hub_degree(graph))) {
    const Id first = count(edges);
    for (const auto [v, e, weight] : graph.arcs(u)) {
      if (merged[e] != kNone) continue;
      if (edge_to[v] < first) edge_to[v] = count(edges), edges.push_back({u, v, 0});
      edges[merged[e] = edge_to[v]].weight += weight;
    }
  }
  return Graph(graph.n(), std::move(edges));
}

}  // namespace

Smoother::Smoother(const Graph& graph, const Sides& reference, double unit, std::uint64_t seed,
                   Budget& budget)
    : graph_(merged_in_order(graph, merged_)),
      first_parallel_(graph_.m()),
      parallels_(graph_.m()),
      unit_(unit),
      reference_(reference),
      cost_(graph_.m()),
      ascent_(graph_.m()),
      length_(graph_.m()),
      knots_(graph_, length_, seed),
      random_(seed),
      place_(graph_.m()) {
  for (Id e = graph.m() - 1; e >= 0; --e) first_parallel_[merged_[e]] = e, ++parallels_[merged_[e]];
  for (int i = 0; i < 2; ++i) {
    routers_.emplace_back(graph_, length_, 2 * seed + i);
    clique_finders_.emplace_back(graph_, length_, 2 * seed + i);
  }
  list_short_cycles(graph_, budget, [&](const Path& cycle) { ascent_.add_short_cycle(cycle); });
  ascent_.arrange_short_cycles();
}

void Smoother::set_reference(const Sides& side) {
  Sides flipped(graph_.m());
  for (Id e = 0; e < graph_.m(); ++e) {
    const auto [u, v, weight] = graph_.edge(e);
    flipped[e] = side[u] ^ side[v] ^ reference_[u] ^ reference_[v];
  }
  ascent_.change_reference(flipped);
  reference_ = side, is_settled_ = false, needs_costs_ = true;
}

Weight Smoother::whole(float multiplier) const {
  return static_cast<Weight>(std::min(multiplier * unit_, 0x1p60));
}

void Smoother::settle_costs() {
  if (is_settled_) return;
  for (Id e = 0; e < graph_.m(); ++e) {
    const auto [u, v, weight] = graph_.edge(e);
    cost_[e] = reference_[u] != reference_[v] ? weight : -weight;
  }
  double load = 0;
  ascent_.each([&](Range<const Ascent::Term> terms, float multiplier) {
    const Weight amount = whole(multiplier);
    float size = 0;
    for (const Ascent::Term term : terms) size += std::abs(term.value);
    check_load(load += static_cast<double>(amount) * size);
    for (const auto [e, value] : terms) cost_[e] -= static_cast<Weight>(value) * amount;
  });
  ascent_.set_costs(cost_, unit_);
  is_settled_ = true, needs_costs_ = false;
}

void Smoother::sweep(int sweeps, float stiffness, float margin, int threads, Budget& budget) {
  if (needs_costs_) settle_costs();
  is_settled_ = false;
  ascent_.sweep(sweeps, stiffness, margin, threads, budget);
}

void Smoother::search(std::int64_t cycle_work, std::int64_t knot_work, int knot_effort, int threads,
                      Budget& budget) {
  if (budget.exhausted()) return;
  Path support;
  for (Id e = 0; e < graph_.m(); ++e) {
    const float length = ascent_.lengths()[e];
    length_[e] = length > kLeastLength ? length : 0;
    if (length_[e] > 0) support.push_back(e);
  }
  std::vector<Coefficients> found = search_around(support, cycle_work, threads, budget);
  for (Coefficients& knot : knots_.find(support, nullptr, knot_work, knot_effort, threads, budget))
    found.push_back(std::move(knot));
  ascent_.renew(found);
}

// Cycles and cliques around the edges of the support, in a random order that favours long edges.
std::vector<Coefficients> Smoother::search_around(const Path& support, std::int64_t work,
                                                  int threads, Budget& budget) {
  std::vector<std::pair<double, Id>> ranking;
  for (const Id e : support) ranking.emplace_back(-length_[e] * random_.uniform(), e);
  std::sort(ranking.begin(), ranking.end());
  const Outline outline(graph_, length_, support, place_);
  budget.add(8 * graph_.m() + 100 * count(support));
  const auto is_new = [&](const Path& cycle) { return ascent_.is_new(cycle_inequality(cycle)); };
  std::int64_t spent[2] = {};
  std::vector<Coefficients> found[2];
  share_work(2, threads, budget, [&](int t, auto&& expired) {
    // Calls search(edge, budget) for this thread's edges, with the given share of the work.
    const auto down_the_ranking = [&](double share, auto search) {
      Budget own(Budget::kForever, static_cast<std::int64_t>(share * work / 2));
      for (Id j = t; j < count(ranking) && !own.exhausted() && !expired(); j += 2)
        search(ranking[j].second, own);
      spent[t] += own.spent();
    };
    CycleRouter& router = routers_[t];
    router.reset(nullptr, kNearby);
    down_the_ranking(kFirstStageShare, [&](Id e, Budget& own) {
      router.route({e}, kFirstStageReach, 1, is_new, own);
    });
    router.reset(&outline, kSecondStage);
    down_the_ranking(kSecondStageShare, [&](Id e, Budget& own) {
      router.route({e}, kSecondStageReach, 1, is_new, own);
    });
    for (const Path& cycle : std::exchange(router.found, {}))
      found[t].push_back(cycle_inequality(cycle));
    down_the_ranking(kCliqueShare, [&](Id e, Budget& own) {
      Coefficients terms = clique_finders_[t].find(e, own);
      if (!terms.empty()) found[t].push_back(std::move(terms));
    });
  });
  budget.add(spent[0] + spent[1]);
  for (Coefficients& terms : found[1]) found[0].push_back(std::move(terms));
  return std::move(found[0]);
}

std::vector<Weight> Smoother::costs() {
  settle_costs();
  std::vector<Weight> costs(merged_.size());
  for (Id e = 0; e < count(costs); ++e) {
    const Weight cost = cost_[merged_[e]], parts = parallels_[merged_[e]];
    costs[e] = parts == 1 ? cost : cost / parts + (first_parallel(e) == e ? cost % parts : 0);
  }
  return costs;
}

std::vector<double> Smoother::lengths() const {
  std::vector<double> lengths(merged_.size());
  for (Id e = 0; e < count(lengths); ++e) lengths[e] = ascent_.lengths()[merged_[e]];
  return lengths;
}

Sides Smoother::support() const {
  Sides used(merged_.size());
  for (Id e = 0; e < count(used); ++e) used[e] = ascent_.lengths()[merged_[e]] > kLeastLength;
  return used;
}

void Smoother::each_inequality(
    const std::function<void(const Coefficients&, Weight)>& visit) const {
  Coefficients given;
  ascent_.each([&](Range<const Ascent::Term> terms, float multiplier) {
    given.clear();
    for (const auto [e, value] : terms)
      given.push_back({first_parallel_[e], static_cast<int>(value)});
    if (whole(multiplier) > 0) visit(given, whole(multiplier));
  });
}

}  // namespace onecut
