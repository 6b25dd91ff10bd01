#include "editor.hpp"

#include <algorithm>
#include <cassert>

namespace onecut::presolve {
namespace {

// A part and its border, numbered in that order, as a dense matrix.
class SmallGraph {
 public:
  SmallGraph(const DynamicGraph& graph, const std::vector<int>& part, const Border& border)
      : size_(static_cast<int>(part.size())) {
    std::array<int, kRoom> names;
    const auto rest = std::copy(part.begin(), part.end(), names.begin());
    const auto end = std::copy_n(border.vertices.begin(), border.size, rest);
    for (int i = 0; i < size_; ++i) {
      for (const DynamicGraph::Arc& arc : graph.arcs(part[i])) {
        const auto found = std::find(names.begin(), end, arc.head);
        assert(found != end);
        weight_[i][found - names.begin()] = weight_[found - names.begin()][i] = arc.weight;
      }
    }
  }

  struct Cut {
    Weight value;
    unsigned sides;
  };

  // The best cut with border vertex `lone` alone on side 1 of the border (none if it is -1).
  Cut best_cut(int lone) const {
    Row gain{};  // Of moving a vertex to side 1, while it is on side 0.
    Cut cut{0, 0};
    for (int i = 0; i < size_; ++i) {
      for (Weight w : weight_[i]) gain[i] += w;
      if (lone < 0) continue;
      cut.value += weight_[i][size_ + lone];
      gain[i] -= 2 * weight_[i][size_ + lone];
    }
    Cut best = cut;
    extend(size_, cut, gain, best);
    return best;
  }

 private:
  static constexpr int kRoom = Editor::kMaxPart + 3;
  using Row = std::array<Weight, kRoom>;

  // Tries every way to move some of the vertices below `limit`: two steps a cut, on average.
  void extend(int limit, Cut cut, const Row& gain, Cut& best) const {
    for (int i = 0; i < limit; ++i) {
      const Cut moved{cut.value + gain[i], cut.sides | 1u << i};
      if (moved.value > best.value) best = moved;
      if (i == 0) continue;
      Row next;
      for (int j = 0; j < i; ++j) next[j] = gain[j] - 2 * weight_[i][j];
      extend(i, moved, next, best);
    }
  }

  int size_;
  std::array<Row, kRoom> weight_{};
};

}  // namespace

int Editor::contract(int u, int v, bool cut) {
  if (graph.degree(v) > graph.degree(u)) std::swap(u, v);
  trail.follow(v, u, cut);
  while (graph.degree(v)) {
    const DynamicGraph::Arc arc = graph.pop(v);
    if (arc.head != u) graph.add(u, arc.head, cut ? -arc.weight : arc.weight);
    touched.push_back(arc.head);
  }
  return u;
}

bool Editor::absorb(int v) {
  Border border;
  std::array<Weight, 4> stay{};  // The weight of v's edges if v is on side 0, in Optima's order.
  Weight sum = 0;
  for (const DynamicGraph::Arc& arc : graph.arcs(v)) {
    border.vertices[border.size++] = arc.head;
    sum += stay[border.size] = arc.weight;
  }
  Optima best;
  unsigned choices = 0;
  for (int i = 0; i < 4; ++i) {
    best[i] = std::max(stay[i], sum - stay[i]);
    choices |= unsigned{best[i] != stay[i]} << i;
  }
  if (!is_integral(best)) return false;
  record(v, border, choices);
  while (graph.degree(v)) graph.pop(v);
  join(border, best);
  return true;
}

bool Editor::absorb(const std::vector<int>& part, const Border& border) {
  const SmallGraph small(graph, part, border);
  std::array<SmallGraph::Cut, 4> cuts;
  cuts.fill(small.best_cut(-1));
  for (int i = 0; i < border.size; ++i) {
    // The last of one or two border vertices mirrors the case before.
    const bool mirror = border.size < 3 && i == border.size - 1;
    cuts[i + 1] = mirror ? SmallGraph::Cut{cuts[i].value, ~cuts[i].sides} : small.best_cut(i);
  }
  const Optima best{cuts[0].value, cuts[1].value, cuts[2].value, cuts[3].value};
  if (!is_integral(best)) return false;
  for (std::size_t j = 0; j < part.size(); ++j) {
    unsigned choices = 0;
    for (int i = 0; i < 4; ++i) choices |= (cuts[i].sides >> j & 1) << i;
    record(part[j], border, choices);
    while (graph.degree(part[j])) graph.pop(part[j]);
  }
  join(border, best);
  return true;
}

bool Editor::is_integral(const Optima& best) {
  return (best[1] + best[2] + best[3] - best[0]) % 2 == 0;
}

// Bit i of `choices` is v's side in case i of Optima. The other four cases are their mirror images.
void Editor::record(int v, const Border& border, unsigned choices) {
  unsigned table = 0;
  for (int i = 0; i < 4; ++i) {
    const int sides = (1 << i) >> 1;
    table |= 1u << (choices >> i & 1 ? sides : 7 - sides);
  }
  // A missing border vertex has no edges, so any vertex may stand in for it.
  std::array<int, 3> inputs = border.vertices;
  std::fill(inputs.begin() + border.size, inputs.end(), inputs[0]);
  trail.decide(v, inputs, table);
}

// Adds the triangle whose cuts weigh best[i] - best[0].
void Editor::join(const Border& border, const Optima& best) {
  for (int j = 0; j < border.size; ++j) {
    for (int i = 0; i < j; ++i) {
      const Weight twice = best[1 + i] + best[1 + j] - best[4 - i - j] - best[0];
      graph.add(border.vertices[i], border.vertices[j], twice / 2);
    }
    touched.push_back(border.vertices[j]);
  }
}

bool Editor::detach(const Blocks& blocks) {
  bool changed = false;
  for (const Blocks::Block& block : blocks.list) {
    if (!block.hangs) continue;
    const int copy = graph.add_vertex();
    originals.push_back(block.head);
    for (int i = block.first; i < block.last; ++i) {
      const int v = blocks.members[i];
      trail.align(v, copy, block.head);
      for (int j = 0; j < graph.degree(v); ++j) {
        const DynamicGraph::Arc arc = graph.arcs(v)[j];
        if (arc.head != block.head) continue;
        graph.remove(v, j);
        graph.add(v, copy, arc.weight);
        break;
      }
    }
    touched.insert(touched.end(), {block.head, copy});
    changed = true;
  }
  return changed;
}

}  // namespace onecut::presolve
