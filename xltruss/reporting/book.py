"""What the chapters of a report share: the result, the sheets, and the record of every live utilisation."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field
from typing import Any

from xltruss.errors import printable
from xltruss.formula.check import Criterion
from xltruss.formula.clause import Clause, clause_of
from xltruss.formula.expression import Expr, Quantity, ReportCell, ReportColumn, Term
from xltruss.language import option_label, reworded, table, tr
from xltruss.project.families import family_of
from xltruss.reporting.contents import Contents
from xltruss.reporting.contents import is_apart as is_apart
from xltruss.reporting.envelopes import Situation
from xltruss.reporting.paper.notation import Notation
from xltruss.reporting.paper.sheet import Sheet
from xltruss.reporting.paper.styles import Styles
from xltruss.reporting.paper.table import Row
from xltruss.result.along import analyses_of
from xltruss.result.design import Sides
from xltruss.result.records import PURLIN, WHOLE_TRUSS, Check, Result, project_of, support_of
from xltruss.result.secondary import ROOF_PART
from xltruss.result.wording import Wording
from xltruss.standards.account import Source
from xltruss.standards.known import standard_of


def check_key(name: str) -> str:
    """Return the text key of a check of the engine, or of one that only the report needs."""
    return f"check.{name}" if f"check.{name}" in table() else f"report_symbol.{name}"


def _as_written(subject: str) -> str:
    """A name is the same whether it comes from the result or from its cell."""
    return printable(subject).rstrip()


def _traits(result: Result) -> list[str]:
    """What some texts have another wording for. A family of standards may reword any text, with a trait or without."""
    holds = {
        "punched": result.punched_plates is not None,
        "apart": is_apart(result),
        "battens": support_of(result) == "battens",
        "less_tank": bool(result.tank and result.tank.truss),  # its lists leave those trusses out
        "mono_pitch": result.design.roof_form == "mono_pitch",
        "two_bays": bool(result.purlin and result.purlin.bays == 2),
        "braced": result.secondary.bracing is not None,
        "sourced": bool(project_of(result).inputs.price_source),
    }
    own, family = [trait for trait, has_it in holds.items() if has_it], family_of(result.inputs["method"]).name
    return [*(one for trait in own for one in (f"{trait}:{family}", trait)), family]


@dataclass(kw_only=True)
class Rated:
    """One check on one sheet. A subject has several rows if several combinations could govern."""

    clause: Clause
    subjects: list[ReportCell] = field(default_factory=list)
    utilisations: list[ReportCell] = field(default_factory=list)
    tables: list[str] = field(default_factory=list)  # the heading over each

    def columns(self) -> Iterator[tuple[ReportColumn, ReportColumn]]:
        """The subjects and the utilisations of each table that makes this check."""
        for heading in dict.fromkeys(self.tables):
            own = slice(start := self.tables.index(heading), start + self.tables.count(heading))
            yield ReportColumn(self.subjects[own]), ReportColumn(self.utilisations[own])


class Report:
    def __init__(self, workbook: Any, result: Result, contents: Contents) -> None:
        self.result, self.project, self.contents = result, project_of(result), contents
        self.words = Wording(result)
        self.inputs = self.project.inputs
        self.standard, self.language = standard_of(self.inputs), self.inputs.language
        self.clauses, self.criteria, self.account = self.standard.clauses, self.standard.criteria, self.standard.account
        self.is_continuous, self.analyses = result.design.analysis == "continuous", analyses_of(result)
        # Without the full wind, or a check of uplift, the reactions are too low to anchor for.
        self.has_full_reactions = self.standard.takes_full_wind or self.standard.designs_details
        self.checks = {
            (one.subject, one.name): one for one in reversed(result.checks)
        }  # the truss's before the purlin's
        styles, traits = Styles(workbook, self.inputs.currency), _traits(result)
        notation = Notation(self.account.symbols)
        self.sheets = {
            key: Sheet(workbook, styles, tr(f"report_sheet.{key}", self.language), self.language, traits, notation)
            for key in contents.keys
        }
        self.given: dict[str, ReportCell] = {}  # the cell of each numeric input
        self.rated: dict[tuple[str, str], Rated] = {}  # by sheet key and check name
        self._twins: dict[tuple[str, str], list[ReportCell]] = {}  # by subject and check name
        self._keys = {sheet.name: key for key, sheet in self.sheets.items()}

    def _in_language(self, label: str) -> str:
        for word, key in (("Table", "table_word"), ("Figure", "figure_word"), (" to ", "clause_range")):
            label = label.replace(word, tr(f"report.{key}", self.language))
        return label

    def label(self, clause: Clause) -> str:
        return self._in_language(clause.label)

    def cite(self, source: Source) -> str:
        """Return a clause for a legend, where a bare number is of the timber standard."""
        if isinstance(source, str):
            return self._in_language(source)
        clause = source.clause if isinstance(source, Criterion) else clause_of(source)
        return self.label(clause).removeprefix(self.standard.documents["timber"].name + " ")

    def rate(
        self,
        row: Row,
        subject: ReportCell,
        criterion: Criterion,
        symbol: str,
        term: Term,
        span: int = 1,
        stands_for: Sequence[str] = (),
    ) -> ReportCell:
        """Write a utilisation that counts towards the verdict. It is of `subject`, unless it `stands_for` others."""
        cell = row.ratio(symbol, term, check_key(criterion.name), self.cite(criterion), span)
        key = (self._keys[row.sheet.name], criterion.name)
        rated = self.rated.setdefault(key, Rated(clause=criterion.clause))
        rated.subjects.append(subject)
        rated.utilisations.append(cell)
        rated.tables.append(row.sheet.latest_heading)
        for name in stands_for or [subject.value]:
            self._twins.setdefault((_as_written(name), criterion.name), []).append(cell)
        return cell

    def twins(self, check: Check) -> list[ReportCell]:
        """Return each row's utilisation for the check's subject."""
        return self._twins.get((_as_written(self.subject(check.subject)), check.name), [])

    def twin(self, check: Check) -> ReportCell:
        """Return the live utilisation that stands for a check of the engine."""
        return min(self.twins(check), key=lambda cell: abs(cell.value - check.utilisation))

    def key_of(self, cell: ReportCell) -> str:
        """Return the key of its sheet."""
        return self._keys[cell.sheet]

    def situation_of(self, subject: str, name: str) -> Situation | None:
        """Return what governs a check, unless the check bears on nothing there."""
        check = self.checks.get((subject, name))
        return Situation(combination=check.combination, analysis=check.analysis) if check else None

    def name_situation(self, row: Row, situation: Situation) -> None:
        self.name_combination(row, situation.combination, situation.analysis)

    def name_combination(self, row: Row, combination: Expr | str, analysis: str) -> None:
        """The analysis has a column only if there are several."""
        row.combination(combination)
        if len(self.analyses) > 1:
            quantity = Quantity(row.sheet.t("analysis"), meaning="analysis")
            row.put(quantity, row.sheet.t(f"report_analysis.{analysis or 'plain'}"), style="code")

    def makes(self, name: str, of_purlin: bool = False) -> bool:
        """True if the design had this check, on its purlin or on its truss."""
        return any(one.name == name and (one.subject == PURLIN) == of_purlin for one in self.result.checks)

    def option(self, word: str) -> str:
        """Return a choice in the report's language, or as it was typed if it has no translation."""
        return option_label(word, self.language)

    def subject(self, name: str) -> str:
        """Return the subject of a check in words, unless it is a member, a node or a joint."""
        keys = {PURLIN: "option.purlin", WHOLE_TRUSS: "heading.truss"}
        key = keys.get(name, name.replace(ROOF_PART, "roof_part.") if name.startswith(ROOF_PART) else "")
        return tr(reworded(key, self.inputs.roof_support), self.language) if key in table() else name

    def group(self, name: str) -> str:
        return name if self.inputs.typology == "custom" else self.option(name)

    def figure(self, value: float, pattern: str = "g") -> str:
        return format(value, pattern).replace(".", "," if self.language == "pt-BR" else ".")

    def section(self, size: Sides) -> str:
        return " × ".join(map(self.figure, (*size[2:], *size[:2])))
