"""Design reactions, bearing and hold-downs; then the lateral bracing."""

from dataclasses import dataclass

from xltruss.design.criteria import HOLD_DOWN
from xltruss.formula.expression import ReportCell, greatest, least
from xltruss.formula.mechanics import anchor_force
from xltruss.joints.bolted.rules import PLATE_SEAT, seat_resistance
from xltruss.quantities.cuts import truss_of
from xltruss.reporting.book import Report, is_apart
from xltruss.reporting.chapters.bolted.joints import Joints
from xltruss.reporting.chapters.forces import Forces
from xltruss.reporting.chapters.members import MemberChapter
from xltruss.reporting.chapters.timber_joints.chapter import TimberJointChapter
from xltruss.reporting.drawings import model
from xltruss.reporting.envelopes import first_of_greatest
from xltruss.reporting.figures import RowFigures
from xltruss.reporting.paper.sheet import Sheet
from xltruss.reporting.paper.table import Row, table
from xltruss.result.records import Result
from xltruss.secondary.braced_bays import most_apart_m, trusses_held
from xltruss.units import KILONEWTON, METRE


@dataclass(frozen=True, kw_only=True)
class OnSupports:
    """The rows that the printed report repeats."""

    reactions: list[Row]
    braces: list[Row]

    @property
    def combinations(self) -> set[str]:
        """Those of the reactions."""
        cells = (cell for row in self.reactions for cell in row.numbers)
        return {cell.value for cell in cells if cell.quantity.meaning == "report.combination"}

    def cells(self, symbol: str) -> list[ReportCell]:
        return [cell for row in self.reactions for cell in row.numbers if cell.quantity.symbol == symbol]


def write_supports(
    book: Report,
    forces: Forces,
    members: MemberChapter,
    joints: Joints | None,
    timber_joints: TimberJointChapter | None,
) -> OnSupports:
    sheet, full_wind = book.sheets["supports"], book.has_full_reactions
    forces.ledger.begin("support_design_forces")
    sheet.heading("design_reactions")
    sheet.lead("reactions_full_wind" if full_wind else "reactions")
    reactions = []
    for row, node in table(sheet, forces.vertical.supports):
        reactions.append(row)
        row.text("column.support", node)
        cells = {}
        for symbol, effect, sign in (
            ("Ry,max", forces.vertical, 1),
            ("Ry,min", forces.vertical, -1),
            ("Rx,max", forces.horizontal, 1),
            ("Rx,min", forces.horizontal, -1),
        ):
            situation, value = effect.extreme(node, sign, full_wind)
            book.name_situation(row, situation)
            cells[symbol] = row.number(symbol, "kN", 2, value)
        row.number("Td", "kN", 2, greatest(-cells["Ry,min"], 0), "uplift")
    if full_wind and book.inputs.hold_down_capacity_kN:
        _anchorage(book, forces)
    if not book.result.hold_downs:
        sheet.note("no_details")
        return OnSupports(reactions=reactions, braces=[])
    _bearing(book, forces, members)
    if joints:
        _seats(book, forces, joints)
    if timber_joints:
        timber_joints.write_hold_downs(sheet)
    return OnSupports(reactions=reactions, braces=_bracing(book, members))


def _anchorage(book: Report, forces: Forces) -> None:
    sheet = book.sheets["supports"]
    sheet.heading("input.hold_down_capacity_kN")
    for row, node in table(sheet, forces.vertical.supports):
        subject = row.text("column.support", node)
        horizontal, vertical = (one.values(node, on_steel=True) for one in (forces.horizontal, forces.vertical))
        situation = forces.vertical.situations[first_of_greatest(anchor_force(vertical, horizontal))]
        book.name_situation(row, situation)
        reaction = row.number("Ry,d", "kN", 2, forces.vertical.combined(node, situation, on_steel=True), "reaction")
        thrust = row.number("Hd", "kN", 2, forces.horizontal.combined(node, situation, on_steel=True))
        pull = row.number("Fd", "kN", 2, anchor_force(reaction, thrust), "anchor_force")
        capacity = row.number(
            "FRd", "kN", 2, book.given["hold_down_capacity_kN"], "input.hold_down_capacity_kN", span=2
        )
        book.rate(row, subject, HOLD_DOWN, "η", pull / capacity)


def _bearing(book: Report, forces: Forces, members: MemberChapter) -> None:
    sheet, truss = book.sheets["supports"], truss_of(book.result)
    sheet.heading("check.bearing")
    sheet.lead("bearing")
    for row, (node, flattest) in table(sheet, list(zip(truss.support_ids, truss.bearing_members, strict=True))):
        worst = forces.vertical.pressing(node)
        v = RowFigures(book, row, row.text("column.support", node))
        row.text("member", truss.member_ids[flattest])
        book.name_combination(row, worst.combination, worst.analysis)
        force = row.number("Ry,d", "kN", 2, worst.value, "reaction")
        v.let("kmod", "", 3, worst.kmod, "kmod")
        thickness = row.number("b", "mm", 1, members.bars[truss.member_ids[flattest]].width, "bearing_width")
        length = row.number("La", "mm", 0, book.given["bearing_length_mm"], "input.bearing_length_mm")
        members.steps.bearing(v, greatest(force, 0) * KILONEWTON, thickness, length)


def _seats(book: Report, forces: Forces, joints: Joints) -> None:
    """The lower edges of both plates carry the reaction, at plain yield."""
    sheet = book.sheets["supports"]
    sheet.heading("check.plate_seat")
    sheet.lead("seats")
    for row, node in table(sheet, forces.vertical.supports):
        subject = row.text("column.support", node)
        situation, value = forces.vertical.extreme(node, 1, on_steel=True)
        book.name_situation(row, situation)
        force = row.number("Ry,d", "kN", 2, value, "seat_force")
        length = row.number("La", "mm", 0, book.given["bearing_length_mm"], "input.bearing_length_mm")
        plates = [group["ts"] for group in joints.groups if group.joint.node == node]
        plate = row.number("ts", "mm", 1, least(*plates), "input.plate_thickness_mm")
        resistance = (
            seat_resistance(length, plate, book.clauses.steel.yield_strength(joints.steels.plate_fy)) / KILONEWTON
        )
        resistance = row.number("Rd", "kN", 1, resistance, "joint_resistance")
        book.rate(row, subject, PLATE_SEAT, "η", greatest(force, 0) / resistance)


def write_bolted_hold_downs(book: Report) -> None:
    """The fabricator needs these, so they are with the cut list."""
    sheet, anchors = book.sheets["cut_list"], [one for one in book.result.hold_downs if one.bolts]
    if not anchors:
        return
    sheet.heading("check.hold_down")
    sheet.lead("hold_downs")
    for row, anchor in table(sheet, anchors):
        row.text("column.support", anchor.node)
        row.number("Td", "kN", 2, anchor.uplift_kN, "uplift")
        row.number("Hd", "kN", 2, anchor.horizontal_kN, "thrust")
        row.amount("table.bolts", "", 0, anchor.bolts)
        row.amount("column.diameter_mm", "mm", 1, anchor.diameter_mm)
        row.amount("strap_width", "mm", 0, anchor.strap_width_mm, 3)
        row.amount("strap_thickness", "mm", 1, anchor.strap_thickness_mm, 3)


def has_braces_to_design(result: Result) -> bool:
    """If so, no roof plan of this report shows them, and the places and forces must be printed."""
    return bool(result.bracing) and (is_apart(result) or not result.secondary.bracing)


def lead_bracing(book: Report, sheet: Sheet) -> None:
    apart, count = most_apart_m(book.inputs, book.clauses), trusses_held(book.inputs, book.clauses)
    sheet.lead("bracing", rule=sheet.t("report_note.bracing_rule"), apart=apart, count=count)


def _bracing(book: Report, members: MemberChapter) -> list[Row]:
    result, sheet = book.result, book.sheets["supports"]
    sheet.heading("bracing")
    if not result.bracing:
        sheet.note("no_bracing")
        return []
    rules, clause = book.clauses.bracing, book.cite(book.clauses.bracing.brace_force)
    per_bay = trusses_held(book.inputs, book.clauses)
    lead_bracing(book, sheet)
    if not has_braces_to_design(result):  # or else the cut list has it
        sheet.pictures(model.bracing(result))
    rows = []
    for row, brace in table(sheet, result.bracing):
        rows.append(row)
        row.text("place", brace.node, 3)
        row.text("held_by", sheet.t(f"held_by_{brace.held_by}"), 4)
        row.text("holds", ", ".join(brace.members), 3)
        row.number("x", "mm", 0, brace.x_m * METRE)
        row.number("y", "mm", 0, brace.y_m * METRE)
        held = [members.bars[member]["Nmin"] for member in brace.members]
        force = row.number("Nd", "kN", 2, greatest(-least(*held), 0), "braced_force")
        at_node = row.number("F1d", "kN", 3, rules.brace_force(force), "brace_force", clause)
        row.number("Fd", "kN", 3, rules.bay_force(at_node, per_bay), "bay_force", clause)
        row.number("K", "kN/m", 0, brace.stiffness_kN_m, "brace_stiffness", clause)
    return rows
