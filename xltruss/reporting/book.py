"""What the chapters of a report share: the result, the sheets, and the record of every live utilisation."""

from dataclasses import dataclass, field
from typing import Any

from xltruss.design.methods import METHODS
from xltruss.design.result import Result, project_of
from xltruss.language import option_label, table, tr
from xltruss.reporting.paper.expression import Cell, Term
from xltruss.reporting.paper.sheet import Sheet
from xltruss.reporting.paper.styles import Styles
from xltruss.reporting.paper.table import Row

NBR_7190 = "NBR 7190-1"


def check_key(name: str) -> str:
    """Return the text key of a check of the engine, or of one that only the report needs."""
    return f"check.{name}" if f"check.{name}" in table() else f"report_symbol.{name}"


@dataclass
class Rated:
    """One check down one column of a table. A subject has several rows if several combinations could govern."""

    clause: str
    subjects: list[Cell] = field(default_factory=list)
    utilisations: list[Cell] = field(default_factory=list)


class Book:
    def __init__(self, workbook: Any, result: Result, sheet_keys: list[str]) -> None:
        self.result, self.project = result, project_of(result)
        self.inputs = self.project.inputs
        self.method, self.language = METHODS[self.inputs.method], self.inputs.language
        styles = Styles(workbook)
        self.sheets = {
            key: Sheet(workbook, styles, tr(f"report_sheet.{key}", self.language), self.language) for key in sheet_keys
        }
        self.given: dict[str, Cell] = {}  # the cell of each numeric input
        self.rated: dict[tuple[str, str], Rated] = {}  # by sheet key and check name
        self._keys = {sheet.name: key for key, sheet in self.sheets.items()}

    def rate(self, row: Row, subject: Cell, name: str, symbol: str, term: Term, clause: str, span: int = 1) -> Cell:
        """Write a utilisation that counts towards the verdict. A bare clause number is of NBR 7190-1."""
        cell = row.ratio(symbol, term, check_key(name), clause, span)
        full_clause = f"{NBR_7190} {clause}" if clause[:1].isdigit() else clause
        rated = self.rated.setdefault((self._keys[row.sheet.name], name), Rated(full_clause))
        rated.subjects.append(subject)
        rated.utilisations.append(cell)
        return cell

    def option(self, word: str) -> str:
        """Return a choice in the report's language, or as it was typed if it has no translation."""
        return option_label(word, self.language)

    def group(self, name: str) -> str:
        return name if self.inputs.typology == "custom" else self.option(name)

    def figure(self, value: float, pattern: str = "g") -> str:
        return format(value, pattern).replace(".", "," if self.language == "pt-BR" else ".")

    def section(self, size: tuple[float, float]) -> str:
        return f"{self.figure(size[0])} × {self.figure(size[1])}"
