#include "ascent.hpp"

#include <algorithm>
#include <cmath>

#include "core/share_work.hpp"

namespace onecut {
namespace {

// Over-relaxation: each step is this many times the one that is sure to gain. Short cycles get
// less, since on a lattice with equal weights they would otherwise swing without end.
constexpr float kRowStretch = 1.9f, kShortCycleStretch = 1.2f;
// A sweep over fewer coefficients does not repay a second thread.
constexpr std::int64_t kLeastSharedSize = 10000;
// More strips balance the threads better, but more inequalities then lie across two strips. So
// there are at most kMaxStrips, and they are halved only while that leaves kStripEdges in each.
constexpr int kMaxStrips = 16, kStripEdges = 4000;
// A *turn* is this many sweeps over one zone, with the same centers.
constexpr int kSweepsPerTurn = 8;
// An inequality has *settled* if its step in a turn's first sweep moves the costs by less than this
// share of the stiffness. Most soon have, and the turn's other sweeps leave them out.
constexpr float kSettled = 1e-4f;
// A row without a multiplier is kept for this many renewals: briefly if all its coefficients are 1
// or -1, as a cycle's are, and longer otherwise, since a knot is dear to find.
constexpr int kCycleLives = 1, kKnotLives = 8;

// Neighbouring cycles share edges, and each step would wait for the one before. Transposing blocks
// of them lets the processor overlap steps, and still keeps a block's edges in the cache.
template <class Cycles>
void interleave(Cycles& cycles) {
  constexpr std::size_t kSide = 32;
  for (std::size_t first = 0; first + kSide * kSide <= cycles.size(); first += kSide * kSide) {
    for (std::size_t i = 0; i < kSide; ++i) {
      for (std::size_t j = 0; j < i; ++j)
        std::swap(cycles[first + kSide * i + j], cycles[first + kSide * j + i]);
    }
  }
}

int strips_for(Id edges) {
  int strips = 2;
  while (strips < kMaxStrips && edges / (2 * strips) >= kStripEdges) strips *= 2;
  return strips;
}

// The length, times the stiffness.
inline float clipped(float strain, float stiffness) {
  return std::min(stiffness, std::max(0.f, strain));
}

}  // namespace

// The inequalities of one cycle step together. That is safe with steps of a quarter, since no
// eigenvalue of the matrix of their inner products exceeds 4.
template <int Size>
inline float Ascent::ShortCycle<Size>::step(float* strain, float stiffness) {
  float own[Size], length[Size], change[Size], total = 0, changes = 0, moved = 0;
  for (int i = 0; i < Size; ++i) own[i] = strain[edges[i]], length[i] = clipped(own[i], stiffness);
  for (int i = 0; i < Size; ++i) total += length[i];
  for (int i = 0; i < Size; ++i) {
    change[i] = std::max(kShortCycleStretch / 4 * (2 * length[i] - total), -multipliers[i]);
    multipliers[i] += change[i];
  }
  for (int i = 0; i < Size; ++i) changes += change[i], moved += std::abs(change[i]);
  for (int i = 0; i < Size; ++i) strain[edges[i]] = own[i] + changes - 2 * change[i];
  return moved;
}

// An inequality stays an equality only if its edge with -1 and just one other edge are flipped.
// That other edge then has the -1.
template <int Size>
void Ascent::ShortCycle<Size>::change_reference(const Sides& flipped) {
  int places[Size], flips = 0;
  for (int i = 0; i < Size; ++i) {
    if (flipped[edges[i]]) places[flips++] = i;
  }
  if (flips == 0) return;
  const auto old = std::exchange(multipliers, {});
  if (flips == 2) multipliers[places[0]] = old[places[1]], multipliers[places[1]] = old[places[0]];
}

inline float Ascent::Row::step(const Term* all_terms, float* strain, float stiffness) {
  const Range<const Term> terms{all_terms + first, all_terms + first + size};
  float violation = 0;
  for (const auto [e, value] : terms) violation -= value * clipped(strain[e], stiffness);
  const float change = std::max(kRowStretch * ease * violation, -multiplier);
  if (change == 0) return 0;
  multiplier += change;
  for (const auto [e, value] : terms) strain[e] += value * change;
  return std::abs(change) * size;
}

Ascent::Ascent(Id edges)
    : strain_(edges),
      center_(edges),
      strips_(strips_for(edges)),
      strip_length_(edges / strips_ + 1),
      zones_(2 * strips_) {}

Ascent::Zone& Ascent::zone_of(Id least_edge, Id greatest_edge) {
  int node = strips_ + least_edge / strip_length_;
  for (int other = strips_ + greatest_edge / strip_length_; other != node; other /= 2) node /= 2;
  return zones_[node];
}

void Ascent::add_short_cycle(const Path& cycle) {
  const auto [least, greatest] = std::minmax_element(cycle.begin(), cycle.end());
  Zone& zone = zone_of(*least, *greatest);
  if (cycle.size() == 3) return zone.triangles.push_back({{cycle[0], cycle[1], cycle[2]}, {}});
  zone.squares.push_back({{cycle[0], cycle[1], cycle[2], cycle[3]}, {}});
}

void Ascent::arrange_short_cycles() {
  for (Zone& zone : zones_) {
    interleave(zone.triangles), interleave(zone.squares);
    zone.moving[0].resize(zone.triangles.size()), zone.moving[1].resize(zone.squares.size());
  }
}

void Ascent::renew(const std::vector<Coefficients>& added) {
  for (Zone& zone : zones_) {
    for (Row& row : zone.rows) {
      row.lives = row.multiplier > 0 ? row.full_lives : row.lives - 1;
      if (row.lives <= 0) known_.erase(fingerprint(zone.terms_of(row)));
    }
  }
  for (const Coefficients& terms : added) {
    if (!is_new(terms)) continue;
    known_.insert(fingerprint(terms));
    const auto [least, greatest] = std::minmax_element(
        terms.begin(), terms.end(), [](auto a, auto b) { return a.edge < b.edge; });
    Zone& zone = zone_of(least->edge, greatest->edge);
    float squares = 0;
    for (const auto [e, value] : terms) squares += 1.f * value * value;
    const std::int16_t lives = squares == count(terms) ? kCycleLives : kKnotLives;
    zone.rows.push_back({count(zone.terms), count(terms), 1 / squares, 0, lives, lives});
    for (const auto [e, value] : terms) zone.terms.push_back({e, static_cast<float>(value)});
  }
  // Rows of one size stand together, so that the processor foresees the ends of their loops.
  for (Zone& zone : zones_) {
    std::vector<Row>& rows = zone.rows;
    rows.erase(std::remove_if(rows.begin(), rows.end(), [](const Row& r) { return r.lives <= 0; }),
               rows.end());
    std::stable_sort(rows.begin(), rows.end(), [](auto a, auto b) { return a.size < b.size; });
    std::vector<Term> terms;
    terms.reserve(zone.terms.size());
    for (Row& row : rows) {
      const Range<const Term> own = zone.terms_of(row);
      row.first = count(terms), terms.insert(terms.end(), own.begin(), own.end());
    }
    zone.terms = std::move(terms), zone.moving[2].resize(rows.size());
  }
}

void Ascent::change_reference(const Sides& flipped) {
  for (Id e = 0; e < count(center_); ++e) center_[e] = flipped[e] ? 1 - center_[e] : center_[e];
  for (Zone& zone : zones_) {
    for (auto& triangle : zone.triangles) triangle.change_reference(flipped);
    for (auto& square : zone.squares) square.change_reference(flipped);
    Id kept = 0;
    for (const Row row : zone.rows) {
      const Range<Term> terms{&zone.terms[row.first], &zone.terms[row.first] + row.size};
      Weight slack = 0;
      if (std::any_of(terms.begin(), terms.end(), [&](Term t) { return flipped[t.edge]; })) {
        known_.erase(fingerprint(terms));
        for (auto& [e, value] : terms) {
          if (flipped[e]) slack += static_cast<Weight>(value), value = -value;
        }
        if (slack == 0) known_.insert(fingerprint(terms));
      }
      if (slack == 0) zone.rows[kept++] = row;
    }
    zone.rows.resize(kept);
  }
}

void Ascent::set_costs(const std::vector<Weight>& costs, double unit) {
  for (Id e = 0; e < count(strain_); ++e)
    strain_[e] = stiffness_ * center_[e] + margin_ - static_cast<float>(costs[e] / unit);
}

void Ascent::recenter(Id first, Id last) {
  const float stiffness = stiffness_, per_stiffness = 1 / stiffness;
  float *const strain = strain_.data(), *const center = center_.data();
  for (Id e = first; e < last; ++e) {
    const float length = clipped(strain[e], stiffness) * per_stiffness;
    strain[e] += stiffness * (length - center[e]), center[e] = length;
  }
}

void Ascent::sweep(int sweeps, float stiffness, float margin, int threads, Budget& budget) {
  std::int64_t size = 0;
  for (const Zone& zone : zones_) size += zone.size();
  if (size < kLeastSharedSize) threads = 1;
  const float rise = margin - std::exchange(margin_, margin);
  const float stiffening = stiffness - std::exchange(stiffness_, stiffness);
  for (Id e = 0; e < count(strain_); ++e) strain_[e] += stiffening * center_[e] + rise;
  const int turns = (sweeps + kSweepsPerTurn - 1) / kSweepsPerTurn;
  share_turns(turns, strips_, threads, budget, [&](int turn, int node) {
    if (const int strip = node - strips_; strip >= 0 && turn > 0) {
      recenter(strip * strip_length_, std::min((strip + 1) * strip_length_, count(strain_)));
      zones_[node].work += strip_length_ / 2;
    }
    zones_[node].work += take_turn(zones_[node]);
  });
  recenter(0, count(strain_));
  for (Zone& zone : zones_) budget.add(std::exchange(zone.work, 0));
}

std::int64_t Ascent::take_turn(Zone& zone) {
  const float stiffness = stiffness_;
  float* const strain = strain_.data();
  const Term* const terms = zone.terms.data();
  const auto step_cycle = [=](auto& cycle) { return cycle.step(strain, stiffness); };
  const auto step_row = [=](Row& row) { return row.step(terms, strain, stiffness); };
  const auto first_sweep = [least = kSettled * stiffness](auto& list, auto step, auto& moving) {
    Id* end = moving.data();
    for (Id i = 0; i < count(list); ++i) *end = i, end += step(list[i]) > least;
    return Range<Id>{moving.data(), end};
  };
  const Range<Id> triangles = first_sweep(zone.triangles, step_cycle, zone.moving[0]),
                  squares = first_sweep(zone.squares, step_cycle, zone.moving[1]),
                  rows = first_sweep(zone.rows, step_row, zone.moving[2]);
  for (int sweep = 1; sweep < kSweepsPerTurn; ++sweep) {
    for (const Id i : triangles) step_cycle(zone.triangles[i]);
    for (const Id i : squares) step_cycle(zone.squares[i]);
    for (const Id i : rows) step_row(zone.rows[i]);
  }
  std::int64_t moving_size = 3 * triangles.size() + 4 * squares.size();
  for (const Id i : rows) moving_size += zone.rows[i].size;
  return 2 * (zone.size() + (kSweepsPerTurn - 1) * moving_size);
}

}  // namespace onecut
