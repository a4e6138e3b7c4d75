"""The purlin: a beam over one bay or two, in oblique bending."""

from collections.abc import Mapping
from dataclasses import astuple
from itertools import groupby

from xltruss.design.criteria import PURLIN_SPACING
from xltruss.design.purlins import purlin_moment, purlin_sag, purlin_shear
from xltruss.formula import mechanics
from xltruss.formula.expression import Expr, ReportCell, Term, added, cosine, least, sine
from xltruss.reporting.book import Report
from xltruss.reporting.chapters.combinations import PERMANENT, Combinations, Service, Ultimate
from xltruss.reporting.chapters.loads import case_name
from xltruss.reporting.chapters.timber import write_strength
from xltruss.reporting.figures import RowFigures, StepFigures
from xltruss.reporting.paper.table import Row, Steps, table
from xltruss.result.records import PURLIN, Purlin
from xltruss.units import KILONEWTON, METRE

_MOST_LISTED = 8  # cases
_LOADS = (
    ("qn", "kN/m", "normal_line"),
    ("qt", "kN/m", "lateral_line"),
    ("Pn", "kN", "normal_point"),
    ("Pt", "kN", "lateral_point"),
)


def _listed(codes: list[str]) -> str:
    """A long list has each run as W1 … W4."""
    if len(codes) <= _MOST_LISTED:
        return ", ".join(codes)
    runs = groupby(enumerate(codes), lambda one: (one[1][0], int(one[1][1:]) - one[0]))
    ends = (dict.fromkeys((run[0][1], run[-1][1])) for run in (list(own) for _, own in runs))
    return ", ".join(" … ".join(own) for own in ends)


class PurlinChapter:
    def __init__(self, book: Report, combinations: Combinations, purlin: Purlin) -> None:
        self._book, self._sheet, self._purlin = book, book.sheets["purlins"], purlin
        sheet, rules = self._sheet, book.clauses.members
        sheet.note("purlins")
        if purlin.carries_outriggers:
            sheet.note("purlin_outriggers")
        self._steps, self._kmod_clause = write_strength(book, sheet, purlin.timber), combinations.kmod_clause
        self.wood = self._steps.wood
        sheet.heading("purlin_section")
        self._section = v = StepFigures(book, sheet)
        self.thickness = b = v.editable("b", "mm", 1, purlin.thickness_mm, "input.purlin_thickness_mm")
        self.height = h = v.editable("h", "mm", 1, purlin.height_mm, "input.purlin_height_mm")
        self._span = v.let("L", "mm", 0, purlin.span_m * METRE, "input.span_m")
        slope = v.let("θ", "°", 2, purlin.slope_deg, "input.slope_deg")
        v.let("s", "mm", 0, purlin.loaded_width_mm, "loaded_width")
        weight = v.let("g", "kN/m", 4, mechanics.line_weight(self.wood.density, b * h), "own_weight")
        self._steps.purlin_factors(v)
        if book.makes("least_area", of_purlin=True):
            area, side = rules.least_size(is_main=False, leaves=1)
            sheet.heading("least_sizes")
            for row, _ in table(sheet, [purlin]):
                subject = row.text("subject", sheet.t("option.purlin"))
                book.rate(row, subject, book.criteria["least_area"], "ηA", area / (b * h))
                book.rate(row, subject, book.criteria["least_side"], "ηb", side / least(b, h))

        self._spacing()
        sheet.heading("purlin_loads")
        self._loads: dict[str, list[ReportCell]] = {}
        self._write_loads(combinations, [weight * cosine(slope), weight * sine(slope), 0.0, 0.0])
        sheet.heading("purlin_strength")
        sheet.lead("purlin_combinations")
        rows = [(one, self._strength(row, one)) for row, one in table(sheet, self._distinct(combinations.ultimate))]
        self._work_worst(rows)
        sheet.heading("purlin_deflection")
        if not book.makes("deflection", of_purlin=True):
            sheet.lead("purlin_advisory")
        sags = [(one, self._deflection(row, one)) for row, one in table(sheet, self._distinct(combinations.service))]
        self._work_worst(sags)

    def _spacing(self) -> None:
        book, sheet = self._book, self._sheet
        if checks := [check for check in book.result.checks if check.name == PURLIN_SPACING.name]:
            sheet.heading("check.purlin_spacing")
        for row, check in table(sheet, checks):
            subject = row.text("subject", sheet.t("option.purlin"))
            widest = row.number("s", "mm", 0, check.demand, "widest_panel")
            most = row.editable("smax", "mm", 0, check.capacity, "column.purlin_spacing_mm")
            book.rate(row, subject, PURLIN_SPACING, "η", widest / most)

    def _write_loads(self, combinations: Combinations, own_weight: list[Term]) -> None:
        """Cases that load the purlin alike share a row."""
        alike: dict[tuple[Term, ...], list[str]] = {tuple(own_weight): ["self_weight"]}
        for case in self._book.result.cases:
            if load := self._purlin.loads.get(case):
                alike.setdefault(astuple(load), []).append(case)
        for row, (load_terms, cases) in table(self._sheet, list(alike.items())):
            codes = [combinations.codes[case] for case in cases]
            is_a_run = len(codes) > 4 and self._book.result.cases[cases[0]].action == "maintenance"
            row.text("column.case", f"{codes[0]} … {codes[-1]}" if is_a_run else _listed(codes), 3)
            row.text("description", case_name(self._book, cases[0], in_general=True), 6)
            cells = [
                row.number(symbol, unit, 3, term, means)
                for (symbol, unit, means), term in zip(_LOADS, load_terms, strict=True)
            ]
            self._loads |= dict.fromkeys(cases, cells)

    def _distinct(self, combinations: Mapping[str, Ultimate | Service]) -> list[Ultimate | Service]:
        """Keep the first of the combinations that load the purlin alike."""
        distinct: dict[object, Ultimate | Service] = {}
        for one in combinations.values():
            loads = frozenset((self._loads[case][0].row, factor.value) for case, factor in self._factors(one))
            distinct.setdefault((one.kmod.value if isinstance(one, Ultimate) else one.kind, loads), one)
        return list(distinct.values())

    def _factors(self, one: Ultimate | Service) -> list[tuple[str, ReportCell]]:
        return [(case, factor) for case, factor in one.factors.items() if case in self._loads]

    def _summed(self, factors: list[tuple[str, ReportCell]], part: int) -> Term:
        terms = [factor * self._loads[case][part] for case, factor in factors if self._loads[case][part].value]
        return added(terms) if terms else 0.0

    def _combined(self, row: Row, one: Ultimate | Service, count: int) -> list[ReportCell]:
        return [
            row.number(f"{symbol},d", unit, 3, self._summed(self._factors(one), part), means)
            for part, (symbol, unit, means) in enumerate(_LOADS[:count])
        ]

    def _permanent(self, row: Row, one: Service) -> list[ReportCell]:
        cases = self._book.result.cases
        factors = [(case, factor) for case, factor in self._factors(one) if cases[case].action in PERMANENT]
        return [
            row.number(symbol, "kN/m", 3, self._summed(factors, part), "permanent_part")
            for part, symbol in enumerate(("gn,d", "gt,d"))
        ]

    def _rate(self, row: Row, subject: ReportCell, name: str, symbol: str, ratio: Expr) -> None:
        if self._book.makes(name, of_purlin=True):
            self._book.rate(
                row, subject, self._book.criteria[name], symbol, ratio, stands_for=[self._book.subject(PURLIN)]
            )

    def _strength(self, row: Row, one: Ultimate | Service) -> Row:
        assert isinstance(one, Ultimate)
        bays, has_outriggers = self._purlin.bays, self._purlin.carries_outriggers
        b, h, span = self.thickness, self.height, self._span
        v = RowFigures(self._book, row, row.text("combination", one.name.value), self._section.cells, of_purlin=True)
        v.let("kmod", "", 3, one.kmod, "kmod", self._kmod_clause)
        normal, lateral, normal_point, lateral_point = self._combined(row, one, 4)
        pairs = ((normal, normal_point * KILONEWTON), (lateral, lateral_point * KILONEWTON))
        moments = [abs(purlin_moment(bays, line, point, span)) for line, point in pairs]
        strong = v.let("σMx,d", "MPa", 2, moments[0] / mechanics.section_modulus(b, h), "strong_stress")
        weak = v.let("σMy,d", "MPa", 2, moments[1] / mechanics.section_modulus(h, b), "weak_stress")
        shear = mechanics.resultant(*(purlin_shear(bays, has_outriggers, line, point, span) for line, point in pairs))
        self._steps.purlin_strength(v, strong, weak, shear)
        return row

    def _deflection(self, row: Row, one: Ultimate | Service) -> Row:
        assert isinstance(one, Service)
        b, h, span, clause = self.thickness, self.height, self._span, self._book.cite(self._book.criteria["deflection"])
        subject = row.text("combination", one.name.value)
        row.text("check", self._sheet.t(f"check.deflection_{one.kind}"), 5)
        bays, modulus, whole = self._purlin.bays, self.wood.e0_mean, self._combined(row, one, 2)
        permanent = self._permanent(row, one) if bays > 1 else whole
        parts = [
            row.number(symbol, "mm", 2, purlin_sag(bays, whole[way], permanent[way], span, modulus, inertia), means)
            for way, symbol, inertia, means in (
                (0, "δn", mechanics.second_moment(b, h), "normal_deflection"),
                (1, "δt", mechanics.second_moment(h, b), "lateral_deflection"),
            )
        ]
        travel = row.number("δ", "mm", 2, mechanics.resultant(*parts), "resultant")
        limit = row.number("δlim", "mm", 2, one.limit(span), "limit", clause)
        self._rate(row, subject, "deflection", "ηδ", travel / limit)
        if not row.ratios:  # it only warns
            row.number("δ/δlim", "", 3, travel / limit, "check.deflection", clause)
        return row

    def _work_worst(self, rows: list[tuple[Ultimate | Service, Row]]) -> None:
        one, row = max(rows, key=lambda pair: max(cell.value for cell in pair[1].ratios or pair[1].numbers[-1:]))
        self._sheet.heading("worked_combination", name=one.name.value)
        Steps(self._sheet).show(*row.numbers)
