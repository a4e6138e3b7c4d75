"""The Calc edition with its window open, under a real mouse and keyboard."""

import os
import shutil
import subprocess
import time
from pathlib import Path

import pytest
from long_searches import ENDLESS
from office import require_office
from spreadsheet.calc_workbook import FLAG, SUMMARY, numbers, wait_for
from spreadsheet.live_calc import LiveCalc

import xltruss
from xltruss.sheets.functions import model
from xltruss.sheets.macros.build import macro_workbook_bytes


def click(calc, caption, environment):
    """The window may still be laying itself out, so a click that misses is tried again."""
    for _ in range(6):
        x, y = calc.on_screen(caption)
        line = ["xdotool", "mousemove", str(x), str(y), "sleep", "0.5", "click", "1", "sleep", "0.5"]
        subprocess.run(line, env=environment, check=True)
        for _ in range(30):
            if calc.state()["selected"][0] == "Design":
                return
            time.sleep(0.2)
    pytest.fail(f"Clicking {caption} did nothing")


@pytest.fixture(scope="module")
def on_screen(calc_environment):
    """Calc with its window on a screen of its own, and the environment that reaches that screen."""
    if not (shutil.which("Xvfb") and shutil.which("xdotool")):
        (pytest.fail if os.environ.get("CI") else pytest.skip)("Xvfb and xdotool are not installed")
    line = ["Xvfb", "-displayfd", "1", "-screen", "0", "1366x900x24", "-nolisten", "tcp"]
    with subprocess.Popen(line, stdout=subprocess.PIPE, stderr=subprocess.DEVNULL, text=True) as screen:
        try:
            shown = calc_environment | {"DISPLAY": f":{screen.stdout.readline().strip()}", "SAL_USE_VCLPLUGIN": "gen"}
            with LiveCalc(require_office(), shown, headless=False) as calc:
                calc.quiet_first_run()
                yield calc, shown
        finally:
            screen.terminate()


def test_opening_recalculates_and_a_mouse_click_runs_a_button_even_after_a_save(on_screen, calc_path, tmp_path):
    calc, shown = on_screen
    xltruss.check(
        calc_path, out=calc_path, sections=dict.fromkeys(("top", "bottom", "web"), (100, 100)), centre_hanger="no"
    )
    calc.open(calc_path, False)
    # The cell can read as None while the opening macro recalculates it.
    wait_for(lambda: (truss := calc.value("truss")) and model.decode(truss).sections)
    calc.select("More inputs!A1")
    click(calc, "Optimize", shown)
    assert pytest.approx(216.946, rel=1e-5) in numbers(calc, SUMMARY)

    calc.put("Sections!B7:C9", [[100, 100]] * 3)
    calc.select("More inputs!A1")
    calc.save(tmp_path / "again.xlsm")
    calc.open(tmp_path / "again.xlsm", False)
    wait_for(lambda: len(calc.buttons("Self-test")) == 1)
    click(calc, "Check", shown)
    assert pytest.approx(216.946 * 16 / 9, rel=1e-5) in numbers(calc, SUMMARY)


def cpu_seconds(calc):
    ticks = (Path(f"/proc/{server}/stat").read_text().rpartition(")")[2].split()[11] for server in calc.servers())
    return sum(map(int, ticks)) / os.sysconf("SC_CLK_TCK")


def test_esc_stops_a_search_and_a_click_on_stop_keeps_its_best(on_screen, tmp_path):
    calc, shown = on_screen

    def xdotool(*words):
        return (
            subprocess.run(["xdotool", *map(str, words)], env=shown, capture_output=True, check=False).returncode == 0
        )

    def start_optimizing(seconds):
        """`seconds` are of work, and so do not shrink on a busy computer."""
        xdotool("search", "--onlyvisible", "--name", "long.xlsm", "windowfocus")
        until = cpu_seconds(calc) + seconds
        xdotool("mousemove", *calc.on_screen("Optimize"), "sleep", 0.5, "click", 1)
        wait_for(lambda: cpu_seconds(calc) > until)

    def has_message(*then):
        return xdotool("search", "--onlyvisible", "--name", "^xltruss$", *then)

    def stop_by(*words):
        """A press that comes before the search has begun is not for it, so a user would press again."""
        wait_for(lambda: has_message() or not xdotool(*words, "sleep", 2))
        wait_for(lambda: not has_message("windowfocus", "key", "Return"))

    (tmp_path / "long.xlsm").write_bytes(macro_workbook_bytes(xltruss.load(**ENDLESS), "calc"))
    calc.open(tmp_path / "long.xlsm", False)
    calc.resize(1366, 768)  # the profile may remember a window too narrow to show Stop
    calc.calculate()
    start_optimizing(1.5)
    stop_by("key", "Escape")

    calc.put("span_m", [[9]])
    calc.calculate()
    stop = calc.on_screen("Stop")  # now, because Calc is slow to answer a script during a search
    start_optimizing(3)
    stop_by("mousemove", *stop, "sleep", 0.5, "click", 1)
    assert calc.value(FLAG) == "The results match the inputs."
    assert xltruss.check(model.decode(calc.value("truss"))).passes
