"""Results of the analysis by case, which are fixed, and their combinations, which are formulas."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from functools import cached_property
from itertools import groupby

import numpy as np

from xltruss.formula.expression import Expr, ReportCell, ReportColumn, Term, added, greatest, least, when
from xltruss.reporting.book import Report
from xltruss.reporting.chapters.combinations import Combinations
from xltruss.reporting.paper.sheet import COLUMNS, Sheet
from xltruss.reporting.paper.table import table
from xltruss.result.along import PLAIN
from xltruss.units import Floats

_LABEL_SPAN = 3
_MOST_RUNS = 4  # of one kmod, before the combinations are sorted by it


def blocks(names: Sequence[str], most: int) -> list[Sequence[str]]:
    """Split into the fewest runs of at most `most`, of nearly one length."""
    size = -(-len(names) // -(-len(names) // most)) if names else 1
    return [names[start : start + size] for start in range(0, len(names), size)]


@dataclass(frozen=True, kw_only=True)
class Governing:
    combination: Expr | str
    analysis: str = PLAIN
    value: Term
    kmod: Expr


class Effect:
    """One kind of result, such as the axial force, for many subjects. `read` takes a case's name and a subject."""

    def __init__(
        self, book: Report, combinations: Combinations, subjects: Sequence[str], read: Callable[[str, str], float]
    ) -> None:
        self.result, self.combinations, self.subjects = book.result, combinations, subjects
        self._numbers = {case: number for number, case in enumerate(self.result.cases)}
        self._values = {subject: np.array([read(case, subject) for case in self._numbers]) for subject in subjects}
        self._cells: dict[str, dict[str, ReportCell]] = {}
        self._grid: dict[str, dict[str, ReportCell]] = {}
        self._names: dict[str, dict[str, ReportCell]] = {}
        self._kmods: dict[str, dict[str, ReportCell]] = {}
        self._matrices: dict[tuple[tuple[str, ...], bool], Floats] = {}

    @cached_property
    def _runs(self) -> list[list[str]]:
        """Comparing runs of one kmod needs no array formula."""
        kmods = {name: one.kmod.definition.formula("") for name, one in self.combinations.ultimate.items()}
        runs = [list(run) for _, run in groupby(kmods, kmods.__getitem__)]
        if len(runs) > _MOST_RUNS:
            return [[name for name in kmods if kmods[name] == kmod] for kmod in dict.fromkeys(kmods.values())]
        return runs

    @property
    def ultimate(self) -> list[str]:
        """In the order that `governing` needs of their table."""
        return [name for run in self._runs for name in run]

    def write_cases(self, sheet: Sheet, header: str, unit: str, digits: int = 2, skip_empty: bool = False) -> None:
        codes, values = self.combinations.codes, self._values
        self._cells = {subject: {} for subject in self.subjects}
        shown = [case for case, n in self._numbers.items() if not skip_empty or any(v[n] for v in values.values())]
        for block in blocks(shown, COLUMNS - _LABEL_SPAN):
            for row, subject in table(sheet, self.subjects):
                row.text(header, subject, _LABEL_SPAN)
                for case in block:
                    value = float(values[subject][self._numbers[case]])
                    self._cells[subject][case] = row.number(codes[case], unit, digits, value)

    def write_combinations(self, sheet: Sheet, names: Sequence[str], unit: str) -> None:
        ultimate = self.combinations.ultimate
        span = 1 if max(map(len, self.subjects), default=0) <= 8 else 2
        for block in blocks(self.subjects, (COLUMNS - _LABEL_SPAN) // span):
            labels, kmods = {}, {}
            for row, name in table(sheet, names):
                labels[name] = row.text("combination", name)
                if name in ultimate:
                    kmods[name] = row.number("kmod", "", 3, ultimate[name].kmod)
                for subject in block:
                    cell = row.number(subject, unit, 2, self.combined(subject, name), span=span)
                    self._grid.setdefault(subject, {})[name] = cell
            self._names |= dict.fromkeys(block, labels)
            self._kmods |= dict.fromkeys(block, kmods)

    def values(self, subject: str, names: Sequence[str], on_steel: bool = False) -> Floats:
        """Return the subject's value in each combination, as the engine has it."""
        key = (tuple(names), on_steel)
        if key not in self._matrices:
            self._matrices[key] = matrix = np.zeros((len(names), len(self._numbers)))
            for line, name in zip(matrix, names, strict=True):
                own = self.result.combinations[name]
                for case, factor in (own.steel_factors if on_steel else own.factors).items():
                    line[self._numbers[case]] = factor
        return np.asarray(self._matrices[key] @ self._values[subject])

    def combined(self, subject: str, name: str, on_steel: bool = False) -> Term:
        """Return Σ factor × case: a formula if the cases are in the report, or else a number."""
        ultimate = self.combinations.ultimate.get(name)
        factors = (ultimate or self.combinations.service[name]).factors
        if ultimate and on_steel:
            factors = ultimate.steel_factors
        if subject not in self._cells:
            return float(sum(one.value * self._values[subject][self._numbers[case]] for case, one in factors.items()))
        cells = self._cells[subject]
        terms = [factor * cells[case] for case, factor in factors.items() if case in cells]
        return added(terms) if terms else 0.0

    def governing(self, subject: str, sign: int) -> Governing:
        """Find the ultimate combination with the greatest sign × value / kmod."""
        ultimate = self.combinations.ultimate
        if subject not in self._grid:
            names, kmods = list(ultimate), np.array([one.kmod.value for one in ultimate.values()])
            name = names[int(np.argmax(sign * self.values(subject, names) / kmods))]
            return Governing(combination=name, value=self.combined(subject, name), kmod=ultimate[name].kmod)
        cells, kmod_cells, runs = self._grid[subject], self._kmods[subject], self._runs
        columns = [ReportColumn([cells[name] for name in run]) for run in runs]
        peaks = [greatest(column) if sign > 0 else least(column) for column in columns]
        scores = [(one if sign > 0 else -one) / kmod_cells[run[0]] for one, run in zip(peaks, runs, strict=True)]
        options: list[tuple[Expr, Expr, Expr]] = [
            (
                ReportColumn([self._names[subject][name] for name in run]).at(column.match(peak)),
                peak,
                kmod_cells[run[0]],
            )
            for run, column, peak in zip(runs, columns, peaks, strict=True)
        ]
        name_of, value, kmod = options[-1]
        for index in reversed(range(len(runs) - 1)):
            leads = scores[index] >= greatest(*scores[index + 1 :])
            name_of, value, kmod = (
                when(leads, *pair) for pair in zip(options[index], (name_of, value, kmod), strict=True)
            )
        return Governing(combination=name_of, value=value, kmod=kmod)

    def largest(self, subject: str, names: Sequence[str]) -> tuple[Expr | str, Term]:
        """Among adjoining combinations, find the one whose value is furthest from zero, and that value."""
        if subject not in self._grid:
            name = names[int(np.argmax(np.abs(self.values(subject, names))))]
            return name, self.combined(subject, name)
        column = ReportColumn([self._grid[subject][name] for name in names])
        value = when(greatest(column) > -least(column), greatest(column), least(column))
        return ReportColumn([self._names[subject][name] for name in names]).at(column.match(value)), value
