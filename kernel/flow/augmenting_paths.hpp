// Augmenting paths from two forests that are mended after each path instead of grown anew (Boykov
// and Kolmogorov 2004). Where sources and sinks lie close together, as in an image or a random
// field, that is several times as fast as push-relabel. On long paths it is far slower.
#pragma once

#include <optional>

#include "core/budget.hpp"
#include "network.hpp"

namespace onecut {

// Moves excess from sources to sinks until no path is left, and then marks the nodes that still
// reach a sink. Gives nothing if the `work` or the time is used up first. The flow does not depend
// on the number of threads.
std::optional<Sides> augment_paths(Network& network, std::int64_t work, int threads,
                                   Budget& budget);

}  // namespace onecut
