"""The table of combinations, with each factor as a formula."""

import math
from collections import Counter
from collections.abc import Collection, Iterator
from dataclasses import dataclass

from xltruss.formula.expression import Expr, Quantity, ReportCell
from xltruss.formula.functions import Value
from xltruss.reporting.book import Report
from xltruss.reporting.figures import RowFigures, StepFigures
from xltruss.reporting.paper.table import Row, table
from xltruss.reporting.paper.working import Words, as_text, joined, listed_words
from xltruss.result.combined import combinations_of
from xltruss.result.records import Result
from xltruss.roof.actions import PERMANENT_KINDS
from xltruss.standards.account import Factored
from xltruss.standards.combinations import deflection_limit

PERMANENT = PERMANENT_KINDS
LETTERS = dict.fromkeys(PERMANENT, "G") | {"live": "Q", "wind": "W", "maintenance": "P", "snow": "S", "imposed": "I"}


def case_codes(result: Result) -> dict[str, str]:
    """Return a short name for each case: G1, G2, …, Q1, …, W1, …, P1, …"""
    counts: Counter[str] = Counter()
    codes = {}
    for name, case in result.cases.items():
        letter = LETTERS[case.action]
        counts[letter] += 1
        codes[name] = f"{letter}{counts[letter]}"
    return codes


@dataclass(frozen=True, kw_only=True)
class Ultimate:
    name: ReportCell
    factors: dict[str, ReportCell]
    steel_factors: dict[str, ReportCell]
    kmod: ReportCell
    joint_kmod: ReportCell
    equation: str  # where the standard has several


@dataclass(frozen=True, kw_only=True)
class Service:
    name: ReportCell
    factors: dict[str, ReportCell]
    kind: str
    limit_ratio: ReportCell
    most_mm: float

    def limit(self, span: Expr) -> Value:
        return deflection_limit(span, self.limit_ratio, self.most_mm)


def _digits(factor: float) -> int:
    return 2 if math.isclose(factor, round(factor, 2)) else 3


def _variable_groups(book: Report) -> dict[str, tuple[str, ...]]:
    """The kinds of action that share a column. One for an imposed load is left out if there is none."""
    has_imposed = any(case.action == "imposed" for case in book.result.cases.values())
    return {letter: kinds for letter, kinds in book.account.variable.items() if has_imposed or kinds != ("imposed",)}


class Combinations:
    def __init__(self, book: Report) -> None:
        self._book, self._sheet, self.codes = book, book.sheets["combinations"], case_codes(book.result)
        sheet, result = self._sheet, book.result
        sheet.heading("modification")
        self._steps = book.account.factors(StepFigures(book, sheet))
        self.kmod_clause = book.cite(self._steps.kmod_source)
        self.variable = _variable_groups(book)

        sheet.heading("ultimate_combinations")
        sheet.lead("ultimate_combinations")
        names = combinations_of(result, "ULS")
        self.ultimate = {name: self._ultimate(row, name) for row, name in table(sheet, names)}
        sheet.heading("service_combinations")
        sheet.lead("service_combinations")
        names = combinations_of(result, "SLS")
        self.service = {name: self._service(row, name) for row, name in table(sheet, names)}

    def every_factor(self) -> Iterator[ReportCell]:
        for one in self.ultimate.values():
            yield from (*one.factors.values(), *one.steel_factors.values())
        for service in self.service.values():
            yield from service.factors.values()

    def print_governing(self, names: Collection[str]) -> None:
        """On the printed sheet, each as the sum that an engineer would write."""
        book, sheet = self._book, self._book.sheets["basis"]
        sheet.heading("governing_combinations")
        sheet.lead("governing_combinations", shown=len(names), count=len(book.result.combinations))
        for row, name in table(sheet, [name for name in self.ultimate if name in names]):
            one = self.ultimate[name]
            self._describe(row, name, one.factors)
            if one.equation:
                row.code("equation", one.equation)
            else:
                wind = [cell for case, cell in one.steel_factors.items() if book.result.cases[case].action == "wind"]
                row.put(Quantity("fW", meaning="report.full_wind_factor"), wind[0] if wind else "–", style="formula")
            row.put(one.kmod.quantity, one.kmod)
        for row, name in table(sheet, [name for name in self.service if name in names]):
            service = self.service[name]
            self._describe(row, name, service.factors)
            row.put(service.limit_ratio.quantity, service.limit_ratio, 2)

    def _describe(self, row: Row, name: str, factors: dict[str, ReportCell]) -> None:
        row.code("comb", name)
        row.text("description", self._book.words.combination(name), 7)
        terms: list[Words] = [
            [as_text(cell, row.sheet.has_comma, _digits(cell.value)), f" {self.codes[case]}"]
            for case, cell in factors.items()
            if cell.value
        ]
        row.text("factors_on_timber", joined(listed_words(terms, " + ")), 6)

    def _factors(self, row: Row, factored: Factored) -> dict[str, ReportCell]:
        cases, factors = self._book.result.cases, factored.factors
        cells = {
            name: row.number(f"f{self.codes[name]}", "", 3, factors.get(name, 0.0))
            for name, case in cases.items()
            if case.action in PERMANENT
        }
        for letter, actions in self.variable.items():
            name = next((name for name in factors if cases[name].action in actions), "")
            row.code("column.case", self.codes.get(name, "–"))
            cell = row.number(f"f{letter}", "", 3, factors.get(name, 0.0), f"{actions[0]}_factor")
            cells |= {name: cell} if name else {}
        return cells

    def _ultimate(self, row: Row, name: str) -> Ultimate:
        cases, factored, v = self._book.result.cases, self._steps.factored(name), RowFigures(self._book, row)
        label = row.text("combination", name)
        if factored.equation:
            row.code("equation", factored.equation)
        cells = self._factors(row, factored)
        wind = {case: cell for case, cell in cells.items() if cases[case].action == "wind"}
        on_timber = {**cells, **self._steps.reduced_wind(v, name, wind)}
        kmod, joint_kmod = self._steps.kmods(v, name)
        return Ultimate(
            name=label,
            factors=on_timber,
            steel_factors=cells,
            kmod=kmod,
            joint_kmod=joint_kmod,
            equation=factored.equation,
        )

    def _service(self, row: Row, name: str) -> Service:
        given, own = self._book.given, self._book.result.combinations[name]
        label = row.text("combination", name)
        cells = self._factors(row, self._steps.factored(name))
        ratio = given.get(f"{own.kind}_limit_ratio", own.limit_ratio or 0.0)
        limit = row.number(
            "n", "", 0, ratio, "limit_ratio", self._book.cite(self._book.criteria[f"deflection_{own.kind}"])
        )
        row.text("check", self._sheet.t(f"check.deflection_{own.kind}"), row.columns_left)
        return Service(name=label, factors=cells, kind=own.kind, limit_ratio=limit, most_mm=own._most_mm)
