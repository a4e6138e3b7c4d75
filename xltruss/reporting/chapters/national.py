"""The parameters that a country may set: each as it is recommended, and as it was used."""

from dataclasses import replace
from itertools import zip_longest

from xltruss.formula.expression import Expr, ReportCell, when
from xltruss.project.families import family_of, typed_inputs
from xltruss.project.fields import AUTO, specs
from xltruss.project.inputs import Inputs
from xltruss.reporting.book import Report
from xltruss.reporting.paper.table import Row, table
from xltruss.reporting.paper.working import as_text, joined

_MARK = "≠ "
_SAME = 1e-9


def _recommended(book: Report, names: tuple[str, ...]) -> dict[str, float | str]:
    """With a number for `auto`, where this roof gives one."""
    untouched = replace(book.inputs, **{name: getattr(Inputs, name) for name in names})
    typed, automatic = typed_inputs(untouched), book.account.automatic(book.result, untouched)
    return {name: automatic.get(name, AUTO) if typed[name] == AUTO else typed[name] for name in names}


def _digits(*values: float) -> int:
    return max(max(len(f"{one:.3f}".rstrip("0").partition(".")[2]), 2 * (one < 10)) for one in values)


def _compared(book: Report, name: str, recommended: float | str) -> tuple[str, Expr]:
    """Return the two as texts. What was used follows its cell, and so does its mark."""
    cell: ReportCell | None = book.given.get(name)
    comma, used = book.sheets["basis"].has_comma, book.result.inputs[name]
    if cell is None:
        shown = book.option(recommended) if isinstance(recommended, str) else book.figure(recommended)
        return shown, Expr(_MARK * (used not in (recommended, AUTO)) + book.option(used))
    if isinstance(recommended, str):
        return book.option(recommended), joined([_MARK, as_text(cell, comma)])
    digits = _digits(recommended, cell.value)
    mark = when(abs(cell - recommended) > _SAME, _MARK, "")
    return book.figure(recommended, f".{digits}f"), joined([mark, as_text(cell, comma, digits)])


def _label(book: Report, name: str) -> str:
    label, unit = book.sheets["basis"].t(f"input.{name}"), specs(Inputs)[name].unit
    return f"{label}, {unit}" if unit else label


def _parameter(row: Row, label: str, recommended: str, used: Expr | str) -> None:
    row.text("parameter", label, 4)
    row.code("recommended", recommended, 2)
    row.code("used", used, 2, "total" if str(getattr(used, "value", used)).startswith(_MARK) else "code")


def print_national(book: Report) -> None:
    sheet, names = book.sheets["basis"], family_of(book.inputs.method).national
    if not names:
        return
    entries = [(_label(book, name), *_compared(book, name, one)) for name, one in _recommended(book, names).items()]
    differing = [label for label, _, used in entries if used.value.startswith(_MARK)]
    sheet.heading("heading.national")
    sheet.lead("national")
    sheet.lead("national_differs" if differing else "national_untouched", names="; ".join(differing))
    half = (len(entries) + 1) // 2
    for row, pair in table(sheet, list(zip_longest(entries[:half], entries[half:])), whole=True):
        for entry in pair:
            _parameter(row, *(entry or ("", "", "")))
