"""What is measured: groups of instances, with their solvers, seeds and caps."""

from __future__ import annotations

from dataclasses import dataclass, replace
from fnmatch import fnmatchcase
from pathlib import Path

from .instances import has_layout, tiny
from .runs import Job

#: Column titles, in the order of the tables.
SOLVERS = {
    "layout": "onecut, layout",
    "plain": "onecut",
    "serial": "onecut, one thread",
    "contract": 'method="contract"',
    "scip": "SCIP",
    "lemon": "LEMON",
    "pymatching": "PyMatching",
    "dwave": "D-Wave",
    "maxflow": "igraph's maximum flow",
    "thinqpbo": "thinqpbo",
    "cpsat": "CP-SAT",
}
OURS = ("layout", "plain", "serial")
#: The groups whose rows are also measured under time limits.
NEAR_CLIFFS = ("magnets", "fields", "kings", "clusters", "sets", "bonds", "largest")
#: The solvers that differ from another only in that they get the layout.
WITH_LAYOUT = ("layout", "release-layout", "contract")

#: The group of a file, by its name. Others go to "real". Those with None stay unproven.
_FILE_GROUPS = {
    **dict.fromkeys(["G32", "G57", "G6[567]", "G77", "G81"], "gset"),
    **dict.fromkeys(["road-philadelphia", "road-chicago-regional"], "bonds"),
    **dict.fromkeys(["chimera2048*", "pegase*"], "clusters"),
    "rydberg*": "sets",
    **dict.fromkeys(["chimera*", "QPLIB_3706", "mannino*", "goc*"], None),
}
#: The peers that are told their cap, and then return a cut and a bound.
_TOLD = ("scip", "cpsat", "release", "serial")


@dataclass(frozen=True)
class Group:
    title: str
    jobs: list[Job]


def groups(files: list[Path], seeds: int | None = None) -> dict[str, Group]:
    """`seeds` replaces the number of seeds on which our solver runs."""

    def row(source: str, caps: dict[str, float], count: int, told: bool = False) -> list[Job]:
        count = min(count, 1) if source.endswith(".mc") else count and (seeds or count)
        return [
            Job(source, seed, solver, cap, told)
            for solver, cap in caps.items()
            if solver not in WITH_LAYOUT or has_layout(source)
            for seed in range(1, count + 1)
        ]

    def once(source: str, **caps: float) -> list[Job]:
        return [Job(source, 1, s, cap, s in _TOLD) for s, cap in caps.items()]

    def easy(*sources: str, count: int = 5, **peers: float) -> list[Job]:
        """Rows that the release proves too, so that it runs wherever we do."""
        caps = {"layout": 60.0, "plain": 60, "release-layout": 15, "release": 15}
        return [job for x in sources for job in row(x, caps, count) + once(x, **peers)]

    def hard(*sources: str, count: int = 5, cap: float = 60, **peers: float) -> list[Job]:
        """Peers run on seed 1, and not with a cap of 0. With few seeds a layout gets fewer."""
        return [
            job
            for x in sources
            for job in row(x, {"layout": cap}, 5 if count == 5 else int(count > 1), True)
            + row(x, {"plain": cap}, count, True)
            + once(x, **{"release": 4} | peers)
            if job.cap
        ]

    def ferro(source: str, count: int = 5) -> list[Job]:
        return hard(source, count=count) + row(source, {"maxflow": 60}, count)

    def filed(group: str) -> list[str]:
        return [str(file) for file in files if _group_of(file) == group]

    def files_of(group: str, prefix: str) -> list[str]:
        return [source for source in filed(group) if Path(source).stem.startswith(prefix)]

    return {
        "small": Group(
            "Small planar lattices",
            easy("grid 16 0 gauss", contract=5, scip=5, lemon=5, pymatching=5, dwave=10)
            + easy("grid 32 0 gauss")
            + easy("grid 64 0 gauss", scip=3, lemon=5, pymatching=5),
        ),
        "planar": Group(
            "Planar, 10^5 vertices",
            easy("grid 316 0 gauss", "grid 316 0 pm", count=3, lemon=20, pymatching=10)
            + easy("delaunay 100000 0 gauss", count=3, lemon=20, pymatching=5)
            + hard("triangular 316 0 near", count=1, lemon=5, pymatching=5),
        ),
        "million": Group(
            "Planar, 10^6 vertices",
            hard("grid 1000 0 gauss", count=1, lemon=40, pymatching=40)
            + hard("grid 1000 0 pm", count=1),
        ),
        "crossings": Group(
            "Up to 1,000 crossings",
            easy("grid 50 100 gauss", "grid 50 100 pm", "grid 100 300 gauss", scip=3)
            + easy("grid 50 300 gauss", "grid 100 100 gauss", "grid 100 1000 gauss")
            + easy("delaunay 2000 100 gauss", "delaunay 2000 100 unit", "grid 316 100 gauss"),
        ),
        "many": Group(
            "Thousands of crossings",
            hard("grid 316 1000 gauss", "grid 316 3000 gauss")
            + hard("grid 316 10000 gauss", count=3, serial=60)
            + hard("grid 316 3000 pm", count=3, release=6),
        ),
        "large": Group(
            "10^4 crossings at 10^6 vertices",
            hard("grid 1000 10000 gauss", count=1, cap=180, release=0),
        ),
        "largest": Group(
            "10^5 crossings at 10^6 vertices",
            row("grid 1000 100000 gauss", {"plain": 180}, 5, True),
        ),
        "kings": Group(
            "Every cell crossed",
            hard("king 50 0 gauss", "kingtorus 50 0 gauss", release=0)
            + hard("king 100 0 gauss", serial=60, release=0)
            + hard("kingtorus 100 0 gauss", serial=60, release=0)
            + hard("king 100 0 pm", count=1, cap=10, release=0),
        ),
        "dense": Group(
            "Densely crossed",
            hard("grid 100 9801 gauss", count=3, release=6)
            + hard("grid 200 39601 gauss", count=1, cap=100, serial=100, release=0)
            + hard("delaunay 2000 600 unit", count=1, cap=10, release=0),
        ),
        "clusters": Group(
            "Dense local clusters",
            hard(*files_of("clusters", "chimera"), count=1, cap=60, release=0)
            + hard(
                *files_of("clusters", "pegase"),
                "geometric 2000 10 unit",
                count=1,
                cap=20,
                release=0,
            ),
        ),
        "bonds": Group(
            "Edges that cross several others",
            hard("bonds 100 100 pm", "bonds 100 300 gauss", *filed("bonds")),
        ),
        "tori": Group(
            "Tori",
            easy("torus 16 0 gauss", "torus 32 0 gauss", "torus 64 0 gauss")
            + hard("torus 100 0 gauss", "torus 100 0 pm", "torus 200 0 gauss")
            + hard("torus 316 0 gauss", "torus 316 0 pm", count=3)
            + hard("torus 101 0 unit", count=1),
        ),
        "gset": Group("The tori of Gset", hard(*filed("gset"))),
        "ferro": Group(
            "Ferromagnets in a random field",
            ferro("ferro 300 100 gauss")
            + ferro("ferro 1000 100 gauss", count=1)
            + ferro("cube 40 100 gauss"),
        ),
        "magnets": Group(
            "Nearly ferromagnets, and images",
            hard("flipped 256 1 gauss", "twisted 128 0 gauss", thinqpbo=10, release=0)
            + hard("image 256 5 gauss", "image 512 5 gauss", thinqpbo=10, release=0)
            + hard("mixed 256 2 gauss", release=0),
        ),
        "fields": Group(
            "Spin glasses in a field",
            hard("field 100 50 gauss", "field 100 10 gauss")
            + hard("field 316 50 gauss", "king 100 100 uniform", serial=60, release=0)
            + hard("king 384 100 uniform", count=1, cap=100, release=0),
        ),
        "sets": Group(
            "Independent sets",
            hard(*filed("sets"), "disks 500 12 unit", "disks 10000 8 unit", cpsat=5, release=0),
        ),
        "glued": Group("Glued lattices", hard("glued 30 30 gauss", "glued 30 100 pm")),
        "real": Group("Instances from files", easy(*filed("real"), scip=3)),
    }


def shortened(group: Group) -> Group:
    """The group on tiny instances, to try the harness. Its figures mean nothing."""
    sources = list(dict.fromkeys(job.source for job in group.jobs))[:2]
    jobs = [
        replace(job, source=job.source if job.source.endswith(".mc") else tiny(job.source), cap=2)
        for job in group.jobs
        if job.source in sources and job.seed == 1
    ]
    return Group(group.title, list({(job.source, job.solver): job for job in jobs}.values()))


def _group_of(file: Path) -> str | None:
    return next((g for name, g in _FILE_GROUPS.items() if fnmatchcase(file.stem, name)), "real")
