"""Measure speed and quality, each against a peer, and print the table of docs/performance.md.

Run `python benchmarks/run.py`, or name some rows: `python benchmarks/run.py candidate study`.
"""

import os
import statistics
import sys
import time
import tracemalloc
from functools import partial

import classics
import clicks
import numpy as np
import roofs

import xltruss
from xltruss.analysis.continuous import ContinuousResponse, ContinuousSolution
from xltruss.analysis.diagrams import extremes
from xltruss.analysis.frame import Frame
from xltruss.analysis.spans import Spans
from xltruss.analysis.stability import require_stable, require_stable_frame
from xltruss.analysis.stiffness import Kinematics, solve
from xltruss.design.designer import Designer
from xltruss.design.rounds import batch_size
from xltruss.design.trial import Trial
from xltruss.project.tables import CustomMember, CustomNode
from xltruss.roof.custom import custom_truss
from xltruss.roof.loading import Loading, SpanForce
from xltruss.roof.pieces import timber_pieces
from xltruss.roof.restraints import bays
from xltruss.search.firefly import fly
from xltruss.search.problem import Sizing


def seconds(work, repeats=5):
    """The least of several runs, after one to warm up."""
    work()
    times = []
    for _ in range(repeats):
        started = time.perf_counter()
        work()
        times.append(time.perf_counter() - started)
    return min(times)


def row(work, own, peer, outcome):
    print(f"| {work} | {own} | {peer} | {outcome} |", flush=True)


def reference_fink():
    project = xltruss.load(template="reference", centre_hanger="no")
    designer = Designer.of(project)
    return designer.model(designer.open_schemes()[0])


def niapy_seconds():
    from niapy.algorithms.basic import FireflyAlgorithm
    from niapy.task import Task

    def run():
        FireflyAlgorithm(population_size=15, seed=1).run(Task(problem="sphere", dimension=4, max_iters=500))

    return seconds(run, 3)


def candidate():
    import openseespy.opensees as ops

    model = reference_fink()
    truss, sizing = model.loaded.truss, Sizing(model)
    designs = sizing.designs(np.random.default_rng(0).integers(0, sizing.problem.highest + 1, (10_000, 4)))
    size = batch_size(model)
    batches = [designs[start : start + size] for start in range(0, len(designs), size)]
    own = seconds(lambda: [Trial(model, batch, model.likely_to_govern, None).utilisation for batch in batches]) / len(
        designs
    )
    points, bars, cases = truss.xy.tolist(), truss.ends.tolist(), model.pinned.loads.reshape(5, -1, 2).tolist()

    def opensees():
        ops.wipe()
        ops.model("basic", "-ndm", 2, "-ndf", 2)
        for node, point in enumerate(points):
            ops.node(node, *point)
        for node in truss.supported_nodes:
            ops.fix(node, int(truss.supports[node] == "pin"), 1)
        ops.uniaxialMaterial("Elastic", 1, model.pinned.modulus)
        for number, bar in enumerate(bars):
            ops.element("Truss", number, *bar, 5625.0, 1)
        ops.system("BandSPD")
        ops.numberer("RCM")
        ops.constraints("Plain")
        ops.integrator("LoadControl", 1.0)
        ops.algorithm("Linear")
        ops.analysis("Static")
        ops.timeSeries("Constant", 1)
        for number, loads in enumerate(cases, 1):
            ops.pattern("Plain", number, 1)
            for node in truss.purlin_nodes:
                ops.load(node, *loads[node])
            ops.analyze(1)
            forces = [ops.basicForce(bar)[0] for bar in range(len(bars))]
            ops.remove("loadPattern", number)
        return forces

    assert np.allclose(opensees(), model.pinned.fixed_effects[-1, : len(bars)], atol=1e-3)
    peer = seconds(lambda: [opensees() for _ in range(200)]) / 200
    ratio = peer / own
    row(
        "One candidate, in a batch",
        f"{own * 1e6:.2f} µs",
        f"OpenSeesPy {peer * 1e3:.2f} ms",
        f"{ratio:.0f} × faster",
    )


def firefly():
    model, peer = reference_fink(), niapy_seconds()
    for runs in (1, 30):
        seeds = [(1, run) for run in range(runs)]
        own = seconds(lambda seeds=seeds: fly(Sizing(model).problem, model.loaded.inputs, seeds), 3) / runs
        work = "One Firefly run" + (f", in a batch of {runs}" if runs > 1 else "")
        row(
            work,
            f"{own * 1e3:.0f} ms",
            f"niapy {peer:.2f} s",
            f"{peer / own:.0f} × faster",
        )


def study():
    project = xltruss.load(template="reference")
    cells = xltruss.study(project).cells
    assert len(cells) == 185
    assert not any(cell.status == "feasible" for cell in cells)
    own, peer = seconds(lambda: xltruss.study(project), 3), niapy_seconds()
    row(
        "The reference study, 185 cells proved",
        f"{own:.2f} s",
        f"niapy {peer:.2f} s",
        f"{own / peer:.2f} × the time",
    )


def _click_row(work, click, peer, extra=""):
    own = f"{click.seconds:.2f} s, {click.megabytes:.0f} MB"
    row(work, own, f"imports {peer:.2f} s", f"{click.seconds / peer:.1f} × the time{extra}")


def process():
    _click_row("A click on `shed`", *clicks.beside_imports("shed", repeats=7))


def templates():
    for name in ("tile_house", "lean_to", "barn", "poultry_house", "warehouse", "eurocode_house"):
        click, peer = clicks.beside_imports(name, repeats=2)
        _click_row(f"A click on `{name}`", click, peer, f"; {click.result['status']}")


def open_shed():
    settings = roofs.WHOLE_ROOF | {"time_limit_s": 60}
    click, peer = clicks.beside_imports("shed", repeats=1, **settings)
    search = click.result["search"]
    outcome = f"; {click.result['status']} at {click.result['design']['cost']:,.0f}, gap {search['gap']:.0%}"
    _click_row(f"`shed` by cost, {search['variants']:,} variants", click, peer, outcome)
    first = clicks.until_a_design(**settings)
    _click_row("The same, stopped at its first design", first, peer)


def shed_study():
    click, peer = clicks.clicked("study", "shed"), niapy_seconds()
    own = f"{click.seconds:.1f} s, {click.megabytes:.0f} MB in one process"
    row("`study` of `shed`, 185 cells", own, f"niapy {peer:.2f} s", f"{click.seconds / peer:.0f} × the time")


def girder(members):
    """A Warren girder, as rows of the nodes and members tables."""
    count = (members + 3) // 2
    supports = {0: "pin", (count - 1) // 2 * 2: "roller"}
    nodes = [CustomNode(str(i), i * 0.25, i % 2 * 1.0, supports.get(i, "none")) for i in range(count)]
    pairs = [(i, i + step) for step in (1, 2) for i in range(count - step)]
    return nodes, [CustomMember(f"{a}-{b}", str(a), str(b), "all") for a, b in pairs]


def as_truss(nodes, bars):
    truss = custom_truss(nodes, bars)
    kinematics = Kinematics(truss)
    require_stable(kinematics)
    solve(kinematics, 1e8 / truss.lengths[:, None], np.ones((2 * len(nodes), 5, 1)))


def as_frame(nodes, bars):
    truss = custom_truss(nodes, bars)
    pieces, count = timber_pieces(truss, 6000.0, 0.0), len(bars)
    require_stable_frame(truss, pieces, bays(truss))
    on_each = tuple(SpanForce(member=member, share=0.4, x=0.0, y=-1.0) for member in range(count))
    loading = Loading(at_nodes=np.ones_like(truss.xy), between_nodes=on_each, line_weights=np.ones(count))
    spans = Spans(truss, [loading], is_dense=False)
    response = ContinuousResponse(Frame(spans, pieces, None, 0.0), np.tile(spans.vector(loading)[:, None], 5), 1e4)
    side = np.full((count, 1), 100.0)
    solution = ContinuousSolution(response, side, side, np.zeros((spans.weight_count, 1)), direct=True)
    effects, _ = solution.service(None)
    extremes(spans, solution.alone.combined(np.eye(5)), effects.combined(np.eye(5)))


def scaling():
    def measured(analyse, members):
        work = partial(analyse, *girder(members))
        took = seconds(work)
        tracemalloc.start()
        work()
        peak = tracemalloc.get_traced_memory()[1]
        tracemalloc.stop()
        return took, peak / 1e6

    for name, analyse in (("pinned truss", as_truss), ("continuous frame", as_frame)):
        small, large = measured(analyse, 200), measured(analyse, 2000)
        ratios = np.divide(large, small)
        row(
            f"A {name} of 2,000 members",
            f"{large[0] * 1e3:.0f} ms, {large[1]:.1f} MB",
            f"200 members: {small[0] * 1e3:.1f} ms, {small[1]:.2f} MB",
            f"{ratios[0]:.1f} × the time, {ratios[1]:.1f} × the memory",
        )


def lighter():
    free = {"sheet_layout": "auto", "sheets_per_side": "auto", "typology": "auto", "grouping": "member"}
    savings, times, proved = [], [], 0
    for slope in range(10, 36):
        project = xltruss.load(template="reference", slope_deg=slope, optimizer="exact", alternatives=0)
        started = time.perf_counter()
        wide = xltruss.optimize(project, **free)
        times.append(time.perf_counter() - started)
        savings.append(100 * (1 - wide.design.mass_kg / xltruss.optimize(project).design.mass_kg))
        proved += wide.status == "optimal"
    median = statistics.median(savings)
    outcome = f"median {median:.1f} % lighter ({min(savings):.0f} to {max(savings):.0f} %)"
    row(
        "Layout, typology and grouping free, 10° to 35°",
        f"{proved} of {len(times)} proved, the slowest in {max(times):.1f} s",
        "the reference optimum",
        outcome,
    )


def classic():
    for make, best in classics.BEST_KNOWN.items():
        weights, analyses = zip(*(classics.best_weight(make, seed) for seed in range(30)), strict=True)
        hits = sum(weight <= best for weight in weights)
        row(
            f"The {make.__name__.replace('_', '-')} problem",
            f"median {statistics.median(weights):.2f}, at most {max(analyses)} analyses",
            f"best known {best:.2f}",
            f"{hits} of 30 seeds",
        )


def sinapi():
    median, each = roofs.sinapi_ratios()
    own = f"{min(each):.2f} to {max(each):.2f} ×"
    row("A truss's materials, 5 to 12 m", own, "SINAPI's allowance", f"median {median:.2f} × the cost")


def grid():
    results = [xltruss.optimize(**roof, **roofs.OPEN, watch=lambda now: now.best is not None) for roof in roofs.grid()]
    passing = f"{sum(result.passes for result in results)} of {len(results)} get one"
    row("Everyday roofs, with joints and heel open", "stopped at the first design", "", passing)


def saving():
    each = roofs.savings()
    own = f"{len(each)} roofs, {min(each):.0%} to {max(each):.0%} cheaper"
    row("The structure of sheet roofs, all open", own, "`shed`'s own settings", f"median {statistics.median(each):.0%}")


QUICK = (candidate, firefly, study, process, templates, open_shed, shed_study, scaling, lighter, classic, sinapi)
ROWS = {work.__name__: work for work in QUICK}
SLOW_ROWS = {"grid": grid, "saving": saving}

if __name__ == "__main__":
    print(f"{os.cpu_count()} cores, Python {sys.version.split()[0]}, numpy {np.__version__}\n")
    print("| Work | xltruss | Peer | Outcome |\n|---|---|---|---|")
    for name in sys.argv[1:] or ROWS:
        (ROWS | SLOW_ROWS)[name]()
