#include "reducer.hpp"

#include <array>
#include <deque>

#include "cluster.hpp"
#include "dominance.hpp"
#include "pockets.hpp"

namespace onecut::presolve {
namespace {

// Splitting into blocks and reducing feed each other, but each split reads the whole graph.
constexpr int kMaxSplits = 8;
// Hubs may be scanned until that has cost this many readings of the whole graph.
constexpr int kHubPasses = 16;

class Reducer {
 public:
  Reducer(Editor& editor, int cluster_size, Budget& budget)
      : editor_(editor),
        graph_(editor.graph),
        budget_(budget),
        pairs_(graph_),
        pockets_(graph_),
        clusters_(graph_, cluster_size),
        thorough_(cluster_size > 0) {
    for (int v = 0; v < graph_.size(); ++v) {
      editor_.touched.push_back(v);
      hub_budget_ += std::int64_t{kHubPasses} * graph_.degree(v);
    }
  }

  void run() {
    for (int splits = 1;; ++splits) {
      const bool on_time = settle();
      const Blocks blocks = find_blocks(graph_);
      const bool changed = editor_.detach(blocks);
      if (!on_time || splits == kMaxSplits) return;
      if (!changed) return solve_tiny(blocks);
    }
  }

 private:
  // From cheap to dear. A vertex meets a rule only when no vertex waits for an earlier one.
  enum Rule { kStar, kHeavyEdge, kPair, kHub, kPocket, kCluster, kRules };

  // Applies rules until none is left to try. False if the time ran out.
  bool settle() {
    for (int rule = 0; rule < kRules;) {
      if (!editor_.touched.empty()) {
        waiting_.resize(graph_.size());
        for (int v : editor_.touched) enqueue(v, graph_.degree(v) <= 3 ? kStar : kHeavyEdge);
        editor_.touched.clear();
        rule = 0;
      }
      if (queues_[rule].empty()) {
        ++rule;
        continue;
      }
      if (rule == kCluster ? budget_.expired() : budget_.poll()) return false;
      const int v = queues_[rule].front();
      queues_[rule].pop_front();
      waiting_[v] &= ~(1 << rule);
      if (graph_.degree(v)) apply(static_cast<Rule>(rule), v);
    }
    return true;
  }

  void enqueue(int v, Rule rule) {
    if (waiting_[v] >> rule & 1) return;
    waiting_[v] |= 1 << rule;
    queues_[rule].push_back(v);
  }

  // A vertex that survives a rule moves on to the next.
  void apply(Rule rule, int v) {
    const bool hub = graph_.degree(v) > DynamicGraph::kHubDegree;
    if (rule == kStar) {
      if (graph_.degree(v) > 3 || !editor_.absorb(v)) enqueue(v, kHeavyEdge);
    } else if (rule == kHub) {
      if ((hub_budget_ -= graph_.degree(v)) >= 0) contract(v, heavy_edge(v));
    } else if (hub) {
      enqueue(v, kHub);
    } else if (rule == kHeavyEdge) {
      if (!contract(v, heavy_edge(v))) enqueue(v, kPair);
    } else if (rule == kPair) {
      const auto is_waiting = [&](int u) { return waiting_[u] >> kPair & 1; };
      if (!contract(v, pairs_.find(v, is_waiting)) && thorough_) enqueue(v, kPocket);
    } else if (rule == kPocket) {
      if (!pockets_.find(v) || !editor_.absorb(pockets_.part, pockets_.border))
        enqueue(v, kCluster);
    } else if (const auto edge = clusters_.find(v)) {
      editor_.contract(edge->u, edge->v, edge->cut);
      editor_.touched.push_back(v);
    }
  }

  const DynamicGraph::Arc* heavy_edge(int v) const {
    for (const DynamicGraph::Arc& arc : graph_.arcs(v)) {
      if (outweighs_an_end(graph_, v, arc)) return &arc;
    }
    return nullptr;
  }

  bool contract(int v, const DynamicGraph::Arc* arc) {
    if (arc) editor_.contract(v, arc->head, arc->weight > 0);
    return arc != nullptr;
  }

  // The blocks must be components.
  void solve_tiny(const Blocks& blocks) {
    for (const Blocks::Block& block : blocks.list) {
      if (block.last - block.first > Editor::kMaxPart) continue;
      if (budget_.poll()) return;
      const auto members = blocks.members.begin();
      editor_.absorb({members + block.first, members + block.last}, {{block.head}, 1});
    }
  }

  Editor& editor_;
  const DynamicGraph& graph_;
  Budget& budget_;
  PairTest pairs_;
  PocketFinder pockets_;
  ClusterTest clusters_;
  const bool thorough_;
  std::array<std::deque<int>, kRules> queues_;
  std::vector<std::uint8_t> waiting_;  // Bit r: the vertex is in queues_[r].
  std::int64_t hub_budget_ = 0;
};

}  // namespace

void reduce(Editor& editor, int cluster_size, Budget& budget) {
  Reducer(editor, cluster_size, budget).run();
}

}  // namespace onecut::presolve
