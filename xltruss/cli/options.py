"""The cheapest few roofs side by side, as the Options sheet has them."""

import io

from xltruss.language import tr
from xltruss.result.records import Result
from xltruss.sheets.cells import Written
from xltruss.sheets.pages.options import write_option_table
from xltruss.sheets.pages.page import HEADER, ROW, Page
from xltruss.sheets.pages.phrases import traits_of
from xltruss.sheets.pages.shapes import DECIMALS, MARKED


def _cell_text(cell: Written, look: str, language: str) -> str:
    if isinstance(cell, int | float):
        return tr("summary.tenths" if look == DECIMALS[1] else "summary.amount", language, value=float(cell))
    return f"* {cell}" if look == MARKED else cell or ""


def option_lines(result: Result, width: int) -> list[str]:
    """One option alone is the result itself, and is not repeated."""
    if len(result.options) < 2:
        return []
    from rich.console import Console
    from rich.table import Table

    language = result.inputs["language"]
    page = Page("options", language, currency=result.inputs["currency"])
    page.traits = traits_of(result)
    write_option_table(page, result)
    table = Table(box=None, show_header=False, pad_edge=False)
    table.add_column(overflow="fold")
    for _ in page.rows[0][1][1:]:
        table.add_column(justify="right", overflow="fold")
    for index, (kind, cells) in enumerate(page.rows):
        if kind in (HEADER, ROW):
            looks = page.shapes[index].looks
            label, *rest = (_cell_text(cell, look, language) for cell, look in zip(cells, looks, strict=False))
            table.add_row("  " * (kind == ROW) + label, *rest)
    text = io.StringIO()
    Console(file=text, width=width, color_system=None, markup=False, emoji=False, legacy_windows=False).print(table)
    return ["", *(line.rstrip() for line in text.getvalue().splitlines()), "  " + tr("summary.differs", language)]
