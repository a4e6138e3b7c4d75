"""The lines of one calculation, laid out in as few tables as the page's width allows."""

from collections.abc import Callable, Hashable, Iterable, Sequence
from itertools import chain

from xltruss.formula.expression import ReportCell
from xltruss.reporting.book import Report
from xltruss.reporting.chapters.calculations.line import Line
from xltruss.reporting.chapters.calculations.slots import Derived, Slot
from xltruss.reporting.paper.sheet import COLUMNS, Sheet
from xltruss.reporting.paper.table import Row, table

_SHORT_NAME = 12  # characters that fit in two columns
_FEW_ROWS = 4  # so few that a constant is cheaper repeated than stated apart


def _grouped(lines: Iterable[Line], key: Callable[[Line], Hashable]) -> list[list[Line]]:
    groups: dict[Hashable, list[Line]] = {}
    for line in lines:
        groups.setdefault(key(line), []).append(line)
    return list(groups.values())


def _contents(line: Line) -> Hashable:
    return tuple(slot.content for slot in line.inputs.values())


class CalculationTables:
    """`above` has the inputs that earlier tables of the sheet showed last, by subject and symbol."""

    def __init__(self, book: Report, sheet: Sheet, lines: Sequence[Line], above: dict[tuple[str, str], Slot]) -> None:
        self._book, self._sheet, self._lines, self._above, self._first = book, sheet, lines, above, lines[0]
        self._subjects = _grouped(lines, (lambda one: one.subject) if self._first.is_loaded else _contents)
        self._span = 2 if max(len(self._name(alike)) for alike in self._subjects) <= _SHORT_NAME else 3

    @staticmethod
    def _name(alike: list[Line]) -> str:
        others = len({line.subject for line in alike}) - 1
        return alike[0].subject + f" (+{others})" * bool(others)

    def write(self) -> None:
        first, sheet = self._first, self._sheet
        constants = [one for one in first.inputs if len(self._subjects) > _FEW_ROWS and self._is_constant(one)]
        repeated = [one for one in first.inputs if first.is_loaded and one not in constants and self._is_above(one)]
        layout, shorter = self._layout(constants), self._layout(constants + repeated)
        if len(shorter) < len(layout):
            layout = shorter
            sheet.lead("as_above", symbols="; ".join(sheet.symbol(first.slots[one].shown) for one in repeated))
            for line in self._lines:
                for symbol in repeated:
                    line.slots[symbol].cell = self._above[line.subject, symbol].cell
        for row, alike in table(sheet, [self._lines] if constants else []):
            self._fill(row, row.text("", sheet.t("every_row"), self._span), alike, constants)
        for symbols in layout:
            self._table(symbols)
        self._above |= {(line.subject, one): slot for line in self._lines for one, slot in line.inputs.items()}

    def _is_constant(self, symbol: str) -> bool:
        return len({line.slots[symbol].content for line in self._lines}) == 1

    def _is_above(self, symbol: str) -> bool:
        pairs = ((line.slots[symbol], self._above.get((line.subject, symbol))) for line in self._lines)
        return all(other is not None and not own.is_loaded and own.content == other.content for own, other in pairs)

    def _is_loaded(self, symbols: Sequence[str]) -> bool:
        return any(self._first.slots[symbol].is_loaded for symbol in symbols)

    def _layout(self, left_out: list[str]) -> list[list[str]]:
        """What needs no force comes first, and inputs before steps. The break falls at the forces if that is free."""
        slots = self._first.slots
        symbols = sorted((one for one in slots if one not in left_out), key=lambda one: isinstance(slots[one], Derived))
        free, loaded = ([one for one in symbols if slots[one].is_loaded == wanted] for wanted in (False, True))
        return min([*self._split(free), *self._split(loaded)], self._split(free + loaded), key=len)

    def _split(self, symbols: list[str]) -> list[list[str]]:
        """Filled from the end, so that a utilisation stays beside what it is made of."""
        for_situation, tables = self._first.situation_columns, list[list[str]]()
        for symbol in reversed(symbols):
            if tables and self._span + for_situation * self._is_loaded(tables[0]) + len(tables[0]) < COLUMNS:
                tables[0].insert(0, symbol)
            else:
                tables.insert(0, [symbol])
        return tables

    def _table(self, symbols: list[str]) -> None:
        is_loaded = self._is_loaded(symbols)
        rows = [[line] for line in chain(*self._subjects)] if is_loaded else self._subjects
        for row, alike in table(self._sheet, rows):
            subject = row.text("subject", self._name(alike), self._span)
            if is_loaded:
                alike[0].name_situation(row)
            self._fill(row, subject, alike, symbols)

    def _fill(self, row: Row, subject: ReportCell, alike: Sequence[Line], symbols: list[str]) -> None:
        for symbol in symbols:
            slot = alike[0].slots[symbol]
            if isinstance(slot, Derived) and slot.criterion:
                names = [line.subject for line in alike]
                cell = self._book.rate(row, subject, slot.criterion, symbol, slot.term, stands_for=names)
            else:
                cell = row.put(slot.shown, slot.term)
            if isinstance(slot, Derived):
                cell.definition = slot.working  # to be set out in N and mm, with no change of unit
            for line in alike:
                line.slots[symbol].cell = cell
