#include "knot_search.hpp"

#include "core/share_work.hpp"
#include "hubs.hpp"

namespace onecut {
namespace {

// No knot is sought at an edge that is ranked below this share of the first edge's length.
constexpr double kLowestCenter = 0.1;
// The most regions in a knot, at an effort of 1.
constexpr int kKnotRegions = 14;

}  // namespace

KnotSearch::KnotSearch(const Graph& graph, const std::vector<float>& length, std::uint64_t seed)
    : graph_(graph), length_(length), random_(seed) {
  for (int i = 0; i < 2; ++i) finders_.emplace_back(graph, length, 2 * seed + i);
}

// Vertices on long edges, the longest first, and more than two steps apart.
std::vector<Id> KnotSearch::centers(const Path& support, const std::function<double(Id)>& favour) {
  std::vector<std::pair<double, Id>> ranking;
  for (const Id e : support) {
    const double share = favour ? favour(e) : 1;
    ranking.emplace_back(-length_[e] * share * (1 + random_.uniform()), e);
  }
  std::sort(ranking.begin(), ranking.end());
  std::vector<Id> centers;
  std::vector<bool> is_near(graph_.n());
  const auto is_plain = [&](Id v) { return graph_.degree(v) <= hub_degree(graph_); };
  for (const auto& [rank, e] : ranking) {
    if (rank > kLowestCenter * ranking[0].first) break;
    const auto [a, b, weight] = graph_.edge(e);
    const Id v = graph_.degree(a) < graph_.degree(b) ? a : b;
    if (is_near[a] || is_near[b] || !is_plain(v)) continue;
    centers.push_back(v), is_near[v] = true;
    for (const WeightedArc& arc : graph_.arcs(v)) {
      if (!is_plain(arc.head)) continue;
      is_near[arc.head] = true;
      for (const WeightedArc& next : graph_.arcs(arc.head))
        is_near[next.head] = is_plain(next.head);
    }
  }
  return centers;
}

std::vector<Coefficients> KnotSearch::find(const Path& support,
                                           const std::function<double(Id)>& favour,
                                           std::int64_t work, int effort, int threads,
                                           Budget& budget) {
  if (work <= 0) return {};
  const std::vector<Id> places = centers(support, favour);
  std::int64_t spent[2] = {};
  std::vector<Coefficients> found[2];
  share_work(2, threads, budget, [&](int t, auto&& expired) {
    Budget own;
    for (Id j = t; j < count(places) && own.spent() < work / 2 && !expired(); j += 2) {
      Coefficients terms = finders_[t].find(places[j], kKnotRegions + effort - 1, own);
      if (!terms.empty()) found[t].push_back(std::move(terms));
    }
    spent[t] = own.spent();
  });
  budget.add(spent[0] + spent[1]);
  for (Coefficients& terms : found[1]) found[0].push_back(std::move(terms));
  return std::move(found[0]);
}

}  // namespace onecut
