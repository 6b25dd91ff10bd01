"""The frame around the methods: bounds, turns, statistics and the log."""

import logging

import igraph
import numpy as np
import pytest
from oracles import lattice
from solvers import control, portfolio, problem_of

from igraph_onecut import maxcut
from igraph_onecut._solve.methods import ALONE, Report
from igraph_onecut._solve.methods.relax_and_cut.relaxation import Relaxation
from igraph_onecut._solve.route import switched_off

TRIANGLE = problem_of(3, [(0, 1), (1, 2), (0, 2)], [5, 4, 2])


BEST, WORSE = np.array([False, True, False]), np.array([True, False, False])


class Scripted:
    name = "scripted"

    def __init__(self, *reports, share=ALONE):
        self.reports, self._share, self.heard = list(reports), share, []

    def share(self, best):
        return self._share if self.reports else 0

    def advance(self, best, work):
        self.heard.append(best.value)
        return self.reports.pop(0)


@pytest.mark.parametrize(
    "reports",
    [
        [Report(1, BEST), Report(1, bound=8)],
        [Report(1, bound=8), Report(1, BEST)],
        [Report(1, WORSE, open_bound=8), Report(1, BEST)],
    ],
)
def test_a_bound_below_a_known_cut_raises(reports):
    with pytest.raises(RuntimeError, match="below a known cut"):
        portfolio(TRIANGLE, control(), Scripted(*reports)).run()


@switched_off("cluster tests")
def test_a_faulty_relaxation_is_not_called_optimal(rng, monkeypatch):
    solve = Relaxation.solve

    def too_low(self, *arguments):
        gain, flips = solve(self, *arguments)
        return gain - 100 * int(self.unit), flips

    monkeypatch.setattr(Relaxation, "solve", too_low)
    with pytest.raises(RuntimeError, match="below a known cut"):
        maxcut(igraph.Graph.Lattice([50, 50]), weights=rng.choice([-1, 1], 5000))


def test_no_better_cut_is_a_proof_and_no_fault():
    solution = portfolio(TRIANGLE, control(), Scripted(Report(1, BEST, open_bound=3))).run()
    assert (solution.value, solution.bound) == (9, 9)


def test_work_is_shared_as_asked_and_every_method_hears_of_the_best_cut():
    large = Scripted(Report(10, WORSE), *[Report(10)] * 999, share=1)
    small = Scripted(*[Report(10)] * 999, share=0.25)
    portfolio(TRIANGLE, control(), large, small).run(1100)
    assert (len(large.heard), len(small.heard)) == (80, 20) and set(small.heard) == {7}


def test_the_statistics_and_the_log_tell_who_did_what(rng, caplog):
    drawn = lattice(rng, 50, 30)
    g = drawn.graph(rng.choice([-1, 1], len(drawn.edges)))
    with caplog.at_level(logging.INFO, "igraph_onecut"):
        stats = maxcut(g, drawn.crossings).stats
    assert list(stats.methods) == ["presolve", "crossing search"] and stats.crossings == 30
    assert [method.proofs for method in stats.methods.values()] == [0, 1]
    assert all(method.work > 0 and method.seconds > 0 for method in stats.methods.values())
    assert stats.method_seconds < stats.seconds
    assert caplog.messages[0].startswith("presolve: ") and "30 crossings" in caplog.text
    assert caplog.messages[-1].startswith("crossing search: proved")


@pytest.mark.parametrize(
    "g, options, prover",
    [
        (igraph.Graph.Full(5), {}, "presolve"),
        (igraph.Graph(3), {}, "presolve"),
        (igraph.Graph.Ring(7), {}, "minimum cut"),
        (igraph.Graph.Full(5), {"method": "search"}, "crossing search"),
        (igraph.Graph.Full(5), {"method": "contract"}, "contraction"),
    ],
)
def test_every_answer_names_its_proof(g, options, prover):
    methods = maxcut(g, **options).stats.methods
    assert [name for name, method in methods.items() if method.proofs] == [prover]
