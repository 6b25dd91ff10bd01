// The pools of inequalities and moves, and the steps of a round.
#include "bundle.hpp"

#include <cassert>
#include <stdexcept>

#include "core/simple_cycles.hpp"
#include "corridors.hpp"

namespace onecut {

namespace {

// A new move is asked to cost this share of what it gained, as its margin. Without a margin, the
// nearly equal moves beside it would turn up one after another. Where weights tie there is no
// margin, since the best multipliers then leave many moves at a cost of exactly 0.
constexpr double kOvershoot = 0.7;
// The same share, for a move that is one edge on no face.
constexpr double kSingleOvershoot = 0.3;
// No margin is larger than this many mean weights. A move gains more than that only against a poor
// reference cut, which is soon replaced.
constexpr double kMaxMargin = 0.3;
// Margins shrink by this factor in each round. They must vanish in the end, since the multipliers
// may be unable to reach them.
constexpr double kMarginDecay = 0.65;
// A move's price times this factor is the first guess for its price in the next round.
constexpr double kPriceDecay = 0.85;
// A move without a price is kept for this many rounds, since finding it again takes a matching.
constexpr int kMoveAge = 12;
// The support holds the moves that had a price within this many rounds.
constexpr int kRecentRounds = 3;
// An inequality without a multiplier is kept for this many rounds: briefly if all its coefficients
// are 1 or -1, as a cycle's are, and longer otherwise, since a knot is dear to find.
constexpr int kCycleAge = 1, kKnotAge = 8;
// A round solves at most this many matchings in the corridors.
constexpr int kCorridorSteps = 6;
// The steps in the corridors end once a step's gain is not below this share of the gain before it.
constexpr double kCorridorProgress = 0.85;
// The sweeps of a projection: after new inequalities, and after a step in the corridors. The moves
// change too soon for more accuracy to pay.
constexpr int kSweeps = 10, kCorridorSweeps = 4;

}  // namespace

Bundle::Bundle(Graph graph, std::vector<Id> faces, const Sides& reference, double unit,
               bool has_ties, std::uint64_t seed)
    : graph_(std::move(graph)),
      unit_(unit),
      has_ties_(has_ties),
      faces_(std::move(faces)),
      cut_(graph_.m()),
      cost_(graph_.m()),
      inequalities_on_(graph_.m()),
      moves_on_(graph_.m()),
      length_(graph_.m()),
      knots_(graph_, length_, seed),
      place_(graph_.m()) {
  for (Id e = 0; e < graph_.m(); ++e) {
    cost_[e] = -graph_.edge(e).weight;
    if (!is_on_face(e)) off_faces_.push_back(e);
  }
  set_reference(reference);
  for (int i = 0; i < 2; ++i) routers_.emplace_back(graph_, length_, 2 * seed + i);
  // Each edge on no face is a move by itself. These moves come first in the pool, and never leave.
  first_off_faces_ = count(off_faces_);
  for (const Id e : off_faces_) {
    known_moves_[fingerprint(Path{e})] = count(moves_);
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
    while (!inequalities_on_[e].empty()) {
      const Id i = inequalities_on_[e].back().inequality;
      Coefficients& terms = inequalities_[i].terms;
      const Weight multiplier = inequalities_[i].multiplier;
      set_multiplier(inequalities_[i], 0), unlink(i);
      Weight slack = 0;
      for (auto& [edge, value] : terms) {
        if (flips(edge)) slack += value, value = -value;
      }
      if (slack == 0) {
        turned.emplace_back(i, multiplier);
      } else {
        terms.clear(), free_places_.push_back(i);
      }
    }
  }
  for (const Id e : flipped) cut_[e] ^= 1, cost_[e] = -cost_[e];
  for (const auto& [i, multiplier] : turned) link(i), set_multiplier(inequalities_[i], multiplier);
  reference_ = side;
}

void Bundle::adopt(Smoother& smoother) {
  set_reference(smoother.reference());
  const auto take = [&](const Coefficients& terms, Weight multiplier) {
    Id i = add_inequality(terms);
    // The smoother may hold an inequality twice: as a short cycle, and as one that it has found.
    if (i == kNone) {
      const std::uint64_t known = fingerprint(terms);
      for (const Term use : inequalities_on_[terms[0].edge]) {
        if (fingerprint(inequalities_[use.inequality].terms) == known) i = use.inequality;
      }
    }
    if (i == kNone) return;
    Inequality& inequality = inequalities_[i];
    multiplier = inequality.multiplier + on_grain(inequality, static_cast<double>(multiplier));
    inequality.ceiling = std::max(inequality.ceiling, multiplier);
    set_multiplier(inequality, multiplier);
  };
  smoother.each_inequality(take);
  // Two parallel edges are a cycle, whose multiplier moves cost from the one to the other.
  const std::vector<Weight> costs = smoother.costs();
  for (Id e = 0; e < graph_.m(); ++e) {
    const Id first = smoother.first_parallel(e);
    const Weight lack = costs[e] - cost_[e];
    if (first == e || lack == 0) continue;
    take(cycle_inequality(lack > 0 ? Path{e, first} : Path{first, e}), std::abs(lack));
  }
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
  while (!inequalities_on_.back().empty())
    drop_inequality(inequalities_on_.back().back().inequality);
  const auto move = known_moves_.find(fingerprint(Path{off_faces_.back()}));
  if (move != known_moves_.end()) drop_move(move->second);
  off_faces_.pop_back();
  resize({graph_.edges().begin(), graph_.edges().end() - 1});
}

void Bundle::resize(std::vector<WeightedEdge> edges) {
  graph_ = Graph(graph_.n(), std::move(edges));
  const Id m = graph_.m();
  faces_.resize(2 * m, kNone), cut_.resize(m), cost_.resize(m), inequalities_on_.resize(m);
  moves_on_.resize(m), length_.resize(m), place_.resize(m);
}

void Bundle::add_moves(const Sides& flipped) { add_flips(on_faces(flipped)); }

Path Bundle::on_faces(const Sides& marked) const {
  Path edges;
  for (Id e = 0; e < graph_.m(); ++e) {
    if (marked[e] && is_on_face(e)) edges.push_back(e);
  }
  return edges;
}

void Bundle::add_flips(const Path& edges) {
  split_into_cycles(
      edges, [&](Id dart) { return faces_[dart]; },
      [&](Path move) {
        for (Id& dart : move) dart /= 2;
        add_move(std::move(move));
      });
  for (Id k = 0; k < count(off_faces_); ++k) {
    const Id e = off_faces_[k];
    if (cost_[e] < 0) k < first_off_faces_ ? ask_of(moves_[k], cost_[e]) : add_move({e});
  }
}

Sides Bundle::support() const { return edges_of_moves(kRecentRounds); }

Sides Bundle::edges_of_moves(int rounds) const {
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

void Bundle::improve(std::int64_t cycle_work, std::int64_t knot_work, int threads, Budget& budget) {
  project(kSweeps, budget);
  find_cycles(cycle_work, threads, budget), project(kSweeps, budget);
  search_corridors(threads, budget);
  find_cycles(cycle_work, threads, budget), project(kSweeps, budget);
  if (knot_work > 0) find_knots(knot_work, threads, budget), project(kSweeps, budget);
  forget();
}

// Several times over: finds the cheapest moves that can be pieced together from known moves, and
// changes the multipliers so that they no longer gain.
void Bundle::search_corridors(int threads, Budget& budget) {
  if (budget.exhausted()) return;
  Corridors corridors(on_faces(edges_of_moves(kMoveAge)), faces_, budget);
  double enough = std::numeric_limits<double>::infinity();
  for (int step = 0; step < kCorridorSteps && !budget.exhausted(); ++step) {
    const std::optional<Path> flips = corridors.cheapest(cost_, threads, budget);
    if (!flips) return;
    assert(
        std::all_of(moves_.begin(), moves_.end(), [&, least = cost_of(*flips)](const Move& move) {
          return !is_on_face(move.edges[0]) || least <= cost_of(move.edges);
        }));
    add_flips(*flips);
    const auto gain = static_cast<double>(-cost_of(*flips));
    if (gain == 0 || gain > std::exchange(enough, kCorridorProgress * gain)) return;
    project(kCorridorSweeps, budget);
  }
}

Weight Bundle::cost_of(const Path& edges) const {
  Weight sum = 0;
  for (const Id e : edges) sum += cost_[e];
  return sum;
}

void Bundle::add_move(Path edges) {
  const Weight cost = cost_of(edges);
  if (cost >= 0) return;
  const auto [at, is_new] = known_moves_.emplace(fingerprint(edges), count(moves_));
  if (is_new) moves_.emplace_back().edges = std::move(edges);
  ask_of(moves_[at->second], cost);
}

// Sets the margin of a move that was just found to have this negative cost.
void Bundle::ask_of(Move& move, Weight cost) {
  const double over = has_ties_ ? 0 : move.edges.size() == 1 ? kSingleOvershoot : kOvershoot;
  const double margin = std::min(-over * static_cast<double>(cost), kMaxMargin * unit_);
  move.margin = std::max(move.margin, margin), move.idle = 0;
}

void Bundle::drop_move(Id k) {
  known_moves_[fingerprint(moves_.back().edges)] = k;
  known_moves_.erase(fingerprint(moves_[k].edges));
  std::swap(moves_[k], moves_.back()), moves_.pop_back();
}

bool Bundle::is_new(const Coefficients& terms) const {
  return !known_inequalities_.contains(fingerprint(terms));
}

Id Bundle::add_inequality(Coefficients terms) {
  if (known_inequalities_.contains(fingerprint(terms))) return kNone;
  if (free_places_.empty()) {
    free_places_.push_back(count(inequalities_));
    inequalities_.emplace_back(), shifts_.emplace_back(), slot_.push_back(kNone);
  }
  const Id i = free_places_.back();
  free_places_.pop_back();
  Inequality& inequality = inequalities_[i] = {std::move(terms)};
  link(i);
  for (const auto [e, value] : inequality.terms) {
    inequality.size += std::abs(value), inequality.square += 1.0 * value * value;
    inequality.largest = std::max(inequality.largest, std::abs(value));
    inequality.ceiling = std::max(inequality.ceiling, 2 * std::abs(graph_.edge(e).weight));
  }
  inequality.ceiling /= inequality.largest;
  for (const auto [e, value] : inequality.terms) {
    for (const Id k : moves_on_[e]) add_term(moves_[k], i, static_cast<float>(-value));
  }
  return i;
}

void Bundle::drop_inequality(Id i) {
  set_multiplier(inequalities_[i], 0), unlink(i);
  inequalities_[i].terms.clear(), free_places_.push_back(i);
}

void Bundle::link(Id i) {
  for (const auto [e, value] : inequalities_[i].terms) {
    inequalities_on_[e].push_back({i, static_cast<float>(-value)});
  }
  known_inequalities_.insert(fingerprint(inequalities_[i].terms));
}

void Bundle::unlink(Id i) {
  for (const auto [e, value] : inequalities_[i].terms) {
    std::vector<Term>& uses = inequalities_on_[e];
    *std::find_if(uses.begin(), uses.end(), [&](Term use) { return use.inequality == i; }) =
        uses.back();
    uses.pop_back();
  }
  known_inequalities_.erase(fingerprint(inequalities_[i].terms));
}

void Bundle::set_multiplier(Inequality& inequality, Weight multiplier) {
  const Weight change = multiplier - inequality.multiplier;
  if (change == 0) return;
  load_ += static_cast<double>(change) * inequality.size;
  check_load(load_);
  inequality.multiplier = multiplier;
  for (const auto [e, value] : inequality.terms) cost_[e] -= value * change;
}

// Ends the round, and drops the moves and inequalities that have long been of no use.
void Bundle::forget() {
  for (const Id k : moves_in_play_) {
    Move& move = moves_[k];
    for (const Id e : move.edges) moves_on_[e].clear();
    if (move.price > 0) move.idle = 0;
    move.in_play = false, move.price *= kPriceDecay, move.row.clear();
  }
  moves_in_play_.clear(), inequalities_in_play_.clear();
  for (Id k = count(moves_) - 1; k >= 0; --k) {
    moves_[k].margin *= kMarginDecay;
    if (++moves_[k].idle > kMoveAge && k >= first_off_faces_) drop_move(k);
  }
  for (Id i = 0; i < count(inequalities_); ++i) {
    Inequality& inequality = inequalities_[i];
    inequality.in_play = false, inequality.idle = inequality.multiplier ? 0 : inequality.idle + 1;
    const int age = inequality.largest == 1 ? kCycleAge : kKnotAge;
    if (!inequality.terms.empty() && inequality.idle > age) drop_inequality(i);
  }
}

}  // namespace onecut
