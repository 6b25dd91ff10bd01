// Multipliers for many inequalities at once, by coordinate ascent on an augmented Lagrangian
// (Rockafellar 1976). bundle.hpp defines costs, inequalities and multipliers.
//
// Without the matching, the gap is the sum of the negative reduced costs, and the best multipliers
// are the duals of a linear program. That program gives each edge a *length* from 0 to 1: the share
// of the edge that is flipped. Ascent on one multiplier at a time would stick at the corner that
// the gap has where a cost is 0. So the corner is rounded off, and an edge's length is taken to be
//
//     center + (margin - cost) / stiffness, clipped to the range from 0 to 1.
//
// - The *stiffness* sets the size of the steps.
// - The *center* is the length that the edge had a few sweeps ago. Since the centers follow the
//   lengths, the ascent tends to the optimum of the linear program whatever the stiffness is.
// - The *margin* is the cost that is asked of every edge, a little above 0. It keeps the noise of
//   an unfinished ascent from making many costs negative.
#pragma once

#include <algorithm>
#include <array>

#include "core/budget.hpp"
#include "core/hash_set.hpp"
#include "inequality.hpp"

namespace onecut {

// Costs and multipliers are floats, in any one unit. They only propose multipliers.
class Ascent {
 public:
  struct Term {
    Id edge;
    float value;
  };

  // The edges are split by their numbers into *strips*, on which different threads can work. So
  // edges that are near each other should have numbers that are near each other.
  explicit Ascent(Id edges);

  // Adds, for good, the inequalities of a cycle of three or four edges.
  void add_short_cycle(const Path& cycle);
  // Call once, after the last short cycle.
  void arrange_short_cycles();
  bool is_new(const Coefficients& terms) const { return !known_.contains(fingerprint(terms)); }
  // Adds these inequalities, and drops those added earlier that have long had no multiplier.
  void renew(const std::vector<Coefficients>& added);
  // For a reference cut that differs from the last in the `flipped` edges. Drops the inequalities
  // that the new reference does not meet with equality. `set_costs` must follow.
  void change_reference(const Sides& flipped);
  // The costs must include the multipliers.
  void set_costs(const std::vector<Weight>& costs, double unit);
  // A *sweep* is one step for each inequality that is still moving.
  void sweep(int sweeps, float stiffness, float margin, int threads, Budget& budget);
  const std::vector<float>& lengths() const { return center_; }

  // Calls visit(terms, multiplier) for each inequality whose multiplier is positive.
  template <class Visit>
  void each(Visit visit) const {
    for (const Zone& zone : zones_) {
      for (const auto& triangle : zone.triangles) triangle.each(visit);
      for (const auto& square : zone.squares) square.each(visit);
      for (const Row& row : zone.rows) {
        if (row.multiplier > 0) visit(zone.terms_of(row), row.multiplier);
      }
    }
  }

 private:
  // A *strain* is an edge's length before clipping, times the stiffness.
  //
  // Each `step` below improves multipliers and updates the strains. It gives a measure of how far
  // the strains have moved.
  template <int Size>
  struct ShortCycle {
    std::array<Id, Size> edges;
    // Entry i is for the inequality in which edge i has the coefficient -1.
    std::array<float, Size> multipliers;

    float step(float* strain, float stiffness);
    void change_reference(const Sides& flipped);
    template <class Visit>
    void each(Visit visit) const {
      for (int i = 0; i < Size; ++i) {
        if (!(multipliers[i] > 0)) continue;
        Term terms[Size];
        for (int j = 0; j < Size; ++j) terms[j] = {edges[j], i == j ? -1.f : 1.f};
        visit(Range<const Term>{terms, terms + Size}, multipliers[i]);
      }
    }
  };
  // Any other inequality.
  struct Row {
    Id first, size;  // among the terms of its zone
    float ease;      // 1 over the sum of the squared coefficients
    float multiplier;
    // It is dropped once `lives` more calls of `renew` have found it without a multiplier. A call
    // that finds a multiplier restores the full number.
    std::int16_t lives, full_lives;

    float step(const Term* all_terms, float* strain, float stiffness);
  };
  // The strips are the leaves of a binary tree, as in `share_turns`. Each node has a zone: the
  // inequalities whose edges lie in the node's strips, and not in those of one child alone.
  struct alignas(64) Zone {
    std::vector<ShortCycle<3>> triangles;
    std::vector<ShortCycle<4>> squares;
    std::vector<Row> rows;
    std::vector<Term> terms;
    // Scratch space for each of the three lists: the places of the entries that have not settled.
    std::vector<Id> moving[3];
    std::int64_t work = 0;  // of the present call of `sweep`

    Range<const Term> terms_of(const Row& row) const {
      return {terms.data() + row.first, terms.data() + row.first + row.size};
    }
    std::int64_t size() const { return 3 * triangles.size() + 4 * squares.size() + terms.size(); }
  };

  Zone& zone_of(Id least_edge, Id greatest_edge);
  // Makes the lengths of the edges `first` to `last` their centers.
  void recenter(Id first, Id last);
  // Makes one sweep over all inequalities of the zone, and then several over those that have not
  // settled. Gives the work.
  std::int64_t take_turn(Zone& zone);

  std::vector<float> strain_, center_;
  float stiffness_ = 1, margin_ = 0;  // those that the strains are for
  const int strips_;
  const Id strip_length_;
  std::vector<Zone> zones_;  // by node
  HashSet known_;            // the fingerprints of the rows
};

}  // namespace onecut
