"""Shrinking keeps the maximum cut, and lifts every cut exactly."""

import itertools
import time

import igraph as ig
import networkx as nx
import numpy as np
import pytest
from scipy.spatial import Delaunay
from solvers import spy_on

from igraph_onecut._core.control import Control
from igraph_onecut._core.problem import MAX_TOTAL_WEIGHT, Problem, Solution
from igraph_onecut._core.stats import Stats
from igraph_onecut._solve import pipeline
from igraph_onecut._solve.presolve import Shrunk, shrink

KINDS = ["unit", "signs", "ties", "gauss", "heavy tail", "2^56", "2^58"]


def draw_weights(kind, m, rng):
    if kind.startswith("2^"):
        shares = rng.normal(size=m)
        return (shares / np.abs(shares).sum() * 0.999 * 2 ** int(kind[2:])).astype(np.int64) | 1
    return {
        "unit": np.ones(m),
        "signs": rng.choice([-1, 1], m),
        "ties": rng.integers(-3, 4, m),
        "gauss": rng.normal(size=m) * 1000,
        "heavy tail": np.clip(rng.standard_cauchy(m) * 5, -1e6, 1e6),
    }[kind].astype(np.int64)


def weighted(n, edges, kind, rng):
    edges = np.unique(np.sort(np.array(edges, np.int32).reshape(-1, 2)), axis=0)
    return Problem(n, edges, draw_weights(kind, len(edges), rng))


def random_edges(n, degree, rng):
    return [e for e in itertools.combinations(range(n), 2) if rng.random() * n < degree]


def triangulation(n, rng):
    triangles = Delaunay(rng.random((n, 2))).simplices
    return np.r_[triangles[:, :2], triangles[:, 1:], triangles[:, ::2]]


def glued_pieces(count, rng, largest=8):
    """Dense pieces, each sharing up to three vertices with the one before."""
    n, edges, piece = 3, [], [0, 1, 2]
    for size in rng.integers(3, largest, count):
        shared = rng.choice(piece, rng.integers(1, 4), replace=False)
        piece = [*shared, *range(n, n + size)]
        edges += [e for e in itertools.combinations(piece, 2) if rng.random() < 0.85]
        n += size
    return int(n), edges


def exact(problem):
    """Variable elimination in plain NumPy: no reduction and no kernel takes part."""
    graph = nx.Graph(problem.edges.tolist())
    tables = [
        (sorted(ends), np.array([[0, w], [w, 0]]))
        for ends, w in zip(problem.edges.tolist(), problem.weights, strict=True)
    ]
    choices = []
    while graph:
        v = min(graph, key=graph.degree)
        others, scope = sorted(graph[v]), sorted([v, *graph[v]])
        assert len(scope) <= 20
        total = sum(t.reshape([1 + (u in on) for u in scope]) for on, t in tables if v in on)
        tables = [(on, t) for on, t in tables if v not in on]
        tables.append((others, total.max(scope.index(v))))
        choices.append((v, others, total.argmax(scope.index(v))))
        graph.remove_node(v)
        graph.add_edges_from(itertools.combinations(others, 2))
    side = np.zeros(problem.n, int)
    for v, others, choice in reversed(choices):
        side[v] = choice[tuple(side[others])]
    value = int(sum(t for _, t in tables))
    return Solution(side == 1, value, value)


def any_cut(problem, rng):
    side = rng.random(problem.n) < 0.5
    return Solution(side, problem.cut_value(side), problem.trivial_bound())


def shrunk_and_checked(problem, rng, clusters=(), **limits):
    control = Control(Stats(), **limits)
    shrunk = shrink(problem, control)
    for size in clusters:
        shrunk = shrunk.again(control, size)
    for block in shrunk.blocks:
        graph = ig.Graph(block.n, block.edges)
        assert (
            graph.is_simple()
            and graph.is_connected()
            and not graph.articulation_points()
            and block.weights.all()
        )
        assert sum(map(abs, block.weights.tolist())) <= MAX_TOTAL_WEIGHT
    rough = shrunk.lift([any_cut(block, rng) for block in shrunk.blocks])
    assert rough.value == problem.cut_value(rough.side) <= rough.bound
    return shrunk, rough


def check_optimum(problem, rng):
    maximum = exact(problem).value
    for clusters in ([], rng.integers(1, 13, rng.integers(1, 3)).tolist()):
        shrunk, rough = shrunk_and_checked(problem, rng, clusters)
        lifted = shrunk.lift([exact(block) for block in shrunk.blocks])
        assert lifted.value == lifted.bound == problem.cut_value(lifted.side) == maximum
        assert rough.bound >= maximum


def test_the_oracle_agrees_with_enumeration():
    rng = np.random.default_rng(0)
    for _ in range(20):
        problem = weighted(8, random_edges(8, 4, rng), "ties", rng)
        cuts = itertools.product([False, True], repeat=8)
        assert exact(problem).value == max(problem.cut_value(np.array(side)) for side in cuts)


@pytest.mark.parametrize("kind", KINDS)
def test_random_graphs_keep_their_maximum(kind):
    rng = np.random.default_rng(1)
    for n in rng.integers(0, 19, 120).tolist():
        check_optimum(weighted(n, random_edges(n, rng.uniform(1, 9), rng), kind, rng), rng)


@pytest.mark.parametrize("kind", KINDS)
def test_triangulations_keep_their_maximum(kind):
    rng = np.random.default_rng(2)
    for n in rng.integers(15, 40, 25).tolist():
        check_optimum(weighted(n, triangulation(n, rng), kind, rng), rng)


@pytest.mark.parametrize("kind", KINDS)
def test_small_separators_keep_the_maximum(kind):
    rng = np.random.default_rng(3)
    for _ in range(25):
        check_optimum(weighted(*glued_pieces(6, rng), kind, rng), rng)


@pytest.mark.parametrize("kind", KINDS)
def test_narrow_tori_keep_their_maximum(kind):
    rng = np.random.default_rng(9)
    for length in range(6, 18):
        edges = ig.Graph.Lattice([4, length]).get_edgelist()
        check_optimum(weighted(4 * length, edges, kind, rng), rng)


@pytest.mark.parametrize("kind", ["signs", "ties", "gauss"])
def test_hubs_keep_the_maximum(kind):
    rng = np.random.default_rng(4)
    for _ in range(10):
        band = [(v, v + d) for v in range(4, 96) for d in (1, 2, 3) if rng.random() < 0.5]
        spokes = [(hub, v) for hub in range(4) for v in range(4, 100) if rng.random() < 0.6]
        check_optimum(weighted(100, band + spokes, kind, rng), rng)


@pytest.mark.parametrize("kind", KINDS)
def test_planar_graphs_stay_planar(kind):
    rng = np.random.default_rng(5)
    edges = triangulation(600, rng)
    problem = weighted(600, edges[rng.random(len(edges)) < 0.8], kind, rng)
    shrunk, _ = shrunk_and_checked(problem, rng, [6])
    assert all(nx.is_planar(nx.Graph(block.edges.tolist())) for block in shrunk.blocks)


def test_clusters_are_tried_only_on_graphs_that_are_not_planar(monkeypatch):
    rng, calls = np.random.default_rng(8), spy_on(monkeypatch, Shrunk, "deepened")
    for circular in (False, True):
        lattice = ig.Graph.Lattice([20, 20], circular=circular)
        pipeline.solve(weighted(400, lattice.get_edgelist(), "gauss", rng), Control(Stats()))
        assert bool(calls) == circular


def strip(length, rng):
    """A ring of three vertices across, with some crossed cells and a field on some vertices."""
    ids = np.arange(3 * length).reshape(length, 3)
    turned, hub = np.roll(ids, 1, axis=1), np.full_like(ids, ids.size)
    edges = []
    for first, second, share in [
        (ids, turned, 1),
        (ids[1:], ids[:-1], 1),
        (ids[1:], turned[:-1], rng.random()),
        (turned[1:], ids[:-1], rng.random()),
        (ids, hub, rng.integers(2)),
    ]:
        pairs = np.c_[first.ravel(), second.ravel()]
        edges.append(pairs[rng.random(len(pairs)) < share])
    return ids.size + 1, np.concatenate(edges)


@pytest.mark.parametrize("kind", [kind for kind in KINDS if kind != "heavy tail"])
@pytest.mark.parametrize("size", [6, 9, 14])
def test_clusters_decide_edges_that_the_cheap_rules_leave(kind, size):
    """Many verdicts are applied at once here, and with ties not all of them agree."""
    rng, removed = np.random.default_rng(size), 0
    for _ in range(6):
        problem = weighted(*strip(40, rng), kind, rng)
        shrunk = shrunk_and_checked(problem, rng, [size])[0]
        assert shrunk.lift([exact(block) for block in shrunk.blocks]).value == exact(problem).value
        removed += shrink(problem, Control(Stats())).rest.n - shrunk.rest.n
    assert removed > 0


@pytest.mark.parametrize("unit", [50, 2**12, 10**6, 2**44])
def test_clusters_tell_near_ties_apart_although_they_round(unit):
    """The tables have 16 bits, and the maximum depends on bits that rounding drops."""
    rng, removed = np.random.default_rng(unit), 0
    for _ in range(20):
        rough = weighted(*strip(25, rng), "ties", rng)
        weights = rough.weights * unit + rng.integers(-2, 3, len(rough.weights))
        problem = Problem(rough.n, rough.edges, weights)
        shrunk = shrunk_and_checked(problem, rng, [11])[0]
        assert shrunk.lift([exact(block) for block in shrunk.blocks]).value == exact(problem).value
        removed += shrink(problem, Control(Stats())).rest.n - shrunk.rest.n
    assert removed > 100


@pytest.mark.parametrize("kind", ["signs", "gauss"])
def test_clusters_give_the_same_rest_on_any_number_of_threads(kind):
    rng = np.random.default_rng(10)
    problem = weighted(3600, ig.Graph.Lattice([60, 60]).get_edgelist(), kind, rng)
    first, *others = (
        shrunk_and_checked(problem, rng, [10], threads=threads)[0].rest for threads in (1, 2, 5)
    )
    assert 0 < first.n < shrink(problem, Control(Stats())).rest.n
    for rest in others:
        assert np.array_equal(rest.edges, first.edges)
        assert np.array_equal(rest.weights, first.weights)


@pytest.mark.parametrize("kind", ["signs", "gauss"])
def test_clusters_that_the_deadline_cuts_short_keep_the_maximum(kind):
    """On a planar graph one matching, which no presolve precedes, gives the maximum."""
    rng = np.random.default_rng(11)
    edges = ig.Graph.Lattice([70, 70], circular=False).get_edgelist()
    problem = weighted(4900, edges, kind, rng)
    maximum = pipeline.search(problem, Control(Stats())).value
    for seconds in (0, 0.002, 0.004, 0.008, 0.016, 1000):
        limits = Control(Stats(), time.monotonic() + seconds, threads=2)
        shrunk = Shrunk.whole(problem).again(limits, 13)
        solutions = [pipeline.search(block, Control(Stats())) for block in shrunk.blocks]
        assert shrunk.lift(solutions).value == maximum


def test_clusters_grow_only_while_they_repay_their_tests():
    rng, control = np.random.default_rng(12), Control(Stats())
    problem = weighted(3600, ig.Graph.Lattice([60, 60]).get_edgelist(), "gauss", rng)
    left = [Shrunk.whole(problem).again(control, 17, worth).rest.n for worth in (0, 3000, 10**6)]
    assert left[0] == Shrunk.whole(problem).again(control, 9).rest.n > left[1] > left[2]


def test_weights_are_scaled_no_further_than_needed():
    rng = np.random.default_rng(6)
    torus = weighted(400, ig.Graph.Lattice([20, 20]).get_edgelist(), "signs", rng)
    (block,) = shrunk_and_checked(torus, rng)[0].blocks
    assert set(block.weights.tolist()) == {-1, 1}


def test_many_tiny_blocks_on_one_hub_are_solved_outright():
    count = 20_000
    clique = np.array(list(itertools.combinations(range(6), 2)))
    edges = np.concatenate([np.where(clique, clique + 5 * i, 0) for i in range(count)])
    problem = Problem(5 * count + 1, edges.astype(np.int32), np.ones(len(edges), np.int64))
    lifted = shrink(problem, Control(Stats())).lift([])
    assert lifted.value == problem.cut_value(lifted.side) == 9 * count


def test_three_hubs_with_many_common_neighbours():
    n = 200_000
    edges = np.c_[np.arange(3).repeat(n), np.tile(np.arange(3, n + 3), 3)].astype(np.int32)
    problem = Problem(n + 3, edges, np.ones(3 * n, np.int64))
    lifted = shrink(problem, Control(Stats())).lift([])
    assert lifted.value == problem.cut_value(lifted.side) == 3 * n


def test_the_deadline_leaves_larger_blocks_that_still_lift():
    rng = np.random.default_rng(7)
    problem = weighted(5000, triangulation(5000, rng), "heavy tail", rng)
    late, early = (shrunk_and_checked(problem, rng, deadline=t)[0] for t in (0, np.inf))
    assert sum(block.n for block in late.blocks) > sum(block.n for block in early.blocks)
