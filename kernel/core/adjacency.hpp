// Adjacency arrays.
#pragma once

#include "core/buffer.hpp"
#include "core/types.hpp"

namespace onecut {

// A list of items for each of the owners 0..size-1, all in one array.
template <class Item>
class Lists {
 public:
  // each(put) is called twice, and must call put(owner, item) for the same items both times.
  template <class Each>
  void fill(Id owners, Each each) {
    start_.assign(owners + 2, 0);
    each([&](Id owner, const Item&) { ++start_[owner + 2]; });
    for (Id i = 2; i < owners + 2; ++i) start_[i] += start_[i - 1];
    items_.resize(start_.back());
    each([&](Id owner, const Item& item) { items_[start_[owner + 1]++] = item; });
  }

  Id size() const { return count(start_) - 2; }
  Id degree(Id i) const { return start_[i + 1] - start_[i]; }
  Range<Item> operator[](Id i) {
    return {items_.data() + start_[i], items_.data() + start_[i + 1]};
  }
  Range<const Item> operator[](Id i) const {
    return {items_.data() + start_[i], items_.data() + start_[i + 1]};
  }
  // The items of all owners, list after list.
  const Buffer<Item>& all() const { return items_; }

 private:
  Buffer<Id> start_;
  Buffer<Item> items_;
};

struct Arc {
  Id head, dart;
};

// The arcs out of each vertex, in the order of their edges.
struct Adjacency : Lists<Arc> {
  Adjacency() = default;
  Adjacency(Id n, const Edges& edges) { assign(n, edges); }

  void assign(Id n, const Edges& edges) {
    fill(n, [&](auto put) {
      for (Id e = 0; e < count(edges); ++e) {
        put(edges[e].u, {edges[e].v, 2 * e}), put(edges[e].v, {edges[e].u, 2 * e + 1});
      }
    });
  }

  Range<const Arc> arcs(Id v) const { return (*this)[v]; }
};

struct WeightedArc {
  Id head, edge;
  Weight weight;
};

}  // namespace onecut
