"""Maximum cuts found earlier, to check each run against. No solver sees them."""

from math import inf

#: By file name, or for seed 1 of a generated instance (with the random streams of NumPy 2.4).
MAXIMUM = {
    "road-minnesota": 3103,
    "mesh-airfoil": 8270,
    "water-Net6": 2045551,
    "road-goldcoast": 1158500,
    "road-chicago-sketch": 3343646,
    "road-sydney": 8594259,
    "road-berlin-center": 4767653,
    "road-euroroad": 1322,
    "power-US-Grid": 5958,
    "imgseg_271031": 3016231197928,
    "imgseg_35058": 1331964975484,
    "imgseg_374020": 8074339398623,
    "imgseg_138032": 2338744733670468,
    "t2g10_5555": 6049461,
    "t2g20_5555": 24838942,
    "G11": 564,
    "grid 30 6 gauss": 55842249,
    "grid 30 50 gauss": 58841696,
    "grid 30 50 pm": 606,
    "grid 50 100 gauss": 160852139,
    "grid 50 100 pm": 1807,
    "grid 50 300 gauss": 170755379,
    "grid 100 100 gauss": 640083183,
    "grid 100 100 pm": 7002,
    "grid 100 300 gauss": 652715790,
    "grid 316 100 gauss": 6523374047,
    "delaunay 2000 100 gauss": 159761219,
    "bonds 50 30 gauss": 159346456,
    "grid 15 196 gauss": 17961173,
    "grid 30 841 gauss": 86629354,
    "grid 316 0 gauss": 6521862668,
    "grid 316 0 pm": 69745,
    "delaunay 100000 0 gauss": 8219346723,
    "grid 1000 0 gauss": 65669583817,
    "grid 100 1000 gauss": 675184049,
    "delaunay 2000 100 unit": 4090,
    "G32": 1410,
    "G57": 3494,
    "G65": 5562,
    "G77": 9940,
    "G81": 14060,
    "QPLIB_3832": 554,
    "road-philadelphia": 19286,
    "road-chicago-regional": 26995780,
    "grid 316 3000 gauss": 6622631138,
    "grid 100 9801 gauss": 946753649,
    "field 100 50 gauss": 682912039,
    "field 100 10 gauss": 640117696,
    "ferro 100 100 gauss": 3818861,
    "ferro 300 100 gauss": 68382548,
    "ferro 1000 100 gauss": 904590898,
    "glued 30 30 gauss": 1755638516,
    "glued 30 100 pm": 63105,
}

#: By name and seed: a cut, and a bound if one has been proven by other means.
RANGE = {
    ("G66", 1): (6364, inf),
    ("G67", 1): (6950, inf),
    ("grid 316 10000 gauss", 1): (6854083544, inf),
    ("grid 316 3000 pm", 1): (70881, inf),
    ("grid 1000 10000 gauss", 1): (66035816485, 66038367132),
    ("bonds 100 100 pm", 1): (7174, inf),
    ("delaunay 2000 600 unit", 1): (4530, 4542),
    ("torus 100 0 gauss", 4): (667293238, 667293238),
    ("torus 100 0 pm", 1): (6932, inf),
    ("torus 200 0 gauss", 2): (2621904475, inf),
    ("torus 316 0 gauss", 1): (6533638207, inf),
}


def known_range(name: str, seed: int) -> tuple[float, float] | None:
    if seed == 1 and name in MAXIMUM:
        return MAXIMUM[name], MAXIMUM[name]
    return RANGE.get((name, seed))
