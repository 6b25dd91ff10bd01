#include "cluster_test.hpp"

#include <numeric>

namespace onecut::presolve {
namespace {

// The sum of |w| within the cluster is scaled to at most this. No risk is larger, so a value less a
// risk fits into 16 bits.
constexpr Weight kMaxTotal = 16000;
// Weights that are small enough are multiplied by this, and each risk is then lowered by 1. A gain
// that equals the risks thus counts as larger, and a smaller gain still does not.
constexpr Weight kTieFactor = Cluster::kMaxSize;
// One pass over the tables examines this many edges: one for each bit of an entry.
constexpr int kEdgesAtOnce = 16;

// Tables are filled in *blocks* of a fixed length, for which the compiler unrolls the loops.
constexpr int kBlockBits = 5, kBlock = 1 << kBlockBits;
using Block = std::array<std::int16_t, kBlock>;

// Entry s of mask b has all bits set if s has bit b, and none otherwise.
constexpr std::array<Block, kBlockBits> kMasks = [] {
  std::array<Block, kBlockBits> masks{};
  for (int b = 0; b < kBlockBits; ++b) {
    for (int s = 0; s < kBlock; ++s) masks[b][s] = -(s >> b & 1);
  }
  return masks;
}();

}  // namespace

void ClusterTest::run(const Cluster& cluster, std::vector<Verdict>& verdicts) {
  number_members(cluster), scale_weights(cluster);
  for (Table* table : {&value_, &rival_, &spare_}) table->resize(std::size_t{1} << bits_);
  weigh_cuts(), find_rivals();
  for (int first = 0; first < count(cluster.edges); first += kEdgesAtOnce)
    decide_edges(cluster, first, verdicts);
}

// The anchor never moves. So it is the member with the least to gain from moving.
void ClusterTest::number_members(const Cluster& cluster) {
  std::array<Weight, Cluster::kMaxSize> gain{};
  for (const auto [i, j, weight] : cluster.edges)
    gain[i] += std::abs(weight), gain[j] += std::abs(weight);
  const int size = count(cluster.members);
  for (int i = 0; i < size; ++i) gain[i] -= cluster.members[i].risk, bit_[i] = i;
  const auto anchor = std::min_element(gain.begin(), gain.begin() + size) - gain.begin();
  bit_[size - 1] = bit_[anchor], bit_[anchor] = bits_ = std::max(size - 1, kBlockBits);
}

// What an edge loses in rounding is added to the risks of both its ends, and risks are rounded up.
void ClusterTest::scale_weights(const Cluster& cluster) {
  Weight total = 0;
  for (const Cluster::Edge& edge : cluster.edges) total += std::abs(edge.weight);
  uses_ties_ = total <= kMaxTotal / kTieFactor;
  int shift = 0;
  while (total >> shift > kMaxTotal) ++shift;
  const Weight factor = uses_ties_ ? kTieFactor : 1, unit = Weight{1} << shift;
  std::array<Weight, Cluster::kMaxSize> error{};
  for (int b = 0; b <= bits_; ++b) weight_[b].fill(0);
  for (const auto [i, j, weight] : cluster.edges) {
    const Weight size = factor * (std::abs(weight) >> shift), lost = std::abs(weight) & (unit - 1);
    weight_[bit_[i]][bit_[j]] = weight_[bit_[j]][bit_[i]] =
        static_cast<Small>(weight > 0 ? size : -size);
    error[i] += lost, error[j] += lost;
  }
  risk_.fill(0);
  for (int i = 0; i < count(cluster.members); ++i) {
    const Cluster::Member& member = cluster.members[i];
    const Weight risk = std::min((member.risk + error[i] + unit - 1) >> shift, kMaxTotal + 1);
    const Weight scaled = member.is_hub ? kMaxTotal : factor * risk - uses_ties_;
    risk_[bit_[i]] = static_cast<Small>(std::clamp<Weight>(scaled, 0, kMaxTotal));
  }
}

// Sets value_ to the weight of each way, on the edges within the cluster.
void ClusterTest::weigh_cuts() {
  Small *const value = value_.data(), *const extra = spare_.data();
  Block first{};
  for (int b = 0; b < bits_; ++b) {
    // What moving member b gains in the ways of the first block.
    const auto& weight = weight_[b];
    Block gain;
    gain.fill(std::accumulate(weight.begin(), weight.end(), Small{0}));
    for (int lower = 0; lower < std::min(b, kBlockBits); ++lower) {
      const Small change = 2 * weight[lower];
      for (int s = 0; s < kBlock; ++s) gain[s] -= kMasks[lower][s] & change;
    }
    if (b < kBlockBits) {
      for (int s = 0; s < kBlock; ++s) first[s] += kMasks[b][s] & gain[s];
      std::copy(first.begin(), first.end(), value);
      continue;
    }
    // What it gains on top of that in each later block.
    extra[0] = 0;
    for (int lower = kBlockBits, known = 1; lower < b; ++lower, known *= 2) {
      const Small change = 2 * weight[lower];
      for (int k = 0; k < known; ++k) extra[known + k] = extra[k] - change;
    }
    for (std::ptrdiff_t k = 0; k < 1 << (b - kBlockBits); ++k) {
      Block moved;
      for (int s = 0; s < kBlock; ++s) moved[s] = value[k * kBlock + s] + gain[s] + extra[k];
      std::copy(moved.begin(), moved.end(), value + (1 << b) + k * kBlock);
    }
  }
}

// Sets rival_[s] to the most that any way weighs, less the risks of moving there from way s. Each
// pass allows for moves of the highest bit, and rotates the index by one bit. So all passes read
// and write long runs of entries, and the last pass restores the order.
void ClusterTest::find_rivals() {
  const int half = 1 << (bits_ - 1);
  for (int b = bits_ - 1; b >= 0; --b) {
    const Small* const from = b == bits_ - 1 ? value_.data() : rival_.data();
    Small* const to = spare_.data();
    const Small risk = risk_[b];
    for (std::ptrdiff_t s = 0; s < half; ++s) {
      const Small low = from[s], high = from[s + half];
      to[2 * s] = std::max<Small>(low, high - risk);
      to[2 * s + 1] = std::max<Small>(high, low - risk);
    }
    rival_.swap(spare_);
  }
}

// Examines the edges from number `first` on. A set of edges is an entry with one bit for each edge.
void ClusterTest::decide_edges(const Cluster& cluster, int first, std::vector<Verdict>& verdicts) {
  const Cluster::Edge* const edges = &cluster.edges[first];
  const int size = std::min(kEdgesAtOnce, count(cluster.edges) - first);
  std::array<Small, Cluster::kMaxSize> edges_at{};
  for (int e = 0; e < size; ++e) {
    for (const int i : {edges[e].first, edges[e].second})
      edges_at[bit_[i]] |= static_cast<Small>(1 << e);
  }
  // The edges that way s of block k cuts are cut[s] ^ toggled[k].
  Block cut{}, cut_somewhere{}, uncut_somewhere{};
  for (int b = 0; b < kBlockBits; ++b) {
    for (int s = 0; s < kBlock; ++s) cut[s] ^= kMasks[b][s] & edges_at[b];
  }
  Small* const toggled = spare_.data();
  toggled[0] = 0;
  for (int b = kBlockBits, known = 1; b < bits_; ++b, known *= 2) {
    for (int k = 0; k < known; ++k) toggled[known + k] = toggled[k] ^ edges_at[b];
  }
  for (std::ptrdiff_t k = 0; k < 1 << (bits_ - kBlockBits); ++k) {
    const Small *const value = &value_[k * kBlock], *const rival = &rival_[k * kBlock];
    for (int s = 0; s < kBlock; ++s) {
      const Small remains = -(rival[s] == value[s]), is_cut = cut[s] ^ toggled[k];
      cut_somewhere[s] |= remains & is_cut, uncut_somewhere[s] |= remains & ~is_cut;
    }
  }
  Small ever_cut = 0, ever_uncut = 0;
  for (int s = 0; s < kBlock; ++s) ever_cut |= cut_somewhere[s], ever_uncut |= uncut_somewhere[s];
  for (int e = 0; e < size; ++e) {
    if (ever_cut & ever_uncut & 1 << e) continue;
    verdicts.push_back({cluster.members[edges[e].first].vertex,
                        cluster.members[edges[e].second].vertex, (ever_cut & 1 << e) != 0});
  }
}

}  // namespace onecut::presolve
