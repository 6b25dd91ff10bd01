// The pools of cycles and moves.
#include "bundle.hpp"

#include <stdexcept>

#include "core/simple_cycles.hpp"
#include "relax_and_cut/options.hpp"

namespace onecut {

using namespace bundle;
namespace {

// A collision only makes the method miss a cycle or a move.
std::uint64_t fingerprint(const std::vector<Id>& edges) {
  std::uint64_t hash = 0;
  for (const Id e : edges) hash += scramble(e + 1);
  return hash;
}

std::uint64_t cycle_fingerprint(const std::vector<Id>& edges) {
  return fingerprint(edges) + scramble(~edges[0]);
}

}  // namespace

Bundle::Bundle(Graph graph, std::vector<Id> faces, const Sides& reference, double unit,
               bool has_ties, std::uint64_t seed)
    : graph_(std::move(graph)),
      unit_(unit),
      has_ties_(has_ties),
      faces_(std::move(faces)),
      cut_(graph_.m()),
      cost_(graph_.m()),
      cycles_on_(graph_.m()),
      moves_on_(graph_.m()),
      length_(graph_.m()),
      place_(graph_.m()) {
  for (Id e = 0; e < graph_.m(); ++e) {
    cost_[e] = -graph_.edge(e).weight;
    if (!is_on_face(e)) off_faces_.push_back(e);
  }
  set_reference(reference);
  for (int i = 0; i < 2; ++i) routers_.emplace_back(graph_, length_, 2 * seed + i);
  // These moves come first, and stay.
  first_off_faces_ = count(off_faces_);
  for (const Id e : off_faces_) {
    known_moves_[fingerprint({e})] = count(moves_);
    moves_.emplace_back().edges = {e};
  }
}

void Bundle::set_reference(const Sides& side) {
  const auto flips = [&](Id e) {
    return (side[graph_.edge(e).u] ^ side[graph_.edge(e).v]) != cut_[e];
  };
  std::vector<Id> flipped;
  std::vector<std::pair<Id, Weight>> turned;
  for (Id e = 0; e < graph_.m(); ++e) {
    if (!flips(e)) continue;
    flipped.push_back(e);
    while (!cycles_on_[e].empty()) {
      const Id i = cycles_on_[e].back() / 2;
      Path& edges = cycles_[i].edges;
      const Weight multiplier = cycles_[i].multiplier;
      set_multiplier(cycles_[i], 0), unlink(i);
      if (flips(edges[0]) && std::count_if(edges.begin(), edges.end(), flips) == 2) {
        std::iter_swap(edges.begin(), std::find_if(edges.begin() + 1, edges.end(), flips));
        turned.emplace_back(i, multiplier);
      } else {
        edges.clear(), free_places_.push_back(i);
      }
    }
  }
  for (const Id e : flipped) cut_[e] ^= 1, cost_[e] = -cost_[e];
  for (const auto& [i, multiplier] : turned) link(i), set_multiplier(cycles_[i], multiplier);
  reference_ = side;
}

void Bundle::push_edge(WeightedEdge edge) {
  std::vector<WeightedEdge> edges = graph_.edges();
  off_faces_.push_back(count(edges)), edges.push_back(edge);
  resize(std::move(edges));
  cut_.back() = reference_[edge.u] ^ reference_[edge.v];
  cost_.back() = cut_.back() ? edge.weight : -edge.weight;
}

void Bundle::pop_edge() {
  if (count(off_faces_) == first_off_faces_) throw std::logic_error("no edge was added");
  while (!cycles_on_.back().empty()) drop_cycle(cycles_on_.back().back() / 2);
  const auto move = known_moves_.find(fingerprint({off_faces_.back()}));
  if (move != known_moves_.end()) drop_move(move->second);
  off_faces_.pop_back();
  resize({graph_.edges().begin(), graph_.edges().end() - 1});
}

void Bundle::resize(std::vector<WeightedEdge> edges) {
  graph_ = Graph(graph_.n(), std::move(edges));
  const Id m = graph_.m();
  faces_.resize(2 * m, kNone), cut_.resize(m), cost_.resize(m), cycles_on_.resize(m);
  moves_on_.resize(m), length_.resize(m), place_.resize(m);
}

void Bundle::add_moves(const Sides& flipped) {
  std::vector<Id> edges;
  for (Id e = 0; e < graph_.m(); ++e) {
    if (flipped[e] && is_on_face(e)) edges.push_back(e);
  }
  split_into_cycles(
      edges, [&](Id dart) { return faces_[dart]; },
      [&](Path move) {
        for (Id& dart : move) dart /= 2;
        add_move(std::move(move));
      });
  for (const Id e : off_faces_) {
    if (cost_[e] < 0) add_move({e});
  }
}

Sides Bundle::support(int rounds) const {
  Sides used(graph_.m());
  for (const Move& move : moves_) {
    if (move.idle > rounds) continue;
    for (const Id e : move.edges) used[e] = 1;
  }
  return used;
}

std::vector<double> Bundle::lengths() const {
  std::vector<double> length(graph_.m());
  for (const Move& move : moves_) {
    for (const Id e : move.edges) length[e] += move.price;
  }
  return length;
}

void Bundle::improve(int searches, std::int64_t search_work, int threads, Budget& budget) {
  bring_into_play(), project(budget);
  for (int search = 0; search < searches && !budget.exhausted(); ++search) {
    separate(search_work, threads, budget);
    bring_into_play(), project(budget);
  }
  forget();
}

Weight Bundle::cost_of(const Path& edges) const {
  Weight sum = 0;
  for (const Id e : edges) sum += cost_[e];
  return sum;
}

void Bundle::add_move(Path edges) {
  const Weight cost = cost_of(edges);
  if (cost >= 0) return;
  const double over = has_ties_ ? 0 : edges.size() == 1 ? kSingleOvershoot : kOvershoot;
  const auto [at, is_new] = known_moves_.emplace(fingerprint(edges), count(moves_));
  if (is_new) moves_.emplace_back().edges = std::move(edges);
  Move& move = moves_[at->second];
  move.margin =
      std::max(move.margin, std::min(-over * static_cast<double>(cost), kMaxMargin * unit_)),
  move.idle = 0;
}

void Bundle::drop_move(Id k) {
  known_moves_[fingerprint(moves_.back().edges)] = k;
  known_moves_.erase(fingerprint(moves_[k].edges));
  std::swap(moves_[k], moves_.back()), moves_.pop_back();
}

bool Bundle::is_new(const Path& cycle) const {
  return !known_cycles_.count(cycle_fingerprint(cycle));
}

// The edges must form a closed walk.
void Bundle::add_cycle(Path edges) {
  if (!is_new(edges)) return;
  if (free_places_.empty()) {
    free_places_.push_back(count(cycles_));
    cycles_.emplace_back(), shifts_.emplace_back(), slot_.push_back(kNone);
  }
  const Id i = free_places_.back();
  free_places_.pop_back();
  cycles_[i] = {std::move(edges)};
  link(i);
  for (const Id e : cycles_[i].edges) {
    cycles_[i].ceiling = std::max(cycles_[i].ceiling, 2 * std::abs(graph_.edge(e).weight));
    for (const Id k : moves_on_[e]) add_term(moves_[k], i, e == cycles_[i].edges[0] ? 1 : -1);
  }
}

void Bundle::drop_cycle(Id i) {
  set_multiplier(cycles_[i], 0), unlink(i);
  cycles_[i].edges.clear(), free_places_.push_back(i);
}

void Bundle::link(Id i) {
  const Path& edges = cycles_[i].edges;
  for (const Id& e : edges) cycles_on_[e].push_back(2 * i + (&e == edges.data()));
  known_cycles_.insert(cycle_fingerprint(edges));
}

void Bundle::unlink(Id i) {
  for (const Id e : cycles_[i].edges) {
    std::vector<Id>& uses = cycles_on_[e];
    *std::find_if(uses.begin(), uses.end(), [&](Id use) { return use / 2 == i; }) = uses.back();
    uses.pop_back();
  }
  known_cycles_.erase(cycle_fingerprint(cycles_[i].edges));
}

void Bundle::set_multiplier(Cycle& cycle, Weight multiplier) {
  const Weight change = multiplier - cycle.multiplier;
  if (change == 0) return;
  load_ += static_cast<double>(change) * count(cycle.edges);
  if (load_ > 0x1p58) throw std::overflow_error("the multipliers outgrew 64 bits");
  cycle.multiplier = multiplier;
  for (const Id e : cycle.edges) cost_[e] -= change;
  cost_[cycle.edges[0]] += 2 * change;
}

// Ends the round, and drops what has long been of no use.
void Bundle::forget() {
  for (const Id k : moves_in_play_) {
    Move& move = moves_[k];
    for (const Id e : move.edges) moves_on_[e].clear();
    if (move.price > 0) move.idle = 0;
    move.in_play = false, move.price *= kPriceDecay, move.row.clear();
  }
  moves_in_play_.clear(), cycles_in_play_.clear();
  for (Id k = count(moves_) - 1; k >= 0; --k) {
    moves_[k].margin *= kMarginDecay;
    if (++moves_[k].idle > kMoveAge && k >= first_off_faces_) drop_move(k);
  }
  for (Id i = 0; i < count(cycles_); ++i) {
    Cycle& cycle = cycles_[i];
    cycle.in_play = false, cycle.idle = cycle.multiplier ? 0 : cycle.idle + 1;
    if (!cycle.edges.empty() && cycle.idle > kCycleAge) drop_cycle(i);
  }
}

}  // namespace onecut
