"""The hidden sheet that tells xlwings which Python to run."""

import hashlib
import re
import shlex
import sys
from pathlib import Path

from xltruss.sheets.cells import Grid, Position
from xltruss.sheets.layout.new_workbook import NewWorkbook

SHEET, KEY = "xlwings.conf", "xltruss.link"
HOSTS = ("excel", "calc")
# xlwings puts these on a button's command line. Unless the sheet has them, it takes them from any xlwings.conf that
# lies beside the workbook or in the home folder.
NOT_INHERITED = dict.fromkeys(
    (
        *("PYTHONPATH", "CONDA PATH", "CONDA ENV"),
        *(
            f"{cloud}_{system}"
            for cloud in ("ONEDRIVE_CONSUMER", "ONEDRIVE_COMMERCIAL", "SHAREPOINT")
            for system in ("WIN", "MAC")
        ),
    ),
    "",
) | {"TEMP DIR": "%TEMP%"}


def default_host() -> str:
    return "excel" if sys.platform in ("win32", "darwin") else "calc"


def interpreter_key() -> str:
    return "INTERPRETER_MAC" if sys.platform == "darwin" else "INTERPRETER_WIN"


def interpreter() -> str:
    """On a Mac xlwings gives the path to a shell unquoted, so an awkward one gets a launcher with a plain name."""
    if sys.platform != "darwin" or re.fullmatch(r"[\w./@+-]+", sys.executable, re.ASCII):
        return sys.executable
    launcher = Path.home() / ".xltruss" / f"python-{hashlib.sha256(sys.executable.encode()).hexdigest()[:8]}"
    launcher.parent.mkdir(exist_ok=True)
    launcher.write_text(f'#!/bin/sh\nexec {shlex.quote(sys.executable)} "$@"\n', encoding="utf-8")
    launcher.chmod(0o755)
    return str(launcher)


def settings(host: str) -> dict[str, str]:
    """xlwings wants no blank row, and no empty value for an interpreter or a switch."""
    found = {"INTERPRETER_WIN": "python", "INTERPRETER_MAC": "python"}
    if host == "excel":
        found[interpreter_key()] = interpreter()
    # "true" fails on a SharePoint address. The server would time out on a long search.
    return found | {"ADD_WORKBOOK_TO_PYTHONPATH": "false", "USE UDF SERVER": "False"} | NOT_INHERITED


def cells(values: dict[str, str]) -> dict[Position, str]:
    return {(row, column): text for row, pair in enumerate(values.items()) for column, text in enumerate(pair) if text}


def read_settings(grid: Grid) -> dict[str, str]:
    """Read as xlwings does: down column A to the first gap, with keys in capitals."""
    found, row = {}, 0
    while (row, 0) in grid:
        found[str(grid[row, 0]).upper()] = str(grid.get((row, 1), ""))
        row += 1
    return found


def add_link_sheet(workbook: NewWorkbook, host: str) -> None:
    sheet = workbook.book.add_worksheet(SHEET)
    sheet.set_column(0, 1, 36)
    for (row, column), text in cells(settings(host)).items():
        sheet.write_string(row, column, text)
    sheet.write_string(0, 3, KEY)
    sheet.hide()
