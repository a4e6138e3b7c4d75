"""The member checks, and the governing member of each group in full."""

from collections.abc import Callable
from dataclasses import dataclass, field

from xltruss.design.criteria import FREE_HINGE
from xltruss.formula.expression import Expr, ReportCell, greatest, least, when
from xltruss.formula.mechanics import section_modulus, slenderness
from xltruss.reporting.book import Report
from xltruss.reporting.chapters.forces import Forces
from xltruss.reporting.chapters.pairs import EQUIVALENT_SIDE, write_packed
from xltruss.reporting.chapters.timber import write_strength
from xltruss.reporting.envelopes import Situation
from xltruss.reporting.figures import RowFigures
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
    bending: list[Row] = field(default_factory=list)  # one for each situation that governs N with M
    sags: list[ReportCell] = field(default_factory=list)

    def __getitem__(self, symbol: str) -> ReportCell:
        return self.cells[symbol]

    def keep(self, row: Row) -> None:
        self.rows.append(row)
        self.note(row)

    def note(self, row: Row) -> None:
        self.cells |= {cell.quantity.symbol: cell for cell in row.numbers}

    @property
    def width(self) -> Expr:
        """Of all its leaves."""
        return self["nl"] * self["b"] if self.member.leaves > 1 else self["b"]

    @property
    def side(self) -> Expr:
        """The thickness that resists buckling sideways."""
        return self.cells.get(EQUIVALENT_SIDE, self["b"])

    @property
    def ratios(self) -> list[ReportCell]:
        return [cell for row in (*self.rows, *self.bending) for cell in row.ratios]


class MemberChapter:
    def __init__(self, book: Report, forces: Forces) -> None:
        self._book, self._forces, self._sheet = book, forces, book.sheets["members"]
        result = book.result
        self._rules, self._kmod_clause = book.clauses.members, forces.combinations.kmod_clause
        self._has_least_sizes = book.makes("least_area")
        self._ultimate = forces.combinations.ultimate
        self.bars = {member.id: Bar(member=member) for member in result.members}
        self._has_pairs = any(member.leaves > 1 for member in result.members)
        self.steps = write_strength(book, book.sheets["checks"], result.timber, of_truss=True)
        self.wood = self.steps.wood
        self.sections = self._sections()

        sheet = self._sheet
        sheet.note("members")
        forces.ledger.begin("member_design_forces")
        bars = list(self.bars.values())
        if packed := [bar for bar in bars if bar.member.pack_spacing_mm]:
            self._table("packed_leaves", packed, self._packed, lead="packed_leaves")
        self._table("buckling", bars, self._buckling)
        if self.steps.has_member_factors:
            self._table("member_factors", bars, lambda v, _: self.steps.member_factors(v), lead="member_factors")
        self._table("check.tension", bars, self._tension)
        self._table("compression_and_buckling", bars, self._compression)
        self._table("limits", bars, self._limits)
        if hinged := [bar for bar in bars if (bar.member.id, FREE_HINGE.name) in book.checks]:
            self._table("check.free_hinge", hinged, self._free_hinge)
        if bent := [bar for bar in bars if (bar.member.id, "shear") in book.checks]:
            self._table("shear_and_stability", bent, self._shear_and_stability)
        if items := [(bar, *one) for bar in bars for one in self._interactions(bar.member.id)]:
            sheet.heading("bending")
            sheet.lead("bending")
        for row, (bar, sign, situation) in table(sheet, items):
            self._bending(self._figures(row, bar), bar, sign, situation)
            bar.bending.append(row)

    def _sections(self) -> dict[str, tuple[ReportCell, ReportCell]]:
        """These and the timber are on a sheet that shows, so that they can be tried without the annexes."""
        book, sheet, sections = self._book, self._book.sheets["checks"], {}
        sheet.heading("table.sections")
        sheet.lead("sections_continuous" if book.is_continuous else "sections")
        if self._has_pairs:
            sheet.lead("two_leaves")
        for row, (group, (thickness, height, *leaves)) in table(sheet, list(book.result.design.sections.items())):
            row.text("column.group", book.group(group) + sheet.t("of_two_leaves") * bool(leaves), 4)
            b, h = row.editable("b", "mm", 1, thickness, "thickness"), row.editable("h", "mm", 1, height, "height")
            sections[group] = b, h
            is_changed = abs(b - thickness) + abs(h - height) > 1e-9
            row.text("", when(is_changed, sheet.t("section_changed"), sheet.t("section_as_analysed")), 10)
        return sections

    def _figures(self, row: Row, bar: Bar) -> RowFigures:
        return RowFigures(self._book, row, row.text("member", bar.member.id), bar.cells)

    def _table(self, heading: str, bars: list[Bar], write: Callable[[RowFigures, Bar], None], lead: str = "") -> None:
        self._sheet.heading(heading)
        if lead:
            self._sheet.lead(lead)
        for row, bar in table(self._sheet, bars):
            write(self._figures(row, bar), bar)
            bar.keep(row)

    def _packed(self, v: RowFigures, bar: Bar) -> None:
        assert v.subject is not None
        write_packed(self._book, v.row, v.subject, bar.member, self.sections[bar.member.group][0])

    def _buckling(self, v: RowFigures, bar: Bar) -> None:
        member, wood, rules, (thickness, height) = bar.member, self.wood, self._rules, self.sections[bar.member.group]
        v.let("b", "mm", 1, thickness, "thickness")
        h = v.let("h", "mm", 1, height, "height")
        if self._has_pairs:
            v.let("nl", "", 0, member.leaves, "leaves")
        bar.note(v.row)
        v.let("A", "mm²", 0, bar.width * h, "area")
        planes = ("length_x", member.buckling_length_in_plane_m, h), ("length_y", member.buckling_length_m, bar.side)
        for axis, (means, length_m, side) in zip(self.steps.axes, planes, strict=True):
            length = v.let(f"L{axis}", "mm", 0, length_m * METRE, means)
            plain = v.let(f"λ{axis}", "", 1, slenderness(length, side), "slenderness", self.steps.slenderness)
            relative = rules.relative_slenderness(plain, wood.fc0k, wood.e005)
            relative = v.let(f"λrel,{axis}", "", 3, relative, "relative_slenderness", rules.relative_slenderness)
            k = v.let(f"k{axis}", "", 3, self.steps.buckling_parameter(relative), "k", rules.buckling_parameter)
            v.let(f"kc,{axis}", "", 3, rules.buckling_factor(relative, k), "kc", rules.buckling_factor)

    def _axial(self, v: RowFigures, bar: Bar, name: str, sign: int) -> Expr:
        """Return the stress over the strength."""
        book, letter, worst = self._book, name[0], self._forces.governing_axial(bar.member.id, sign)
        book.name_combination(v.row, worst.combination, worst.analysis)
        force = v.let(f"N{letter},d", "kN", 2, worst.value, f"{name}_force")
        kmod = v.let(f"kmod,{letter}", "", 3, worst.kmod, "kmod", self._kmod_clause)
        stress = greatest(force if sign > 0 else -force, 0) * KILONEWTON / bar["A"]
        stress = v.let(f"σ{letter},d", "MPa", 2, stress, f"{name}_stress")
        return v.rate(book.criteria[name], f"η{letter}", stress / self.steps.axial_strength(v, sign, kmod))

    def _tension(self, v: RowFigures, bar: Bar) -> None:
        self._axial(v, bar, "tension", 1)

    def _compression(self, v: RowFigures, bar: Bar) -> None:
        crushed = self._axial(v, bar, "compression", -1)
        kc = least(*(bar[f"kc,{axis}"] for axis in self.steps.axes))
        v.rate(self._book.criteria["buckling"], "ηk", crushed / kc)

    def _limits(self, v: RowFigures, bar: Bar) -> None:
        book, b, h = self._book, bar["b"], bar["h"]
        situation, force = self._forces.least_axial(bar.member.id)
        book.name_situation(v.row, situation)
        means = "least_force_full_wind" if book.standard.takes_full_wind else "least_force"
        self.steps.member_limits(v, bar.side, v.let("Nmin", "kN", 2, force, means) < COMPRESSED_KN)
        if self._has_least_sizes:
            area, side = self._rules.least_size(bar.member.is_main, bar.member.leaves)
            v.rate(book.criteria["least_area"], "ηA", v.let("Amin", "mm²", 0, area, "least_area") / (b * h))
            v.rate(book.criteria["least_side"], "ηb", v.let("bmin", "mm", 0, side, "least_side") / least(b, h))

    def _free_hinge(self, v: RowFigures, bar: Bar) -> None:
        check = self._book.checks[bar.member.id, FREE_HINGE.name]
        hinges = v.let("nh", "", 0, check.demand, "hinges")
        most = v.row.number("nh,max", "", 0, check.capacity, "most_hinges", span=2)
        v.rate(FREE_HINGE, "ηh", when(bar["Nmin"] < COMPRESSED_KN, hinges / most, 0))

    def _situation(self, v: RowFigures, situation: Situation) -> None:
        self._book.name_situation(v.row, situation)
        v.let("kmod", "", 3, self._ultimate[situation.combination].kmod, "kmod", self._kmod_clause)

    def _bending_stress(self, v: RowFigures, bar: Bar, situation: Situation) -> ReportCell:
        moment = v.let("Md", "kN·m", 3, self._forces.moment(bar.member.id, situation), "moment")
        return v.let("σM,d", "MPa", 2, abs(moment) * 1e6 / section_modulus(bar.width, bar["h"]), "bending_stress")

    def _shear_and_stability(self, v: RowFigures, bar: Bar) -> None:
        situation = self._book.situation_of(bar.member.id, "shear")
        assert situation
        self._situation(v, situation)
        shear = v.let("Vd", "kN", 2, self._forces.shear(bar.member.id, situation), "shear_force")
        self.steps.member_shear(v, abs(shear) * KILONEWTON)

        situation = self._book.situation_of(bar.member.id, "lateral_stability") or situation
        self._situation(v, situation)
        self.steps.member_tipping(v, self._bending_stress(v, bar, situation))

    def _interactions(self, member: str) -> list[tuple[int, Situation]]:
        """Return the sign of N and the situation of each interaction that bears on the member."""
        by_sign = self.steps.interactions.items()
        found = ((sign, self._book.situation_of(member, name)) for sign, own in by_sign for name in own)
        return list(dict.fromkeys((sign, situation) for sign, situation in found if situation))

    def _bending(self, v: RowFigures, bar: Bar, sign: int, situation: Situation) -> None:
        self._situation(v, situation)
        axial = v.let("Nd", "kN", 2, self._forces.axial(bar.member.id, situation, sign), "axial_force")
        axial_stress = greatest(axial if sign > 0 else -axial, 0) * KILONEWTON / bar["A"]
        n, m = self.steps.shares(v, sign, axial_stress, self._bending_stress(v, bar, situation))
        n, m = v.let("n", "", 3, n, "axial_share"), v.let("m", "", 3, m, "bending_share")
        for check, symbol, ratio in self.steps.interacting(v, n, m):
            v.rate(self._book.criteria[check], symbol, ratio if check in self.steps.interactions[sign] else 0.0)

    def conclude(self) -> None:
        """Once the sag of each member is known."""
        self._summary()
        self._worked()

    def _summary(self) -> None:
        sheet = self._sheet
        sheet.heading("member_summary")
        for row, bar in table(sheet, list(self.bars.values())):
            row.text("member", bar.member.id, 3)
            row.text("column.group", self._book.group(bar.member.group), 4)
            row.ratio(sheet.t("utilisation"), greatest(*bar.ratios, *bar.sags), span=2)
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
                row = max(bar.bending, key=lambda one: max(cell.value for cell in one.ratios))
                sheet.heading("worked_bending", member=bar.member.id, name=row.numbers[0].value)
                Steps(sheet).show(*row.numbers)
