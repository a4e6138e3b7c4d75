"""Two leaves with packs between them, as they buckle out of the truss's plane."""

from xltruss.formula.clause import Formula
from xltruss.formula.expression import ReportCell
from xltruss.formula.functions import Value
from xltruss.formula.mechanics import ROOT_12, slenderness
from xltruss.reporting.book import Report
from xltruss.reporting.paper.table import Row
from xltruss.result.records import Member
from xltruss.units import METRE

EQUIVALENT_SIDE = "bef"
_STEPS = {"λ0": (1, "solid_slenderness"), "βI": (3, "inertia_share"), "λI": (1, "by_inertia"), "λS": (1, "with_slip")}


def write_packed(book: Report, row: Row, subject: ReportCell, member: Member, thickness: ReportCell) -> None:
    rules, cite = book.clauses.spaced, book.cite
    b = row.number("b", "mm", 1, thickness, "leaf_thickness")
    gap = row.number("a", "mm", 1, member.gap_mm, "leaf_gap")
    length = row.number("Ly", "mm", 0, member.buckling_length_m * METRE, "length_y")
    spacing = row.number("L1", "mm", 0, member.pack_spacing_mm, "pack_spacing")
    alone = row.number("λ1", "", 1, slenderness(length, b), "leaf_slenderness")

    def shown(symbol: str, value: Value, source: Formula | None) -> ReportCell:
        digits, meaning = _STEPS[symbol]
        return row.number(symbol, "", digits, value, meaning, cite(source) if source else "")

    worse = rules.with_packs(length, b, gap, spacing, shown)
    if not rules.has_enough_bays(length.value, spacing.value):
        worse = alone
    worse = row.number("λef", "", 1, worse, "pair_slenderness")
    row.number(EQUIVALENT_SIDE, "mm", 1, length * ROOT_12 / worse, "equivalent_side")
    widest = row.number("amax", "mm", 0, rules.greatest_gap(b), "greatest_gap")
    book.rate(row, subject, rules.LEAF_GAP, "ηa", gap / widest)
