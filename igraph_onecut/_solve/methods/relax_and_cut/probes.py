"""More moves for the price of a warm matching each.

A long move has many variants that gain nearly as much. The multipliers mend only those that are
known, so rounds alone meet them one at a time. A toll on a few edges of the last solution makes the
matching give the next variant at once. The tolled costs bound nothing.
"""

from __future__ import annotations

from collections.abc import Iterator

import numpy as np

from ...._control import Control
from ... import options
from .relaxation import Costs, Mask, Relaxation


def probes(
    relaxation: Relaxation, base: Costs, flips: Mask, rng: np.random.Generator, control: Control
) -> Iterator[Mask]:
    """Ever other flips than those that `base` gave, while the time lasts and any gain."""
    costs = base.costs.copy()
    while len(edges := np.flatnonzero(flips & relaxation.on_face)):
        tolled = rng.choice(edges, 1 + int(options.PROBE_EDGES * len(edges)), replace=False)
        costs[tolled] += int(-options.PROBE_TOLL * base.costs[edges].sum()) // len(tolled)
        found = relaxation.solve(base.side, costs, control)[1]
        if found is None:
            return
        yield (flips := found)
