"""The smoothing rounds of relax and cut, with their short cycles and cliques."""

import functools
import itertools
import math
from dataclasses import replace

import igraph
import numpy as np
import pytest
from oracles import brute_force, cycle_bound, every_cut, lattice, milp_maxcut
from sample_graphs import (
    choice_problem,
    close_pairs,
    gnp,
    in_field,
    kings,
    shuffled,
    torus_edges,
    weighted,
    with_hub,
)
from solvers import control, problem_of, spy_on

from igraph_onecut._drawing.find_surface import find_surface
from igraph_onecut._kernel import native
from igraph_onecut._kernel.native import Graph
from igraph_onecut._solve import pipeline
from igraph_onecut._solve.bounds import Bounds
from igraph_onecut._solve.methods.relax_and_cut.rounds import GapHistory, Rounds
from igraph_onecut._solve.methods.relax_and_cut.smoothed_rounds import Smoothing


def inequalities(bundle):
    """The edges, the coefficients and the multiplier of each inequality in use."""
    sizes, multipliers, edges, coefficients = bundle.inequalities()
    ends = sizes.cumsum()
    for first, last, multiplier in zip(ends - sizes, ends, multipliers.tolist(), strict=True):
        yield edges[first:last], coefficients[first:last], multiplier


@functools.cache
def is_valid(ends, coefficients):
    """Whether the coefficients add up to 0 or more on the edges around every set of vertices."""
    edges, losses = np.reshape(ends, (-1, 2)), -np.array(coefficients)
    is_cycle = sorted(coefficients) == [-1] + [1] * (len(edges) - 1)
    if is_cycle and not (np.bincount(ends) % 2).any():
        return True
    n = max(ends) + 1
    return (brute_force if n <= 16 else milp_maxcut)(n, edges, losses) == 0


def check_costs(bundle, edges, weights, reference):
    """The costs come from valid inequalities alone. Gives the vertices of each inequality.

    Parallel edges are flipped together, so only the sum of their costs counts.
    """
    costs, supports = (
        np.where(reference[edges[:, 0]] != reference[edges[:, 1]], weights, -weights),
        [],
    )
    for ids, coefficients, multiplier in inequalities(bundle):
        vertices, ends = np.unique(edges[ids].ravel(), return_inverse=True)
        assert multiplier > 0 and is_valid(tuple(ends.tolist()), tuple(coefficients.tolist()))
        np.subtract.at(costs, ids, multiplier * coefficients.astype(np.int64))
        supports.append((set(vertices.tolist()), len(ids)))
    pair = np.unique(np.sort(edges), axis=0, return_inverse=True)[1].ravel()
    errors = np.zeros(len(edges), np.int64)
    np.add.at(errors, pair, costs - bundle.costs())
    assert not errors.any()
    return supports


def cliques_among(supports):
    return [
        vertices for vertices, m in supports if 2 * m == len(vertices) * (len(vertices) - 1) >= 20
    ]


def smoother_of(problem, reference):
    graph = Graph(problem.n, problem.edges, problem.weights)
    return native.Smoother(graph, reference, float(np.abs(problem.weights).mean()), 0, math.inf)


def smooth(smoother, search_work, knot_work=0):
    for margin in np.geomspace(0.01, 1e-5, 6):
        smoother.sweep(100, 0.2, margin, 1, math.inf)
        smoother.search(search_work, knot_work, 3, 1, math.inf)
        smoother.sweep(100, 0.2, margin, 1, math.inf)


def smoothed_bound(problem, reference, search_work):
    """Without knots or a matching: the reference's weight less the negative costs.

    Also gives the vertices of each inequality.
    """
    smoother = smoother_of(problem, reference)
    smooth(smoother, search_work)
    supports = check_costs(smoother, problem.edges, problem.weights, reference)
    return problem.cut_value(reference) - int(np.minimum(smoother.costs(), 0).sum()), supports


@pytest.mark.parametrize("base", [10**4, 2**49])
@pytest.mark.parametrize("n", [5, 7, 9])
def test_cliques_pass_the_cycle_bound_of_an_odd_complete_graph(rng, n, base):
    edges = list(itertools.combinations(range(n), 2))
    problem = shuffled(rng, problem_of(n, edges, base + rng.integers(3, size=len(edges))), 0)[0]
    sides, _, values = every_cut(problem)
    cycles, reference = cycle_bound(problem), sides[values.argmax()]
    assert cycles > values.max() + base / 2
    assert smoothed_bound(problem, reference, 0)[0] >= cycles - base / 1000
    bound, supports = smoothed_bound(problem, reference, 10**6)
    assert values.max() <= bound < (values.max() + cycles) / 2 and cliques_among(supports)


@pytest.mark.parametrize("worth", [10**4, 2**43])
@pytest.mark.parametrize("size", [4, 6])
def test_cliques_through_a_hub_pass_the_cycle_bound_of_independent_sets(rng, size, worth):
    """One vertex can be chosen from each clique, but cycles allow a third of every vertex."""
    clique, count = np.array(list(itertools.combinations(range(size), 2))), 210 // size
    pairs, n = np.concatenate([clique + size * i for i in range(count)]), size * count
    problem = choice_problem([worth] * n, pairs, 2 * worth)
    optimum, cycles = (
        2 * worth * count,
        count * cycle_bound(choice_problem([worth] * size, clique, 2 * worth)),
    )
    reference = np.r_[np.arange(n) % size == 0, False]
    assert cycles > 1.3 * optimum
    bound, supports = smoothed_bound(problem, reference, 10**7)
    assert optimum <= bound < (optimum + cycles) / 2
    assert any(n in vertices for vertices in cliques_among(supports))


@pytest.mark.parametrize("cells", ["triangles", "squares"])
@pytest.mark.parametrize("kind", ["ties", "gauss", "near ties"])
def test_short_cycles_close_the_gap_of_a_strip(rng, kind, cells):
    """The strip is planar, and its cells are its only chordless cycles."""
    edges = [(v, v + 2) for v in range(10)]
    edges += [(v, v + 1) for v in range(0, 11, 2 if cells == "squares" else 1)]
    problem = weighted(igraph.Graph(edges), kind, rng)
    problem = replace(problem, weights=problem.weights * (10**4 if kind == "ties" else 1))
    sides, _, values = every_cut(problem)
    bound, _ = smoothed_bound(problem, sides[values.argmax()], 0)
    assert values.max() <= bound < values.max() + 0.05 * np.abs(problem.weights).mean()


def dense_clusters(rng, family, span):
    if family == "disks with a hub":
        pairs = close_pairs(rng.random((205, 2)), 0.11)
        return choice_problem(span + rng.integers(3, size=205), pairs, 2 * span + 4)
    if family == "disks":
        pairs = close_pairs(rng.random((50, 2)), 0.26)
        return problem_of(50, pairs, span + rng.integers(2, size=len(pairs)))
    side = 15 if family == "kings with a hub" else 7
    edges = lattice(rng, side, (side - 1) ** 2).edges
    weights, fields = (rng.integers(-span, span + 1, m) for m in (len(edges), side**2))
    return with_hub(side**2, edges, weights, fields | 1)


@pytest.mark.parametrize("span", [1, 2**43])
@pytest.mark.parametrize("family", ["disks", "disks with a hub", "kings", "kings with a hub"])
def test_every_inequality_holds_for_all_cuts(rng, monkeypatch, family, span):
    """Through smoothing rounds, changes of the best cut, and ordinary rounds after them."""
    problem = shuffled(rng, dense_clusters(rng, family, span), 0)[0]
    assert (np.bincount(problem.edges.ravel()).max() > 200) == ("hub" in family)
    best, progress, supports = Bounds(problem, control()), GapHistory(), []
    rounds, steps = (
        Rounds(best, find_surface(problem, control())),
        spy_on(monkeypatch, Smoothing, "step"),
    )
    monkeypatch.setattr(Smoothing, "is_due", lambda *_: len(steps) < 4)
    relaxation, bounds = rounds.relaxation, []
    for i in range(7):
        bounds.append(rounds.solve(best, progress))
        rounds.improve(best)
        if i in (2, 4, 6):
            bundle = rounds._follow(best)
            supports += check_costs(bundle, relaxation.surface.edges, relaxation.weights, best.side)
    assert len(steps) == 4 and min(bounds) >= best.value
    assert cliques_among(supports) or "kings" in family


@pytest.mark.parametrize("span", [1, 2**48])
@pytest.mark.parametrize("n, density", [(9, 1), (12, 0.35)])
def test_the_costs_bound_every_cut_after_any_change_of_the_reference(rng, n, density, span):
    """Cuts of equal weight meet some inequalities with equality, and those are turned round."""
    sizes_kept = set()
    for seed in range(12):
        edges = gnp(n, density, seed).get_edgelist()
        problem = problem_of(n, edges, span + rng.integers(span + 1, size=len(edges)) // 2)
        sides, is_cut, values = every_cut(problem)
        smoother = smoother_of(problem, sides[values.argmax()])
        for i in np.argsort(-values)[:8]:
            smoother.set_reference(sides[i])
            assert ((is_cut != is_cut[i]) @ smoother.costs() <= values[i] - values).all()
            sizes_kept |= set(smoother.inequalities()[0].tolist())
            smooth(smoother, 10**5, 10**5)
    assert max(sizes_kept) >= 10 if density == 1 else {3, 4, 5} <= sizes_kept


def test_long_cycles_close_the_gap_of_an_odd_torus():
    """Its squares are not frustrated, but each of its rows and columns is an odd cycle."""
    problem = problem_of(81, igraph.Graph.Lattice([9, 9]).get_edgelist(), [10**4] * 162)
    reference, optimum = np.indices((9, 9)).sum(axis=0).ravel() % 2 == 1, (162 - 18) * 10**4
    assert smoothed_bound(problem, reference, 0)[0] >= 162 * 10**4
    assert optimum <= smoothed_bound(problem, reference, 10**6)[0] < optimum + 10**4


def test_smoothing_proves_a_triangular_antiferromagnet_in_a_field():
    """Its linear program has very many optima, among which an undamped ascent swings for ever.

    The best that any triangle can do is to have two of its bonds and two of its fields cut.
    """
    edges = torus_edges("triangular", 18, 18)
    problem = with_hub(324, edges, np.full(len(edges), 1000), np.full(324, 3001))
    best, progress = Bounds(problem, control()), GapHistory()
    row, column = np.divmod(np.arange(324), 18)
    best.offer(
        max((np.r_[(row + k * column) % 3 > 0, False] for k in (1, 2)), key=problem.cut_value)
    )
    rounds = Rounds(best, find_surface(problem, control()))
    bounds = [rounds.solve(best, progress) for _ in range(20)]
    assert best.value == 648 * 1000 + 216 * 3001 <= min(bounds) < best.value + 100
    assert rounds.is_smoothing


def test_a_bundle_adopts_the_costs_of_each_copy_of_an_edge(rng):
    problem = dense_clusters(rng, "kings with a hub", 10**4)
    best, progress = Bounds(problem, control()), GapHistory()
    rounds = Rounds(best, find_surface(problem, control()))
    for _ in range(3):
        rounds.solve(best, progress)
    smoother, relaxation = rounds._follow(best), rounds.relaxation
    assert rounds.is_smoothing and np.bincount(relaxation.surface.origin).max() > 1
    rounds.set_branches(())
    assert not rounds.is_smoothing
    check_costs(rounds.multipliers, relaxation.surface.edges, relaxation.weights, best.side)
    assert np.abs(rounds.multipliers.costs() - smoother.costs()).max() < 1e-9 * relaxation.unit


def test_a_round_that_is_stopped_early_leaves_valid_multipliers(rng):
    problem = dense_clusters(rng, "disks with a hub", 10**4)
    reference = Graph(problem.n, problem.edges, problem.weights).greedy_cut()
    smoother = smoother_of(problem, reference)
    for seconds in 0, 1e-4, 1e-2, 0:
        smoother.sweep(10**8, 0.2, 0.01, 2, seconds)
        smoother.search(10**7, 10**7, 1, 2, seconds / 10)
        check_costs(smoother, problem.edges, problem.weights, reference)


def test_any_threads_give_the_same_multipliers_and_work(rng):
    """The sweeps split this graph into four strips, and it is large enough for several threads."""
    problem = weighted(kings(66), "gauss", rng)
    reference, results = Graph(problem.n, problem.edges, problem.weights).greedy_cut(), []
    for threads in 1, 2, 5:
        smoother, works = smoother_of(problem, reference), []
        for _ in range(3):
            works.append(smoother.sweep(40, 0.2, 0.01, threads, math.inf))
            works.append(smoother.search(10**6, 10**6, 1, threads, math.inf))
        results.append((works, smoother.costs().tolist()))
    assert results[0] == results[1] == results[2]


def test_any_threads_give_the_same_answer_and_work(rng, monkeypatch):
    edges, steps = np.array(kings(56).get_edgelist()), spy_on(monkeypatch, Smoothing, "step")
    problem, results = problem_of(56**2 + 1, *in_field(rng, edges, 56**2, 1, "gauss")), []
    for threads in 1, 2:
        limits = control(threads=threads, enough=lambda value, bound: bound < 1.02 * value)
        solution = pipeline.solve(problem, limits)
        results.append((solution.side.tolist(), solution.bound, limits.stats.work))
    assert steps and results[0] == results[1]
