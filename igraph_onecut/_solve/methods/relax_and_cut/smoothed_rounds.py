"""The first rounds of relax and cut where the gap is wide; see kernel/relax_and_cut/ascent.hpp.

In a field or among dense crossings, nearly every edge has a part in the first gap. Multipliers for
all short cycles and cliques at once then gain far more than mending the matching's moves would.
"""

from __future__ import annotations

import math

from ...._kernel.native import Graph, Smoother
from ...bounds import Bounds
from .relaxation import Relaxation

#: Smoothing ignores the faces, so it pays only if enough edges are *loose*: on no face, or with
#: copies. The wider a graph is, the more the faces are worth. So the share of loose edges must be
#: the root of the number of edges over _LOOSE_SCALE, kept within _LOOSE_SHARES.
_LOOSE_SCALE, _LOOSE_SHARES = 1600, (0.06, 0.18)
#: Smoothing ends once _STRETCH rounds have closed less than the share _PROGRESS of the gap.
_STRETCH, _PROGRESS = 14, 0.1
#: Above a gap of _WIDE_GAP mean weights, progress is judged over _LONG_STRETCH rounds instead.
#: Rounds that mend moves would take long even to get back to such a gap.
_WIDE_GAP, _LONG_STRETCH = 2, 30
#: Progress is also judged over at least this share of all rounds so far, since a gap that has long
#: been falling falls ever more slowly.
_STRETCH_SHARE = 0.3
#: The longer smoothing lasts, the more work the searches for knots and for better cuts get. Their
#: *effort* grows by 1 every _EFFORT_ROUNDS rounds, up to _MAX_EFFORT. Their work is in proportion
#: to the square of the effort.
_EFFORT_ROUNDS, _MAX_EFFORT = 10, 5
#: Each round makes this many more sweeps than the round before, up to _MAX_SWEEPS. Early rounds
#: need little accuracy, since the best cut still changes.
_MORE_SWEEPS, _MAX_SWEEPS = 50, 300
#: A margin can widen the gap by the margin times the sum of all lengths. The margin is chosen to
#: make that product the share _MARGIN_SHARE of the gap, but is at most _MAX_MARGIN mean weights.
_MARGIN_SHARE, _MAX_MARGIN = 0.04, 0.008
#: The least and the most stiffness of the ascent, in mean weights. It begins at the most. The noise
#: in the costs grows with the stiffness, so after a round that did not lower the gap the stiffness
#: is multiplied by the first of the factors, and after any other round by the second.
_STIFFNESSES, _STIFFNESS_FACTORS = (0.002, 0.2), (0.3, 2)
#: The work of a round's search for cycles and cliques, and of its search for knots at an effort of
#: 1, as multiples of what a round that mends moves gives each of its searches.
_CYCLE_WORK, _KNOT_WORK = 2.9, 2


def suits_smoothing(relaxation: Relaxation) -> bool:
    is_plain, (least, most) = relaxation.is_plain, _LOOSE_SHARES
    needed = min(max(math.sqrt(len(is_plain)) / _LOOSE_SCALE, least), most)
    return bool(1 - is_plain.mean() >= needed)


class Smoothing:
    """Plans the smoothing rounds. Gaps are in mean weights."""

    def __init__(self, best: Bounds, graph: Graph, unit: float) -> None:
        """`graph` has the edges of the surface with their scaled weights, whose mean is `unit`."""
        control = best.control
        self.smoother = Smoother(graph, best.side, unit, control.seed, control.remaining())
        self._gaps: list[float] = []
        self._stiffness = _STIFFNESSES[1]

    @property
    def effort(self) -> int:
        return min(max(len(self._gaps) // _EFFORT_ROUNDS, 1), _MAX_EFFORT)

    def is_due(self, gap: float) -> bool:
        """Whether the next round should be a smoothing round. Once False, it is not asked again."""
        stretch = _LONG_STRETCH if gap > _WIDE_GAP else _STRETCH
        stretch = max(stretch, int(_STRETCH_SHARE * len(self._gaps)))
        return len(self._gaps) < stretch or gap <= (1 - _PROGRESS) * self._gaps[-stretch]

    def step(self, best: Bounds, gap: float, search_work: int) -> int:
        """Sweep, search for inequalities, and sweep again. Gives the work."""
        gaps, control, smoother = self._gaps, best.control, self.smoother
        gaps.append(gap)
        sweeps = min(_MORE_SWEEPS * len(gaps), _MAX_SWEEPS) // 2
        margin = min(_MARGIN_SHARE * gap / max(smoother.lengths().sum(), 1), _MAX_MARGIN)
        # The first round has only short cycles. Knots wait until a round fails to halve the gap.
        cycle_work = _CYCLE_WORK * search_work if len(gaps) > 1 else 0
        needs_knots = len(gaps) > 2 and gap > gaps[-2] / 2
        knot_work = _KNOT_WORK * self.effort**2 * search_work if needs_knots else 0
        self._adapt_stiffness()

        def sweep() -> int:
            limits = control.threads, control.remaining()
            return smoother.sweep(sweeps, self._stiffness, margin, *limits)

        work = sweep()
        if cycle_work:
            limits = control.threads, control.remaining()
            work += smoother.search(int(cycle_work), knot_work, self.effort, *limits)
        return work + sweep()

    def _adapt_stiffness(self) -> None:
        (least, most), gaps = _STIFFNESSES, self._gaps
        has_gained = len(gaps) < 2 or gaps[-1] < gaps[-2]
        self._stiffness = min(max(self._stiffness * _STIFFNESS_FACTORS[has_gained], least), most)
