// Which moves get a search for new cycles, and how far it goes.
#include <cmath>

#include "bundle.hpp"
#include "core/share_work.hpp"
#include "relax_and_cut/options.hpp"

namespace onecut {

using namespace bundle;

void Bundle::separate(std::int64_t work, int threads, Budget& budget) {
  double depths = 0, squares = 0;
  std::vector<Move*> priced, unmended;
  std::vector<Id> support;
  for (const Id k : moves_in_play_) {
    Move& move = moves_[k];
    depths += move.depth, squares += move.depth * move.depth;
    if (move.price < 1) continue;
    priced.push_back(&move);
    for (const Id e : move.edges) {
      if (length_[e] == 0) support.push_back(e);
      length_[e] += static_cast<float>(move.price);
    }
  }
  // A shallow move is measured against the others, which have more to gain.
  const auto scale = [typical = kTypicalShare * squares / (depths + 1)](const Move& move) {
    return std::max({move.depth, typical, 1.0});
  };
  const auto search = [&](const std::vector<Move*>& moves, const Outline* outline, auto job) {
    std::int64_t spent[2] = {};
    share_work(2, threads, budget, [&](int t, auto&& expired) {
      Budget own(Budget::kForever, work / 2);
      routers_[t].reset(outline);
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

  // A cycle of so many edges would bring down a move's price by a good share.
  search(priced, nullptr, [&](Move& move, auto route) {
    const double hops = move.price / scale(move),
                 reach = std::min(kFirstReach + hops * hops, kNearReach);
    move.has_news = false;
    if (reach >= kAgain * move.searched) move.has_news = route(move.searched = reach);
  });
  // Only new cycles can mend the moves that are still far too cheap, however long they are.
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
    for (Path& edges : router.found) add_cycle(std::move(edges));
    router.found.clear();
  }
}

}  // namespace onecut
