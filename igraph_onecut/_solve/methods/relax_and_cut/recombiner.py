"""Better cuts from the moves of relax and cut, which show where the best cut may be wrong."""

from __future__ import annotations

import numpy as np

from ...._kernel.native import Bundle, Smoother
from ...bounds import Bounds
from ...recombine import recombine
from .relaxation import Relaxation

#: If the freed edges were too many for elimination, the share that is freed next time is multiplied
#: by the first factor. Otherwise it is multiplied by the second.
_RECOMBINE_FACTORS = 0.7, 1.15


class Recombiner:
    """Frees the edges of recent moves, or as many of the longest as elimination can take."""

    def __init__(self, relaxation: Relaxation) -> None:
        self._relaxation = relaxation
        self._share = 1.0

    def round(self, best: Bounds, smoother: Smoother) -> None:
        """After a smoothing round, offer the cut that flips the edges whose lengths are near 1."""
        origin, (u, v) = self._relaxation.surface.origin, best.problem.edges.T
        lengths = np.empty(len(u))
        lengths[origin] = smoother.lengths()  # The copies of an edge have one length.
        side = best.graph.round(np.where(best.side[u] != best.side[v], 1 - lengths, lengths))
        best.offer(best.graph.descend(side, 1, 20 * best.size, best.control.remaining()))

    def improve(self, best: Bounds, multipliers: Bundle | Smoother, effort: int) -> None:
        """Elimination may take the square of `effort` times its usual work."""
        on_face, origin = self._relaxation.on_face, self._relaxation.surface.origin
        free = multipliers.support()
        if self._share < 1:
            lengths = multipliers.lengths()
            last = -1 - int(self._share * np.count_nonzero(free & on_face))
            free = lengths > np.partition(lengths * on_face, last)[last]
        held = np.zeros(len(best.problem.edges), bool)
        held[: len(self._relaxation.is_plain)] = self._relaxation.is_plain
        held[origin[free]] = False
        is_exact = recombine(best, held, effort**2)
        self._share = min(1, self._share * _RECOMBINE_FACTORS[is_exact])
