"""One bolt group as cells: its pattern, its properties, and the design forces on it."""

from dataclasses import dataclass

from xltruss.formula.expression import Quantity, ReportCell, Term
from xltruss.formula.functions import Value
from xltruss.joints import holes
from xltruss.joints.bolted import rules
from xltruss.reporting.book import Report
from xltruss.reporting.chapters.forces import Forces
from xltruss.reporting.chapters.joint_factors import with_reserve
from xltruss.reporting.chapters.members import Bar
from xltruss.reporting.envelopes import Situation
from xltruss.reporting.paper.table import Row
from xltruss.result.along import response_of
from xltruss.result.joints import Joint
from xltruss.units import KILONEWTON, METRE

KILONEWTON_METRE = KILONEWTON * METRE
_EFFECTS = {  # symbol: the field of a response, the place in its pair, the unit and the meaning
    "F0": ("joint_forces_kN", 0, "kN", "along_grain"),
    "F90": ("joint_forces_kN", 1, "kN", "across_grain"),
    "Mg": ("joint_moments_kNm", 0, "kN·m", "group_moment"),
    "Mn": ("joint_moments_kNm", 1, "kN·m", "node_moment"),
}


@dataclass(frozen=True, kw_only=True)
class Steels:
    bolt_fu: ReportCell
    plate_fy: ReportCell
    plate_fu: ReportCell


class Group:
    def __init__(self, book: Report, forces: Forces, joint: Joint, bars: list[Bar], steels: Steels) -> None:
        self._book, self._forces, self.joint, self.bars, self.steels = book, forces, joint, bars, steels
        self._timber = book.clauses.fasteners
        self._cells: dict[str, ReportCell] = {}
        self.rows: list[Row] = []

    def __getitem__(self, symbol: str) -> ReportCell:
        return self._cells[symbol]

    def keep(self, row: Row) -> None:
        self.rows.append(row)
        self._cells |= {cell.quantity.symbol: cell for cell in row.numbers}

    @property
    def is_through(self) -> bool:
        return len(self.joint.members) > 1

    @property
    def last_bolt(self) -> Value:
        return rules.last_bolt(self["s0"], self["a3"], self["n"], self["a1"], self.is_through)

    @property
    def hole(self) -> Value:
        return self["d"] + self._timber.HOLE_CLEARANCE

    @property
    def plate_hole(self) -> Value:
        return self.hole + self._book.clauses.steel.HOLE_ALLOWANCE

    @property
    def sense(self) -> int:
        """The sign of the force across the grain that the group has given way with, or 0 if it has not."""
        member = self.bars[0].member
        x, y = self._forces.envelopes.diagrams.direction(member)
        leftward = (y * -self.joint.offset_mm[0] + x * self.joint.offset_mm[1]) * (
            1 if self.joint.node == member.start else -1
        )
        return (leftward > 1e-9) - (leftward < -1e-9)

    def situation(self, check: str) -> Situation:
        """Where the check bears on nothing, any situation will do: that of the bolts."""
        own = Situation(combination=self.joint.combination, analysis=self.joint.analysis)
        return self._book.situation_of(self.joint.id, check) or own

    def effect(self, row: Row, symbol: str, situation: Situation, on_steel: bool = False) -> ReportCell:
        """Write one design force on the group."""
        field, place, unit, means = _EFFECTS[symbol]

        def of_case(case: str) -> float:
            response = response_of(self._book.result.cases[case], situation.analysis)
            return float(getattr(response, field)[self.joint.id][place])

        quantity = Quantity(symbol, unit=unit, digits=3)
        value = self._forces.ledger.design_value(self.joint.id, quantity, situation, of_case, on_steel)
        return row.number(f"{symbol},d", unit, 2 if unit == "kN" else 3, with_reserve(self._book, value), means)

    def on_corner_bolt(self, along: Term, across: Term, moment: ReportCell, count: ReportCell) -> tuple[Value, Value]:
        """In kN, along the grain and across it."""
        shares = (
            rules.corner_share(self["r"], self["a2"], self["Ip"]),
            rules.corner_share(self["n"], self["a1"], self["Ip"]),
        )
        first, second = (
            holes.on_furthest(force, count, abs(moment) * METRE, share)
            for force, share in zip((along, across), shares, strict=True)
        )
        return first, second

    def write_layout(self, row: Row) -> None:
        joint, timber = self.joint, self._timber
        clause = self._book.cite(timber.pitch)
        row.number("b", "mm", 1, self.bars[0]["b"], "thickness")
        h = row.number("h", "mm", 1, self.bars[0]["h"], "height")
        d = row.editable("d", "mm", 1, joint.diameter_mm, "input.bolt_diameter_mm")
        row.editable("ts", "mm", 1, joint.plate_mm, "input.plate_thickness_mm")
        rows = row.editable("r", "", 0, joint.rows, "rows")
        in_row = row.editable("n", "", 0, joint.bolts_per_row, "in_row")
        row.number("nb", "", 0, rows * in_row, "bolt_count")
        row.number("a1", "mm", 0, timber.pitch(d), "pitch", clause)
        row.number("a3", "mm", 0, timber.end_distance(d), "end_distance", clause)
        other = edge = row.number("a4", "mm", 0, timber.edge_distance(d, joint.across_grain), "edge_distance", clause)
        if joint.loaded_edges == 1:
            other = rules.other_edge(h, edge, timber.edge_distance(d, False), rows, timber.gauge(d))
        other = row.number("a4,o", "mm", 0, other, "other_edge", clause)
        row.number("a2", "mm", 1, rules.row_spacing(h, edge, other, rows), "row_spacing")
        row.number("s0", "mm", 0, joint.setback_mm, "setback")

    def write_properties(self, row: Row) -> None:
        timber, cite = self._timber, self._book.cite
        b, h, d, rows, in_row, spacing = (self[symbol] for symbol in ("b", "h", "d", "r", "n", "a2"))
        row.number("Lp", "mm", 0, rules.plate_length(self.last_bolt, d, self.is_through), "plate_length")
        row.number("nef", "", 2, rows * timber.effective_number(in_row), "effective", cite(timber.effective_number))
        row.number(
            "My", "N·mm", 0, timber.yield_moment(d, self.steels.bolt_fu), "yield_moment", cite(timber.yield_moment)
        )
        shift = row.number("e", "mm", 1, rules.given_way(self["a4"], self["a4,o"]), "shift")
        edge = row.number("c", "mm", 1, rules.nearest_edge(h, rows, spacing, shift), "nearest_edge")
        row.number("An", "mm²", 0, b * holes.net_width(h, rows, self.hole), "net_area", cite(timber.NET_SECTION))
        if not self._book.is_continuous:
            return
        steepest = timber.steepest_towards_edge(edge, d)
        row.number("sinα", "", 3, steepest, "steepest", cite(timber.steepest_towards_edge))
        row.number("Ip", "mm²", 0, rules.polar_moment(rows, in_row, self["a1"], spacing), "polar_moment", span=2)
        row.number("Wn", "mm³", 0, holes.net_modulus(b, h, rows, spacing, shift, self.hole), "net_modulus", span=2)
        of_plates = holes.net_modulus(rules.PLATES * self["ts"], h, rows, spacing, shift, self.plate_hole)
        row.number("Ws", "mm³", 0, of_plates, "plate_modulus", span=2)
