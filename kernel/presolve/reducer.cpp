#include "reducer.hpp"

#include <algorithm>
#include <array>
#include <deque>

#include "cluster_search.hpp"
#include "dominance.hpp"
#include "pockets.hpp"

namespace onecut::presolve {
namespace {

// Splitting into blocks and reducing feed each other, but each split reads the whole graph.
constexpr int kMaxSplits = 8;
// Hubs may be scanned until that has cost this many readings of the whole graph.
constexpr int kHubPasses = 16;
// The size of the first clusters, and the step from each size to the next.
constexpr int kFirstClusterSize = 9, kClusterStep = 2;
// The next size of cluster is expected to remove the same share of the edges as the last, and at
// least this share. On a regular lattice, the tests begin to succeed all at once at some size.
constexpr double kLeastExpectedShare = 0.04;

class Reducer {
 public:
  Reducer(Editor& editor, const Effort& effort, Budget& budget)
      : editor_(editor),
        graph_(editor.graph),
        budget_(budget),
        pairs_(graph_),
        pockets_(graph_),
        clusters_(editor, effort.threads),
        effort_(effort),
        cluster_size_(std::min(effort.cluster_size, kFirstClusterSize)) {
    for (int v = 0; v < graph_.size(); ++v) {
      editor_.touched.push_back(v);
      hub_budget_ += std::int64_t{kHubPasses} * graph_.degree(v);
    }
  }

  void run() {
    if (cluster_size_ > 0) settle_by_sizes();
    for (int splits = 1;; ++splits) {
      const bool on_time = settle(kPocket);
      const Blocks blocks = find_blocks(graph_);
      const bool changed = editor_.detach(blocks);
      if (!on_time || splits == kMaxSplits) return;
      if (!changed) return solve_tiny(blocks);
    }
  }

 private:
  // From cheap to dear. A vertex meets a rule only when no vertex waits for an earlier one.
  enum Rule { kStar, kHeavyEdge, kPair, kHub, kCluster, kPocket };

  // Applies the rules up to `last` until none is left to try. False if the time ran out.
  bool settle(Rule last) {
    for (int rule = 0; rule <= last;) {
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
      if (rule == kCluster) {
        test_clusters();
        continue;
      }
      const int v = queues_[rule].front();
      queues_[rule].pop_front();
      waiting_[v] &= ~(1 << rule);
      if (graph_.degree(v)) apply(static_cast<Rule>(rule), v);
    }
    return true;
  }

  // Settles again and again, with larger clusters each time.
  void settle_by_sizes() {
    for (double before = graph_.edges(); settle(kCluster);) {
      const double edges = graph_.edges(), left = edges / std::max(before, 1.0);
      const int size = std::min(cluster_size_ + kClusterStep, effort_.cluster_size);
      const double saved = effort_.edge_worth * edges * std::max(1 - left, kLeastExpectedShare);
      const double cost = std::exchange(cluster_tests_, 0) * left * ClusterTest::work(size);
      if (size == cluster_size_ || edges == 0 || saved < cost) return;
      cluster_size_ = size, before = edges;
      for (int v = 0; v < graph_.size(); ++v) {
        if (graph_.degree(v) > 0) enqueue(v, kCluster);
      }
    }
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
      if (contract(v, pairs_.find(v, is_waiting)) || cluster_size_ == 0) return;
      enqueue(v, kCluster), enqueue(v, kPocket);
    } else if (rule == kPocket) {
      if (pockets_.find(v)) editor_.absorb(pockets_.part, pockets_.border);
    }
  }

  void test_clusters() {
    std::vector<int> centers;
    for (const int v : std::exchange(queues_[kCluster], {})) {
      waiting_[v] &= ~(1 << kCluster);
      if (graph_.degree(v) > 0 && graph_.degree(v) <= DynamicGraph::kHubDegree)
        centers.push_back(v);
    }
    std::sort(centers.begin(), centers.end());
    cluster_tests_ += clusters_.run(centers, cluster_size_, budget_);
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
  ClusterSearch clusters_;
  const Effort effort_;
  int cluster_size_;
  std::int64_t cluster_tests_ = 0;  // at that size
  std::array<std::deque<int>, kPocket + 1> queues_;
  std::vector<std::uint8_t> waiting_;  // Bit r: the vertex is in queues_[r].
  std::int64_t hub_budget_ = 0;
};

}  // namespace

void reduce(Editor& editor, const Effort& effort, Budget& budget) {
  Reducer(editor, effort, budget).run();
}

}  // namespace onecut::presolve
