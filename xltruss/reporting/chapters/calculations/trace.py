"""One utilisation, followed back through its cells and set out as a hand calculation. Every figure stays live."""

from collections.abc import Collection, Iterator
from dataclasses import replace
from typing import NamedTuple

from xltruss.formula.expression import Expr, Quantity, ReportCell
from xltruss.language import table as texts
from xltruss.reporting.chapters.calculations.slots import Slot
from xltruss.reporting.paper.sheet import COLUMNS, Sheet, text_height
from xltruss.reporting.paper.table import Row, meaning
from xltruss.reporting.paper.working import (
    Words,
    as_text,
    in_numbers,
    is_arithmetic,
    joined,
    listed_words,
    symbol_words,
)
from xltruss.result.wording.subjects import uncapitalised

_LABEL_SPAN, _WORKING_SPAN = 5, 9
_TIE = "\N{NO-BREAK SPACE}"
_KEPT_TOGETHER = 3  # steps, at the start and at the end


class TracedStep(NamedTuple):
    cell: ReportCell
    working: Expr
    is_combination: bool = False


def _cells_in(expr: Expr) -> Iterator[ReportCell]:
    """Of a choice, only the branch that is taken."""
    if isinstance(expr, ReportCell):
        yield expr.cell if isinstance(expr, Slot) else expr
    for argument in [expr.args[1 if expr.args[0].value else 2]] if expr.op == "IF" else expr.args:
        yield from _cells_in(argument)


def _origin(cell: ReportCell) -> ReportCell:
    """The cell that this one only repeats, or else itself."""
    return _origin(next(_cells_in(cell.definition))) if isinstance(cell.definition, ReportCell) else cell


class Trace:
    """A sum of cases times their `factors` is one step, and what `taken_as_given` sheets work out is not followed."""

    def __init__(self, result: ReportCell, factors: Collection[int], taken_as_given: Collection[str]) -> None:
        """`factors` has the `id` of each cell, since formulas cannot be compared."""
        self._factors, self._taken_as_given = factors, taken_as_given
        self._seen: set[tuple[str, int]] = set()
        self.givens: list[ReportCell] = []
        self.steps: list[TracedStep] = []
        self._follow(result)
        if not self.steps:
            self.steps.append(TracedStep(self.givens.pop(), Expr("")))

    def _follow(self, cell: ReportCell) -> None:
        origin = _origin(cell)
        if (key := (cell.quantity.symbol, id(origin))) in self._seen:
            return
        self._seen.add(key)
        used = list(_cells_in(origin.definition))
        if origin.sheet in self._taken_as_given or not (used and is_arithmetic(origin.definition)):
            self.givens.append(cell)
            return
        is_combination = any(id(one) in self._factors for one in used)
        for one in () if is_combination else used:
            self._follow(one)
        self.steps.append(TracedStep(cell, origin.definition, is_combination))


def _explained(cell: ReportCell) -> Quantity:
    """An input's symbol is its name."""
    quantity = cell.quantity
    fallback = _origin(cell).quantity.meaning or f"input.{quantity.symbol}" * (f"input.{quantity.symbol}" in texts())
    return replace(quantity, meaning=quantity.meaning or fallback)


def _given(sheet: Sheet, cell: ReportCell) -> Words:
    quantity = _explained(cell)
    label = f" ({uncapitalised(meaning(sheet, replace(quantity, clause='')))})" if quantity.meaning else ""
    return [
        f"{sheet.symbol(quantity)}{_TIE}={_TIE}",
        as_text(cell, sheet.has_comma),
        f"{_TIE}{quantity.unit}".rstrip(),
        label,
    ]


def write_trace(sheet: Sheet, trace: Trace) -> None:
    comma, lines = sheet.has_comma, []
    for cell, working, is_combination in trace.steps:
        quantity = _explained(cell)
        words: Words = [sheet.symbol(quantity)]
        if is_combination:  # its terms are in the order of the combination's own
            words += [" = ", in_numbers(working, comma)]
        elif working.op:
            words += [" = ", *symbol_words(working, comma, sheet.symbol), " = ", in_numbers(working, comma)]
        lines.append((meaning(sheet, quantity) if quantity.meaning else "", joined(words), cell))
    heights = [max(text_height(label, _LABEL_SPAN), text_height(text.value, _WORKING_SPAN)) for label, text, _ in lines]
    givens = joined([sheet.t("given"), *listed_words(_given(sheet, cell) for cell in trace.givens)])
    sheet.make_room(text_height(givens.value, COLUMNS) + sum(heights[:_KEPT_TOGETHER]))
    if trace.givens:
        Row(sheet, with_header=False).text("", givens, COLUMNS)
    for number, (label, text, cell) in enumerate(lines):
        is_last, left = number == len(lines) - 1, heights[number:]
        sheet.make_room(sum(left) if len(left) <= _KEPT_TOGETHER else left[0])
        row = Row(sheet, with_header=False)
        row.text("", label, _LABEL_SPAN)
        row.text("", text, _WORKING_SPAN)
        shown = row.put(cell.quantity, cell, 1, "ratio" if is_last else "formula")
        row.code("", cell.quantity.unit)
        if is_last:
            sheet.mark_failures(shown, shown)
