"""What the carpenter cuts and drills."""

from collections import Counter

from xltruss.formula.expression import ReportCell, rounded_up
from xltruss.language import listing
from xltruss.quantities.outline import Facet
from xltruss.quantities.piece import Piece
from xltruss.quantities.sites import Carpentry
from xltruss.reporting.book import Report, is_apart
from xltruss.reporting.chapters.shop_joints import write_joints, write_notches
from xltruss.reporting.chapters.shop_parts import write_parts
from xltruss.reporting.drawings import shop
from xltruss.reporting.paper.table import next_row, table
from xltruss.roof.bays import purlin_bays
from xltruss.units import METRE


def _end(book: Report, facets: tuple[Facet, ...]) -> str:
    angles = [f"{book.figure(one.angle_deg, '+.1f')}°".replace("-", "−") if one.angle_deg else "0°" for one in facets]
    if len(facets) == 1:
        return angles[0]
    return "\n".join(f"{angle} ({one.depth_mm:.0f})" for angle, one in zip(angles, facets, strict=True))


def _count_trusses(book: Report) -> ReportCell:
    """Return how many are built to this design."""
    sheet, given, tank, each = book.sheets["cut_list"], book.given, book.result.tank, purlin_bays(book.inputs)
    row = next_row(sheet, is_first=True)
    length = row.amount("input.length_m", "m", 2, given["length_m"])
    spacing = row.amount("spacing", "m", 2, given.get("spacing_m", book.result.design.spacing_m), 3)
    bays = rounded_up(length / spacing - 1e-9) if each == 1 else each * rounded_up(length / spacing / each - 1e-9)
    own = every = row.amount("report_symbol.trusses", "", 0, bays + 1, 3)
    row.amount("report_symbol.bay_as_built", "m", 3, length / (every - 1), 3)
    if tank and (tank.truss or tank.is_apart):
        under_tank = row.amount("check.tank_truss", "", 0, len(tank.trusses), 3)
        own = row.amount("report_symbol.own_trusses", "", 0, under_tank if tank.is_apart else every - under_tank)
    return own


def write_cut_list(book: Report, carpentry: Carpentry) -> ReportCell:
    """Return the number of trusses."""
    sheet, result = book.sheets["cut_list"], book.result
    pieces = carpentry.pieces
    counts = Counter(piece.mark for piece in pieces for _ in range(piece.leaves))
    typical = list({piece.mark: piece for piece in reversed(pieces)}.values())
    typical.sort(key=lambda piece: piece.mark)

    sheet.pictures(shop.assembly(carpentry))
    trusses = _count_trusses(book)

    sheet.heading("pieces")
    if is_apart(result):
        sheet.lead("roof_pieces")
    sheet.lead("cut_timber_joints" if result.parts else "cut_lengths")
    sheet.lead("cut_angles")
    if not result.joints:
        sheet.lead("cut_no_joints")
    if book.is_continuous:
        sheet.lead("cut_whole")
    if long := [f"#{one.mark}" for one in typical if one.length > book.inputs.stock_length_m * METRE]:
        sheet.lead("over_stock", marks=listing(long))
    for row, piece in table(sheet, typical):
        row.text("mark", f"#{piece.mark}", 1)
        row.text("ends", " → ".join(piece.ends), 3)
        row.text("section", book.section(piece.section))
        row.amount("node_to_node", "mm", 0, piece.centre_length, 1)
        row.amount("cut_length", "mm", 0, piece.length)
        for header, facets in zip(("end_a", "end_b"), piece.cuts, strict=True):
            row.text(header, _end(book, facets))
        each = row.amount("per_truss", "", 0, counts[piece.mark], 1)
        row.amount("per_roof", "", 0, each * trusses)
    _drilling(book, typical)
    write_notches(book, typical)
    if result.parts:
        write_parts(book, carpentry, trusses)
        write_joints(book, carpentry)
    return trusses


def _drilling(book: Report, pieces: list[Piece]) -> None:
    sheet = book.sheets["cut_list"]
    groups = [(piece, group) for piece in pieces for group in piece.groups]
    if groups:
        sheet.heading("drilling")
        sheet.lead("drilling")
    for row, (piece, group) in table(sheet, groups):
        joint = group.joint
        row.text("mark", f"#{piece.mark}", 1)
        row.text("column.node", joint.node, 3)
        row.code("rows_by_bolts", f"{joint.rows} × {joint.bolts_per_row}", 2)
        row.number("d", "mm", 1, joint.diameter_mm, span=2)
        row.amount("first_hole", "mm", 0, min(centre.real for centre in group.centres) - piece.tips[0])
        row.amount("pitch", "mm", 0, joint.pitch_mm if joint.bolts_per_row > 1 else "–")
        row.amount("from_edge", "mm", 1, piece.section[1] / 2 - max(centre.imag for centre in group.centres))
        row.amount("between_rows", "mm", 1, joint.row_spacing_mm or "–")
