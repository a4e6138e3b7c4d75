"""The annex's account of each design force: its value in each case, which is fixed, and their sum, a formula."""

from collections.abc import Callable
from dataclasses import replace

from xltruss.formula.expression import Quantity, ReportCell, Term, added
from xltruss.reporting.book import Report
from xltruss.reporting.chapters.combinations import LETTERS, PERMANENT, Combinations
from xltruss.reporting.envelopes import Situation
from xltruss.reporting.paper.table import Row, next_row

_NOTHING = 1e-10  # kN, or kN·m


class Ledger:
    """A row is written only for a force that some check asks for, and only once."""

    def __init__(self, book: Report, combinations: Combinations) -> None:
        self._book, self._combinations, self._sheet = book, combinations, book.sheets.get("combined")
        self._permanent = [name for name, case in book.result.cases.items() if case.action in PERMANENT]
        self._cells: dict[object, ReportCell] = {}
        self._heading = ""  # until its first row is written

    def stop_printing(self) -> None:
        if self._sheet:
            self._sheet.stop_printing()

    def begin(self, heading: str) -> None:
        self._heading = heading

    def design_value(
        self,
        subject: str,
        quantity: Quantity,
        situation: Situation,
        of_case: Callable[[str], float],
        on_steel: bool = False,
        at_m: float | None = None,
    ) -> Term:
        """Return Σ factor × case: a cell of the annex, or a number if the truss is too large to have one."""
        ultimate = self._combinations.ultimate[situation.combination]
        own = self._book.result.combinations[situation.combination]
        on_steel = on_steel and own.steel_factors != own.factors
        factors = ultimate.steel_factors if on_steel else ultimate.factors
        values = {case: of_case(case) for case in factors}
        if max(map(abs, values.values())) < _NOTHING:
            return 0.0
        if self._sheet is None:
            return sum(factor.value * values[case] for case, factor in factors.items())
        key = (subject, quantity.symbol, situation, on_steel, at_m, tuple(values.values()))
        if key not in self._cells:
            row = self._row(subject, quantity, situation, on_steel, at_m)
            cells = self._cases(row, values)
            total = added(factors[case] * cell for case, cell in cells.items())
            self._cells[key] = row.put(
                replace(quantity, meaning="report.of_the_combination"), total, header=row.sheet.t("design_value")
            )
        return self._cells[key]

    def _row(self, subject: str, quantity: Quantity, situation: Situation, on_steel: bool, at_m: float | None) -> Row:
        assert self._sheet
        heading, self._heading = self._heading, ""
        if heading:
            self._sheet.heading(heading)
            self._sheet.lead("ledger")
        row = next_row(self._sheet, is_first=bool(heading))
        taken = len(self._permanent) + 2 * len(self._combinations.variable)  # of the page's columns
        has_room_for_x, symbol = taken < 10, quantity.symbol + "*" * on_steel
        if at_m is not None and not has_room_for_x:
            subject += f"\n@ {self._book.figure(at_m, '.3f')}"
        if taken > 10:
            row.text("subject", f"{symbol}: {subject}", 13 - taken)
        else:
            row.text("subject", subject, 3 if taken < 9 else 2)
            row.code("effect", symbol)
        if has_room_for_x:
            row.number("x", "m", 3, "–" if at_m is None else at_m)
        self._book.name_situation(row, situation)
        return row

    def _cases(self, row: Row, values: dict[str, float]) -> dict[str, ReportCell]:
        codes, cases = self._combinations.codes, self._book.result.cases
        cells = {case: row.number(codes[case], "", 3, values[case]) for case in self._permanent}
        for actions in self._combinations.variable.values():
            header = ", ".join(LETTERS[action] for action in actions)
            case = next((case for case in values if cases[case].action in actions), "")
            row.code("column.case", codes.get(case, "–"))
            cell = row.put(Quantity(codes.get(case, ""), digits=3), values.get(case, "–"), header=header)
            cells |= {case: cell} if case else {}
        return cells
