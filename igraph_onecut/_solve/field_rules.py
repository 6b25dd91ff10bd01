"""Exact rules that fix vertices relative to a hub, such as the vertex that stands for a field.

Each rule finds vertices that some maximum cut has on known sides of the hub. They are merged into
the hub, and the rest of the graph usually falls apart.
"""

from __future__ import annotations

import time
from collections.abc import Callable
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray

from .._core.control import Control
from .._core.problem import Problem, Sides
from .._drawing.find_surface import find_hub, is_field
from .._kernel import native
from .bounds import LARGE

#: By their names in the statistics. See kernel/flow/roof_duality.hpp, whose flow is a minimum cut
#: in a doubled graph, and kernel/presolve/forbidden_pairs.hpp.
_RULES: dict[str, Callable[[native.Graph, int, Control], tuple[Any, ...]]] = {
    "minimum cut": lambda graph, hub, control: native.roof_dual(
        graph, hub, control.remaining(), control.threads
    ),
    "dominance": lambda graph, hub, control: native.fix_dominated(graph, hub, control.remaining()),
}


class Finding(NamedTuple):
    """Some maximum cut has the hub on side 0, and every `fixed` vertex on its `side`."""

    hub: int
    fixed: NDArray[np.bool_]
    side: Sides
    #: The name of the rule that showed it.
    rule: str


def fix_at_hub(problem: Problem, control: Control, is_first: bool) -> Finding | None:
    """What the more successful rule finds, or None if that is nothing.

    `is_first` says that the local rules of presolve have not yet run. They are cheaper, and often
    suffice for a small graph, so only a large graph in a field is worth a try at that point.

    A vertex that lies on all frustrated cycles serves as the hub whatever its degree, since roof
    duality then solves the problem.
    """
    hub: int | None = native.hub_of_frustration(problem.n, problem.edges, problem.weights)
    if hub == -1:
        hub = None if is_first and len(problem.edges) < LARGE else find_hub(problem)
        hub = None if hub is None or (is_first and not is_field(problem, hub)) else hub
    if hub is None or control.expired():
        return None
    started, graph = time.perf_counter(), native.Graph(problem.n, problem.edges, problem.weights)
    findings = []
    for name, rule in _RULES.items():
        if control.allows(name):
            fixed, side, *_, work = rule(graph, hub, control)
            control.stats.add(name, started, work, proofs=0)
            findings.append(Finding(hub, fixed, side, name))
            if 2 * np.count_nonzero(fixed) > problem.n:
                break
            started = time.perf_counter()
    # Two findings may describe different maximum cuts, so only one of them can be used.
    best = max(findings, key=lambda found: np.count_nonzero(found.fixed), default=None)
    return best if best and np.count_nonzero(best.fixed) > 1 else None


class Merger:
    """Merges fixed vertices into their hubs. Offers what `Shrunk` needs of a kernel Reduction."""

    #: A cut of weight x in `problem` lifts to a cut of weight offset + x * unit / scale.
    unit = scale = 1

    def __init__(self, whole: Problem, findings: list[tuple[int, Finding]]) -> None:
        """Each finding is for the vertices of `whole` from the given one on."""
        self._opposite, leader = np.zeros(whole.n, bool), np.arange(whole.n)
        for first, found in findings:
            fixed = first + np.flatnonzero(found.fixed)
            leader[fixed], self._opposite[fixed] = first + found.hub, found.side[found.fixed]
        self.offset = whole.cut_value(self._opposite)
        ends = leader[whole.edges]
        edges = np.flatnonzero(ends[:, 0] != ends[:, 1])
        ends, (u, v) = ends[edges], self._opposite[whole.edges[edges]].T
        # Vertices without edges are left out. They all follow one extra vertex on side 0.
        self._kept = np.flatnonzero(np.bincount(ends.ravel(), minlength=1))
        number = np.full(whole.n, len(self._kept))
        number[self._kept] = np.arange(len(self._kept))
        self._image = number[leader]
        weights = np.where(u != v, -whole.weights[edges], whole.weights[edges])
        self.problem = Problem.merging(len(self._kept), number[ends], weights)

    def lift(self, side: Sides) -> Sides:
        return np.append(side, False)[self._image] ^ self._opposite

    def project(self, side: Sides) -> Sides:
        return side[self._kept]
