"""Where a standard writes its own steps: in a row of a table, or one below another."""

from abc import ABC, abstractmethod
from collections.abc import Mapping

from xltruss.formula.check import Criterion
from xltruss.formula.expression import Quantity, ReportCell, Term
from xltruss.reporting.book import Report
from xltruss.reporting.paper.sheet import Sheet
from xltruss.reporting.paper.table import Row, Steps
from xltruss.result.records import PURLIN
from xltruss.standards.account import Source


class _Figures(ABC):
    def __init__(self, book: Report, earlier: Mapping[str, ReportCell], of_purlin: bool = False) -> None:
        self._book, self._of_purlin = book, of_purlin
        self.result, self.inputs = book.result, book.inputs
        self.given: Mapping[str, ReportCell] = book.given
        self.cells = dict(earlier)

    @abstractmethod
    def _write(self, quantity: Quantity, term: Term, style: str) -> ReportCell: ...

    def __getitem__(self, symbol: str) -> ReportCell:
        return self.cells[symbol]

    def _kept(self, quantity: Quantity, term: Term, style: str = "") -> ReportCell:
        self.cells[quantity.symbol] = cell = self._write(quantity, term, style)
        return cell

    def _quantity(self, symbol: str, unit: str, digits: int, means: str, source: Source) -> Quantity:
        return Quantity(symbol, unit=unit, digits=digits, meaning=means, clause=self._book.cite(source))

    def let(self, symbol: str, unit: str, digits: int, term: Term, means: str = "", source: Source = "") -> ReportCell:
        return self._kept(self._quantity(symbol, unit, digits, means, source), term)

    def editable(
        self, symbol: str, unit: str, digits: int, value: float, means: str, source: Source = ""
    ) -> ReportCell:
        return self._kept(self._quantity(symbol, unit, digits, means, source), value, "editable")

    def makes(self, criterion: Criterion) -> bool:
        return self._book.makes(criterion.name, self._of_purlin)


class RowFigures(_Figures):
    """`subject` is what its utilisations are of."""

    def __init__(
        self,
        book: Report,
        row: Row,
        subject: ReportCell | None = None,
        earlier: Mapping[str, ReportCell] | None = None,
        of_purlin: bool = False,
    ) -> None:
        super().__init__(book, earlier or {}, of_purlin)
        self.row, self.subject = row, subject

    def _write(self, quantity: Quantity, term: Term, style: str) -> ReportCell:
        is_modulus = style == "editable" and quantity.unit == "MPa" and not quantity.digits
        return self.row.put(quantity, term, 2 if is_modulus else 1, style)

    def rate(self, criterion: Criterion, symbol: str, ratio: Term) -> ReportCell:
        assert self.subject is not None
        stands_for = [self._book.subject(PURLIN)] * self._of_purlin
        return self._book.rate(self.row, self.subject, criterion, symbol, ratio, stands_for=stands_for)


class StepFigures(_Figures):
    def __init__(self, book: Report, sheet: Sheet) -> None:
        super().__init__(book, {})
        self._steps = Steps(sheet)

    def _write(self, quantity: Quantity, term: Term, style: str) -> ReportCell:
        return self._steps.put(quantity, term, style)

    def rate(self, criterion: Criterion, symbol: str, ratio: Term) -> ReportCell:
        raise TypeError("a utilisation needs a row, with its subject")
