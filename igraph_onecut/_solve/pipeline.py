"""From a Problem to its Solution: presolve, and then a portfolio of methods for each block."""

from __future__ import annotations

import time
from collections.abc import Callable
from dataclasses import replace

from .._core.advice import spelled
from .._core.control import Control
from .._core.problem import Problem, Sides, Solution
from .._drawing.planarize import draw
from .._drawing.plane import Hint
from .bounds import LARGE
from .methods import Method
from .methods.crossing_search.dual import fits
from .methods.crossing_search.search import Search
from .methods.cycle_packing import CyclePacking
from .methods.local_search import LastEffort
from .portfolio import Portfolio
from .presolve import Shrunk, account_for_presolve, presolve, presolve_further
from .route import methods_for
from .shape import TINY, Shape, account_for_drawing, suits_the_search

#: A block works this much for each edge before the next block has its turn. Turns then double.
_BLOCK_TURN_PER_EDGE = 100_000
#: After this share of a time limit, blocks that are still far from a proof get a rough bound and
#: better cuts.
_EXACT_SHARE = 0.6
#: The user's drawing is kept only if it has at most this many crossings. With more, the cluster
#: tests save more time than finding a new drawing takes.
_MAX_GIVEN_CROSSINGS = 200


def solve(
    problem: Problem, control: Control, hint: Hint | None = None, initial: Sides | None = None
) -> Solution:
    """The maximum cut, or the best cut and bound that the limits allow.

    `hint` gives the user's drawing, or None if that is unusable. It is called only when the drawing
    could be of use. The answer is no worse than `initial`. A KeyboardInterrupt that comes while the
    methods work is raised with the best answer as its attribute `solution`.
    """
    solution = _solve(problem, control, hint, initial, _EXACT_SHARE)
    return _delivered(problem, control, solution, initial)


def search(
    problem: Problem, control: Control, hint: Hint | None = None, initial: Sides | None = None
) -> Solution:
    """Like `solve`, but by the crossing search alone, on the drawing given or else one found."""
    started = time.perf_counter()
    drawing = hint() if hint else None
    if drawing is None or drawing.n < problem.n:
        drawing = draw(problem, control, max(100_000, len(problem.edges)))
        account_for_drawing(problem, control, started)
    methods: list[Method] = []
    if drawing and fits(problem, drawing):
        control.stats.crossings += len(drawing.crossings)
        methods.append(Search(drawing))
    elif drawing or not control.expired():
        cause = "weights too large" if drawing else "found no drawing with few crossings"
        raise ValueError(
            f"{spelled_method('search')} cannot take this graph ({cause}); "
            f"use {spelled_method('auto')}"
        )
    portfolio = Portfolio(problem, control, initial)
    portfolio.equip(methods)
    if portfolio.best.bound == portfolio.best.value:
        control.stats.add("presolve", time.perf_counter(), 0, proofs=1)
    with control.holding_ctrl_c():
        portfolio.run()
    return _delivered(problem, control, portfolio.finish(), initial)


def spelled_method(name: str) -> str:
    """How the user asks for a method, for an error message."""
    return spelled(f"method={name!r}", f"--method {name}")


def _delivered(
    problem: Problem, control: Control, solution: Solution, initial: Sides | None
) -> Solution:
    """Check the answer against the problem's own edges, and raise a Ctrl-C that was held back."""
    if initial is not None:
        solution = solution.merged(Solution(initial, problem.cut_value(initial), solution.bound))
    if not problem.cut_value(solution.side) == solution.value <= solution.bound:
        raise RuntimeError("internal error: a cut does not agree with its proof; please report it")
    if control.interruptions:
        interruption = control.interruptions[0]
        control.interruptions.clear()
        vars(interruption)["solution"] = solution
        raise interruption
    return solution


def _solve(
    problem: Problem,
    control: Control,
    hint: Hint | None = None,
    initial: Sides | None = None,
    exact_share: float = 1,
) -> Solution:
    """Methods call this for their smaller problems, which leave the last effort to the caller."""
    if len(problem.edges) >= LARGE and control.expired():
        return Portfolio(problem, control, initial).run()
    exact = control.part_of_time(exact_share)
    shrunk, shapes = _prepare(problem, exact, hint)
    starts = [None] * len(shapes) if initial is None else shrunk.project(initial)
    portfolios = [Portfolio(s.problem, exact, x) for s, x in zip(shapes, starts, strict=True)]
    for portfolio, shape in zip(portfolios, shapes, strict=True):
        portfolio.equip(methods_for(portfolio.best, shape, _solve))
    with control.holding_ctrl_c():
        _work_on_blocks(shrunk, portfolios, exact)
        if exact.deadline < control.deadline:
            _work_on_blocks(shrunk, portfolios, control, only=CyclePacking)
            _work_on_blocks(shrunk, portfolios, control, only=LastEffort)
            _work_on_blocks(shrunk, portfolios, control)
    return shrunk.lift([portfolio.finish() for portfolio in portfolios])


def _prepare(problem: Problem, control: Control, hint: Hint | None) -> tuple[Shrunk, list[Shape]]:
    """Presolve, and give the shape of each block that is left.

    The user's drawing does not survive presolve. If the drawing has few crossings and
    presolve leaves a good part of the graph non-planar, the problem is kept whole instead.
    """
    shrunk, started = presolve(problem, control), time.perf_counter()
    shapes = [Shape(block, control) for block in shrunk.blocks]
    crossed = [
        shape
        for shape in shapes
        if shape.problem.n > TINY and not (control.expired() or shape.planar_drawing)
    ]
    if shapes:
        account_for_presolve(control, started)
    is_mostly_crossed = 4 * sum(len(shape.problem.edges) for shape in crossed) > len(problem.edges)
    given = hint() if hint and is_mostly_crossed else None
    if given and len(given.crossings) <= _MAX_GIVEN_CROSSINGS and suits_the_search(problem, given):
        control.log("presolve: set aside, to keep the drawing that was given")
        return Shrunk.whole(problem), [Shape(problem, control, given)]
    hard = [shape.problem for shape in crossed]
    if hard and (deeper := presolve_further(shrunk, hard, control)) is not shrunk:
        shrunk, shapes = deeper, [Shape(block, control) for block in deeper.blocks]
    left = shrunk.rest.n, problem.n, len(shapes)
    control.log("presolve: %d of %d vertices are left, in %d parts", *left)
    return shrunk, shapes


def _work_on_blocks(
    shrunk: Shrunk,
    portfolios: list[Portfolio],
    control: Control,
    only: Callable[[], Method] | None = None,
) -> None:
    """Give the unfinished blocks turns, the smallest first, until all are proven or time is up.

    With `only`, each block gets just one turn of that method.
    """
    # The sums over the blocks that are not being worked on.
    value, bound = sum(p.best.value for p in portfolios), sum(p.best.bound for p in portfolios)
    inner = control.nested(lambda v, b: (shrunk.total(value + v), shrunk.total(bound + b)))
    inner = replace(inner, log_level=control.log_level)
    waiting, work = sorted(portfolios, key=lambda p: p.best.size), _BLOCK_TURN_PER_EDGE
    while waiting := [p for p in waiting if p.best.value < p.best.bound]:
        size = sum(p.best.size for p in waiting)
        for portfolio in waiting:
            best = portfolio.best
            value, bound = value - best.value, bound - best.bound
            best.control, size = inner.part_of_time(best.size / size), size - best.size
            if not only:
                portfolio.run(work * best.size)
            else:
                portfolio.offer_turn(only())
            value, bound = value + best.value, bound + best.bound
        if only or inner.is_over(0, 0):
            return
        work *= 2
