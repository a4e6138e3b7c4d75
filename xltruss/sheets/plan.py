"""The sheets of the workbook. Nothing is found by position or by sheet name, only by the key cells named here."""

import re
from collections.abc import Mapping
from dataclasses import dataclass

from xltruss.language import LANGUAGES, option_label, tr
from xltruss.project.families import Family
from xltruss.project.fields import AUTO, Spec, specs
from xltruss.project.inputs import Inputs
from xltruss.project.presentation import family_text
from xltruss.project.tables import TABLES
from xltruss.sheets.cells import Written

# The tables on each sheet. A stored workbook keeps its copy of the sheets in this order, so a new one goes last.
INPUT_SHEETS = {
    "design": ("everyday",),
    "inputs": ("inputs",),
    "sections": (
        "sections",
        "choices",
    ),  # only the design's flag watches this sheet, so nothing on it may sway a search
    "tables": (
        *("roofings", "species", "classes", "bolts", "steels", "plates", "nails", "plywoods"),
        *("openings", "fastener_counts", "battens", "catalogue"),
    ),
    "custom": ("nodes", "members", "point_loads"),
}
FORMAT_1_INPUT_SHEETS = {
    "inputs": ("inputs",),
    "sections": ("sections", "choices"),
    "classes": ("classes",),
    "catalogue": ("catalogue",),
    "roofing": ("roofings",),
    "openings": ("openings",),
    "custom": ("nodes", "members", "point_loads"),
    "hardware": ("bolts", "steels", "plates"),
}
SINGLE_TABLES = ("inputs", "everyday")  # each single input has a row in one of them
COLUMNS: dict[str, tuple[str, ...]] = dict.fromkeys(SINGLE_TABLES, ("value", "unit", "name"))
COLUMNS |= {name: tuple(specs(table.row)) for name, table in TABLES.items()}
INPUT_NAMES = (*specs(Inputs), "format_version")
STATE_KEY, CHARTS_KEY = "xltruss.state", "xltruss.charts"
KEY = re.compile(rf"\s*({'|'.join([*COLUMNS, 'results', 'xltruss'])})\.(\w+)\s*", re.IGNORECASE)
MOST_OPTIONS = 4  # side by side
LINK_MARK = "↓ "  # starts the text of each link within a sheet


@dataclass(frozen=True, kw_only=True)
class ResultSheet:
    """A hidden column holds the tags, and results start in the next one."""

    widths: tuple[float, ...]
    run: str = "design"  # what writes it. Each kind of run has an out-of-date flag of its own
    parts: tuple[str, ...] = ()  # that stand one under another, each with a link at the top
    chart_rows: int = 0  # kept empty for a chart
    chart_at: int = 0  # the row of the page at which they start


RESULT_SHEETS = {
    "design": ResultSheet(widths=(17, 12, 10, 1, 25, 9, 1, 29, 9), chart_rows=9, chart_at=5),
    "summary": ResultSheet(widths=(40, *[15] * 6)),
    "options": ResultSheet(widths=(34, *[18] * MOST_OPTIONS), run="options"),
    "utilisation": ResultSheet(widths=(17, 36, 27, 17, 10, 10, 10, 7, 12, 16), chart_rows=14, chart_at=5),
    "joints": ResultSheet(widths=(10, 19, *[10] * 10, 36)),
    "forces": ResultSheet(widths=(22, *[13.5] * 10), parts=("reactions", "forces", "deflections", "loads", "wind")),
    "study": ResultSheet(widths=(12,) * 20, run="study", parts=("study_cells",), chart_rows=16, chart_at=3),
}
# These can never change. Their formats go by column, and each part has a sheet to itself.
FORMAT_1_RESULT_SHEETS = {
    "summary": ResultSheet(widths=(39.5, *[14.5] * 5), chart_rows=19, chart_at=10),
    "forces": ResultSheet(widths=(19, *[17] * 6)),
    "utilisation": ResultSheet(widths=(38, 31, 22, 16, 11, 11, 9, 12)),
    "reactions": ResultSheet(widths=(22, *[14] * 6)),
    "deflections": ResultSheet(widths=(14, *[17.5] * 6)),
    "loads": ResultSheet(widths=(20, *[13] * 7)),
    "wind": ResultSheet(widths=(16, *[10] * 9, 22)),
    "joints": ResultSheet(widths=(10, 22, *[10.5] * 9, 12)),
    "search": ResultSheet(widths=(42, 18, 18, 18), chart_rows=19, chart_at=2),
    "study": ResultSheet(widths=(12, *[13] * 7), run="study", chart_rows=20, chart_at=4),
    "study_cells": ResultSheet(widths=(9, 9, 22, 10, 42, 34, 11, 16, 12, *[10] * 6), run="study"),
}


def input_sheets(is_format_1: bool) -> Mapping[str, tuple[str, ...]]:
    return FORMAT_1_INPUT_SHEETS if is_format_1 else INPUT_SHEETS


def result_sheets(is_format_1: bool) -> Mapping[str, ResultSheet]:
    return FORMAT_1_RESULT_SHEETS if is_format_1 else RESULT_SHEETS


def is_input_sheet(name: str) -> bool:
    keys = (*INPUT_SHEETS, *FORMAT_1_INPUT_SHEETS, "all_inputs")
    return any(name == tr(f"sheet.{key}", language) for key in keys for language in LANGUAGES)


def in_words(name: str, value: Written, language: str) -> Written:
    """The roofings that ship have words too, though they are rows of a table and not choices."""
    return option_label(str(value), language) if name == "roofing" else value


def cell_value(value: Written, spec: Spec, language: str) -> Written:
    """A workbook shows a choice in words. Its name and its words in either language are read alike."""
    is_labelled = value in (*spec.choices, *spec.words) and value != AUTO
    return option_label(str(value), language) if is_labelled else value


def column_heading(table: str, column: str, family: Family, language: str) -> str:
    unit = specs(TABLES[table].row)[column].unit
    return family_text(f"column.{column}", family, language) + (f", {unit}" if unit else "")
