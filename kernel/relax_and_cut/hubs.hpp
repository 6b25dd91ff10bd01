// A vertex that stands for a field would flood every search, so none goes on from there.
#pragma once

#include <algorithm>

#include "core/graph.hpp"

namespace onecut {

// A vertex of a higher degree is a hub.
inline Id hub_degree(const Graph& graph) { return std::max(200, graph.m() / 16); }

}  // namespace onecut
