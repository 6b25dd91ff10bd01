"""All that certificates take from the solver's insides. No other module here imports `_solve`.

Nothing that comes from here is trusted: a fault can only cost a proof, as the checker has the last
word.
"""

from __future__ import annotations

import warnings
from collections.abc import Callable
from dataclasses import dataclass

import numpy as np
from scipy.sparse import csr_array

from .._core.control import Control
from .._core.problem import Ids, Problem, Sides, Solution, Weights
from .._drawing.find_surface import find_hub, find_surface, is_field
from .._drawing.surface import Surface
from .._kernel import native
from .._solve import pipeline
from .._solve.bounds import Bounds
from .._solve.highs import Floats, LinearProgram
from .._solve.hopeless import HardInstanceWarning
from .._solve.methods.independent_sets.half_cuts import find_half_cuts
from .._solve.methods.relax_and_cut.relaxation import Mask
from .._solve.methods.relax_and_cut.rounds import GapHistory, Rounds
from .flows import Flow
from .inequalities import Inequalities, as_parts
from .steps import Step, sum_step, surface_lists

#: (u, v, weight) of each edge that a case has added to the graph.
AddedEdges = tuple[tuple[int, int, int], ...]
#: The search for pieces may take this much work for each edge, about as long as a few rounds.
_PIECE_WORK_PER_EDGE = 3000


def best_cut(problem: Problem, side: Sides | None, control: Control, work: float) -> Solution:
    """What the solver finds, starting from `side`, within about `work` nanoseconds of work."""
    control = control.nested(work=work)
    with warnings.catch_warnings():
        warnings.simplefilter("ignore", HardInstanceWarning)
        return pipeline.solve(problem, control, None, side)


def find_flow(problem: Problem, control: Control) -> Flow | None:
    """By roof duality. None unless a vertex stands for a field or lies on all frustrated cycles."""
    hub: int | None = native.hub_of_frustration(problem.n, problem.edges, problem.weights)
    if hub == -1:
        hub = find_hub(problem)
        hub = hub if hub is not None and is_field(problem, hub) else None
    if hub is None:
        return None
    graph = native.Graph(problem.n, problem.edges, problem.weights)
    fixed, _, _, doubled, _ = native.roof_dual(graph, hub, control.remaining(), control.threads)
    return Flow(hub, fixed, doubled)


def hub_of_sets(problem: Problem) -> int | None:
    """The vertex that stands for a field, unless a flow through some vertex solves the graph."""
    hub = int(np.bincount(problem.edges.ravel()).argmax())
    if not is_field(problem, hub):
        return None
    return hub if native.hub_of_frustration(problem.n, problem.edges, problem.weights) < 0 else None


def linear_program(gains: Floats) -> LinearProgram:
    """One that maximises gains @ x over the unit cube. Raises ImportError without HiGHS."""
    program = LinearProgram(len(gains), perturb=True)
    program.set_costs(gains)
    return program


def half_cuts(rows: csr_array, limits: Weights, x: Floats, most: int) -> tuple[csr_array, Weights]:
    """Up to `most` rows and limits that `x` breaks, and all solutions in 0 and 1 obey."""
    return find_half_cuts(rows, limits, x, most)


def find_pieces(problem: Problem, min_size: int, control: Control) -> tuple[Ids, Ids]:
    """The piece of each vertex, and three border vertices (or -1) for each piece.

    See kernel/separators/separators.hpp.
    """
    work = _PIECE_WORK_PER_EDGE * len(problem.edges)
    owner, borders = native.find_pieces(
        problem.n, problem.edges, min_size, work, control.remaining()
    )
    return owner, borders.reshape(-1, 3)


@dataclass(frozen=True, eq=False)
class Round:
    """A solved relaxation. The edges are those of the surface, and numbers are scaled."""

    #: The cut that `costs` and the inequalities are relative to.
    reference: Sides
    #: What changing each edge from its state in `reference` loses, less the multipliers.
    costs: Weights
    inequalities: Inequalities
    bound: int
    #: Writes its sum step, given the scale that the checker is still to apply, and the bound.
    step: Callable[[int, int], Step]


class Relaxer:
    """Relax and cut on a graph as it is: no presolve, no fixing, and cases only when told."""

    def __init__(self, best: Bounds, surface: Surface) -> None:
        self._rounds = Rounds(best, surface)
        self._root = self._local = best
        self._history = GapHistory()
        self.scale = self._rounds.relaxation.scale

    @classmethod
    def of(cls, problem: Problem, side: Sides, control: Control) -> Relaxer | None:
        """None if no surface was found."""
        best = Bounds(problem, control)
        best.offer(side)
        surface = find_surface(problem, control)
        return cls(best, surface) if surface else None

    @property
    def problem(self) -> Problem:
        """With the edges of the current case."""
        return self._local.problem

    @property
    def edges(self) -> Ids:
        """Those of the surface, where an edge may have several copies."""
        return self._rounds.relaxation.surface.edges

    @property
    def side(self) -> Sides:
        """The best cut known in any case."""
        return self._root.side

    @property
    def work(self) -> int:
        return self._rounds.work

    @property
    def idle_rounds(self) -> int:
        """How many have passed since the gap of this case last halved, or since smoothing ended."""
        return 0 if self._rounds.is_smoothing else self._history.idle

    def is_stalled(self, patience: int) -> bool:
        return not self._rounds.is_smoothing and self._history.is_stalled(patience)

    def disputed_pair(self) -> tuple[int, int] | None:
        return self._rounds.disputed_pair()

    def enter_case(self, added: AddedEdges) -> None:
        self._local = Bounds(self._rounds.set_branches(added), self._root.control)
        self._local.offer(self._root.side)
        self._history = GapHistory()

    def solve(self) -> Round:
        """Begin a round."""
        rounds, local = self._rounds, self._local
        reference, value, is_first = local.side, local.value, rounds.multipliers is None
        rounds.solve(local, self._history)
        owner = None if is_first else rounds.multipliers
        self._root.offer(local.side)
        costs = owner.costs() if owner else rounds.relaxation.plain(reference).costs
        none = np.zeros(0, np.int32)
        sizes, multipliers, edge, coefficients = owner.inequalities() if owner else [none] * 4
        weights = coefficients * self._signs(reference)[edge]
        inequalities = Inequalities(sizes, multipliers.astype(np.int64), edge, weights)
        return self._round(reference, value, costs, inequalities)

    def improve(self) -> None:
        """End a round: change the multipliers. Raises OverflowError if they outgrow 64 bits."""
        self._rounds.improve(self._local)

    def solve_rewarded(self, base: Round, rewards: Weights) -> tuple[Round, Mask | None]:
        """A round of this case once more, with a reward for changing each edge.

        Also gives the edges that the relaxation changes, unless the time ran out.
        """
        costs = base.costs - rewards
        flips = self._rounds.relaxation.solve(base.reference, costs, self._local.control)[1]
        value = self.problem.cut_value(base.reference)
        return self._round(base.reference, value, costs, base.inequalities), flips

    def _signs(self, reference: Sides) -> Weights:
        """An edge's cost is its weight if `reference` cuts it, and else the negative."""
        return np.where(self._rounds.relaxation.is_cut(reference), 1, -1).astype(np.int64)

    def _round(
        self, reference: Sides, value: int, costs: Weights, inequalities: Inequalities
    ) -> Round:
        """Takes the duals of the latest matching, which are feasible even if it was cut short."""
        relaxation, edges = self._rounds.relaxation, self.edges
        gadget, (parents, duals) = relaxation._gadget, relaxation._matcher.duals()
        is_cut, wishes_cut = relaxation.is_cut(reference), relaxation.weights > 0
        on_face = relaxation.on_face
        gain = -int(costs @ ((is_cut != wishes_cut) & on_face)) - relaxation._matcher.bound
        gain -= int(costs @ (~on_face & (costs < 0)))

        def step(scale: int, bound: int) -> Step:
            # A node is at home while its edge has the state that it wished for when the matching
            # graph was built. The format counts losses from the better state, whichever that is.
            edge, rooms = gadget.edge_of_node, gadget.cliques().reshape(-1, 2)
            is_link = edge < 0
            weights = np.where(is_link, 0, np.where(is_cut, costs, -costs)[edge])
            is_cut_at_home = wishes_cut[edge] & ~is_link
            shifted = duals.copy()
            shifted[: len(edge)] += 2 * np.maximum(np.where(is_cut_at_home, -weights, weights), 0)
            rooms = np.where(is_cut_at_home[:, None], rooms[:, ::-1], rooms)
            ends = np.where(is_link[:, None], 0, edges[edge])
            surface = surface_lists(ends, weights, rooms, shifted, parents)
            walks, parts = as_parts(inequalities, edges)
            return sum_step(bound, scale, walks, surface, parts)

        return Round(reference, costs, inequalities, value * self.scale + gain, step)
