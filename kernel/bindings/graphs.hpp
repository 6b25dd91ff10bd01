// The algorithms on weighted graphs. `work` limits one by a count, and `seconds` by the clock.
#pragma once

#include "cycles/exact_bound.hpp"
#include "cycles/packing.hpp"
#include "cycles/separation.hpp"
#include "elimination/eliminate.hpp"
#include "elimination/orders.hpp"
#include "glue.hpp"
#include "local_search/local_search.hpp"
#include "presolve/reduction.hpp"
#include "sdp/branch_and_bound.hpp"

namespace onecut {
namespace {

Graph make_graph(Id n, const Array<Id>& ends, const Array<Weight>& weights) {
  std::vector<WeightedEdge> edges(weights.size());
  const Id* end = checked_ends(n, ends, edges.size());
  const Weight* weight = weights.data();
  const WithoutGil guard;
  for (WeightedEdge& edge : edges) edge = {end[0], end[1], *weight++}, end += 2;
  return Graph(n, std::move(edges));
}

py::tuple eliminate_within(const Graph& graph, double max_work, double seconds) {
  std::int64_t work = 0;
  const auto side = within(seconds, [&](Budget& budget) -> std::optional<Sides> {
    if (graph.n() == 0) return Sides();
    const auto plan = plan_elimination(graph, max_work, budget);
    auto found = plan ? eliminate(graph, *plan, budget) : std::nullopt;
    work = budget.spent();
    return found;
  });
  return py::make_tuple(side ? py::object(to_bools(*side)) : py::none(), work);
}

py::tuple violated_cycles(const Graph& graph, const Array<double>& x, const Array<bool>& rounded,
                          std::size_t limit, std::uint64_t seed, std::int64_t work,
                          double seconds) {
  const double* values = checked(x, graph.m());
  const auto side = copied<Sides>(rounded, graph.n());
  std::vector<int> start{0}, literals;
  const std::int64_t spent = within(seconds, work, [&](Budget& budget) {
    for (const Cycle& cycle : separate(graph, values, side, limit, seed, budget)) {
      literals.insert(literals.end(), cycle.begin(), cycle.end());
      start.push_back(static_cast<int>(literals.size()));
    }
    return budget.spent();
  });
  return py::make_tuple(to_array(std::move(start)), to_array(std::move(literals)), spent);
}

void add_rows(ExactCycleBound& bound, const Array<int>& start, const Array<int>& literals) {
  for (py::ssize_t i = 0; i + 1 < start.size(); ++i) {
    const int first = start.data()[i], last = start.data()[i + 1];
    if (first < 0 || first > last || last > literals.size()) {
      throw std::invalid_argument("a row lies outside the literals");
    }
    bound.add(Cycle(literals.data() + first, literals.data() + last));
  }
}

void bind_cuts(py::class_<Graph>& graph) {
  graph.def("eliminate", &eliminate_within);
  graph.def("greedy_cut",
            [](const Graph& g) { return to_bools(released([&] { return greedy_cut(g); })); });
  graph.def("round", [](const Graph& g, const Array<double>& x) {
    const double* values = checked(x, g.m());
    return to_bools(released([&] { return round_along_forest(g, values); }));
  });
  graph.def("descend", [](const Graph& g, const Array<bool>& start, int reach, std::int64_t work,
                          double seconds) {
    auto side = copied<Sides>(start, g.n());
    within(seconds, work, [&](Budget& budget) { descend(g, side, reach, budget); });
    return to_bools(side);
  });
  graph.def("anneal", [](const Graph& g, int runs, std::int64_t sweeps, std::uint64_t seed,
                         int threads, double seconds) {
    py::list cuts;
    const auto run = [&](Budget& budget) { return anneal(g, runs, sweeps, seed, threads, budget); };
    for (const Sides& side : within(seconds, run)) cuts.append(to_bools(side));
    return cuts;
  });
  graph.def("components", [](const Graph& g, const Array<bool>& used) {
    return to_array(components(g, checked(used, g.m())));
  });
  graph.def("contract", [](const Graph& g, const Array<bool>& side, const Array<bool>& held) {
    auto [group, ends, gains] = contract(g, copied<Sides>(side, g.n()), checked(held, g.m()));
    return py::make_tuple(to_array(std::move(group)), to_array(std::move(ends)),
                          to_array(std::move(gains)));
  });
  graph.def("fuse", [](const Graph& g, const Array<bool>& first, const Array<bool>& second) {
    auto side = copied<Sides>(first, g.n());
    const auto other = copied<Sides>(second, g.n());
    released([&] { fuse(g, side, other); });
    return to_bools(side);
  });
}

void bind_bounds(py::class_<Graph>& graph) {
  graph.def("pack_cycles", [](const Graph& g, std::int64_t work, double seconds) {
    return within(seconds, work, [&](Budget& budget) { return pack_cycles(g, budget); });
  });
  graph.def("semidefinite_bound", [](const Graph& g, std::int64_t search_work, double seconds) {
    const auto bound = within(seconds, [&](Budget& proof) {
      Budget search = proof.part(search_work, 0.25);
      return semidefinite_bound(g, search, proof);
    });
    return bound ? py::object(py::int_(*bound)) : py::none();
  });
  graph.def("rim", [](const Graph& g, int center, int size) {
    if (center < 0 || center >= g.n()) throw std::invalid_argument("no such vertex");
    return rim(g, center, size);
  });
  graph.def("violated_cycles", &violated_cycles);
  graph.def("propagate", [](const Graph& g, const Array<std::int8_t>& given) -> py::object {
    auto fixed = copied<Fixings>(given, g.m());
    return propagate(g, fixed) ? py::object(to_array(std::move(fixed))) : py::none();
  });
}

void bind_exact_bound(py::module_& module) {
  py::class_<ExactCycleBound>(module, "ExactCycleBound")
      .def(py::init<const Graph&>(), py::keep_alive<1, 2>())
      .def("add", &add_rows)
      .def("keep",
           [](ExactCycleBound& c, const Array<bool>& wanted) { c.keep(checked(wanted, c.size())); })
      .def("evaluate",
           [](ExactCycleBound& c, const Array<double>& duals, const Array<std::int8_t>& fixed) {
             return c.evaluate(checked(duals, c.size()), copied<Fixings>(fixed, c.graph().m()));
           })
      .def("fix",
           [](const ExactCycleBound& c, Weight target, const Array<std::int8_t>& given) {
             auto fixed = copied<Fixings>(given, c.graph().m());
             c.fix(target, fixed);
             return to_array(std::move(fixed));
           })
      .def("magnify", [](ExactCycleBound& c, Weight cap) { return to_array(c.magnify(cap)); })
      .def("clear_base", &ExactCycleBound::clear_base)
      .def("based", [](const ExactCycleBound& c) { return to_bools(c.based()); });
}

void bind_sdp(py::module_& module) {
  py::class_<SdpBranchAndBound>(module, "SdpBranchAndBound")
      .def(py::init<const Graph&, Weight>())
      .def("advance",
           [](SdpBranchAndBound& search, Weight value, std::int64_t work, double seconds) {
             return within(seconds, work,
                           [&](Budget& budget) { return search.advance(value, budget); });
           })
      .def("side", [](const SdpBranchAndBound& search) { return to_bools(search.side()); });
}

void bind_presolve(py::module_& module) {
  using presolve::Reduction;
  py::class_<Reduction>(module, "Reduction")
      .def(py::init([](Id n, const Array<Id>& edges, const Array<Weight>& weights, Weight max_total,
                       int cluster_size, double edge_worth, int threads, double seconds) {
        const Id* ends = checked_ends(n, edges, weights.size());
        return within(seconds, [&](Budget& budget) {
          return new Reduction(n, length(weights), ends, weights.data(), max_total,
                               {cluster_size, edge_worth, threads}, budget);
        });
      }))
      .def("take_rest",
           [](Reduction& reduction) {
             auto& [vertex_start, edge_start, ends, weights] = reduction.rest;
             return py::make_tuple(to_array(std::move(vertex_start)),
                                   to_array(std::move(edge_start)), to_array(std::move(ends)),
                                   to_array(std::move(weights)));
           })
      .def("lift",
           [](const Reduction& reduction, const Array<bool>& sides) {
             return to_bools(reduction.lift(copied<Sides>(sides, sides.size())));
           })
      .def("project",
           [](const Reduction& reduction, const Array<bool>& sides) {
             return to_bools(reduction.project(copied<Sides>(sides, sides.size())));
           })
      .def_readonly("offset", &Reduction::offset)
      .def_readonly("unit", &Reduction::unit)
      .def_readonly("scale", &Reduction::scale);
}

}  // namespace

inline void bind_graphs(py::module_& module) {
  py::class_<Graph> graph(module, "Graph");
  graph.def(py::init(&make_graph));
  bind_cuts(graph);
  bind_bounds(graph);
  bind_exact_bound(module);
  bind_sdp(module);
  bind_presolve(module);
}

}  // namespace onecut
