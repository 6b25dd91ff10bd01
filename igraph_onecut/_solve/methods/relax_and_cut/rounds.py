"""The rounds of relax and cut (Lucena 2005).

The matching enforces all odd-cycle inequalities that its faces imply. Those through edges on no
face, round a torus, or between the copies of a field's edge get multipliers, as do the inequalities
of knots. They change the costs of the edges; see kernel/relax_and_cut/bundle.hpp. Whatever they
are, the bound is true.
"""

from __future__ import annotations

import math
from collections import deque
from typing import NamedTuple

import numpy as np

from ...._core.problem import Problem, Sides
from ...._drawing.surface import Surface
from ...._kernel.native import Bundle, Graph, Smoother
from ...bounds import Bounds
from .branching import Branches, disputed_pair, with_branches
from .recombiner import Recombiner
from .relaxation import Costs, Mask, Relaxation
from .smoothed_rounds import Smoothing, suits_smoothing

#: What one search for cycles, or for knots, may spend: a fixed part, and a part for each edge.
_SEARCH_WORK, _SEARCH_WORK_PER_EDGE = 3_000_000, 150
#: Knots are sought from the first time that the gap has not halved in _KNOT_WAIT rounds. The longer
#: the gap stalls, the more work the knot search gets: one more budget for every 2 * _KNOT_WAIT
#: rounds, and at most _KNOT_EFFORT budgets.
_KNOT_WAIT, _KNOT_EFFORT = 3, 10
#: The rounds have stalled once a whole stretch of them closes less than this share of the gap.
_STALL_SHARE = 0.1
#: They have also stalled once the last _STEADY_ROUNDS bounds differ by less than the share
#: _STEADY_SHARE of the gap.
_STEADY_ROUNDS, _STEADY_SHARE = 5, 0.005


class GapHistory:
    """The lowest bound that some rounds have given, scaled, and how fast it falls."""

    def __init__(self) -> None:
        self.bound = math.inf
        #: The costs that gave that bound.
        self.costs: Costs | None = None
        #: The rounds since the gap last halved.
        self.idle = 0
        self._halved = math.inf
        self._gaps: list[float] = []
        self._bounds: deque[int] = deque(maxlen=_STEADY_ROUNDS)

    def note(self, bound: int, costs: Costs, value: int) -> None:
        if bound < self.bound:
            self.bound, self.costs = bound, costs
        self._gaps.append(gap := self.bound - value)
        self._bounds.append(bound)
        self.idle += 1
        if gap < self._halved / 2:
            self.idle, self._halved = 0, gap

    def restart(self) -> None:
        """Count the idle rounds anew, since another way to change the multipliers comes next."""
        self.idle, self._halved = 0, math.inf

    def is_stalled(self, patience: int) -> bool:
        """Whether the multipliers have come to rest, or have long moved to little effect."""
        gap, swing = self._gaps[-1], max(self._bounds) - min(self._bounds)
        if self.idle >= _STEADY_ROUNDS and swing < _STEADY_SHARE * gap:
            return True
        earlier = self._gaps[-1 - patience] if self.idle >= patience else math.inf
        return gap > (1 - _STALL_SHARE) * earlier


class OpenSolution(NamedTuple):
    """A relaxed solution that beats the best cut, as the edges that it flips in a reference cut."""

    reference: Sides
    flips: Mask
    #: Times the relaxation's scale.
    bound: int


class Rounds:
    """A round is `solve` and then `improve`.

    Both take the Bounds of the present problem: the block, with an edge for each branch.
    """

    def __init__(self, best: Bounds, surface: Surface) -> None:
        self.relaxation = relaxation = Relaxation(best.problem, surface)
        self._recombiner = Recombiner(relaxation)
        # The first matching creates one of these two, and smoothing gives way to a bundle.
        self._smoothing: Smoothing | None = None
        self._bundle: Bundle | None = None
        self._reference = best.side
        self._step, self._seed = best.step, best.control.seed
        self._multiplier_work = 0
        self._longest_idle = 0
        self._search_work = _SEARCH_WORK + _SEARCH_WORK_PER_EDGE * len(surface.edges)
        self._branches: Branches = ()
        #: Set between `solve` and `improve` if a gap is left. The matcher's slacks belong to it.
        self.open_solution: OpenSolution | None = None

    @property
    def work(self) -> int:
        return self.relaxation.work + self._multiplier_work

    @property
    def multipliers(self) -> Bundle | Smoother | None:
        """Whichever holds the multipliers. None until a matching has been finished in time."""
        return self._smoothing.smoother if self._smoothing else self._bundle

    @property
    def is_smoothing(self) -> bool:
        """Whether smoothing rounds still go on. They judge their own progress."""
        return self._smoothing is not None

    def solve(self, best: Bounds, progress: GapHistory) -> int:
        """Begin a round: solve the relaxation, improve the cut in `best`, and give a bound."""
        if self.multipliers is None:
            return self._start(best, progress)
        relaxation, control = self.relaxation, best.control
        self.open_solution = None
        self._smooth(best, progress)
        multipliers = self._follow(best)
        costs = Costs(best.side, best.value, multipliers.costs())
        gain, flips = relaxation.solve(best.side, costs.costs, control)
        bound = best.value * relaxation.scale + gain
        if flips is not None and bound >= best.target * relaxation.scale:
            self.open_solution = OpenSolution(best.side, flips, bound)
            if isinstance(multipliers, Bundle):
                multipliers.add_moves(flips)
            else:
                self._recombiner.round(best, multipliers)
            effort = self._smoothing.effort if self._smoothing else 1
            self._recombiner.improve(best, multipliers, effort)
        progress.note(bound, costs, best.value * relaxation.scale)
        self._longest_idle = max(self._longest_idle, progress.idle)
        return bound // relaxation.scale

    def improve(self, best: Bounds) -> None:
        """End a round: change the multipliers."""
        solution, self.open_solution = self.open_solution, None
        if not (solution and self._bundle):
            return
        control, work = best.control, self._search_work
        waits = self._longest_idle / _KNOT_WAIT
        effort = min(max(1, waits / 2), _KNOT_EFFORT) if waits >= 1 else 0
        self._follow(best)
        self._multiplier_work += self._bundle.improve(
            work, int(work * effort), control.threads, control.remaining()
        )

    def disputed_pair(self) -> tuple[int, int] | None:
        if (multipliers := self.multipliers) is None:
            return None
        relaxation = self.relaxation
        graph = Problem(relaxation.problem.n, relaxation.surface.edges, relaxation.weights)
        return disputed_pair(graph, multipliers.lengths())

    def set_branches(self, branches: Branches) -> Problem:
        """Enter a node of the tree. Gives its problem: the block with an edge for each branch."""
        self._end_smoothing()
        assert self._bundle
        while self._branches != branches[: len(self._branches)]:
            self._bundle.pop_edge()
            self._branches = self._branches[:-1]
        for u, v, weight in branches[len(self._branches) :]:
            self._bundle.push_edge(u, v, weight * self.relaxation.scale)
        self._branches = branches
        problem = with_branches(self.relaxation.problem, branches)
        self.relaxation.set_extra_edges(problem)
        return problem

    def _start(self, best: Bounds, progress: GapHistory) -> int:
        """The first matching has no multipliers, and gives the first cut."""
        relaxation, control = self.relaxation, best.control
        plain = relaxation.plain(best.side)
        gain, flips = relaxation.solve(plain.side, plain.costs, control)
        bound = plain.value * relaxation.scale + gain
        if flips is not None:
            graph = self._surface_graph()
            is_cut = relaxation.is_cut(plain.side) ^ flips
            side = graph.round(np.where(relaxation.on_face, is_cut, 0.5))
            best.offer(best.graph.descend(side, 1, 20 * best.size, control.remaining()))
            self._reference = best.side
            if control.allows("smoothing") and suits_smoothing(relaxation):
                self._smoothing = Smoothing(best, graph, relaxation.unit)
            else:
                self._bundle = self._new_bundle(graph)
        progress.note(bound, relaxation.plain(best.side), best.value * relaxation.scale)
        return bound // relaxation.scale

    def _smooth(self, best: Bounds, progress: GapHistory) -> None:
        """Change the multipliers by a smoothing round, for as long as those are due."""
        if not self._smoothing:
            return
        scale = self.relaxation.scale
        # With ties the shared bound is rounded down, which would hide the progress.
        bound = min(progress.bound, (best.bound + best.step) * scale)
        gap = (bound - best.value * scale) / self.relaxation.unit
        if self._smoothing.is_due(gap):
            self._follow(best)
            self._multiplier_work += self._smoothing.step(best, gap, self._search_work)
        else:
            self._end_smoothing()
            progress.restart()

    def _end_smoothing(self) -> None:
        """Hand the multipliers over to a bundle, unless one has them already."""
        if self._smoothing:
            bundle = self._new_bundle(self._surface_graph())
            bundle.adopt(self._smoothing.smoother)
            self._bundle, self._smoothing = bundle, None

    def _surface_graph(self) -> Graph:
        relaxation = self.relaxation
        return Graph(relaxation.problem.n, relaxation.surface.edges, relaxation.weights)

    def _new_bundle(self, graph: Graph) -> Bundle:
        faces, unit = self.relaxation.faces, self.relaxation.unit
        has_ties = self.relaxation.problem.has_ties(self._step)
        return Bundle(graph, faces, self._reference, unit, has_ties, self._seed)

    def _follow(self, best: Bounds) -> Bundle | Smoother:
        """The multipliers, with the best cut as their reference."""
        multipliers = self.multipliers
        assert multipliers
        if self._reference is not best.side:
            self._reference = best.side
            multipliers.set_reference(best.side)
        return multipliers
