"""A long search shows its best so far, and stopping it keeps that."""

import contextvars
import json
import os
import signal
import subprocess
import sys
from concurrent.futures import Executor, Future

import pytest
from long_searches import ENDLESS, as_flags
from pytest import approx
from terminals import CTRL_C, Terminal, needs_pty
from typer.testing import CliRunner
from workbooks import rows

import xltruss
from xltruss.cli import commands
from xltruss.search import watch
from xltruss.search.commentary import Commentary

THREE_SLOPES = {"template": "reference", "optimizer": "exact", "slope_min_deg": 23, "slope_step_deg": 9}


@pytest.fixture
def no_pauses(monkeypatch):
    monkeypatch.setattr(watch, "_SECONDS_BETWEEN_UPDATES", 0)


@pytest.mark.parametrize(
    ("language", "standing", "line"),
    [
        ("en", {"seconds": 2.2}, "2 s | looking for a design that passes"),
        ("en", {"best": 216.946, "gap": 0.032, "seconds": 12.0}, "12 s | best so far 216.9 kg | gap 3.2 %"),
        ("pt-BR", {"best": 216.946, "gap": 0.0, "seconds": 3.0}, "3 s | melhor até agora 216,9 kg | margem 0,0 %"),
        ("en", {"objective": "cost", "best": 18912.4, "seconds": 1.0}, "1 s | best so far R$ 18,912"),
        ("pt-BR", {"objective": "cost", "best": 18912.4, "seconds": 1.0}, "1 s | melhor até agora R$ 18.912"),
    ],
)
def test_the_standing_in_words(language, standing, line):
    inputs = xltruss.load(language=language, currency="R$").inputs
    assert Commentary(inputs).line(xltruss.SearchProgress(**standing)) == line


def test_a_callback_stops_the_search_and_gets_a_design_that_checks():
    seen = []
    result = xltruss.optimize(**ENDLESS, watch=lambda standing: seen.append(standing) or standing.best is not None)
    assert result.status == "feasible"
    assert result.design.mass_kg <= seen[-1].best * (1 + 1e-9)
    again = xltruss.check(**ENDLESS, sections=result.design.sections, choices=result.choices)
    assert (again.status, again.design.mass_kg) == ("feasible", approx(result.design.mass_kg))


@needs_pty
def test_ctrl_c_keeps_the_best_so_far(tmp_path):
    with Terminal(tmp_path, "optimize", *as_flags(ENDLESS), "--out", "roof.xlsx") as terminal:
        terminal.wait_for("best so far")
        terminal.type(CTRL_C)
        assert terminal.status() == 0
    assert terminal.shown.rstrip().endswith("The search was stopped. This is the best that it had found.")
    assert xltruss.check(tmp_path / "roof.xlsx").passes


@pytest.mark.parametrize(
    ("presses", "message"),
    [(1, "Stopped before any design had passed. Nothing was written."), (2, "Stopped. Nothing was written.")],
)
def test_nothing_is_written_after_a_second_ctrl_c_or_with_nothing_found(tmp_path, monkeypatch, presses, message):
    def interrupted(project, search=commands.optimize_project):
        for _ in range(presses):
            signal.raise_signal(signal.SIGINT)
        return search(project)

    monkeypatch.setattr(commands, "optimize_project", interrupted)
    before = signal.signal(signal.SIGINT, signal.default_int_handler)
    try:
        flags = as_flags({"template": "reference", "slope_deg": 5})
        done = CliRunner().invoke(commands.app, ["optimize", *flags, "--out", str(tmp_path / "roof.xlsx")])
    finally:
        assert signal.signal(signal.SIGINT, before) is signal.default_int_handler
    assert (done.exit_code, done.output.strip(), list(tmp_path.iterdir())) == (130, message, [])


@pytest.mark.skipif(os.name == "nt", reason="sends a POSIX signal")
def test_ctrl_c_stops_a_study_and_its_workers_and_keeps_the_cells_done(tmp_path):
    inputs = {"template": "reference", "slope_min_deg": 14, "study_runs": 5, "optimizer": "firefly"}
    process = subprocess.Popen(
        [sys.executable, "-m", "xltruss", "study", *as_flags(inputs), "--out", "study.xlsx", "--json"],
        cwd=tmp_path, stdout=subprocess.PIPE, stderr=subprocess.PIPE, text=True, start_new_session=True,
        preexec_fn=lambda: signal.signal(signal.SIGINT, signal.default_int_handler),
    )  # fmt: skip
    assert [process.stderr.readline() for _ in range(2)][-1]
    os.killpg(process.pid, signal.SIGINT)
    printed, rest = process.communicate(timeout=60)  # the pipes close only once every worker has gone
    assert (process.returncode, "Traceback" in rest, "were not searched" in rest) == (0, False, True)
    statuses = [cell["status"] for cell in json.loads(printed)["cells"]]
    assert (len(statuses), statuses[:5], statuses[-1]) == (28 * 5, ["optimal"] * 5, "not_searched")
    assert [41, *["not searched"] * 5] in rows(tmp_path / "study.xlsx", "Study")


def test_a_stopped_study_keeps_its_cells_and_never_says_that_the_rest_fail(no_pauses):
    whole, steps = xltruss.study(**THREE_SLOPES), []
    study = xltruss.study(**THREE_SLOPES, progress=lambda *step: steps.append(step), watch=lambda _: steps)
    assert study.cells[:5] == whole.cells[:5]
    assert [(cell.slope_deg, cell.status) for cell in study.cells[10:]] == [(41, "not_searched")] * 5
    assert "infeasible" not in {cell.status for cell in study.cells}
    assert study.best.status == "feasible"
    assert study.best.design.mass_kg == approx(min(cell.design.mass_kg for cell in study.cells if cell.design))
    assert f"Of its 15 cells, {study.cells_not_searched} were not searched" in study.best.warnings[0]


def test_a_stopped_study_does_not_wait_for_someone_elses_workers(no_pauses):
    class OnlyTheFirst(Executor):
        def submit(self, work, *arguments):
            futures.append(Future())
            if len(futures) == 1:
                futures[0].set_result(contextvars.Context().run(work, *arguments))
            return futures[-1]

    futures = []
    study = xltruss.study(**THREE_SLOPES, executor=OnlyTheFirst(), watch=lambda standing: standing.best is not None)
    assert [cell.status for cell in study.cells] == ["optimal"] * 5 + ["not_searched"] * 10
    assert [future.cancelled() for future in futures] == [False, True, True]
