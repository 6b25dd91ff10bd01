"""Better cuts where weights tie: solve one tile after another exactly, with the outside held.

Ties are broken at random, so the cut drifts among its equals until some tile can gain. Annealing
is far slower at that on a surface.
"""

from __future__ import annotations

import numpy as np
from scipy.sparse import coo_array
from scipy.sparse.csgraph import breadth_first_order

from ..._kernel.native import Graph
from ..._problem import Sides
from .. import options
from ..bounds import Bounds, has_ties
from . import Report

# A tie-break is at most this, and all of a tile's together weigh less than one step.
_NOISE = 5


class Tiles:
    name = "tiles"

    def __init__(self) -> None:
        self._side: Sides | None = None
        self._value = 0
        self._rng: np.random.Generator | None = None
        self._size = float(options.FIRST_TILE)

    def share(self, best: Bounds) -> float:
        if not best.has_cut or best.size >= options.LARGE:
            return 0
        suits = has_ties(best.problem, best.step) and not (best.is_dense or best.is_thick)
        return options.TILE_SHARE if suits else 0

    def advance(self, best: Bounds, work: int) -> Report:
        rng = self._rng = self._rng or np.random.default_rng(best.control.seed)
        problem, spent = best.problem, 0
        ends = np.r_[problem.edges, problem.edges[:, ::-1]]
        links = coo_array((np.ones(len(ends)), ends.T), (problem.n, problem.n)).tocsr()
        side = best.side if self._side is None or self._value < best.value else self._side
        while spent < min(work, options.SLICE) and not best.control.expired():
            nearest = breadth_first_order(links, int(rng.integers(problem.n)))[0]
            is_free = np.zeros(problem.n, bool)
            is_free[nearest[: int(self._size)]] = True
            group, ends, gains = best.graph.contract(side, ~is_free[problem.edges].any(axis=1))
            noise = rng.integers(-_NOISE, _NOISE + 1, len(gains))
            weights = gains // max(np.gcd.reduce(gains), 1) * (_NOISE * len(gains) + 1) + noise
            tile = Graph(int(group.max()) + 1, ends.reshape(-1, 2), weights)
            flips, cost = tile.eliminate(options.TILE_WORK, best.control.remaining())
            side = side if flips is None else side ^ flips[group]
            self._size = np.clip(self._size * options.TILE_FACTORS[flips is not None], 2, problem.n)
            spent += cost + 50 * best.size + 100_000
        self._side, self._value = side, problem.cut_value(side)
        return Report(spent, side)
