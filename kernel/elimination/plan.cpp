#include "plan.hpp"

#include <algorithm>
#include <cmath>

#include "orders.hpp"

namespace onecut {
namespace {

constexpr double kMaxBytes = 400e6;
constexpr double kCachedBytes = 1e6;
// The fixed cost of setting up one table, in the unit of Plan::work.
constexpr double kStepWork = 300;
constexpr int kMaxWidth = 40;
constexpr int kSweeps = 16;
constexpr int kSampleSize = 1200;

// Fills in the scopes and the work for the plan's order and root. Returns the peak memory in
// bytes, or nothing if the work exceeds `max_work`.
std::optional<double> lay_out(const Graph& graph, Plan& plan, double max_work) {
  plan.scope.assign(plan.root + 1, {});
  plan.children.assign(plan.root + 1, {});
  const double repeats = std::exp2(plan.enumerated());
  const auto entries = [&](int s) { return std::exp2(plan.scope[s].size() - 1.0); };
  double bytes = 0, peak = 0;
  plan.work = repeats * kStepWork;
  for (int s = 0; s < plan.root; ++s) {
    std::vector<int>& scope = plan.scope[s];
    for (const WeightedArc& arc : graph.arcs(plan.order[s])) {
      if (plan.step[arc.head] > s) scope.push_back(std::min(plan.step[arc.head], plan.root));
    }
    for (int child : plan.children[s]) {
      scope.insert(scope.end(), plan.scope[child].begin() + 1, plan.scope[child].end());
    }
    if (scope.empty()) scope.push_back(plan.root);
    std::sort(scope.begin(), scope.end());
    scope.erase(std::unique(scope.begin(), scope.end()), scope.end());
    plan.children[scope.front()].push_back(s);
    plan.work += repeats * (kStepWork + entries(s) * (1 + plan.children[s].size()));
    if (plan.work > max_work) return std::nullopt;
    peak = std::max(peak, bytes += (sizeof(Weight) + 0.125) * entries(s));
    for (int child : plan.children[s]) bytes -= sizeof(Weight) * entries(child);
  }
  return peak;
}

// The plan for one order, or nothing if it exceeds `max_work`. Vertices at the end of the order are
// enumerated instead of eliminated: as many as the memory limit requires, and then more until the
// tables fit in the cache, as long as each adds at most 10% to the work.
std::optional<Plan> plan_for(const Graph& graph, std::vector<int> order, double max_work) {
  Plan plan;
  plan.step.resize(order.size());
  for (std::size_t s = 0; s < order.size(); ++s) plan.step[order[s]] = static_cast<int>(s);
  plan.root = static_cast<int>(order.size()) - 1;
  plan.order = std::move(order);
  std::optional<Plan> best;
  for (; plan.root >= 0 && plan.enumerated() <= kMaxWidth; --plan.root) {
    const auto bytes = lay_out(graph, plan, best ? std::min(max_work, 1.1 * best->work) : max_work);
    if (!bytes) break;
    if (*bytes <= kMaxBytes) best = plan;
    if (*bytes <= kCachedBytes) break;
  }
  return best;
}

std::optional<Plan> best_plan(const Graph& graph, double max_work, Budget& whole) {
  std::optional<Plan> best;
  Budget budget = whole.part(static_cast<std::int64_t>(std::min(max_work, 1e15)) + 100'000);
  for (int attempt = 0; attempt <= kSweeps && !budget.exhausted(); ++attempt) {
    if (attempt > 2 && 30.0 * budget.spent() > max_work) break;
    const int width = std::min(kMaxWidth, static_cast<int>(std::log2(max_work)) + 1);
    auto order = attempt == 2 ? min_fill_order(graph, width, budget)
                              : sweep_order(graph, width, attempt - (attempt > 2), budget);
    if (auto plan = plan_for(graph, std::move(order), max_work)) {
      best = std::move(plan);
      max_work = best->work - 1;
      if (best->work < 3 * kStepWork * graph.n()) break;
    }
  }
  whole.add(budget.spent());
  return best;
}

// The subgraph on the kSampleSize vertices that are nearest to vertex n / 2. Ways through a hub do
// not count, since they would scatter the sample over the graph.
Graph sample(const Graph& graph) {
  std::vector<bool> seen = graph.with_degree_above(kSampleSize);
  std::vector<int> order;
  for (int i = 0; i < graph.n() && count(order) < kSampleSize; ++i)
    graph.traverse((graph.n() / 2 + i) % graph.n(), seen, order);
  order.resize(std::min(count(order), kSampleSize));
  std::vector<int> id(graph.n(), -1);
  std::vector<WeightedEdge> edges;
  for (int i = 0; i < count(order); ++i) {
    id[order[i]] = i;
    for (const WeightedArc& arc : graph.arcs(order[i])) {
      if (id[arc.head] >= 0) edges.push_back({id[arc.head], i, arc.weight});
    }
  }
  return Graph(kSampleSize, std::move(edges));
}

}  // namespace

std::optional<Plan> plan_elimination(const Graph& graph, double max_work, Budget& budget) {
  if (kStepWork * graph.n() > max_work) return std::nullopt;
  if (graph.m() > std::log2(2 * max_work) * graph.n()) return std::nullopt;
  // Planning a large graph is costly, so it is refused if even a small part of it has no cheap
  // plan.
  const double sample_work = max_work * std::min(1.0 / 3, 8.0 * kSampleSize / graph.n());
  if (graph.n() > 3 * kSampleSize && !best_plan(sample(graph), sample_work, budget)) {
    return std::nullopt;
  }
  return best_plan(graph, max_work, budget);
}

}  // namespace onecut
