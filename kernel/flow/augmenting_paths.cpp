#include "augmenting_paths.hpp"

#include <algorithm>
#include <deque>
#include <limits>
#include <utility>

#include "core/share_work.hpp"

namespace onecut {
namespace {

// One forest grows from the sources along darts with room, and one towards the sinks. A dart with
// room from the first to the second closes a path. Flow along that path cuts off some subtrees,
// whose top nodes are *orphans* until they find new parents or leave their forest.
//
// A dart out of a node, XOR its forest, is the dart along which that forest can grow.
enum Forest : std::uint8_t { kOfSources, kOfSinks, kNoForest };
constexpr Id kRoot = -2, kOrphan = -3;

struct Node {
  Id parent = kNone;
  Id dart = kNone;  // between the node and its parent, in the direction of the flow
  // The number of steps to the root, as it was after the path with the number `checked`.
  Id depth = 0, checked = 0;
  Forest forest = kNoForest;
  bool is_active = false;  // whether it waits to be grown from
};

// With fewer darts, a second thread costs more than it saves.
constexpr std::size_t kLeastSharedDarts = 10000;

// Works on the nodes from `first` up to `last`, and on the darts between those. So searches on
// disjoint ranges can run on different threads.
class alignas(64) PathSearch {
 public:
  PathSearch(Network& network, Buffer<Node>& nodes, Id first, Id last, Budget budget)
      : network_(network), nodes_(nodes), first_(first), last_(last), budget_(budget) {}

  // Starts with a tree at each source and each sink.
  void plant() {
    push_between_neighbours();
    for (Id v = first_; v < last_; ++v) {
      if (network_.excess[v] == 0) continue;
      nodes_[v].forest = network_.excess[v] > 0 ? kOfSources : kOfSinks;
      nodes_[v].parent = kRoot, activate(v);
    }
  }

  // Starts with the trees of a search on a part of the range, and with the work that it left.
  void take_over(const PathSearch& part) {
    active_.insert(active_.end(), part.active_.begin(), part.active_.end());
    for (const Id v : part.at_border_) activate(v);
    paths_ = std::max(paths_, part.paths_);
  }

  // Returns whether no path is left.
  template <class Expired>
  bool run(Expired expired) {
    while (!active_.empty() && !budget_.exhausted() && !expired()) {
      const Id v = active_.front();
      if (nodes_[v].forest != kNoForest && grow_or_augment(v)) continue;
      active_.pop_front(), nodes_[v].is_active = false;
    }
    return active_.empty();
  }

  std::int64_t work() const { return budget_.spent(); }

 private:
  bool holds(Id v) const { return v >= first_ && v < last_; }

  // Also finds the border.
  void push_between_neighbours() {
    std::vector<Weight>& excess = network_.excess;
    for (Id v = first_; v < last_; ++v) {
      for (const auto [u, dart] : network_.arcs[v]) {
        if (!holds(u)) {
          at_border_.push_back(v);
          continue;
        }
        if (excess[v] <= 0 || excess[u] >= 0) continue;
        const Weight amount = std::min({excess[v], -excess[u], network_.room[dart]});
        network_.push(dart, amount), excess[v] -= amount, excess[u] += amount;
      }
    }
  }

  void activate(Id v) {
    if (!std::exchange(nodes_[v].is_active, true)) active_.push_back(v);
  }

  void make_orphan(Id v) { nodes_[v].parent = kOrphan, orphans_.push_back(v); }

  // Takes v's neighbours into its forest. True if it stopped at a path to the other forest.
  bool grow_or_augment(Id v) {
    const Node& node = nodes_[v];
    budget_.add(5 * network_.arcs.degree(v));
    for (const auto [u, out] : network_.arcs[v]) {
      const Id dart = out ^ node.forest;
      if (!holds(u) || network_.room[dart] == 0) continue;
      Node& other = nodes_[u];
      if (other.forest == kNoForest) {
        other.forest = node.forest, activate(u);
      } else if (other.forest != node.forest) {
        augment(dart, v, u);
        return true;
      } else if (other.checked > node.checked || other.depth <= node.depth + 1) {
        continue;  // It is not known to have a longer way to its root than through v.
      }
      other.parent = v, other.dart = dart;
      other.depth = node.depth + 1, other.checked = node.checked;
    }
    return false;
  }

  // `bridge` joins the nodes a and b, which are in different forests.
  void augment(Id bridge, Id a, Id b) {
    Weight amount = network_.room[bridge];
    for (Id v : {a, b}) {
      for (; nodes_[v].parent != kRoot; v = nodes_[v].parent)
        amount = std::min(amount, network_.room[nodes_[v].dart]), budget_.add(8);
      amount = std::min(amount, std::abs(network_.excess[v]));
    }
    network_.push(bridge, amount), ++paths_;
    for (Id v : {a, b}) {
      for (Id parent; (parent = nodes_[v].parent) != kRoot; v = parent) {
        network_.push(nodes_[v].dart, amount);
        if (network_.room[nodes_[v].dart] == 0) make_orphan(v);
      }
      Weight& excess = network_.excess[v];
      if ((excess += excess > 0 ? -amount : amount) == 0) make_orphan(v);
    }
    // Orphans near the roots go first, since their subtrees may then adopt the others.
    std::reverse(orphans_.begin(), orphans_.end());
    for (Id i = 0; i < count(orphans_); ++i) find_parent(orphans_[i]);
    orphans_.clear();
  }

  // The steps from a node to its root, or kNone if the way there ends at an orphan.
  Id depth_of(Id start) {
    Id steps = 0, v = start;
    for (; nodes_[v].checked != paths_ && nodes_[v].parent >= 0; v = nodes_[v].parent) ++steps;
    budget_.add(4 * steps);
    if (nodes_[v].parent == kOrphan) return kNone;
    if (nodes_[v].parent == kRoot) nodes_[v].depth = 0, nodes_[v].checked = paths_;
    const Id depth = steps + nodes_[v].depth;
    for (Id u = start, i = 0; i < steps; u = nodes_[u].parent, ++i)
      nodes_[u].depth = depth - i, nodes_[u].checked = paths_;
    return depth;
  }

  // Hangs an orphan from the neighbour that is nearest to a root, or else takes it out.
  void find_parent(Id v) {
    Node& node = nodes_[v];
    const auto dart_from = [&](const Arc& arc) { return arc.dart ^ 1 ^ node.forest; };
    const auto is_in_forest = [&](const Arc& arc) {
      return holds(arc.head) && nodes_[arc.head].forest == node.forest;
    };
    Id least = std::numeric_limits<Id>::max();
    const Arc* best = nullptr;
    budget_.add(15 * network_.arcs.degree(v));
    for (const Arc& arc : network_.arcs[v]) {
      if (!is_in_forest(arc) || network_.room[dart_from(arc)] == 0) continue;
      const Id depth = depth_of(arc.head);
      if (depth != kNone && depth < least) least = depth, best = &arc;
    }
    if (best) {
      node.parent = best->head, node.dart = dart_from(*best);
      node.depth = least + 1, node.checked = paths_;
      return;
    }
    for (const Arc& arc : network_.arcs[v]) {
      if (!is_in_forest(arc)) continue;
      if (network_.room[dart_from(arc)] > 0) activate(arc.head);
      if (nodes_[arc.head].parent == v) make_orphan(arc.head);
    }
    node.forest = kNoForest;
  }

  Network& network_;
  Buffer<Node>& nodes_;
  const Id first_, last_;
  Budget budget_;
  std::deque<Id> active_;
  std::vector<Id> orphans_;
  std::vector<Id> at_border_;  // the nodes with a neighbour outside the range
  Id paths_ = 0;
};

}  // namespace

// The two halves of the nodes are searched apart and then together (Liu and Sun 2010).
std::optional<Sides> augment_paths(Network& network, std::int64_t work, int threads,
                                   Budget& budget) {
  const Id n = count(network.excess);
  Buffer<Node> nodes(n);
  const Budget for_half(Budget::kForever, work / 2);
  PathSearch halves[] = {{network, nodes, 0, n / 2, for_half},
                         {network, nodes, n / 2, n, for_half}};
  if (network.room.size() < kLeastSharedDarts) threads = 1;
  share_work(2, threads, budget,
             [&](int i, auto&& expired) { halves[i].plant(), halves[i].run(expired); });
  const std::int64_t spent = halves[0].work() + halves[1].work();
  PathSearch whole(network, nodes, 0, n, budget.part(work - spent));
  for (const PathSearch& half : halves) whole.take_over(half);
  const bool is_finished = whole.run([] { return false; });
  budget.add(spent + whole.work());
  if (!is_finished) return std::nullopt;
  Sides reaches_a_sink(n);
  for (Id v = 0; v < n; ++v) reaches_a_sink[v] = nodes[v].forest == kOfSinks;
  return reaches_a_sink;
}

}  // namespace onecut
