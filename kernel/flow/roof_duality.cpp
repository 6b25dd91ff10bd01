#include "roof_duality.hpp"

#include "preflow.hpp"

namespace onecut {
namespace {

// A cut that grants most wishes away from the hub, and all of them if they do not conflict. Each
// vertex in turn, breadth first, takes the side that its earlier neighbours wish for.
Sides rough_cut(const Graph& graph, Id hub) {
  Sides side(graph.n());
  std::vector<Weight> pull(graph.n());
  std::vector<bool> seen(graph.n());
  std::vector<Id> order;
  seen[hub] = true;
  for (Id root = 0, next = 0; root < graph.n(); ++root) {
    if (!seen[root]) seen[root] = true, order.push_back(root);
    for (; next < count(order); ++next) {
      const Id v = order[next];
      side[v] = pull[v] > 0;
      for (const auto [u, edge, weight] : graph.arcs(v)) {
        pull[u] += side[v] ? -weight : weight;
        if (weight != 0 && !seen[u]) seen[u] = true, order.push_back(u);
      }
    }
  }
  return side;
}

// Node 2v + s of the doubled graph says that v is on side s. The doubled graph is its own mirror
// image, and so is the flow that is kept here. A node that the hub favours has a positive excess.
class Roof {
 public:
  Roof(const Graph& graph, Id hub, int threads)
      : graph_(graph), hub_(hub), threads_(threads), excess_(graph.n()) {
    result_ = {Sides(graph.n()), rough_cut(graph, hub), 0, std::vector<Weight>(graph.m())};
    result_.fixed[hub] = 1;
    for (const auto [v, edge, weight] : graph.arcs(hub)) excess_[v] -= 2 * weight;
  }

  RoofDual solve(Budget& budget) {
    const bool is_balanced = push_along_granted_edges(budget);
    if (!is_balanced && !budget.exhausted() && push_in_doubled_graph(budget)) fix_vertices();
    for (const auto [v, edge, weight] : graph_.arcs(hub_)) {
      result_.loss += 2 * std::abs(weight) - std::abs(excess_[v]);
      excess_[v] = 0;
    }
    for (const Weight left : excess_) result_.loss -= std::abs(left);
    result_.loss = (std::max<Weight>(result_.loss, 0) + 3) / 4;
    return std::move(result_);
  }

 private:
  bool counts(const WeightedEdge& e) const { return e.u != hub_ && e.v != hub_ && e.weight != 0; }

  void add_flow(Id e, Weight amount) {
    const auto [u, v, weight] = graph_.edge(e);
    result_.flow[e] += amount, excess_[u] -= amount, excess_[v] += weight > 0 ? -amount : amount;
  }

  // The edges whose wishes the rough cut grants form two separate halves of the doubled graph, so a
  // flow in one half does for both. True if those were all edges, and the problem is solved.
  bool push_along_granted_edges(Budget& budget) {
    Sides& side = result_.side;
    const auto is_granted = [&](const WeightedEdge& e) {
      return counts(e) && (side[e.u] != side[e.v]) == (e.weight > 0);
    };
    Preflow half;
    bool is_balanced = true;
    half.room.resize(2 * graph_.m());
    half.arcs.fill(graph_.n(), [&](auto put) {
      for (Id e = 0; e < graph_.m(); ++e) {
        const WeightedEdge& edge = graph_.edge(e);
        half.room[2 * e] = half.room[2 * e + 1] = std::abs(edge.weight);
        if (is_granted(edge)) {
          put(edge.u, {edge.v, 2 * e}), put(edge.v, {edge.u, 2 * e + 1});
        } else if (counts(edge)) {
          is_balanced = false;
        }
      }
    });
    for (Id v = 0; v < graph_.n(); ++v) half.excess.push_back(excess_[v] / (side[v] ? -2 : 2));
    const bool is_solved = half.run(threads_, budget) && is_balanced;
    for (Id e = 0; e < graph_.m(); ++e) {
      const Weight twice = half.room[2 * e + 1] - half.room[2 * e];
      add_flow(e, side[graph_.edge(e).u] ? -twice : twice);
    }
    for (Id v = 0; v < graph_.n(); ++v) side[v] ^= half.reaches_a_sink(v);
    if (is_solved) result_.fixed.assign(graph_.n(), 1);
    return is_solved;
  }

  // Darts 4e + 2s and 4e + 2s + 1 run from and to the node "u is on side s". The mean of a maximum
  // flow and its mirror image is a maximum flow too.
  bool push_in_doubled_graph(Budget& budget) {
    doubled_.room.resize(4 * std::size_t(graph_.m()));
    doubled_.arcs.fill(2 * graph_.n(), [&](auto put) {
      for (Id e = 0; e < graph_.m(); ++e) {
        const auto [u, v, weight] = graph_.edge(e);
        for (Id s = 0; s < 2 && counts(graph_.edge(e)); ++s) {
          const Id tail = 2 * u + s, head = 2 * v + (s ^ (weight > 0)), dart = 4 * e + 2 * s;
          put(tail, {head, dart}), put(head, {tail, dart + 1});
        }
      }
    });
    load_flow(2);
    const bool is_finished = doubled_.run(threads_, budget);
    for (Id e = 0; e < graph_.m(); ++e) {
      const Weight* room = &doubled_.room[4 * e];
      add_flow(e, room[2] - room[0] - result_.flow[e]);
    }
    load_flow(1);
    return is_finished;
  }

  // Sets the doubled graph to the present flow. With a divisor of 1 all amounts are doubled.
  void load_flow(int divisor) {
    doubled_.excess.resize(2 * graph_.n());
    for (Id v = 0; v < graph_.n(); ++v)
      doubled_.excess[2 * v + 1] = -(doubled_.excess[2 * v] = excess_[v] / divisor);
    for (Id e = 0; e < graph_.m(); ++e) {
      const Weight capacity = 2 * std::abs(graph_.edge(e).weight);
      Weight* room = &doubled_.room[4 * e];
      room[0] = room[3] = (capacity - result_.flow[e]) / divisor;
      room[1] = room[2] = (capacity + result_.flow[e]) / divisor;
    }
  }

  // A dart with room is an implication: a cut that is true to its tail and false to its head loses
  // more than the bound. So all that a source reaches is true. The other nodes are decided as in
  // 2-SAT (Aspvall, Plass and Tarjan 1979), unless the two nodes of a vertex imply each other.
  void fix_vertices() {
    const std::vector<Id> rank = component_ranks();
    for (Id v = 0; v < graph_.n(); ++v) {
      if (v == hub_ || rank[2 * v] == rank[2 * v + 1]) continue;
      result_.fixed[v] = 1, result_.side[v] = rank[2 * v + 1] < rank[2 * v];
    }
  }

  // Numbers the strong components so that no dart with room leads to a higher number (Gabow 2000).
  // The nodes that reach a sink get the highest number. Their mirror images are the nodes that a
  // source reaches, and get 0. Both sets are the same for every maximum flow.
  std::vector<Id> component_ranks() const {
    const Id nodes = 2 * graph_.n();
    std::vector<Id> rank(nodes, kNone), place(nodes, kNone), open, starts;
    for (Id x = 0; x < nodes; ++x) {
      if (doubled_.reaches_a_sink(x)) rank[x ^ 1] = 0, rank[x] = nodes + 1;
    }
    std::vector<std::pair<Id, const Arc*>> path;
    const auto enter = [&](Id x) {
      starts.push_back(place[x] = count(open)), open.push_back(x);
      path.emplace_back(x, doubled_.arcs[x].begin());
    };
    for (Id root = 0, components = 0; root < nodes; ++root) {
      if (rank[root] == kNone) enter(root);
      while (!path.empty()) {
        auto& [x, next] = path.back();
        if (next != doubled_.arcs[x].end()) {
          const auto [y, dart] = *next++;
          if (doubled_.room[dart] == 0 || rank[y] != kNone) continue;
          if (place[y] == kNone) enter(y);
          while (starts.back() > place[y]) starts.pop_back();
          continue;
        }
        if (starts.back() == place[x]) {
          for (++components; count(open) > starts.back(); open.pop_back())
            rank[open.back()] = components;
          starts.pop_back();
        }
        path.pop_back();
      }
    }
    return rank;
  }

  const Graph& graph_;
  const Id hub_;
  const int threads_;
  std::vector<Weight> excess_;  // by vertex: twice the excess of its node for side 0
  Preflow doubled_;
  RoofDual result_;
};

}  // namespace

RoofDual roof_dual(const Graph& graph, Id hub, int threads, Budget& budget) {
  return Roof(graph, hub, threads).solve(budget);
}

}  // namespace onecut
