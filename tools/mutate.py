"""Make one small edit at a time to the given source, and list those that no test notices. Linux and macOS only.

    pip install -e ".[test]" cosmic-ray
    python tools/mutate.py --log mutants.json --minutes 30

The edits are Cosmic Ray's, and some swaps of names. They are made in memory, each in a fork of one pytest session.
They are tried in a seeded random order, so a run that is cut short is a fair sample. Those that the log holds are not
tried again; --again tries only its survivors.
"""

import argparse
import gc
import importlib
import json
import math
import os
import random
import signal
import sys
import time
from collections import Counter, defaultdict
from functools import partial
from importlib.machinery import SourceFileLoader
from itertools import takewhile
from pathlib import Path

os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")

import pytest
from _pytest.runner import runtestprotocol
from cosmic_ray.ast import ast_nodes, get_ast
from cosmic_ray.mutating import mutate_code
from cosmic_ray.operators.operator import Operator
from cosmic_ray.plugins import get_operator
from parso.python.tree import Name

ROOT = Path(__file__).resolve().parent.parent
LOADS_AND_CHECKS = ["standards", "limits.py", *(f"joints/bolted/{name}.py" for name in ("checks", "rules", "groups"))]
LOADS_AND_CHECKS += [f"roof/{name}.py" for name in ("actions", "surface", "loading")]
LOADS_AND_CHECKS += [f"analysis/{name}.py" for name in ("diagrams", "spans")]
LOADS_AND_CHECKS += [f"design/{name}.py" for name in ("strength", "sag", "gauges")]
TESTS = ["tests/standards", "tests/engine/test_frames.py"]
# The command would not see an edit, and a test that only asks for some change would not mind it.
PICKED = ["-k", "not exit_status and not every_input"]
HUNG_S = 600

OPERATORS = [f"ReplaceBinaryOperator_{pair}" for pair in ("Add_Sub", "Sub_Add", "Mul_Div", "Div_Mul", "Pow_Mul")]
OPERATORS += [f"ReplaceComparisonOperator_{pair}" for pair in ("Eq_NotEq", "NotEq_Eq", "Lt_GtE", "LtE_Gt")]
OPERATORS += [f"ReplaceComparisonOperator_{pair}" for pair in ("Gt_LtE", "GtE_Lt")]
OPERATORS += [f"ReplaceUnaryOperator_Delete_{sign}" for sign in ("USub", "Invert", "Not")]
OPERATORS += ["ReplaceTrueWithFalse", "ReplaceFalseWithTrue", "ReplaceAndWithOr", "ReplaceOrWithAnd"]
OPERATORS += ["NumberReplacer", "ZeroIterationForLoop"]

PAIRS = "min:max minimum:maximum argmin:argmax floor:ceil any:all sin:cos thickness:height on_steel:on_timber"
SWAPS = {old: new for pair in PAIRS.split() for old, new in (pair.split(":"), pair.split(":")[::-1])}
SWAPS |= {"ft0k_MPa": "fmk_MPa", "fc0k_MPa": "fmk_MPa", "fmk_MPa": "fc0k_MPa", "fy_MPa": "fu_MPa"}
SWAPS |= {"e005_MPa": "e0_mean_MPa", "density_k_kg_m3": "density_kg_m3", "gamma_w_shear": "gamma_w"}
SWAPS |= {"abs": "positive", "hypot": "maximum", "lengths_out_of_plane": "lengths"}


class SwapName(Operator):
    def mutation_positions(self, node):
        if isinstance(node, Name) and node.value in SWAPS and node.get_next_leaf().value not in ("=", ":"):
            yield node.start_pos, node.end_pos

    def mutate(self, node, index):
        is_builtin_abs = node.value == "abs" and node.get_previous_leaf().value != "."
        node.value = "+" if is_builtin_abs else SWAPS[node.value]
        return node

    @classmethod
    def examples(cls):
        return ()


def edits(source):
    """Return (line, column, operator, occurrence) of each edit. Of a number's two, only the rise by 1 is kept."""
    nodes, found = list(ast_nodes(get_ast(source))), []
    for operator in [get_operator(f"core/{name}")() for name in OPERATORS] + [SwapName()]:
        starts = [start for node in nodes for start, _ in operator.mutation_positions(node)]
        step = 2 if type(operator).__name__ == "NumberReplacer" else 1
        found += [(*start, operator, occurrence) for occurrence, start in list(enumerate(starts))[::step]]
    lines = source.splitlines()
    return sorted((edit for edit in found if not lines[edit[0] - 1].startswith("@")), key=lambda edit: edit[:2])


def in_fork(work, seconds=0):
    """Return what `work` returns, or None if it crashes or hangs."""
    reading, writing = os.pipe()
    if not (child := os.fork()):
        try:
            signal.alarm(seconds)
            with os.fdopen(writing, "w") as pipe:
                json.dump(work(), pipe)
        finally:
            os._exit(0)
    os.close(writing)
    with os.fdopen(reading) as pipe:
        answer = pipe.read()
    os.waitpid(child, 0)
    return json.loads(answer or "null")


def fails(test):
    return any(report.failed for report in runtestprotocol(test, log=False))


def lines_run(tests, files):
    """Return the lines that each test runs, as "file:line". All must pass."""
    found = {}

    def trace(frame, event, _):
        if frame.f_code.co_filename in files:
            lines.add(f"{frame.f_code.co_filename}:{frame.f_lineno}")
            return trace
        return None

    for test in tests:
        lines = set()
        sys.settrace(trace)
        if fails(test):
            return None
        found[test.nodeid] = list(lines)
    return found


def import_edited(path, source):
    """Import the module anew from `source`, with every module of the package that was finished after it."""
    names = [name for name in sys.modules if name.startswith("xltruss.")]
    first = next(index for index, name in enumerate(names) if sys.modules[name].__file__ == str(path))
    for name in names[first:]:
        parent, _, child = name.rpartition(".")
        if parent in sys.modules:
            vars(sys.modules[parent]).pop(child, None)
        del sys.modules[name]
    stored = SourceFileLoader.get_code
    SourceFileLoader.get_code = lambda loader, name: (
        compile(source, path, "exec") if loader.path == str(path) else stored(loader, name)
    )
    importlib.import_module("xltruss.api")


def noticed_by(tests, path, source, seconds):
    import_edited(path, source)
    in_time = takewhile(lambda _: time.process_time() < seconds, tests)
    return next((test.nodeid for test in in_time if fails(test)), "")


class Mutation:
    def __init__(self, options):
        self.options = options
        self.files = [file.resolve() for path in options.source for file in sorted(path.rglob("*.py")) or [path]]
        self.log = json.loads(options.log.read_text()) if options.log.exists() else {}
        mutants = [
            (f"{path.relative_to(ROOT).as_posix()}:{line}:{column}:{type(edit[0]).__name__}", (path, line, *edit))
            for path in self.files
            for line, column, *edit in edits(path.read_text())
        ]
        random.Random(1).shuffle(mutants)
        self.mutants = dict(mutants)

    def likeliest_first(self, tests, path, line):
        """The tests that run this line: first those that noticed the nearest edits, then one case of each in turn."""
        distance, noticed = defaultdict(lambda: math.inf), Counter(one["noticed_by"] for one in self.log.values())
        for one in self.log.values():
            if ROOT / one["file"] == path:
                for name in (one["noticed_by"], one["noticed_by"].partition("[")[0]):
                    distance[name] = min(distance[name], abs(one["line"] - line))
        running = [test for test in tests if f"{path}:{line}" in self.lines[test.nodeid]]
        running = running or sorted(tests, key=lambda test: -sum(str(path) in one for one in self.lines[test.nodeid]))
        turns, rank = Counter(), {}
        for test in running:
            function = test.nodeid.partition("[")[0]
            turns[function] += 1
            nearness = min(distance[test.nodeid], distance[function] + 2 * turns[function], 30)
            rank[test] = nearness, distance[test.nodeid] == math.inf, turns[function], -noticed[test.nodeid]
        return sorted(running, key=rank.get)

    def pytest_runtestloop(self, session):
        tests = session.items
        for name in ("xltruss.api", "scipy.optimize"):
            importlib.import_module(name)
        lines = in_fork(lambda: lines_run(tests, set(map(str, self.files))))
        if lines is None:
            pytest.exit("A test fails with no edit made.", 1)
        self.lines = defaultdict(set, {name: set(run) for name, run in lines.items()})
        for path in {path for path, *_ in self.mutants.values()}:
            if in_fork(partial(noticed_by, tests[:1], path, path.read_text(), math.inf)) != "":
                pytest.exit(f"{path.name} fails when it is imported anew with no edit made.", 1)
        gc.freeze()
        deadline = time.monotonic() + 60 * self.options.minutes
        for key, (path, line, operator, occurrence) in self.mutants.items():
            is_survivor = key in self.log and not self.log[key]["noticed_by"]
            if (is_survivor if self.options.again else key not in self.log) and time.monotonic() < deadline:
                self.log[key] = self.tried(tests, path, line, mutate_code(path.read_text(), operator, occurrence))
                self.options.log.write_text(json.dumps(self.log, indent=0))
        return True

    def tried(self, tests, path, line, edited):
        work = partial(noticed_by, self.likeliest_first(tests, path, line), path, edited, self.options.seconds)
        noticed = in_fork(work, HUNG_S)
        return {
            "file": path.relative_to(ROOT).as_posix(),
            "line": line,
            "edit": edited.splitlines()[line - 1].strip(),
            "noticed_by": "a crash" if noticed is None else noticed,
        }


def main():
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter)
    default = [ROOT / "xltruss" / name for name in LOADS_AND_CHECKS]
    parser.add_argument("source", nargs="*", type=Path, default=default, help="folders or files; the loads and checks")
    parser.add_argument("--minutes", type=float, default=math.inf, help="start no edit after this long")
    parser.add_argument("--seconds", type=float, default=math.inf, help="an edit that lasts this long survives")
    parser.add_argument("--tests", nargs="+", default=TESTS, help="files or folders")
    parser.add_argument("--log", type=Path, required=True, help="delete it after the source changes")
    parser.add_argument("--again", action="store_true", help="try the log's survivors again")
    mutation = Mutation(parser.parse_args())
    quick = ["-q", "--assert=plain", "--tb=native", "-p", "no:cacheprovider", "-p", "no:hypothesispytest"]
    if status := pytest.main([*mutation.options.tests, *PICKED, *quick], plugins=[mutation]):
        sys.exit(status)
    survivors = [one for one in mutation.log.values() if not one["noticed_by"]]
    for one in survivors:
        print(f"{one['file']}:{one['line']}: {one['edit']}")
    print(f"{len(survivors)} of {len(mutation.log)} edits survived. There are {len(mutation.mutants)} in all.")


if __name__ == "__main__":
    main()
