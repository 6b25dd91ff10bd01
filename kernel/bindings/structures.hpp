// Roof duality, and the multipliers of relax and cut.
#pragma once

#include "flow/roof_duality.hpp"
#include "glue.hpp"
#include "presolve/forbidden_pairs.hpp"
#include "relax_and_cut/bundle.hpp"

namespace onecut {
namespace {

Id hub_of_frustration(Id n, const Array<Id>& edges, const Array<Weight>& weights) {
  const Id* ends = checked_ends(n, edges, weights.size());
  return released(
      [&] { return find_hub_of_frustration(n, length(weights), ends, weights.data()); });
}

py::tuple roof_dual_within(const Graph& graph, Id hub, double seconds, int threads) {
  if (hub < 0 || hub >= graph.n()) throw std::invalid_argument("no such vertex");
  std::int64_t work = 0;
  RoofDual dual = within(seconds, [&](Budget& budget) {
    RoofDual found = roof_dual(graph, hub, threads, budget);
    work = budget.spent();
    return found;
  });
  return py::make_tuple(to_bools(dual.fixed), to_bools(dual.side), dual.loss,
                        to_array(std::move(dual.flow)), work);
}

py::tuple fix_dominated_within(const Graph& graph, Id hub, double seconds) {
  if (hub < 0 || hub >= graph.n()) throw std::invalid_argument("no such vertex");
  const auto [found, work] = within(seconds, [&](Budget& budget) {
    FixedSides sides = fix_dominated(graph, hub, budget);
    return std::pair(std::move(sides), budget.spent());
  });
  return py::make_tuple(to_bools(found.fixed), to_bools(found.side), work);
}

Bundle* make_bundle(const Graph& graph, const Array<Id>& faces, const Array<bool>& side,
                    double unit, bool has_ties, std::uint64_t seed) {
  return new Bundle(graph, copied<std::vector<Id>>(faces, 2 * graph.m()),
                    copied<Sides>(side, graph.n()), unit, has_ties, seed);
}

void push_edge(Bundle& bundle, Id u, Id v, Weight weight) {
  if (std::min(u, v) < 0 || std::max(u, v) >= bundle.graph().n() || u == v) {
    throw std::invalid_argument("an edge is a loop or ends outside the graph");
  }
  bundle.push_edge({u, v, weight});
}

void adopt(Bundle& bundle, Smoother& smoother) {
  if (smoother.n() != bundle.graph().n() || smoother.given_edges() != bundle.graph().m()) {
    throw std::invalid_argument("the smoother is for another graph");
  }
  released([&] { bundle.adopt(smoother); });
}

std::int64_t improve(Bundle& bundle, std::int64_t cycle_work, std::int64_t knot_work, int threads,
                     double seconds) {
  return within(seconds, [&](Budget& budget) {
    bundle.improve(cycle_work, knot_work, threads, budget);
    return budget.spent();
  });
}

template <class Multipliers>
py::tuple inequalities(const Multipliers& owner) {
  std::vector<Id> sizes, edges, coefficients;
  std::vector<Weight> multipliers;
  owner.each_inequality([&](const Coefficients& terms, Weight multiplier) {
    sizes.push_back(count(terms)), multipliers.push_back(multiplier);
    for (const auto [edge, value] : terms) edges.push_back(edge), coefficients.push_back(value);
  });
  return py::make_tuple(to_array(std::move(sizes)), to_array(std::move(multipliers)),
                        to_array(std::move(edges)), to_array(std::move(coefficients)));
}

void bind_smoother(py::module_& module) {
  py::class_<Smoother>(module, "Smoother")
      .def(py::init([](const Graph& graph, const Array<bool>& side, double unit, std::uint64_t seed,
                       double seconds) {
        const auto reference = copied<Sides>(side, graph.n());
        return within(seconds, [&](Budget& budget) {
          return new Smoother(graph, reference, unit, seed, budget);
        });
      }))
      .def(
          "set_reference",
          [](Smoother& s, const Array<bool>& side) { s.set_reference(copied<Sides>(side, s.n())); })
      .def("sweep",
           [](Smoother& s, int sweeps, float stiffness, float margin, int threads, double seconds) {
             return within(seconds, [&](Budget& budget) {
               s.sweep(sweeps, stiffness, margin, threads, budget);
               return budget.spent();
             });
           })
      .def("search",
           [](Smoother& s, std::int64_t cycle_work, std::int64_t knot_work, int knot_effort,
              int threads, double seconds) {
             return within(seconds, [&](Budget& budget) {
               s.search(cycle_work, knot_work, knot_effort, threads, budget);
               return budget.spent();
             });
           })
      .def("inequalities", &inequalities<Smoother>)
      .def("lengths", [](const Smoother& s) { return to_array(s.lengths()); })
      .def("support", [](const Smoother& s) { return to_bools(s.support()); })
      .def("costs", [](Smoother& s) { return to_array(released([&] { return s.costs(); })); });
}

}  // namespace

inline void bind_structures(py::module_& module) {
  module.def("hub_of_frustration", &hub_of_frustration);
  module.def("unchosen_sides", [](const Graph& graph, Id hub) {
    if (hub < 0 || hub >= graph.n()) throw std::invalid_argument("no such vertex");
    return to_bools(unchosen_sides(graph, hub));
  });
  module.def("fix_dominated", &fix_dominated_within);
  module.def("roof_dual", &roof_dual_within, py::arg("graph"), py::arg("hub"), py::arg("seconds"),
             py::arg("threads") = 1);
  bind_smoother(module);
  py::class_<Bundle>(module, "Bundle")
      .def(py::init(&make_bundle))
      .def("set_reference",
           [](Bundle& b, const Array<bool>& side) {
             b.set_reference(copied<Sides>(side, b.graph().n()));
           })
      .def("add_moves",
           [](Bundle& b, const Array<bool>& flipped) {
             b.add_moves(copied<Sides>(flipped, b.graph().m()));
           })
      .def("improve", &improve)
      .def("inequalities", &inequalities<Bundle>)
      .def("adopt", &adopt)
      .def("push_edge", &push_edge)
      .def("pop_edge", &Bundle::pop_edge)
      .def("lengths", [](const Bundle& b) { return to_array(b.lengths()); })
      .def("support", [](const Bundle& b) { return to_bools(b.support()); })
      .def("costs", [](const Bundle& b) { return to_array(std::vector<Weight>(b.costs())); });
}

}  // namespace onecut
