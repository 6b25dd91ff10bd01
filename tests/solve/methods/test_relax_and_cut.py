"""Relax and cut alone, on drawings with crossings."""

import itertools

import numpy as np
import pytest
from oracles import brute_force, cut_weight, cycle_bound, lattice, one_planar, signed_weights
from solvers import (
    EFFORTS,
    branch_and_cut,
    check,
    control,
    drawn,
    eliminate,
    fix_at_once,
    portfolio,
    problem_of,
    relax,
    scribble,
    set_effort,
    under_ever_later_deadlines,
)

from igraph_onecut import maxcut
from igraph_onecut._drawing.planarize import draw
from igraph_onecut._solve.methods.relax_and_cut import rounds, tree
from igraph_onecut._solve.route import switched_off


def is_proven(problem, drawing, expected, turns=60):
    """Every round must bracket the maximum."""
    made, method = portfolio(problem, control()), relax(problem, drawing)
    best = made.best
    for _ in range(turns):
        if best.done or not method.share(best):
            break
        made.turn(method, 0)
        assert problem.cut_value(best.side) == best.value <= expected <= best.bound
    return best.done


@pytest.fixture(params=EFFORTS)
def effort(request, monkeypatch):
    set_effort(monkeypatch, request.param)
    return request.param


def small_drawings(rng, count):
    """Each with its maximum cut. In every other drawing an edge may be crossed many times."""
    for i in range(count):
        graph = one_planar(rng, int(rng.integers(4, 13)), 8, rng.choice([1, 0.8, 0.3]))
        n, edges, xy = (graph.n, graph.edges, graph.xy) if i % 2 else scribble(rng, graph.n)
        weights = signed_weights(rng, len(edges))
        yield *drawn(n, edges, weights, xy), brute_force(n, edges, weights)


def test_small_drawings_against_brute_force(effort):
    """Each effort gets other graphs. As tuned, the method proves all that have no crossings."""
    for problem, drawing, expected in small_drawings(
        np.random.default_rng(EFFORTS.index(effort)), 200
    ):
        is_due = effort == "tuned" and not len(drawing.crossings)
        assert is_proven(problem, drawing, expected, 40) or not is_due


def test_a_drawing_is_proven_if_its_odd_cycles_leave_no_gap(rng):
    for problem, drawing, expected in small_drawings(rng, 80):
        is_coarse = 0 < np.abs(problem.weights).max() <= 100
        if is_coarse and len(drawing.crossings) and cycle_bound(problem) < expected + 0.5:
            assert is_proven(problem, drawing, expected, 200)


def test_near_ties_at_the_weight_limit(effort):
    rng = np.random.default_rng(EFFORTS.index(effort))
    for _ in range(30):
        graph = one_planar(rng, 10, 6)
        m = len(graph.edges)
        weights = (rng.choice([-1, 1], m) * (2**56 // m - 2) + rng.integers(-2, 3, m)).tolist()
        expected = brute_force(10, graph.edges, weights)
        is_proven(*drawn(10, graph.edges, weights, graph.xy), expected, 40)


def test_multipliers_close_a_gap_to_the_last_unit_at_the_weight_limit(rng, effort):
    """A ferromagnet in which a repulsive diagonal crosses a heavier attractive one in some cells.

    The first matching leaves the repulsive diagonals out, and grants their wishes for nothing.
    """
    graph = lattice(rng, 6, 4)
    m = len(graph.edges)
    weights = -(2**56 // m - 2) + rng.integers(-2, 3, m)
    weights[[first for first, _ in graph.crossings]] //= -2
    problem, drawing = drawn(graph.n, graph.edges, weights, graph.xy)
    expected = eliminate(problem, control(), 10**9).value
    assert not is_proven(problem, drawing, expected, 1) and is_proven(problem, drawing, expected)


@pytest.mark.parametrize("span", [1, 10**5, 2**46])
def test_kings_against_elimination(rng, effort, span):
    for _ in range(4 if effort == "tuned" else 1):
        graph = lattice(rng, 12, 121)
        weights = rng.integers(-span, span + 1, len(graph.edges))
        problem, drawing = drawn(graph.n, graph.edges, weights, graph.xy)
        expected = eliminate(problem, control(), 10**9).value
        # A round costs more than the elimination, and those without recombining may never end.
        turns = 300 if effort == "tuned" else 30
        assert is_proven(problem, drawing, expected, turns) or effort != "tuned"


@pytest.mark.parametrize("fixing", [False, True])
@pytest.mark.parametrize("base", [10, 2**48])
@switched_off("smoothing")
def test_each_branch_bounds_the_cuts_that_follow_it(rng, monkeypatch, base, fixing):
    """On complete graphs with nearly equal weights, odd cycles alone leave a gap."""
    fix_at_once(monkeypatch) if fixing else monkeypatch.setattr(tree, "_FIXING_GAP", 0)
    monkeypatch.setattr(tree, "_BACKBONE_GAP", 0)
    monkeypatch.setattr(rounds, "_KNOT_WAIT", 10**9)
    monkeypatch.setattr(tree, "_BRANCH_GAP", 100)
    monkeypatch.setattr(rounds.GapHistory, "is_stalled", lambda self, patience: self.idle > 4)
    for n in [5, 5, 7, 7]:
        edges = list(itertools.combinations(range(n), 2))
        problem = problem_of(n, edges, base + rng.integers(3, size=len(edges)))
        sides = np.array(list(itertools.product([False, True], repeat=n)))
        values = np.array([cut_weight(edges, problem.weights, side) for side in sides])
        made, method = portfolio(problem, control()), relax(problem, draw(problem, control()))
        nodes = []
        for _ in range(150):
            made.turn(method, 0)
            nodes += [node for node in method._tree.open if node not in nodes]
            if made.best.done:
                break
        assert cycle_bound(problem) > values.max() + 2 and len(nodes) > 1
        assert made.best.value == made.best.bound == values.max() or n > 5 or base > 10
        for node in nodes:
            follows = np.ones(len(sides), bool)
            for u, v, weight in node.branches:
                follows &= (sides[:, u] != sides[:, v]) == (weight > 0)
            assert node.bound >= values[follows].max(initial=-(2**62))
        # One branch cannot mend all the K5s in a K7.
        assert max(len(node.branches) for node in nodes) > 1 or n < 7 or fixing


@pytest.mark.parametrize("span", [1, 10**5])
@pytest.mark.parametrize("long_edges", [False, True])
def test_lattices_against_the_linear_program(rng, span, long_edges):
    graph = lattice(rng, 36, 0 if long_edges else 300)
    starts = rng.choice(36 * 32, 40, replace=False).tolist()
    edges = graph.edges + [(v, v + 2 * 36 + 3) for v in starts if long_edges and v % 36 < 33]
    problem = problem_of(graph.n, edges, rng.integers(-span, span + 1, len(edges)))
    expected = branch_and_cut(problem, control()).value
    assert is_proven(problem, draw(problem, control()), expected, 500)


def test_a_deadline_at_any_point_leaves_a_true_bound(rng, monkeypatch):
    graph = lattice(rng, 10, 81)
    weights = rng.integers(-99, 100, len(graph.edges))
    problem, drawing = drawn(graph.n, graph.edges, weights, graph.xy)
    expected = eliminate(problem, control(), 10**9).value
    for solution in under_ever_later_deadlines(
        monkeypatch, lambda limits: portfolio(problem, limits, relax(problem, drawing)).run()
    ):
        check(problem, solution, expected)


@pytest.mark.parametrize("weights", ["gauss", "pm"])
def test_many_crossings_give_one_answer_for_any_threads(rng, weights):
    graph = lattice(rng, 140, 600 if weights == "pm" else 1000)
    m = len(graph.edges)
    g = graph.graph(
        rng.choice([-1, 1], m) if weights == "pm" else np.rint(1e5 * rng.normal(size=m))
    )
    with switched_off("cluster tests", "crossing search"):
        first, *others = (maxcut(g, layout=graph.xy, threads=threads) for threads in (1, 2, 5))
    assert first.optimal and first.stats.methods["relax and cut"].proofs
    for cut in others:
        assert cut.membership == first.membership and cut.stats.work == first.stats.work
