#include "cluster_search.hpp"

#include "core/share_work.hpp"

namespace onecut::presolve {
namespace {

// The centers are split into this many batches, if each then has at least kLeastBatchWork.
constexpr Id kBatches = 16;
constexpr std::int64_t kLeastBatchWork = 300'000;
// This share of a cluster's members, the earliest, would grow much the same cluster. So they are
// not tried as centers in the same batch.
constexpr double kCoveredShare = 0.5;

}  // namespace

std::int64_t ClusterSearch::run(const std::vector<Id>& centers, int size, Budget& budget) {
  const std::int64_t all = count(centers), work = ClusterTest::work(size);
  std::vector<Batch> batches(std::clamp<std::int64_t>(all * work / kLeastBatchWork, 1, kBatches));
  const int threads = std::clamp(threads_, 1, count(batches));
  while (count(workers_) < threads) workers_.emplace_back(editor_.graph);
  std::atomic<Id> next{0};
  share_work(threads, threads, budget, [&](int t, auto&& expired) {
    const auto start = [&](Id b) { return centers.data() + all * b / count(batches); };
    for (Id b; (b = next++) < count(batches);)
      batches[b] = test_batch({start(b), start(b + 1)}, size, workers_[t], expired);
  });
  followers_.resize(editor_.graph.size());
  pinned_.make_room(editor_.graph.size()), pinned_.clear();
  std::int64_t tests = 0;
  for (const Batch& batch : batches) apply(batch), tests += batch.tests;
  return tests;
}

template <class Expired>
ClusterSearch::Batch ClusterSearch::test_batch(Range<const Id> centers, int size, Worker& worker,
                                               Expired& expired) const {
  Batch batch;
  Marks& covered = worker.covered;
  covered.make_room(editor_.graph.size()), covered.clear();
  for (const Id center : centers) {
    if (covered.contains(center)) continue;
    if (expired(ClusterTest::work(size))) break;
    const Cluster& cluster = worker.grower.grow(center, size);
    const Id before = count(batch.verdicts);
    worker.test.run(cluster, batch.verdicts), ++batch.tests;
    for (int i = 0; i < count(cluster.members) && i < size * kCoveredShare; ++i)
      covered.insert(cluster.members[i].vertex);
    if (count(batch.verdicts) == before) continue;
    for (Id i = before; i < count(batch.verdicts); ++i)
      covered.insert(batch.verdicts[i].u), covered.insert(batch.verdicts[i].v);
    for (const Cluster::Member& member : cluster.members) {
      if (worker.test.used_ties() && !member.is_hub) batch.movers.push_back(member.vertex);
    }
    batch.findings.push_back({center, count(batch.verdicts), count(batch.movers)});
  }
  return batch;
}

// Verdicts that hold in every maximum cut can all be applied together. A finding that rests on ties
// can join them if its moves would not disturb an earlier such finding. Otherwise its center is
// tested again later.
void ClusterSearch::apply(const Batch& batch) {
  const Verdict* verdict = batch.verdicts.data();
  const Id* mover = batch.movers.data();
  for (const Finding& finding : batch.findings) {
    const Range<const Verdict> verdicts{verdict, batch.verdicts.data() + finding.verdicts_end};
    const Range<const Id> movers{mover, batch.movers.data() + finding.movers_end};
    verdict = verdicts.end(), mover = movers.end();
    editor_.touched.push_back(finding.center);
    if (std::any_of(movers.begin(), movers.end(), [&](Id v) { return pinned_.contains(v); }))
      continue;
    for (const Verdict& decided : verdicts) {
      if (movers.size() > 0) pinned_.insert(decided.u), pinned_.insert(decided.v);
      contract(decided);
    }
  }
}

// Either end may have been contracted into another vertex since the test.
void ClusterSearch::contract(Verdict verdict) {
  auto [u, v, is_cut] = verdict;
  for (Id* end : {&u, &v}) {
    for (; followers_[*end].leader != kNone; *end = followers_[*end].leader)
      is_cut ^= followers_[*end].is_opposite;
  }
  if (u == v) return;
  const Id kept = editor_.contract(u, v, is_cut);
  followers_[u ^ v ^ kept] = {kept, is_cut};
}

}  // namespace onecut::presolve
