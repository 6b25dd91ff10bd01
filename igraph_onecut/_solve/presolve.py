"""Exact reductions: from a Problem to smaller, independent ones, and from their cuts back."""

from __future__ import annotations

import math
import time
from collections.abc import Sequence
from dataclasses import dataclass
from itertools import pairwise

import numpy as np

from .._core.control import Control
from .._core.problem import MAX_TOTAL_WEIGHT, Problem, Sides, Solution
from .._kernel.native import Reduction
from .field_rules import Merger, fix_at_hub

#: The work that the statistics count for each edge in a round of the local rules.
_WORK_PER_EDGE = 200
#: The most vertices in a cluster test.
_MAX_CLUSTER = 19
#: The work that the methods are expected to spend on a graph that is not planar: a fixed part, and
#: a part for each edge.
_LATER_WORK, _LATER_WORK_PER_EDGE = 15_000_000, 10_000


@dataclass(frozen=True, eq=False)
class Shrunk:
    """What is left of a problem. Maximum cuts of the blocks lift to a maximum cut of it."""

    #: After `again`, each is biconnected and has no zero weight. All share one unit of weight.
    blocks: list[Problem]
    #: The blocks side by side.
    rest: Problem
    #: The reductions that led here, the last one first.
    _rounds: tuple[Reduction | Merger, ...] = ()

    @classmethod
    def whole(cls, problem: Problem) -> Shrunk:
        return cls([problem], problem)

    def total(self, x: int) -> int:
        """A sum of values, or of bounds, over all blocks, in the weights of the problem."""
        for reduction in self._rounds:
            x = reduction.offset + x * reduction.unit // reduction.scale
        return x

    def lift(self, solutions: Sequence[Solution]) -> Solution:
        """The answer to the problem, given one for each block, optimal or not."""
        side = np.concatenate([np.empty(0, bool), *(solution.side for solution in solutions)])
        for reduction in self._rounds:
            side = reduction.lift(side)
        value = self.total(sum(solution.value for solution in solutions))
        return Solution(side, value, self.total(sum(solution.bound for solution in solutions)))

    def project(self, side: Sides) -> list[Sides]:
        """The cuts that a cut of the problem makes in the blocks."""
        for reduction in reversed(self._rounds):
            side = reduction.project(side)
        return np.split(side, np.cumsum([block.n for block in self.blocks], dtype=int))[:-1]

    def again(self, control: Control, cluster_size: int, edge_worth: float = math.inf) -> Shrunk:
        """One more round of all the rules; see `Effort` in kernel/presolve/reducer.hpp."""
        old, effort = self.rest, (cluster_size, edge_worth, control.threads)
        reduction = Reduction(
            old.n, old.edges, old.weights, MAX_TOTAL_WEIGHT, *effort, control.remaining()
        )
        vertex_start, edge_start, ends, weights = reduction.take_rest()
        rest = Problem(int(vertex_start[-1]), ends.reshape(-1, 2), weights)
        spans = zip(pairwise(vertex_start.tolist()), pairwise(edge_start.tolist()), strict=True)
        blocks = [
            Problem(v - u, rest.edges[e:f] - u if u else rest.edges[:f], weights[e:f])
            for (u, v), (e, f) in spans
        ]
        return Shrunk(blocks, rest, (reduction, *self._rounds))

    def merged(self, merger: Merger) -> Shrunk:
        """After some vertices of `rest` were merged. The result is not yet split into blocks."""
        blocks = [merger.problem] if len(merger.problem.edges) else []
        return Shrunk(blocks, merger.problem, (merger, *self._rounds))

    def deepened(self, control: Control) -> Shrunk:
        """After the dearer tests on clusters, for as long as they cost less than they save."""
        if not (self.blocks and control.allows("cluster tests")) or control.expired():
            return self
        edges, started = len(self.rest.edges), time.perf_counter()
        smaller = self.again(control, _MAX_CLUSTER, _LATER_WORK / edges + _LATER_WORK_PER_EDGE)
        account_for_presolve(control, started, edges, is_solved=not smaller.blocks)
        return smaller


def shrink(problem: Problem, control: Control) -> Shrunk:
    """Remove what cheap local arguments can decide, and split the rest into blocks.

    Vertices of degree 3 or less give way to edges among their neighbours, edges whose state in a
    maximum cut is certain are contracted, and tiny blocks are solved outright. At the deadline the
    result is less small, but as exact.
    """
    return Shrunk.whole(problem).again(control, 0)


def presolve(problem: Problem, control: Control) -> Shrunk:
    """`shrink`, after the rules for a field if the graph has one."""
    shrunk = _apply_field_rules(Shrunk.whole(problem), [problem], control, is_first=True)
    return _apply_local_rules(shrunk, control) if shrunk.blocks else shrunk


def presolve_further(shrunk: Shrunk, hard: list[Problem], control: Control) -> Shrunk:
    """The dearer steps: the rules for fields at any hub of a `hard` block, and cluster tests."""
    smaller = _apply_field_rules(shrunk, hard, control, is_first=False)
    if smaller is not shrunk and smaller.blocks:
        smaller = _apply_local_rules(smaller, control)
    return smaller.deepened(control)


def account_for_presolve(
    control: Control, started: float, edges: int = 0, is_solved: bool = False
) -> None:
    control.stats.add("presolve", started, _WORK_PER_EDGE * edges, int(is_solved))


def _apply_local_rules(shrunk: Shrunk, control: Control) -> Shrunk:
    started, smaller = time.perf_counter(), shrunk.again(control, 0)
    account_for_presolve(control, started, len(shrunk.rest.edges), not smaller.blocks)
    return smaller


def _apply_field_rules(
    shrunk: Shrunk, blocks: list[Problem], control: Control, is_first: bool
) -> Shrunk:
    """Merge into the hub of each of these blocks the vertices whose sides a rule can tell."""
    chosen, findings, first = set(blocks), [], 0
    for block in shrunk.blocks:
        if block in chosen and len(block.edges):
            findings += [(first, found)] if (found := fix_at_hub(block, control, is_first)) else []
        first += block.n
    if not findings:
        return shrunk
    started, smaller = time.perf_counter(), shrunk.merged(Merger(shrunk.rest, findings))
    control.stats.add(findings[-1][1].rule, started, 0, proofs=int(not smaller.blocks))
    return smaller
