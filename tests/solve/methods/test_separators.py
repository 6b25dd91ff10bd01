"""Pieces that hang on two or three vertices, solved apart and in passes."""

import itertools
import math

import igraph
import numpy as np
import pytest
from oracles import assert_is_cut, lattice, signed_weights
from sample_graphs import glued
from solvers import (
    check,
    control,
    disguised,
    eliminate,
    portfolio,
    problem_of,
    under_ever_later_deadlines,
)

from igraph_onecut import maxcut
from igraph_onecut._solve import pipeline
from igraph_onecut._solve.bounds import Bounds
from igraph_onecut._solve.methods import separators
from igraph_onecut._solve.route import switched_off


def solve_by_pieces(problem, limits, solve):
    """One pass, with as much work as the pieces need."""
    made = portfolio(problem, limits)
    method = separators.Separators.of(made.best, solve)
    method._work_per_edge = 10**12
    made.turn(method, 0)
    return made.best.solution()


@pytest.mark.parametrize("is_chain", [False, True])
def test_pieces_against_elimination(rng, monkeypatch, is_chain):
    monkeypatch.setattr(separators, "_MIN_PIECE", 10)
    for _ in range(25):
        n, edges = glued(rng, 6, 40, is_chain)
        problem = disguised(rng, n, np.array(edges), np.array(signed_weights(rng, len(edges))))[0]
        best = eliminate(problem, control(), 10**10).value
        solution = solve_by_pieces(problem, control(), pipeline.solve)
        assert problem.cut_value(solution.side) == solution.value == solution.bound == best
        # Unfinished pieces must still give a cut and a true bound.
        rough = solve_by_pieces(problem, control(), lambda p, _: pipeline.solve(p, control(-1)))
        assert problem.cut_value(rough.side) == rough.value <= best <= rough.bound


@switched_off("cluster tests")
def test_glued_lattices_cost_four_planar_solves_each(rng):
    side, count = 24, 12
    ids = np.arange(side * side).reshape(side, side)
    spokes = [
        np.c_[np.full(side, hub), 3 + rim] for hub, rim in enumerate((ids[0], ids[:, -1], ids[-1]))
    ]
    piece = np.vstack([3 + np.array(lattice(rng, side, 0).edges), *spokes])
    edges = np.vstack([piece + (piece > 2) * i * side * side for i in range(count)])
    weights = rng.choice([-1, 1], len(edges))
    # Each piece with the three hubs, and a triangle that forces their sides, is planar.
    cases = np.zeros(4, int)
    for w, (i, force) in itertools.product(
        np.split(weights, count),
        enumerate(-1 + 2 * np.array([[0, 0, 0], [1, 1, 0], [1, 0, 1], [0, 1, 1]])),
    ):
        g = igraph.Graph([*piece.tolist(), (0, 1), (0, 2), (1, 2)])
        cases[i] += maxcut(g, weights=np.r_[w, 1000 * force]).value - 2000 * (i > 0)
    problem, shift = disguised(rng, 3 + count * side * side, edges, weights)
    limits = control()
    solution = pipeline.solve(problem, limits)
    assert solution.optimal and solution.value + shift == cases.max()
    assert limits.stats.planar_solves <= 4 * count and "separators" in limits.stats.methods


def test_later_passes_get_more_work_and_repeat_no_proven_solve(rng, monkeypatch):
    monkeypatch.setattr(separators, "_MIN_PIECE", 10)
    n, edges = glued(rng, 5, 40, True, least_border=2)
    problem, asked = problem_of(n, edges, rng.integers(-99, 100, len(edges))), []
    expected = eliminate(problem, control(), 10**10).value

    def solve(piece, limits):
        """The first pass proves nothing, and the second all."""
        asked[-1].append((limits.work_limit - limits.stats.work) / len(piece.edges))
        return pipeline.solve(piece, control(-1 if len(asked) == 1 else math.inf))

    made = portfolio(problem, control())
    method = separators.Separators.of(made.best, solve)
    for is_proven in False, True, True:
        asked.append([])
        made.turn(method, 0)
        check(problem, made.best.solution(), expected)
        assert made.best.solution().optimal == is_proven
    assert max(asked[0]) < min(asked[1]) < math.inf and not asked[2]


@pytest.mark.filterwarnings("ignore::igraph_onecut.HardInstanceWarning")
@pytest.mark.parametrize("shared", [2, 3])
def test_a_gap_and_a_listener_are_served_behind_a_separator(rng, shared):
    """Two spin glasses that share a few vertices. Neither could be proven in hours."""
    cube = np.array(igraph.Graph.Lattice([8, 8, 8]).get_edgelist())
    g = igraph.Graph(np.r_[cube, cube + 512 - shared].tolist()).simplify()
    weights, heard = rng.integers(-100, 101, g.ecount()), []
    cut = maxcut(g, weights=weights, gap=0.5, progress=lambda *pair: heard.append(pair))
    assert_is_cut(cut, weights)
    assert "separators" in cut.stats.methods and cut.value < cut.bound <= 1.5 * cut.value
    assert heard[-1] == (cut.value, cut.bound)


def test_a_deadline_at_any_point_leaves_a_true_bound(rng, monkeypatch):
    monkeypatch.setattr(separators, "_MIN_PIECE", 10)
    n, edges = glued(rng, 4, 40, True, least_border=2)
    problem = problem_of(n, edges, rng.integers(-99, 100, len(edges)))
    expected, whole = eliminate(problem, control(), 10**10).value, Bounds(problem, control())

    def solve(limits):
        return portfolio(problem, limits, separators.Separators.of(whole, pipeline.solve)).run()

    assert separators.Separators.of(whole, pipeline.solve)
    for solution in under_ever_later_deadlines(monkeypatch, solve):
        check(problem, solution, expected)
