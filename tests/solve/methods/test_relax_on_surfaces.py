"""Relax and cut on tori and in fields, each recognized from a shuffled and switched graph."""

import igraph
import numpy as np
import pytest
from oracles import lattice, transfer_matrix
from sample_graphs import draw_weights, in_field, torus_edges, windings
from solvers import branch_and_cut, control, disguised, portfolio

from igraph_onecut import ground_state, maxcut
from igraph_onecut._drawing.surface import from_local_faces
from igraph_onecut._solve import pipeline
from igraph_onecut._solve.methods.relax_and_cut.tree import RelaxAndCut
from igraph_onecut._solve.route import switched_off


def relax_on_torus(problem):
    surface = from_local_faces(problem, control())
    return portfolio(problem, control(), RelaxAndCut(lambda _: surface, pipeline.solve))


@pytest.mark.parametrize("weights", ["gauss", "pm"])
@pytest.mark.parametrize(
    "kind, rows, columns", [("square", 31, 5), ("triangular", 25, 5), ("honeycomb", 30, 6)]
)
def test_narrow_tori_against_a_transfer_matrix(rng, kind, rows, columns, weights):
    edges, n, solves = torus_edges(kind, rows, columns), rows * columns, []
    for _ in range(3):
        for w in windings(edges, draw_weights(rng, weights, len(edges)), rows, columns):
            problem, shift = disguised(rng, n, edges, w)
            best = transfer_matrix(rows, columns, edges, w) - shift
            made = relax_on_torus(problem)
            solution = made.run(10**10)
            assert solution.optimal and solution.value == best
            assert pipeline.solve(problem, control()).bound == best
            solves.append(made.best.control.stats.planar_solves)
    assert max(solves) > 1  # Some matchings wind the wrong way.


@pytest.mark.parametrize("weights", ["gauss", "pm"])
@pytest.mark.parametrize(
    "kind, rows, columns, missing",
    [
        ("square", 17, 21, 0),
        ("triangular", 15, 16, 0),
        ("honeycomb", 24, 26, 0),
        ("square", 22, 22, 0.1),
    ],
)
def test_wider_tori_against_the_linear_program(rng, kind, rows, columns, missing, weights):
    edges = torus_edges(kind, rows, columns)
    drawn = draw_weights(rng, weights, len(edges)) * (rng.random(len(edges)) >= missing)
    for w in windings(edges, drawn, rows, columns):
        problem = disguised(rng, rows * columns, edges, w)[0]
        solution = relax_on_torus(problem).run(10**10)
        assert solution.optimal and solution.value == branch_and_cut(problem, control()).value


@pytest.mark.parametrize("kind", ["square", "triangular", "honeycomb"])
@pytest.mark.parametrize("missing", [0, 0.1])
@switched_off("cluster tests")
def test_large_tori_reach_the_matching(rng, kind, missing):
    edges = torus_edges(kind, 50, 48)
    edges = edges[rng.random(len(edges)) >= missing * (kind != "honeycomb")]
    problem = disguised(rng, 50 * 48, edges, draw_weights(rng, "pm", len(edges)))[0]
    cut = maxcut(igraph.Graph(problem.n, problem.edges.tolist()), weights=problem.weights)
    assert cut.optimal and cut.stats.methods["relax and cut"].proofs


@pytest.mark.parametrize("weights", ["gauss", "pm"])
@pytest.mark.parametrize("share", [1, 0.3])
@pytest.mark.parametrize("kind", ["plane", "crossed", "torus"])
def test_fields_against_the_linear_program(rng, kind, share, weights):
    side = 18
    edges = lattice(rng, side, 30 * (kind == "crossed")).edges
    edges = torus_edges("square", side, side) if kind == "torus" else edges
    edges, w = in_field(rng, np.array(edges), side * side, share, weights)
    with switched_off("elimination", "cluster tests"):
        problem, limits = disguised(rng, side * side + 1, edges, w)[0], control()
    solution = pipeline.solve(problem, limits)
    assert solution.optimal and solution.value == branch_and_cut(problem, control()).value
    assert "relax and cut" in limits.stats.methods


@switched_off("cluster tests")
def test_a_ground_state_in_a_field_takes_a_drawing(rng):
    drawn = lattice(rng, 40, 60)
    couplings, fields = rng.integers(-999, 999, len(drawn.edges)), rng.integers(-200, 200, drawn.n)
    bare = ground_state(drawn.graph(), couplings, fields, pinned={5: 1})
    state = ground_state(drawn.graph(), couplings, fields, pinned={5: 1}, crossings=drawn.crossings)
    assert state.optimal and bare.optimal and state.energy == bare.energy
    assert state.stats.methods["relax and cut"].proofs
