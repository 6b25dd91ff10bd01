"""Certify the rows of the benchmarks, and compare the time and the size with their targets."""

from __future__ import annotations

import argparse
import json
import random
import statistics
import sys
import tempfile
import time
from collections.abc import Callable
from dataclasses import asdict, dataclass
from pathlib import Path
from typing import TypeVar

import igraph
import numpy as np

import igraph_onecut
from igraph_onecut import verify

from . import instances, plan
from .results import describe_machine
from .runs import ROOT

T = TypeVar("T")

#: P, the unit of the targets, is the time of solving this instance.
PLANAR = "grid 316 0 gauss"
#: Rows that take a minute or more, which only --all runs.
SLOW = ["grid 1000 10000 gauss", "grid 200 39601 gauss", "king 384 100 uniform"]
#: "cubic N SEED W" is a random 3-regular graph, and "complete N SEED W" a complete one.
SMALL = [
    f"{family} {seed} {weights}"
    for family in ("cubic 200", "complete 20")
    for seed in (1, 2, 3)
    for weights in ("unit", "pm", "gauss")
]
_UNPROVEN = ["delaunay 2000 600 unit", "king 100 0 pm", "geometric 2000 10 unit"]
#: No search for a proof goes on for longer than this many seconds, plus twice the solve.
_PROOF_LIMIT = 70
#: A file is left out if the solver does not prove it within this many seconds.
_FILE_LIMIT = 5


@dataclass(frozen=True)
class Row:
    """Times are in seconds."""

    name: str
    vertices: int
    edges: int
    value: int
    #: What the checker accepted.
    bound: int
    solve: float
    certify: float
    check: float
    size: int

    def misses(self, planar: float) -> list[str]:
        targets = {
            "gap": self.bound == self.value,
            "certify": self.certify <= 2 * self.solve + 15 * planar,
            "check": self.check <= 5 * planar * max(1, self.vertices / 10**5),
            "size": self.size <= 60 * self.edges,
        }
        return [name for name, is_met in targets.items() if not is_met]

    def line(self, planar: float) -> str:
        cells = [
            f"`{self.name}`",
            self.value if self.value == self.bound else f"{self.value} to {self.bound}",
            *(f"{seconds:.2f} s" for seconds in (self.solve, self.certify, self.check)),
            f"{self.size / self.edges:.0f}",
            ", ".join(self.misses(planar)),
        ]
        return "| " + " | ".join(map(str, cells)) + " |"


def sources(files: list[Path], with_slow: bool) -> list[str]:
    """The proven rows of `python -m benchmarks` up to about 10^5 vertices, and SMALL."""
    jobs = [job for group in plan.groups(files).values() for job in group.jobs]
    listed = [name for name in dict.fromkeys(job.source for job in jobs) if name not in _UNPROVEN]
    quick = [name for name in listed if name not in SLOW and name.split()[1:2] != ["1000"]]
    return quick + SMALL + (SLOW if with_slow else [])


def load(source: str) -> instances.Instance:
    if source.split()[0] not in ("cubic", "complete"):
        return instances.load(source, 1)
    family, n, seed, kind = source.split()
    random.seed(int(seed))  # igraph draws from Python's generator.
    g = igraph.Graph.K_Regular(int(n), 3) if family == "cubic" else igraph.Graph.Full(int(n))
    weights = instances._weights(kind, g.ecount(), np.random.default_rng(int(seed)))
    return instances.Instance(g.vcount(), np.array(g.get_edgelist()), weights, None)


def is_proven_quickly(file: Path) -> bool:
    x = load(str(file))
    g = igraph.Graph(x.n, x.edges)
    if not (
        is_proven := igraph_onecut.maxcut(g, weights=x.weights, time_limit=_FILE_LIMIT).optimal
    ):
        print(f"left out {file.stem}: not proven in {_FILE_LIMIT} s", file=sys.stderr)
    return is_proven


def timed(call: Callable[[], T], cpu: bool) -> tuple[T, float]:
    clock = time.process_time if cpu else time.perf_counter
    start = clock()
    return call(), round(clock() - start, 4)


def solved(x: instances.Instance, cpu: bool) -> tuple[igraph_onecut.MaxCut, float]:
    g = igraph.Graph(x.n, x.edges, edge_attrs={"weight": x.weights.tolist()})
    return timed(lambda: igraph_onecut.maxcut(g, threads=1 if cpu else None), cpu)


def measure(source: str, cpu: bool) -> Row:
    x, threads = load(source), 1 if cpu else None
    cut, solve = solved(x, cpu)
    g = cut.graph
    with tempfile.TemporaryDirectory() as folder:
        path = Path(folder) / "proof.npz"
        _, certify = timed(
            lambda: igraph_onecut.certify(
                g, cut, threads=threads, time_limit=_PROOF_LIMIT + 2 * solve
            ).save(path),
            cpu,
        )
        verdict, check = timed(lambda: verify.verify(x.n, x.edges, x.weights, path), cpu)
        size = path.stat().st_size
    if not verdict.value == cut.value == cut.bound <= verdict.bound:
        raise RuntimeError(f"{source}: the solver and the checker disagree")
    name = Path(source).stem if source.endswith(".mc") else source
    return Row(
        name, x.n, len(x.edges), int(cut.value), int(verdict.bound), solve, certify, check, size
    )


def main(arguments: list[str] | None = None) -> int:
    """Prints a Markdown table. Returns 1 if a row is not certified."""
    parser = argparse.ArgumentParser("python -m benchmarks.certificates", description=__doc__)
    add = parser.add_argument
    add("rows", nargs="*", help='only these, such as "torus 100 0 pm" or G81.mc')
    add("--instances", type=Path, default=ROOT / "examples", metavar="DIR", help="NAME.mc files")
    add("--all", action="store_true", help=f"also {', '.join(SLOW)}")
    add("--cpu", action="store_true", help="one thread and CPU time, for a busy machine")
    add("--output", type=Path, default=Path(__file__).with_suffix(".json"), metavar="FILE")
    options = parser.parse_args(arguments)
    planar = statistics.median(solved(load(PLANAR), options.cpu)[1] for _ in range(5))
    print(f"P = {planar:.2f} s\n")
    print("| instance | maximum cut | solve | certify | check | bytes an edge | targets missed |")
    print("|---|---|---|---|---|---|---|")
    rows = []
    for source in options.rows or sources(sorted(options.instances.glob("*.mc")), options.all):
        if not options.rows and source.endswith(".mc") and not is_proven_quickly(Path(source)):
            continue
        rows.append(measure(source, options.cpu))
        print(rows[-1].line(planar), flush=True)
        stored = {
            "machine": describe_machine(),
            "clock": "CPU time, one thread" if options.cpu else "wall-clock time",
            "planar": planar,
            "rows": [asdict(row) | {"missed": row.misses(planar)} for row in rows],
        }
        options.output.write_text(json.dumps(stored).replace(' {"name"', '\n{"name"') + "\n")
    return int(any(row.value != row.bound for row in rows))


if __name__ == "__main__":
    sys.exit(main())
