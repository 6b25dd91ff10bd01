"""Roof duality, and the minimum cut that is its special case."""

import itertools
import math

import igraph
import numpy as np
import pytest
from oracles import assert_is_cut, brute_force, is_in_a_maximum_cut, lattice, signed_weights
from sample_graphs import KINDS, ferromagnet, gnp, shuffled, weighted, with_hub
from scipy.optimize import linprog
from scipy.sparse import coo_array
from solvers import control, disguised, eliminate, problem_of

from igraph_onecut import maxcut
from igraph_onecut._kernel import native
from igraph_onecut._kernel.native import Graph
from igraph_onecut._solve import pipeline
from igraph_onecut._solve.field_rules import Finding, Merger


def is_balanced_without(hub, n, edges, weights):
    kept = [(e, w) for e, w in zip(edges, weights, strict=True) if hub not in e]
    wishes = sum(max(w, 0) for _, w in kept)
    return brute_force(n, [e for e, _ in kept], [w for _, w in kept]) == wishes


def test_the_hub_of_frustration_is_found_whenever_there_is_one(rng):
    found = 0
    for _ in range(1500):
        n = int(rng.integers(2, 9))
        pairs = rng.permutation(list(itertools.combinations(range(n), 2)))
        edges = pairs[: rng.integers(1, 2 * n)].tolist()
        weights = signed_weights(rng, len(edges))
        problem = problem_of(n, edges, weights)
        hubs = [v for v in range(n) if is_balanced_without(v, n, edges, weights)]
        hub = native.hub_of_frustration(n, problem.edges, problem.weights)
        assert hub in hubs if hubs else hub == -1
        if hubs:
            found += 1
            solution = pipeline.solve(problem, control())
            assert solution.value == solution.bound == brute_force(n, edges, weights)
    assert 500 < found < 1450


@pytest.mark.parametrize("shape", [[60, 60], [14, 14, 14], [6, 6, 6, 6]])
def test_ferromagnets_against_igraphs_maximum_flow(rng, shape):
    g, fields, edges, weights = ferromagnet(rng, shape, 100, 120 * len(shape))
    n = g.vcount()
    network = g + 2
    network.add_edges((v, n + int(h > 0)) for v, h in enumerate(fields))
    flow = network.maxflow_value(n, n + 1, np.abs(weights).tolist())
    problem, shift = disguised(rng, n + 1, edges, weights)
    cut = maxcut(igraph.Graph(n + 1, problem.edges.tolist()), weights=problem.weights)
    assert_is_cut(cut, problem.weights)
    assert cut.optimal and cut.value + shift == fields[fields > 0].sum() - flow
    assert list(cut.stats.methods) == ["minimum cut"]
    late = pipeline.solve(problem, control(-1))
    assert late.value <= cut.value <= late.bound


@pytest.mark.parametrize("shape", [[70, 70], [16, 16, 16]])
def test_a_wall_between_two_distant_sides_against_igraphs_maximum_flow(rng, shape):
    """The paths are so long that augmenting them uses up its work, and push-relabel finishes."""
    g, side = igraph.Graph.Lattice(shape, circular=False), math.prod(shape[1:])
    n, bonds = g.vcount(), rng.integers(500, 1000, g.ecount())
    fields = np.r_[np.full(side, 10**4), np.zeros(n - 2 * side, int), np.full(side, -(10**4))]
    network = g + 2
    network.add_edges((v, n + int(h > 0)) for v, h in enumerate(fields))
    flow = network.maxflow_value(n, n + 1, np.r_[bonds, np.abs(fields)].tolist())
    problem = with_hub(n, np.array(g.get_edgelist()), -bonds, fields)
    fixed, cut, loss = roof_dual(problem, n)
    assert fixed.all() and loss == flow == problem.trivial_bound() - problem.cut_value(cut)


def test_a_minimum_cut_is_exact_at_the_weight_limit(rng):
    for _ in range(20):
        _, _, edges, weights = ferromagnet(rng, [3, 4], 1, 3)
        weights = weights * (2**56 // 60) - rng.integers(3, size=len(weights))
        cut = maxcut(igraph.Graph(edges.tolist()), weights=weights)
        assert cut.value == brute_force(13, edges, weights) and "minimum cut" in cut.stats.methods


def roof_dual(problem, hub, seconds=math.inf):
    graph = Graph(problem.n, problem.edges, problem.weights)
    fixed, side, loss, flow, _ = native.roof_dual(graph, hub, seconds)
    assert fixed[hub] and not side[hub] and (np.abs(flow) <= 2 * np.abs(problem.weights)).all()
    return fixed, side, loss


def best_half_cuts(problem, hub):
    """Twice the roof dual's bound, and the points that attain it, with coordinates doubled.

    The linear program of roof duality has an optimum in which each vertex is 0, 1/2 or 1.
    """
    points = np.indices([3] * (problem.n - 1)).reshape(problem.n - 1, -1).T
    points = np.insert(points, hub, 0, axis=1)
    u, v = points[:, problem.edges[:, 0]], points[:, problem.edges[:, 1]]
    values = (
        np.where(problem.weights > 0, np.minimum(u + v, 4 - u - v), abs(u - v)) @ problem.weights
    )
    return int(values.max()), points[values == values.max()]


@pytest.mark.parametrize("kind", KINDS)
def test_the_loss_and_the_fixed_sides_against_enumeration(rng, kind):
    for seed in range(120):
        problem = weighted(gnp(2 + seed % 7, rng.choice([0.4, 0.7, 1]), seed), kind, rng)
        problem, hub = shuffled(rng, problem, 0)
        fixed, side, loss = roof_dual(problem, hub)
        doubled_bound, points = best_half_cuts(problem, hub)
        assert problem.trivial_bound() - loss == doubled_bound // 2
        assert is_in_a_maximum_cut(problem, hub, fixed, side)
        # No vertex is missed: the others are 1/2 in every optimum of the linear program.
        assert (fixed == (points != 1).any(axis=0)).all()


def roof_bound(problem, hub):
    """The linear program with a variable for each vertex and edge, and the triangles at the hub."""
    n, m = problem.n, len(problem.edges)
    columns = np.c_[problem.edges, n + np.arange(m)].repeat(4, axis=0)
    signs = np.tile([[1, 1, 1], [1, -1, -1], [-1, 1, -1], [-1, -1, 1]], (m, 1))
    matrix = coo_array((signs.ravel(), (np.arange(4 * m).repeat(3), columns.ravel())))
    ranges = [(0, int(i != hub)) for i in range(n + m)]
    costs = np.r_[np.zeros(n), -problem.weights]
    return -linprog(costs, matrix, np.tile([2, 0, 0, 0], m), bounds=ranges).fun


@pytest.mark.parametrize("repulsive", [0.03, 0.2, 0.5])
@pytest.mark.parametrize("span", [1, 50])
def test_lattices_against_the_linear_program_and_elimination(rng, span, repulsive):
    edges = lattice(rng, 10, 0).edges
    for strength in 1, 2, 4:
        signs = rng.choice([-1, 1], len(edges), p=[1 - repulsive, repulsive])
        fields = rng.integers(-strength * span, strength * span + 1, 100)
        problem = with_hub(100, edges, signs * rng.integers(1, span + 1, len(edges)), fields)
        problem, hub = shuffled(rng, problem, 100)
        fixed, side, loss = roof_dual(problem, hub)
        assert problem.trivial_bound() - loss == math.floor(roof_bound(problem, hub) + 0.25)
        merger = Merger(problem, [(0, Finding(hub, fixed, side, "minimum cut"))])
        rest, whole = (eliminate(p, control(), 10**10) for p in (merger.problem, problem))
        assert merger.offset + rest.value == whole.value


@pytest.mark.parametrize("shape", [[40, 40], [11, 11, 11]])
def test_one_flipped_bond_leaves_a_ferromagnet_almost_wholly_fixed(rng, shape):
    """The answer is the better of two minimum cuts, with the bond's first end on either side."""
    g, _, edges, weights = ferromagnet(rng, shape, 100, 120 * len(shape))
    n = g.vcount()
    for bond in rng.choice(g.ecount(), 3):
        (u, v), flipped, cases = edges[bond], weights.copy(), []
        flipped[bond] = 100
        for u_side in 0, 1:
            # With u held on its side, the bond is one more field on v.
            pulls = weights[-n:].copy()
            pulls[u] += 10**6 * (2 * u_side - 1)
            pulls[v] += 100 * (1 - 2 * u_side)
            network = g + 2
            network.add_edges((x, n + int(pull > 0)) for x, pull in enumerate(pulls))
            capacities = np.r_[100 * (np.arange(g.ecount()) != bond), np.abs(pulls)]
            flow = network.maxflow_value(n, n + 1, capacities.tolist())
            cases.append(pulls[pulls > 0].sum() - flow + (100 - 10**6) * u_side)
        problem, shift = disguised(rng, n + 1, edges, flipped)
        assert roof_dual(*shuffled(rng, problem_of(n + 1, edges, flipped), n))[0].mean() > 0.95
        solution = pipeline.solve(problem, control())
        assert solution.optimal and solution.value + shift == max(cases)


def test_a_flow_that_is_stopped_early_still_gives_a_true_loss(rng):
    _, _, edges, weights = ferromagnet(rng, [120, 120], 100, 150)
    weights[: 200 * 120 : 50] *= -1
    problem, hub = shuffled(rng, problem_of(120**2 + 1, edges, weights), 120**2)
    all_fixed, _, full_loss = roof_dual(problem, hub)
    assert np.count_nonzero(roof_dual(problem, hub, 0)[0]) == 1
    for seconds in 0, 1e-3, 3e-3, 1e-2:
        fixed, _, loss = roof_dual(problem, hub, seconds)
        assert 0 <= loss <= full_loss
        assert np.count_nonzero(fixed) == 1 or (fixed == all_fixed).all()


def test_the_flow_is_the_same_on_any_number_of_threads(rng):
    _, _, edges, weights = ferromagnet(rng, [90, 90], 100, 150)
    weights[: 150 * 90 : 50] *= -1
    problem = problem_of(90**2 + 1, edges, weights)
    graph = Graph(problem.n, problem.edges, problem.weights)
    alone, shared = (native.roof_dual(graph, 90**2, math.inf, threads) for threads in (1, 2))
    assert all(np.array_equal(*pair) for pair in zip(alone, shared, strict=True))
