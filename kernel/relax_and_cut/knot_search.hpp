// Where in the graph knots are sought, on two threads. knots.hpp has the search at one place.
#pragma once

#include <functional>

#include "knots.hpp"

namespace onecut {

// The *effort* of a search is 1 or more. With each unit more, a knot may have one more region.
class KnotSearch {
 public:
  KnotSearch(const Graph& graph, const std::vector<float>& length, std::uint64_t seed);

  // Searches at the ends of the longest edges of `support` until `work` is spent. In that ranking,
  // the length of edge e counts with the factor favour(e), if that function is given.
  std::vector<Coefficients> find(const Path& support, const std::function<double(Id)>& favour,
                                 std::int64_t work, int effort, int threads, Budget& budget);

 private:
  std::vector<Id> centers(const Path& support, const std::function<double(Id)>& favour);

  const Graph& graph_;
  const std::vector<float>& length_;
  std::vector<KnotFinder> finders_;
  Random random_;
};

}  // namespace onecut
