"""The member checks, and the governing member of each group in full."""

from dataclasses import dataclass, field

import numpy as np

from xltruss.formula.expression import ReportCell, greatest, least, when
from xltruss.formula.mechanics import section_modulus, slenderness
from xltruss.reporting.book import Report
from xltruss.reporting.chapters.forces import Forces
from xltruss.reporting.chapters.timber import Wood, design_strength, tipping_stress, write_timber
from xltruss.reporting.drawings import diagrams
from xltruss.reporting.paper.table import Row, Steps, table
from xltruss.result.records import Member
from xltruss.standards.subjects import ROUND_OFF_FORCE
from xltruss.units import KILONEWTON, METRE

MOST_WORKED_GROUPS = 40
COMPRESSED_KN = -ROUND_OFF_FORCE / KILONEWTON


@dataclass(kw_only=True)
class Bar:
    """The cells of one member, by symbol, and the rows that check it."""

    member: Member
    cells: dict[str, ReportCell] = field(default_factory=dict)
    rows: list[Row] = field(default_factory=list)
    bending: list[tuple[str, Row]] = field(default_factory=list)

    def __getitem__(self, symbol: str) -> ReportCell:
        return self.cells[symbol]

    def keep(self, row: Row) -> None:
        self.rows.append(row)
        self.cells |= {cell.quantity.symbol: cell for cell in row.numbers}

    @property
    def ratios(self) -> list[ReportCell]:
        return [cell for row in (*self.rows, *(row for _, row in self.bending)) for cell in row.ratios]


class MemberChapter:
    def __init__(self, book: Report, forces: Forces) -> None:
        self._book, self._forces, self._sheet = book, forces, book.sheets["members"]
        sheet, result = self._sheet, book.result
        self._rules, self._kmod_clause = book.clauses.members, book.cite(book.clauses.material.modification_factor)
        self._has_least_sizes = book.makes("least_area")
        self._ultimate = forces.axial.combinations.ultimate
        self.bars = {member.id: Bar(member=member) for member in result.members}
        self.wood: Wood = write_timber(book, sheet, result.timber)
        sheet.heading("table.sections")
        sheet.lead("sections")
        self.sections: dict[str, tuple[ReportCell, ReportCell]] = {}
        for row, (group, (thickness, height)) in table(sheet, list(result.design.sections.items())):
            row.text("column.group", book.group(group), 4)
            self.sections[group] = (
                row.editable("b", "mm", 1, thickness, "thickness"),
                row.editable("h", "mm", 1, height, "height"),
            )
        sheet.heading("utilisation")
        sheet.lead("utilisation")
        sheet.pictures(diagrams.utilisation(result))

        bars = list(self.bars.values())
        for heading, write in (("buckling", self._buckling), ("axial", self._axial), ("limits", self._limits)):
            sheet.heading(heading)
            for row, bar in table(sheet, bars):
                write(row, row.text("member", bar.member.id), bar)
                bar.keep(row)
        if book.makes("shear"):
            sheet.heading("bending")
            sheet.lead("bending")
            pairs = [(self.bars[one], name) for one in forces.moments.subjects for name in self._could_govern(one)]
            for row, (bar, name) in table(sheet, pairs):
                self._bending(row, row.text("member", bar.member.id), bar, name)
                bar.bending.append((name, row))
        self._summary()
        self._worked()

    def _buckling(self, row: Row, _: ReportCell, bar: Bar) -> None:
        member, wood, (thickness, height) = bar.member, self.wood, self.sections[bar.member.group]
        rules, cite, slender = self._rules, self._book.cite, self._book.criteria["slenderness"]
        b, h = row.number("b", "mm", 1, thickness, "thickness"), row.number("h", "mm", 1, height, "height")
        row.number("A", "mm²", 0, b * h, "area")
        for axis, length_m, side in (("x", member.length_m, h), ("y", member.buckling_length_m, b)):
            length = row.number(f"L{axis}", "mm", 0, length_m * METRE, f"length_{axis}")
            plain = row.number(f"λ{axis}", "", 1, slenderness(length, side), "slenderness", cite(slender))
            relative = rules.relative_slenderness(plain, wood.fc0k, wood.e005)
            relative = row.number(
                f"λrel,{axis}", "", 3, relative, "relative_slenderness", cite(rules.relative_slenderness)
            )
            k = row.number(f"k{axis}", "", 3, rules.buckling_parameter(relative), "k", cite(rules.buckling_parameter))
            row.number(f"kc,{axis}", "", 3, rules.buckling_factor(relative, k), "kc", cite(rules.buckling_factor))

    def _axial(self, row: Row, subject: ReportCell, bar: Bar) -> None:
        book, wood = self._book, self.wood
        for letter, sign, name, strength in (("t", 1, "tension", wood.ft0k), ("c", -1, "compression", wood.fc0k)):
            worst = self._forces.axial.governing(bar.member.id, sign)
            row.combination(worst.combination)
            force = row.number(f"N{letter},d", "kN", 2, worst.value, f"{name}_force")
            kmod = row.number(f"kmod,{letter}", "", 3, worst.kmod, "kmod", self._kmod_clause)
            stress = greatest(force if sign > 0 else -force, 0) * KILONEWTON / bar["A"]
            stress = row.number(f"σ{letter},d", "MPa", 2, stress, f"{name}_stress")
            design = design_strength(book, strength, wood.gamma, kmod)
            design = row.number(f"f{letter}0,d", "MPa", 2, design, "design_strength")
            book.rate(row, subject, book.criteria[name], f"η{letter}", stress / design)
        book.rate(row, subject, book.criteria["buckling"], "ηk", stress / (least(bar["kc,x"], bar["kc,y"]) * design))

    def _limits(self, row: Row, subject: ReportCell, bar: Bar) -> None:
        book, rules, criteria, b, h = self._book, self._rules, self._book.criteria, bar["b"], bar["h"]
        name, force = self._forces.axial.extreme(bar.member.id, -1, book.standard.takes_full_wind)
        row.combination(name)
        means = "least_force_full_wind" if book.standard.takes_full_wind else "least_force"
        is_strut = row.number("Nmin", "kN", 2, force, means) < COMPRESSED_KN
        slender = greatest(bar["λx"], bar["λy"]) / rules.SLENDERNESS_LIMIT
        book.rate(row, subject, criteria["slenderness"], "ηλ", when(is_strut, slender, 0))
        tie = rules.tie_sides(bar["Lx"], bar["Ly"], b, h) / rules.TIE_LENGTH_LIMIT
        book.rate(row, subject, criteria["tie_length"], "ηLt", when(is_strut, 0, tie))
        if self._has_least_sizes:
            strut = rules.strut_sides(bar["Lx"], bar["Ly"], b, h) / rules.STRUT_LENGTH_LIMIT
            book.rate(row, subject, criteria["strut_length"], "ηLc", when(is_strut, strut, 0))
            area, side = rules.LEAST_MAIN if bar.member.is_main else rules.LEAST_SECONDARY
            least_area = row.number("Amin", "mm²", 0, area, "least_area")
            book.rate(row, subject, criteria["least_area"], "ηA", least_area / bar["A"])
            least_side = row.number("bmin", "mm", 0, side, "least_side")
            book.rate(row, subject, criteria["least_side"], "ηb", least_side / least(b, h))

    def _could_govern(self, member: str) -> list[str]:
        """Return the combinations that bend the member, less those that another exceeds in N, M and V alike."""
        forces, names = self._forces, list(self._ultimate)
        kmods = np.array([one.kmod.value for one in self._ultimate.values()])
        effects = np.array([one.values(member, names) for one in (forces.axial, forces.moments, forces.shears)]) / kmods
        pushed, sizes = effects[0] < 0, np.abs(effects.T)
        kept: list[int] = []
        for index in sorted(np.flatnonzero(effects[1] > 0).tolist(), key=lambda one: -sizes[one].sum()):
            if not any(pushed[one] == pushed[index] and (sizes[one] >= sizes[index] - 1e-12).all() for one in kept):
                kept.append(index)
        return [names[index] for index in sorted(kept)]

    def _bending(self, row: Row, subject: ReportCell, bar: Bar, name: str) -> None:
        book, forces, wood, member = self._book, self._forces, self.wood, bar.member.id
        b, h, area = bar["b"], bar["h"], bar["A"]
        row.combination(name)
        kmod = row.number("kmod", "", 3, self._ultimate[name].kmod, "kmod", self._kmod_clause)
        axial = row.number("Nd", "kN", 2, forces.axial.combined(member, name), "axial_force")
        moment = row.number("Md", "kN·m", 3, forces.moments.combined(member, name), "moment")
        shear = row.number("Vd", "kN", 2, forces.shears.combined(member, name), "shear_force")
        pushed = axial < 0
        rules, criteria = self._rules, book.criteria
        stress = row.number("σM,d", "MPa", 2, moment * 1e6 / section_modulus(b, h), "bending_stress")
        strength = design_strength(book, when(pushed, wood.fc0k, wood.ft0k), wood.gamma, kmod)
        n = row.number("n", "", 3, abs(axial) * KILONEWTON / area / strength, "axial_share")
        m = row.number("m", "", 3, stress / design_strength(book, wood.fmk, wood.gamma, kmod), "bending_share")
        beta = row.number("βM", "", 2, rules.beta_m(b, h), "beta_m", book.cite(rules.beta_m))
        stability = rules.buckling_with_bending(n, m, bar["kc,x"], bar["kc,y"])
        fv0d = design_strength(book, wood.fv0k, wood.gamma_shear, kmod)
        tipping = tipping_stress(book, wood, kmod, beta, bar["Ly"], b)
        for check, symbol, ratio in (
            ("tension_bending", "ηtM", when(pushed, 0, rules.tension_with_bending(n, m))),
            ("compression_bending", "ηcM", when(pushed, rules.compression_with_bending(n, m), 0)),
            ("buckling_bending", "ηkM", when(pushed, stability, 0)),
            ("shear", "ηV", rules.shear_stress(shear * KILONEWTON, area) / fv0d),
            ("lateral_stability", "ηL", stress / tipping),
        ):
            book.rate(row, subject, criteria[check], symbol, ratio)

    def _summary(self) -> None:
        sheet = self._sheet
        sheet.heading("member_summary")
        for row, bar in table(sheet, list(self.bars.values())):
            row.text("member", bar.member.id, 3)
            row.text("column.group", self._book.group(bar.member.group), 4)
            row.ratio(sheet.t("utilisation"), greatest(*bar.ratios), span=2)
            row.amount("as_issued", "", 3, bar.member.utilisation)
            row.text("governing_as_issued", sheet.t(f"check.{bar.member.governing}"), 5)

    def _worked(self) -> None:
        sheet = self._book.sheets["worked"]
        worst: dict[str, Bar] = {}
        # A rule of size ties a whole group, so the next greatest utilisation decides.
        for bar in sorted(self.bars.values(), key=lambda one: sorted(-round(cell.value, 9) for cell in one.ratios)):
            worst.setdefault(bar.member.group, bar)
        shown = list(worst)[:MOST_WORKED_GROUPS]
        sheet.note("worked")
        if len(shown) < len(worst):
            sheet.note("worked_some", shown=len(shown), count=len(worst))
        for group in (group for group in self.sections if group in shown):
            bar = worst[group]
            sheet.heading("worked_member", member=bar.member.id, group=self._book.group(group))
            Steps(sheet).show(*(cell for row in bar.rows for cell in row.numbers))
            if bar.bending:
                name, row = max(bar.bending, key=lambda pair: max(cell.value for cell in pair[1].ratios))
                sheet.heading("worked_bending", member=bar.member.id, name=name)
                Steps(sheet).show(*row.numbers)
