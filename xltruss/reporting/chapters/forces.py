"""The forces and reactions: their diagrams, their values by case, and the design values that the checks ask for."""

import numpy as np

from xltruss.formula.expression import Quantity, Term, greatest, lift
from xltruss.reporting.book import Report
from xltruss.reporting.chapters.combinations import Combinations
from xltruss.reporting.chapters.effects import Effect, Governing
from xltruss.reporting.chapters.ledger import Ledger
from xltruss.reporting.contents import is_tabulated
from xltruss.reporting.drawings import bending
from xltruss.reporting.envelopes import Envelopes, Situation, first_of_greatest, situations_of
from xltruss.reporting.paper.table import table
from xltruss.result.along import PLAIN, Diagram, analyses_of, response_of
from xltruss.units import Floats

_AXIAL, _SHEAR, _MOMENT = (
    Quantity("N", unit="kN", digits=3),
    Quantity("V", unit="kN", digits=3),
    Quantity("M", unit="kN·m", digits=3),
)


class Reactions:
    """One component, at every support. It differs between the analyses only where statics alone cannot give it."""

    def __init__(self, book: Report, combinations: Combinations, ledger: Ledger, axis: int) -> None:
        self._book, self._ledger, self._axis, self._names = book, ledger, axis, list(combinations.ultimate)
        self.supports = [node.id for node in book.result.nodes if node.support != "none"]
        self.situations = situations_of(book.result)
        self._effects = [self._effect(combinations, analysis) for analysis in analyses_of(book.result)]
        self.plain = self._effects[0]

    def _effect(self, combinations: Combinations, analysis: str) -> Effect:
        return Effect(
            self._book,
            combinations,
            self.supports,
            lambda case, node: response_of(self._book.result.cases[case], analysis).reactions_kN[node][self._axis],
        )

    def values(self, node: str, on_steel: bool) -> Floats:
        """In each of `situations`."""
        return np.concatenate([effect.values(node, self._names, on_steel) for effect in self._effects])

    def combined(self, node: str, situation: Situation, on_steel: bool) -> Term:
        if situation.analysis == PLAIN:
            return self.plain.combined(node, situation.combination, on_steel)

        def of_case(case: str) -> float:
            return response_of(self._book.result.cases[case], situation.analysis).reactions_kN[node][self._axis]

        quantity = Quantity(("Rx", "Ry")[self._axis], unit="kN", digits=3)
        return self._ledger.design_value(node, quantity, situation, of_case, on_steel)

    def extreme(self, node: str, sign: int, on_steel: bool) -> tuple[Situation, Term]:
        situation = self.situations[first_of_greatest(sign * self.values(node, on_steel))]
        return situation, self.combined(node, situation, on_steel)

    def pressing(self, node: str) -> Governing:
        """The greatest reaction over kmod."""
        kmods = [self.plain.combinations.ultimate[one.combination].kmod for one in self.situations]
        worst = first_of_greatest(self.values(node, on_steel=False) / [kmod.value for kmod in kmods])
        situation = self.situations[worst]
        if situation.analysis == PLAIN:
            return self.plain.governing(node, 1)
        value = self.combined(node, situation, on_steel=False)
        return Governing(combination=situation.combination, analysis=situation.analysis, value=value, kmod=kmods[worst])


class Forces:
    """Each design value is read where it is greatest along its member, in the situation that is asked for."""

    def __init__(self, book: Report, combinations: Combinations) -> None:
        self._book, self.combinations = book, combinations
        self.ledger, self.envelopes = Ledger(book, combinations), Envelopes(book.result)
        members = [member.id for member in book.result.members]
        self.mean_axial = Effect(
            book, combinations, members, lambda case, name: book.result.cases[case].forces_kN[name]
        )
        self.horizontal, self.vertical = (Reactions(book, combinations, self.ledger, axis) for axis in (0, 1))

    def _diagram(self, member: str, name: str, situation: Situation) -> Diagram:
        return self.envelopes.diagrams.of(member, name, situation.analysis)

    def diagram(self, member: str, situation: Situation, on_steel: bool = False) -> Diagram:
        own = self._book.result.combinations[situation.combination]
        factors = own.steel_factors if on_steel else own.factors
        return self.envelopes.diagrams.factored(member, factors, situation.analysis)

    def axial(self, member: str, situation: Situation, sign: int, on_steel: bool = False) -> Term:
        """The greatest (1) or the least (-1)."""
        if not self._book.is_continuous:
            return self.mean_axial.combined(member, situation.combination, on_steel)
        whole = self.diagram(member, situation, on_steel)
        at, side = max(whole.stretch_ends(), key=lambda place: sign * whole.axial_kN(*place))
        return self.ledger.design_value(
            member,
            _AXIAL,
            situation,
            lambda case: self._diagram(member, case, situation).axial_kN(at, side),
            on_steel,
            at,
        )

    def moment(self, member: str, situation: Situation) -> Term:
        whole = self.diagram(member, situation)
        at = max(whole.turning_points_m(), key=lambda place: abs(whole.moment_kNm(place)))
        return self.ledger.design_value(
            member, _MOMENT, situation, lambda case: self._diagram(member, case, situation).moment_kNm(at), at_m=at
        )

    def shear(self, member: str, situation: Situation) -> Term:
        """Between an offset bearing and its node, it is the reaction."""
        whole = self.diagram(member, situation)
        at, side = max(whole.stretch_ends(), key=lambda place: abs(whole.shear_kN(place[0], place[1], at_worst=True)))

        def of_case(case: str) -> float:
            return self._diagram(member, case, situation).shear_kN(at, side, at_worst=True)

        own = self.ledger.design_value(member, _SHEAR, situation, of_case, at_m=at)
        nodes = self.envelopes.offset_bearings.get(member, ())
        reactions = [self.vertical.combined(node, situation, on_steel=False) for node in nodes]
        return greatest(*(abs(lift(one)) for one in (own, *reactions))) if reactions else own

    def governing_axial(self, member: str, sign: int) -> Governing:
        """The greatest sign × N / kmod. In a pinned truss the sheet searches for it, so that it follows a change."""
        if not self._book.is_continuous:
            return self.mean_axial.governing(member, sign)
        envelope = self.envelopes.axial(member, on_steel=False)
        kmods = [self.combinations.ultimate[one.combination].kmod for one in envelope.situations]
        worst = first_of_greatest((sign * envelope.values).max(axis=0) / [kmod.value for kmod in kmods])
        situation = envelope.situations[worst]
        value = self.axial(member, situation, sign)
        return Governing(combination=situation.combination, analysis=situation.analysis, value=value, kmod=kmods[worst])

    def least_axial(self, member: str) -> tuple[Situation, Term]:
        """The force that says whether a member is ever compressed."""
        on_steel = self._book.standard.takes_full_wind
        situation = self.envelopes.axial(member, on_steel).peak(-1).situation
        return situation, self.axial(member, situation, -1, on_steel)


def _write_bending(book: Report, envelopes: Envelopes) -> None:
    sheet = book.sheets["forces"]
    sheet.heading("shear_envelope")
    sheet.lead("shear_envelope")
    sheet.pictures(bending.shears(envelopes))
    sheet.heading("bending_peaks")
    for row, (member, bent) in table(sheet, list(envelopes.bent.items())):
        row.text("member", member, 3)
        for symbol, unit, digits, peak in (
            ("Mmax", "kN·m", 3, bent.moment.peak(1)),
            ("Mmin", "kN·m", 3, bent.moment.peak(-1)),
            ("V", "kN", 2, bent.shear.largest),
        ):
            row.number(symbol, unit, digits, peak.value, f"peak_{symbol}")
            row.number("x", "m", 3, peak.at_m, "from_start")
            book.name_situation(row, peak.situation)


def write_forces(book: Report, combinations: Combinations) -> Forces:
    result, sheet, forces = book.result, book.sheets["forces"], Forces(book, combinations)
    sheet.note("forces")
    if forces.envelopes.bent:
        _write_bending(book, forces.envelopes)
    if not is_tabulated(result):
        sheet.note("too_large")
        return forces

    sheet.heading("axial_by_case")
    if book.is_continuous:
        sheet.lead("mean_axial")
    forces.mean_axial.write_cases(sheet, "member", "kN")
    for heading, reactions in (("vertical_reactions", forces.vertical), ("horizontal_reactions", forces.horizontal)):
        sheet.heading(heading)
        reactions.plain.write_cases(sheet, "column.support", "kN")

    annex, names = book.sheets["combined"], forces.mean_axial.ultimate
    if not book.is_continuous:
        annex.heading("axial_by_combination")
        annex.lead("combined")
        forces.mean_axial.write_combinations(annex, names, "kN")
    if result.hold_downs:
        annex.heading("reactions_by_combination")
        forces.vertical.plain.write_combinations(annex, names, "kN")
    return forces
