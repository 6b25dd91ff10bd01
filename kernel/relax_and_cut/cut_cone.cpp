#include "cut_cone.hpp"

#include "elimination/eliminate.hpp"
#include "least_squares.hpp"

namespace onecut {

namespace {

// A cut whose coefficients add up to less than 0 by at most this share of the largest coefficient
// is mended by raising coefficients. A cut that is further below 0 starts another projection.
constexpr double kKnotAccuracy = 0.005;
// The table entries that the elimination of one knot may take.
constexpr double kKnotElimination = 2e5;
// A cut is first sought by local search from this many earlier cuts. That cut will do if its
// coefficients add up to less than 0 by the share kCheapEnough of the largest coefficient.
constexpr Id kStarts = 8;
constexpr double kCheapEnough = 0.2;

using Vector = LeastSquares::Vector;

// The size of the largest coefficient while the nearest point is sought.
constexpr double kFineScale = 1e6;

Graph with_costs(Id n, const std::vector<Link>& links, const std::vector<int>& costs) {
  std::vector<WeightedEdge> edges;
  for (Id i = 0; i < count(links); ++i) edges.push_back({links[i].u, links[i].v, -costs[i]});
  return Graph(n, std::move(edges));
}

struct Cut {
  Sides side;
  std::vector<Id> links;
  Weight cost = 0;
};

Cut cut_of(const std::vector<Link>& links, const std::vector<int>& costs, Sides side) {
  Cut cut{std::move(side), {}, 0};
  cut.links.reserve(links.size());
  for (Id i = 0; i < count(links); ++i) {
    if (cut.side[links[i].u] != cut.side[links[i].v]) cut.links.push_back(i), cut.cost += costs[i];
  }
  return cut;
}

// The plan is small, so this is not interrupted.
Cut cheapest_cut(Id n, const std::vector<Link>& links, const std::vector<int>& costs,
                 const Plan& plan, Budget& budget) {
  Budget unlimited;
  Sides side = eliminate(with_costs(n, links, costs), plan, unlimited).value();
  budget.add(300 * n + unlimited.spent());
  return cut_of(links, costs, std::move(side));
}

// The cheapest cut that single moves reach from one of the last few `known` cuts. That takes a
// small part of the time of elimination, and mostly finds a cut that is cheap enough.
Cut cheap_cut(Id n, const std::vector<Link>& links, const std::vector<int>& costs,
              const std::vector<Sides>& known, Budget& budget) {
  std::vector<int> between(n * n), field(n), sign(n);
  for (Id i = 0; i < count(links); ++i) {
    const auto [u, v, length, edges] = links[i];
    between[u * n + v] += costs[i], between[v * n + u] += costs[i];
  }
  Sides best(n);
  Weight least = 0;
  for (Id k = std::max<Id>(0, count(known) - kStarts); k < count(known); ++k) {
    Weight cost = 0;
    // field[v] sums the costs of v's links, each times the sign of its other end.
    for (Id v = 0; v < n; ++v) sign[v] = known[k][v] ? -1 : 1, field[v] = 0;
    for (Id i = 0; i < count(links); ++i) {
      const auto [u, v, length, edges] = links[i];
      field[u] += costs[i] * sign[v], field[v] += costs[i] * sign[u],
          cost += costs[i] * (sign[u] != sign[v]);
    }
    for (;;) {
      Id v = 0;
      int change = 0;
      for (Id u = 0; u < n; ++u)
        v = field[u] * sign[u] < change ? u : v, change = std::min(change, field[u] * sign[u]);
      if (change == 0) break;
      cost += change, sign[v] = -sign[v];
      const int twice = 2 * sign[v];
      for (Id u = 0; u < n; ++u) field[u] += twice * between[v * n + u];
    }
    budget.add(4 * count(links) + 10 * n);
    if (cost >= least) continue;
    least = cost;
    for (Id v = 0; v < n; ++v) best[v] = sign[v] < 0;
  }
  return cut_of(links, costs, std::move(best));
}

// The largest becomes `scale`. Rounding up, but for noise round 0, makes no cut cheaper.
std::vector<int> rounded(const Vector& numbers, double scale) {
  double largest = 0;
  for (const double x : numbers) largest = std::max(largest, std::abs(x));
  std::vector<int> whole;
  whole.reserve(numbers.size());
  for (const double x : numbers)
    whole.push_back(static_cast<int>(std::ceil(x / largest * scale - 0.01)));
  return whole;
}

}  // namespace

std::vector<int> separate_from_cuts(Id n, const std::vector<Link>& links, double distance,
                                    Budget& budget) {
  const Id m = count(links);
  const auto plan =
      plan_elimination(with_costs(n, links, std::vector<int>(m)), kKnotElimination, budget);
  if (!plan) return {};
  // In these units the distance is that among coefficients of single edges.
  Vector unit, target;
  for (const Link& link : links) {
    unit.push_back(1 / std::sqrt(link.edges)), target.push_back(link.length * unit.back());
  }
  LeastSquares nearest(target);
  Vector normal;
  std::vector<Sides> known(1, Sides(n));
  for (Id step = 0;; ++step) {
    normal = nearest.residual();
    if (LeastSquares::dot(normal, normal) <= distance * distance || step > 5 * m) return {};
    for (Id i = 0; i < m; ++i) normal[i] *= unit[i];
    const std::vector<int> costs = rounded(normal, kFineScale);
    Cut cut = cheap_cut(n, links, costs, known, budget);
    if (cut.cost > -kFineScale * kCheapEnough) cut = cheapest_cut(n, links, costs, *plan, budget);
    known.push_back(cut.side);
    if (cut.cost > -kFineScale * kKnotAccuracy) break;
    Vector generator(m);
    for (const Id i : cut.links) generator[i] = unit[i];
    if (!nearest.add(std::move(generator), budget)) return {};
  }
  // This loop alone makes the result valid. It raises coefficients until no cut is negative.
  std::vector<int> coefficients = rounded(normal, kCoefficientScale);
  for (Id step = 0; step < m; ++step) {
    const Cut cut = cheapest_cut(n, links, coefficients, *plan, budget);
    if (cut.cost == 0) return coefficients;
    const auto is_shorter = [&](Id i, Id j) { return links[i].length < links[j].length; };
    const Id shortest = *std::min_element(cut.links.begin(), cut.links.end(), is_shorter);
    coefficients[shortest] -= static_cast<int>(cut.cost);
  }
  return {};
}

}  // namespace onecut
