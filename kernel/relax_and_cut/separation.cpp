// Where new inequalities are sought, and how far the search goes.
#include <cmath>

#include "bundle.hpp"
#include "core/share_work.hpp"

namespace onecut {
namespace {

// A move searches for cycles a second time in one round only if its reach has grown by this factor.
constexpr double kAgain = 2;
// A move takes kCycles new cycles, and kCyclesPerDepth more for each mean weight of its depth.
constexpr double kCycles = 1.5, kCyclesPerDepth = 5;
// When moves are compared, none counts as shallower than this share of the typical depth.
constexpr double kTypicalShare = 0.35;
// A move searches the whole graph if it still gains this share of its depth.
constexpr double kUnmended = 0.15;
// A move also searches the whole graph if its price is this many times its depth. Only cycles of
// about that many edges can then be left to find.
constexpr double kFarHops = 70;
// For the search of the whole graph.
constexpr Strictness kFar{0.9, 0.01};
// Knots are sought at the ends of the longest edges. In that ranking, the length of an edge on a
// face counts with this factor, since most knots lie at crossings.
constexpr double kOnFaceCenter = 0.5;

}  // namespace

// Sets the lengths from the prices, and gives the edges whose length is not 0.
Path Bundle::measure() {
  Path support;
  for (const Id k : moves_in_play_) {
    if (moves_[k].price < 1) continue;
    for (const Id e : moves_[k].edges) {
      if (length_[e] == 0) support.push_back(e);
      length_[e] += static_cast<float>(moves_[k].price);
    }
  }
  return support;
}

void Bundle::find_cycles(std::int64_t work, int threads, Budget& budget) {
  if (budget.exhausted()) return;
  const Path support = measure();
  double depths = 0, squares = 0;
  std::vector<Move*> priced, unmended;
  for (const Id k : moves_in_play_) {
    Move& move = moves_[k];
    depths += move.depth, squares += move.depth * move.depth;
    if (move.price >= 1) priced.push_back(&move);
  }
  // The depth by which a move's price is judged. A shallow move gets a typical depth instead, so
  // that it does not take the work from moves that have more to gain.
  const auto scale = [typical = kTypicalShare * squares / (depths + 1)](const Move& move) {
    return std::max({move.depth, typical, 1.0});
  };
  const auto search = [&](const std::vector<Move*>& moves, const Outline* outline, auto job) {
    std::int64_t spent[2] = {};
    share_work(2, threads, budget, [&](int t, auto&& expired) {
      Budget own(Budget::kForever, work / 2);
      routers_[t].reset(outline, outline ? kFar : kNearby);
      for (Id j = t; j < count(moves) && !own.exhausted() && !expired(); j += 2) {
        Move& move = *moves[j];
        const auto wanted =
            static_cast<Id>(std::min(kCycles + kCyclesPerDepth * move.depth / unit_, 1e3));
        job(move, [&](double reach) {
          return routers_[t].route(
              move.edges, reach, wanted, [&](const Path& c) { return is_new(c); }, own);
        });
      }
      spent[t] = own.spent();
    });
    budget.add(spent[0] + spent[1]);
  };

  // First nearby. A cycle of about `hops` edges would lower the move's price by a good share, and a
  // search for it settles about hops^2 vertices.
  search(priced, nullptr, [&](Move& move, auto route) {
    const double hops = move.price / scale(move),
                 reach = std::min(kFirstReach + hops * hops, kNearReach);
    move.has_news = false;
    if (reach >= kAgain * move.searched) move.has_news = route(move.searched = reach);
  });
  // Then in the whole graph, for the moves that are still far too cheap and found nothing nearby.
  for (Move* move : priced) {
    const bool is_cheap =
        -cost_of(move->edges) > kUnmended * scale(*move) || move->price / scale(*move) > kFarHops;
    if (is_cheap && !move->has_news) unmended.push_back(move);
  }
  if (!unmended.empty()) {
    std::stable_sort(unmended.begin(), unmended.end(), [](Move* a, Move* b) {
      return std::ldexp(a->price, -a->failures) > std::ldexp(b->price, -b->failures);
    });
    const Outline outline(graph_, length_, support, place_);
    budget.add(8 * graph_.m());
    search(unmended, &outline, [&](Move& move, auto route) {
      if (!route(4.0 * graph_.n())) ++move.failures;
    });
  }

  for (const Id e : support) length_[e] = 0;
  for (CycleRouter& router : routers_) {
    for (const Path& edges : router.found) add_inequality(cycle_inequality(edges));
    router.found.clear();
  }
}

void Bundle::find_knots(std::int64_t work, int threads, Budget& budget) {
  if (budget.exhausted()) return;
  const Path support = measure();
  const auto favour = [&](Id e) { return is_on_face(e) ? kOnFaceCenter : 1; };
  for (Coefficients& terms : knots_.find(support, favour, work, 1, threads, budget))
    add_inequality(std::move(terms));
  for (const Id e : support) length_[e] = 0;
}

}  // namespace onecut
