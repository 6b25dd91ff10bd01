"""The numbers that steer the solver. None of them can change a maximum, only the time it takes.

Work is counted, never timed, in steps of roughly a nanosecond. Constants that belong to the inner
loop of one compiled algorithm stand beside it, in kernel/.
"""

# The pipeline.

#: Up to this many vertices, elimination beats setting up anything else.
TINY = 64
#: What it takes to draw and search an easy graph: a fixed part, and a part for each edge. A block
#: is eliminated if that is cheaper.
DRAWING_WORK, DRAWING_WORK_PER_EDGE = 300_000, 10_000
#: Presolve and the search for separators, for each edge. The first is only an estimate.
PRESOLVE_WORK_PER_EDGE, SEPARATOR_WORK_PER_EDGE = 200, 3_000
#: What one round of cluster tests in presolve may cost, and the clusters' sizes round by round.
CLUSTER_WORK, CLUSTER_SIZES = 50_000_000, range(8, 21, 2)
#: A round must remove this share of the vertices for the next to be tried.
CLUSTER_GAIN = 0.05
#: A smaller piece behind a separator does not repay its four solves.
MIN_PIECE = 64
#: A vertex may stand for a field if it has this many times the mean degree,
FIELD_DEGREE = 5
#: and is taken for one without further doubt if it has this share of all as neighbours.
FIELD_SHARE = 1 / 8
#: Weights count as tied if cut values differ by steps of at least this share of a mean weight.
TIES = 0.2
#: With fewer edges for each crossing, many edges are crossed often, and the search is of no use.
#: A graph that spreads faster than a surface is not drawn at all then.
EDGES_PER_CROSSING = 3
#: Relax and cut takes longer than drawing. So with very many crossings, a drawing that was given
#: yields to one of what presolve leaves, if that has at most this share of the vertices.
REDRAW_SHARE = 2 / 3
#: With fewer crossed edges for each crossing, it yields to one with this share of its crossings.
REDRAW_CROSSED, REDRAW_CROSSINGS = 1.9, 2 / 3
#: It is then not used at all if so few vertices are left, as the dearer presolve is worth more.
REDRAW_ANYWAY = 1000

# The portfolio.

#: A method that can pause reports at least this often, so that listeners hear of it.
SLICE = 100_000_000
#: The first turn of each method: what branch and cut spends on each edge of an easy problem,
FIRST_TURN_PER_EDGE = 30_000
#: or this on a small graph, where the semidefinite search is quick.
FIRST_TURN_IF_SMALL = 2_000_000
#: The method that last lowered the bound has its share multiplied by this.
LEADER_SHARE = 5
#: A block works this long for each edge before the next has its turn, and twice as long next time.
BLOCK_TURN_PER_EDGE = 100_000
#: A step that reads the whole graph and cannot be interrupted takes up to this long for each edge.
SECONDS_PER_EDGE = 1e-6

# The search over crossings.

#: It works alone for so much work on each edge, which settles most graphs with few crossings.
SEARCH_HEAD_START = 10_000
#: With more crossings than this its bound stalls at many separate spots, so it does not go first.
SEARCH_MAX_CROSSINGS = 1200
#: The limit on a large graph, where its solves are dear, unless ties let its bound stop short.
SEARCH_FEW_CROSSINGS = 650
#: To go first it needs so many crossed edges for each crossing: it is weak on those crossed often.
SEARCH_MIN_CROSSED = 1.7
#: Its share then, as it still finds good cuts.
SEARCH_SECOND_SHARE = 0.25
#: The most solves for the root, and for any other branch.
SEARCH_ROOT_ROUNDS, SEARCH_BRANCH_ROUNDS = 100, 10
#: A branch is split once this many solves have closed less than this share of its gap. With
#: few crossings undercharged, splitting is cheap and the wait is shorter.
SEARCH_WINDOW, SEARCH_PROGRESS = 8, 0.1
#: What is left of a crossing's past shortfall after each branch.
SEARCH_DECAY = 0.95
#: What a look at a vertex costs the matcher.
MATCHING_WORK_PER_LOOK = 150

# Relax and cut.

#: Its patience is this many rounds, or this share of those of the root, as hard graphs gain slowly.
#: It works alone until its gap has not halved in twice as many.
RELAX_PATIENCE, RELAX_PATIENCE_SHARE = 24, 0.3
#: What a search for cycles, and one for knots, may spend on each edge. So many more are counted.
SEPARATION_PER_EDGE, SEPARATION_EDGES = (150, 150), 20_000
#: Knots are sought from the first time that the gap has not halved in this many rounds. With each
#: two such waits more they get their work once more, up to so many times.
KNOT_WAIT, KNOT_EFFORT = 3, 10
#: Moves this recent are recombined into the best cut, by eliminations of this much work an edge.
RELAX_RECENT_ROUNDS, RELAX_RECOMBINE_PER_EDGE = 3, 2_000
#: The share of their edges that is freed is multiplied by these if that fails, and if it succeeds.
RELAX_RECOMBINE_FACTORS = 0.7, 1.15
#: It branches once the rounds of its patience have closed less than this share of the gap,
RELAX_STALL_SHARE = 0.1
#: or as soon as so many bounds running differ by less than this share of it,
RELAX_STEADY_ROUNDS, RELAX_STEADY_SHARE = 5, 0.005
#: if the gap is under so many mean weights. The edge of a branch weighs so many.
RELAX_BRANCH_GAP, RELAX_BRANCH_WEIGHT = 2, 8
#: Edges with this share of the greatest length part regions, and it branches this far inside them.
RELAX_WALL, RELAX_DEPTH = 0.15, 4
#: It branches alone until it has taken this many times the rounds of the root.
RELAX_BRANCH_TRIAL = 3
#: Its share at a gap too wide for that, as its inequalities are only those tight at the best cut.
RELAX_STUCK_SHARE = 0.5
#: Edges are fixed by their slacks once the gap is under so many mean weights. Above it, few are.
FIXING_GAP = 0.9
#: What is left is not solved afresh if it has more than this share of the vertices.
MAX_REST = 0.6
#: Presolving and drawing a graph take about as long as this many rounds.
RESTART_ROUNDS = 10
#: The backbone is sought once the gap has not halved in this many rounds, and is below this share
#: of a mean weight. A wider gap frees the edges of so many long moves that little is left to hold.
BACKBONE_WAIT, BACKBONE_GAP = 8, 0.02
#: It is given up if it holds less than this share of the edges.
BACKBONE_MIN_HELD = 0.3
#: The work that the rest may take, for each edge of the whole: on a look, and for the proof.
BACKBONE_WORK_PER_EDGE = 3_000, 300_000

# Domain walls on a torus.

#: They are scanned while the gap is this many mean weights. A spin glass's wall costs about one.
STIFF_WALL = 6
#: That comes first if the matching breaks less than this share of the weight, unlike a glass.
WALL_FRUSTRATION = 0.07
#: A stretch of the seam that held no better wall makes the next so many times as long.
WALL_STRETCH = 1.25

# Branch and cut.

#: Simplex steps cannot be interrupted, and take up to this long for each edge.
LP_SECONDS_PER_EDGE = 5e-6
#: No rows are added to a linear program of this many nonzeros, beyond 20 for each edge.
LP_MAX_NONZEROS = 2_000_000
#: A row goes after it was slack in this many solves running.
LP_MAX_AGE = 3
#: HiGHS returns after about this much work.
LP_SLICE = 200_000_000
#: A node is split once this many rounds have closed less than this share of its gap.
LP_ROOT_STALL, LP_NODE_STALL = (10, 0.02), (2, 0.1)
#: A split gains at most about this many mean weights, so a wider gap counts as no more.
LP_BRANCH_GAIN = 10
#: The search dives on while its node's gap is this share of the widest, to keep the basis warm.
LP_DIVE = 0.6
#: Once the open nodes fill this many bytes, the search goes depth first.
LP_MAX_OPEN_BYTES = 100_000_000

# Semidefinite bounds and local search.

#: The semidefinite search proves any graph of this many vertices within minutes,
SMALL = 125
#: and is worth a try on dense graphs of this many.
SMALL_IF_DENSE = 256
#: A graph with this many edges for each vertex is dense: eigenvalues bound it better than cycles.
DENSE = 5
#: The eigenvalue bound factors a matrix of this many rows at most, at about this speed.
MAX_MATRIX_SIZE, FLOPS = 5000, 5e9
#: With this much work on each edge, it has converged.
SDP_WORK_PER_EDGE = 3000
#: The most vertices that local search flips in one move.
REACH = 16
#: Annealing's share of the work while a proof is in sight.
ANNEALING_SHARE = 1 / 16

# Tiles.

#: What the elimination of one may take.
TILE_WORK = 2_000_000
#: The vertices in the first, and the factor to the next if it was too wide, and if it was not.
FIRST_TILE, TILE_FACTORS = 60, (0.9, 1.01)
#: A walk ends once tiles have covered the graph so many times in vain. Annealing starts the next.
TILE_PATIENCE, TILE_SWEEPS = 30, 500
#: The inverse of their share grows by this with each walk that does not improve the best cut.
TILE_DECAY = 0.2

# Calling a problem hopeless.

#: From this many edges on, the shape is judged before any linear program is solved.
LARGE = 50_000
#: The methods work this long before a problem is called hopeless for its shape,
TRIAL = 750_000_000
#: and this long before it is called hopeless for lack of progress.
PATIENCE = 40_000_000_000
#: The search tree grows exponentially with the gap. Beyond this many branching gains, for hours.
MAX_DIFFICULTY = 8.0
#: A gap below this share of the weight lost to frustration may yet be closed by cutting planes.
NARROW_GAP = 0.04
#: A ball of s vertices has 3 to 5 times sqrt(s) around it on a surface, and 9 or more in space.
BALL_SIZE, FLAT_RIM = 1500, 7.5
