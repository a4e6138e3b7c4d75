"""Tables that are written row by row. Each value names its column, and the header repeats on every page."""

from collections.abc import Iterator, Sequence
from typing import TypeVar

from xltruss.formula.expression import Expr, Quantity, ReportCell, Term, lift
from xltruss.reporting.paper.sheet import COLUMNS, LINE, PADDING, Sheet, text_height
from xltruss.reporting.paper.working import in_numbers, in_symbols, is_arithmetic

Item = TypeVar("Item")

_ROW = LINE + PADDING
_RESERVE = 3 * LINE  # for a row that wraps, or the legend
_LAST_ROWS = 5  # that share a page, at the end of a table and at its start
_KEPT_TOGETHER = 12  # rows; a table no longer than this is not split


def meaning(sheet: Sheet, quantity: Quantity) -> str:
    key = quantity.meaning
    text = sheet.t(key if "." in key else f"report_symbol.{key}")
    return f"{text} ({quantity.clause})" if quantity.clause else text


class Row:
    def __init__(self, sheet: Sheet, with_header: bool) -> None:
        self.sheet = sheet
        self._header = sheet.add_row(_ROW) if with_header else None
        self._row = sheet.add_row(_ROW)
        self._column = 0
        self.numbers: list[ReportCell] = []
        self.ratios: list[ReportCell] = []
        self._entries: list[tuple[str, int, str, ReportCell]] = []  # the header, span and style of each cell

    def _put(self, header: str, span: int, term: Term, style: str, *quantity: Quantity) -> ReportCell:
        sheet, column = self.sheet, self._column
        self._column += span
        if self._column > COLUMNS:
            raise ValueError(f"{sheet.name}: the column {header!r} is off the page")
        if self._header is not None:
            look = "text_header" if style in ("text", "link") else "number_header"
            sheet.write(self._header, column, span, header, look)
            sheet.grow(self._header, text_height(header, span, look))
        cell = sheet.write(self._row, column, span, term, style, *quantity)
        if style == "text":
            sheet.grow(self._row, text_height(cell.value, span))
        self._entries.append((header, span, style, cell))
        return cell

    def repeat(self, other: "Row") -> None:
        """Show a row of another sheet. Its figures follow their cells there."""
        for header, span, style, cell in other._entries:
            if any(cell is one for one in other.numbers):
                self.put(cell.quantity, cell, span, "formula" if style == "editable" else style, header)
            else:
                self._put(header, span, cell, style)

    @property
    def columns_left(self) -> int:
        return COLUMNS - self._column

    def text(self, header: str, text: Expr | str, span: int = 2) -> ReportCell:
        return self._put(self.sheet.t(header) if header else "", span, text, "text")

    def words(self, header: str, text: str, span: int) -> ReportCell:
        """A text whose header is no key, but is shown as it is."""
        return self._put(header, span, text, "text")

    def code(self, header: str, text: Term, span: int = 1, style: str = "code") -> ReportCell:
        """A short word or a plain value, set to the right like a number."""
        return self._put(self.sheet.t(header) if header else "", span, text, style)

    def combination(self, name: Expr | str) -> ReportCell:
        return self.put(Quantity(self.sheet.t("comb"), meaning="report.combination"), name, style="code")

    def link(self, target: Sheet, span: int) -> None:
        cell = self._put("", span, target.name, "link")
        address, look = f"internal:'{target.name}'!A1", self.sheet.styles.get("link")
        self.sheet.worksheet.write_url(cell.row, cell.column, address, look, target.name)

    def put(self, quantity: Quantity, term: Term, span: int = 1, style: str = "", header: str = "") -> ReportCell:
        """A formula, or else a fixed result of the analysis."""
        style = style or ("formula" if lift(term).op else "fixed")
        header = header or "\n".join(filter(None, (self.sheet.symbol(quantity), quantity.unit)))
        cell = self._put(header, span, term, style, quantity)
        self.numbers.append(cell)
        if style in ("ratio", "percent"):
            self.ratios.append(cell)
        if style == "editable":
            rule = {"validate": "decimal", "criteria": ">=", "value": 0}
            self.sheet.worksheet.data_validation(cell.row, cell.column, cell.row, cell.column, rule)
        return cell

    def number(
        self, symbol: str, unit: str, digits: int, term: Term, means: str = "", clause: str = "", span: int = 1
    ) -> ReportCell:
        return self.put(Quantity(symbol, unit=unit, digits=digits, meaning=means, clause=clause), term, span)

    def amount(self, header: str, unit: str, digits: int, term: Term, span: int = 2) -> ReportCell:
        """A number whose column is headed by a word."""
        return self.put(Quantity(self.sheet.t(header), unit=unit, digits=digits), term, span)

    def editable(self, symbol: str, unit: str, digits: int, value: float, means: str = "", span: int = 1) -> ReportCell:
        return self.put(Quantity(symbol, unit=unit, digits=digits, meaning=means), value, span, "editable")

    def ratio(self, symbol: str, term: Term, means: str = "", clause: str = "", span: int = 1) -> ReportCell:
        return self.put(Quantity(symbol, unit="", digits=3, meaning=means, clause=clause), term, span, "ratio")

    def percent(self, term: Term, span: int = 1) -> ReportCell:
        return self.put(Quantity("η"), term, span, "percent")


def table(
    sheet: Sheet, items: Sequence[Item], header: bool = True, gap: float = 6, whole: bool = False
) -> Iterator[tuple[Row, Item]]:
    """Yield a row for each item, then explain the symbols. A `whole` table is kept on one page."""
    rows: list[Row] = []
    for item in items:
        kept = _LAST_ROWS if len(items) - len(rows) == _LAST_ROWS else 1
        if not rows:
            kept = 2 + (len(items) if whole or len(items) <= _KEPT_TOGETHER else _LAST_ROWS)
        is_near_end = len(items) - len(rows) <= max(kept, _LAST_ROWS)
        turned = sheet.make_room(kept * _ROW + (_RESERVE if is_near_end else LINE))
        rows.append(Row(sheet, header and (turned or not rows)))
        yield rows[-1], item
    if not rows:
        return
    for first, last in zip(rows[0].ratios, rows[-1].ratios, strict=False):
        sheet.mark_failures(first, last)
    explained = dict.fromkeys(cell.quantity for cell in rows[0].numbers if cell.quantity.meaning)
    if explained:
        sheet.paragraph(";  ".join(f"{sheet.symbol(one)}: {meaning(sheet, one)}" for one in explained) + ".", "legend")
    elif gap:
        sheet.add_row(gap)


def repeat(sheet: Sheet, rows: Sequence[Row]) -> None:
    for row, other in table(sheet, rows):
        row.repeat(other)


def next_row(sheet: Sheet, is_first: bool) -> Row:
    """Add a row to a table whose length is not known beforehand, and which has no legend."""
    turned = sheet.make_room((_LAST_ROWS if is_first else 1) * _ROW + _RESERVE)
    return Row(sheet, turned or is_first)


def facts(sheet: Sheet, pairs: Sequence[tuple[str, Expr | str]], span: int = 5) -> None:
    for row, (label, text) in table(sheet, pairs, header=False):
        row.text("", label, span)
        row.text("", text, COLUMNS - span)


class Steps:
    """A calculation set out in full: for each step its clause, formula, numbers and result."""

    def __init__(self, sheet: Sheet) -> None:
        self.sheet, self._started = sheet, False

    def _step(self, quantity: Quantity, working: Expr, result: Term, style: str, kept: int = 1) -> ReportCell:
        sheet, comma = self.sheet, self.sheet.has_comma
        turned = sheet.make_room(_RESERVE + _ROW * (kept if self._started else 2 * _LAST_ROWS))
        row = Row(sheet, turned or not self._started)
        self._started = True
        row.text("step", meaning(sheet, quantity), 4)
        if is_arithmetic(working):
            symbols = in_symbols(working, comma, sheet.symbol)
            prefix = f"{sheet.symbol(quantity)} = "
            row.text("formula", Expr(prefix) & symbols if symbols.op else prefix + symbols.value, 5)
            row.text("numbers", in_numbers(working, comma), 4)
        else:
            row.text("formula", sheet.symbol(quantity), 5)
            row.text("numbers", "", 4)
        cell = row.put(quantity, result, 2, style, sheet.t("result"))
        row.code("", quantity.unit)
        if style == "ratio":
            sheet.mark_failures(cell, cell)
        return cell

    def put(self, quantity: Quantity, term: Term, style: str = "") -> ReportCell:
        return self._step(quantity, lift(term), term, style)

    def define(self, symbol: str, unit: str, digits: int, term: Term, means: str, clause: str = "") -> ReportCell:
        return self.put(Quantity(symbol, unit=unit, digits=digits, meaning=means, clause=clause), term)

    def editable(self, symbol: str, unit: str, digits: int, value: float, means: str, clause: str = "") -> ReportCell:
        return self.put(Quantity(symbol, unit=unit, digits=digits, meaning=means, clause=clause), value, "editable")

    def show(self, *cells: ReportCell) -> None:
        """Set out cells that a table has computed."""
        for number, cell in enumerate(cells):
            style = "ratio" if cell.quantity.symbol.startswith("η") else ""
            self._step(
                cell.quantity, cell.definition, cell, style, 2 * _LAST_ROWS if number == len(cells) - _LAST_ROWS else 1
            )
