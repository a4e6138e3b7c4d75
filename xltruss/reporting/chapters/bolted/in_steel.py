"""The checks of a group's bolts and plates as steel, which takes the wind in full."""

from xltruss.formula.expression import Expr, ReportCell, greatest, least
from xltruss.formula.mechanics import resultant, slenderness
from xltruss.joints import holes
from xltruss.joints.bolted import rules
from xltruss.joints.bolted.rules import PLATES
from xltruss.reporting.book import Report
from xltruss.reporting.chapters.bolted.group import KILONEWTON_METRE, Group
from xltruss.reporting.paper.table import Row
from xltruss.units import KILONEWTON


class InSteel:
    def __init__(self, book: Report) -> None:
        self._book, self._rules = book, book.clauses.steel

    def _effects(self, row: Row, group: Group, check: str, *symbols: str) -> list[ReportCell]:
        situation = group.situation(check)
        self._book.name_situation(row, situation)
        return [group.effect(row, symbol, situation, on_steel=True) for symbol in symbols]

    def bolts(self, row: Row, subject: ReportCell, group: Group) -> None:
        """As if every bolt carried what the corner one does."""
        steel, steels, count, d = self._rules, group.steels, group["nb"], group["d"]
        if self._book.is_continuous:
            along, across, moment = self._effects(row, group, "bolt_shear", "F0", "F90", "Mg")
            parts = group.on_corner_bolt(along, across, moment, count)
            bolt_along = row.number("Fb,0", "kN", 2, parts[0], "corner_along")
            bolt_across = row.number("Fb,90", "kN", 2, parts[1], "corner_across")
            force = row.number("Sd", "kN", 2, count * resultant(bolt_along, bolt_across), "steel_force_moment")
        else:
            direct = self._effects(row, group, "bolt_shear", "F0", "F90")
            force = row.number("Sd", "kN", 2, resultant(*direct), "steel_force")
        for criterion, letter, of_one in (
            (steel.BOLT_SHEAR, "v", steel.bolt_shear(d, steels.bolt_fu)),
            (steel.PLATE_BEARING, "c", steel.plate_bearing(d, group["ts"], steels.plate_fu, steels.bolt_fu)),
        ):
            resistance = PLATES * count * of_one / KILONEWTON
            capacity = row.number(f"F{letter},Rd", "kN", 1, resistance, f"{criterion.name}_resistance")
            self._book.rate(row, subject, criterion, f"η{letter}", force / capacity)

    def section(self, row: Row, subject: ReportCell, group: Group) -> None:
        book, steel, steels, plate, h = self._book, self._rules, group.steels, group["ts"], group["h"]
        force = resultant(*self._effects(row, group, "plate_section", "F0", "F90"))
        net = holes.net_width(h, group["r"], group.plate_hole)
        resistance = PLATES * steel.plate_tension(h, net, plate, steels.plate_fy, steels.plate_fu) / KILONEWTON
        resistance = row.number("Ft,Rd", "kN", 1, resistance, "plate_section_resistance")
        book.rate(row, subject, steel.PLATE_SECTION, "ηt", force / resistance)

        (along,) = self._effects(row, group, "plate_buckling", "F0")
        length = row.number("Lk", "mm", 0, group.joint.free_length_mm, "free_length")
        share = steel.buckling_share(slenderness(length, plate), steels.plate_fy)
        share = row.number("χ", "", 3, share, "buckling_share", book.cite(steel.buckling_share))
        resistance = rules.plates_in_compression(share, plate, h, steel.yield_strength(steels.plate_fy)) / KILONEWTON
        resistance = row.number("Fk,Rd", "kN", 1, resistance, "plate_buckling_resistance")
        book.rate(row, subject, steel.PLATE_BUCKLING, "ηk", self._buckled(group, along, resistance))

    def _buckled(self, group: Group, along: ReportCell, resistance: ReportCell) -> Expr | float:
        """On a piece that runs through, the plates are held by its bolts at the node itself."""
        return 0.0 if group.is_through else greatest(-along, 0) / resistance

    def block(self, row: Row, subject: ReportCell, group: Group) -> None:
        book, steel, steels, plate, hole = self._book, self._rules, group.steels, group["ts"], group.plate_hole
        (along,) = self._effects(row, group, "block_shear", "F0")
        run = rules.block_run(group["n"], group["a1"], group["d"])
        areas = (
            *rules.block_areas(plate, run, group["n"], hole),
            *rules.block_tension_areas(plate, group["r"], group["a2"], group["c"], hole),
        )
        symbols = {"Agv": "gross_shear", "Anv": "net_shear", "Ant,1": "between_rows", "Ant,2": "to_edge"}
        gross, net, between, to_edge = (
            row.number(symbol, "mm²", 0, area, means)
            for (symbol, means), area in zip(symbols.items(), areas, strict=True)
        )
        grade, clause = (steels.plate_fy, steels.plate_fu), book.cite(steel.block_shear)
        inner = steel.block_shear(2 * gross, 2 * net, between, *grade) / KILONEWTON
        inner = row.number("Fr,1", "kN", 1, inner, "inner_block", clause)
        outer = steel.block_shear(gross, net, between + to_edge, *grade) / KILONEWTON
        outer = row.number("Fr,2", "kN", 1, outer, "outer_block", clause)
        pull = abs(along) if group.is_through else greatest(along, 0)
        book.rate(row, subject, steel.BLOCK_SHEAR, "ηr", pull / (PLATES * least(inner, outer)))

    def bending(self, row: Row, subject: ReportCell, group: Group) -> None:
        """The moment changes in a straight line from the node to the group's centre."""
        along, across, at_centre, at_node = self._effects(row, group, "plate_bending", "F0", "F90", "Mg", "Mn")
        pulled = row.number("nt", "", 3, resultant(along, across) / group["Ft,Rd"], "plate_section_share")
        pushed = row.number("nk", "", 3, self._buckled(group, along, group["Fk,Rd"]), "plate_buckling_share")
        moment = greatest(abs(at_centre), abs(at_node)) * KILONEWTON_METRE
        strength = self._rules.yield_strength(group.steels.plate_fy)
        total = rules.plates_in_bending(pulled, pushed, moment, group["Ws"], strength)
        self._book.rate(row, subject, rules.PLATE_BENDING, "ηsM", total)
