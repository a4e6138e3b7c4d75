"""How timber joints are made: the notches and housings, the drawings, and where each fastener goes."""

from itertools import groupby

from xltruss.language import listing
from xltruss.quantities.fixings import Fixing
from xltruss.quantities.piece import Piece
from xltruss.quantities.sites import Carpentry
from xltruss.reporting.book import Report
from xltruss.reporting.drawings import shop
from xltruss.reporting.drawings.joints import letter
from xltruss.reporting.paper.table import table

_ROWS_TO_A_LINE = 5  # of the schedule, whose @ signs are wider than its wrapping allows for


def write_notches(book: Report, typical: list[Piece]) -> None:
    sheet = book.sheets["cut_list"]
    if notches := [(piece, notch) for piece in typical for notch in piece.notches]:
        sheet.heading("report_shop.notches")
        sheet.lead("shop_notches")
    for row, (piece, notch) in table(sheet, notches):
        row.text("mark", f"#{piece.mark}", 1)
        row.text("column.node", notch.node, 3)
        row.text("report_shop.edge", sheet.t(f"report_shop.{'upper' if notch.corners[0].imag > 0 else 'lower'}"))
        for header, corner in zip(("face", "root", "sole"), notch.corners, strict=True):
            row.amount(f"report_shop.{header}", "mm", 0, corner.real - piece.tips[0])
        row.amount("report_shop.depth", "mm", 1, piece.section[1] / 2 - abs(notch.corners[1].imag))
    if housings := [(piece, depth) for piece in typical for depth in sorted({one.depth for one in piece.housings})]:
        sheet.heading("report_shop.housings")
        sheet.lead("shop_housings")
    for row, (piece, depth) in table(sheet, housings):
        row.text("mark", f"#{piece.mark}", 1)
        own = [f"{one.joint.node} ({one.joint.member})" for one in piece.housings if one.depth == depth]
        row.text("report_shop.housed_at", ", ".join(own), 11)
        row.amount("report_shop.depth", "mm", 1, depth)
        row.amount("report_shop.left", "mm", 1, piece.section[0] - 2 * depth)


def _rows(fixing: Fixing) -> str:
    each = [f"{len(row.along)}@{round(row.along[0])}".replace("-", "−") for row in fixing.rows]
    runs = [(text, len(list(alike))) for text, alike in groupby(each)]
    entries = [text if count == 1 else f"{count}×({text})" for text, count in runs]
    lines = (entries[start : start + _ROWS_TO_A_LINE] for start in range(0, len(entries), _ROWS_TO_A_LINE))
    return ";\n".join(map("; ".join, lines))


def _drill(book: Report, fixing: Fixing) -> float | str:
    diameter = fixing.joint.diameter_mm
    if not fixing.joint.drilled:
        return "–"
    if fixing.joint.nails:
        return float(book.clauses.dowels.nail_hole(diameter, book.result.timber.wood))
    return float(diameter + book.clauses.fasteners.HOLE_CLEARANCE)


def write_joints(book: Report, carpentry: Carpentry) -> None:
    sheet = book.sheets["cut_list"]
    sheet.heading("report_shop.joints")
    sheet.lead("shop_joints")
    if len(carpentry.sites) > shop.MOST_DETAILED:
        sheet.lead("shop_some_joints", most=shop.MOST_DETAILED)
    sheet.pictures(shop.details(book.result))
    sheet.heading("report_shop.schedule")
    sheet.lead("shop_schedule")
    groups = [(site, number, fixing) for site in carpentry.sites for number, fixing in enumerate(site.fixings)]
    for row, (site, number, fixing) in table(sheet, groups):
        joint, rows = fixing.joint, fixing.rows
        row.text("report_shop.where", listing([site.name, *site.repeats], most=4), 2)
        row.code("report_shop.group", letter(number))
        row.code("mark", f"#{fixing.piece.mark}")
        row.code("report_shop.fastener", fixing.name)
        row.amount("report_shop.count", "", 0, len(fixing.front) + len(fixing.behind), 1)
        row.amount("report_shop.drill", "mm", 1, _drill(book, fixing), 1)
        row.amount("pitch", "mm", 1, joint.pitch_mm if len(fixing.front) > len(rows) else "–", 1)
        row.amount("report_shop.edge_distance", "mm", 1, fixing.edge_distances[0], 1)
        row.amount("report_shop.row_spacing", "mm", 1, joint.row_spacing_mm if len(rows) > 1 else "–", 1)
        row.amount("report_shop.shift", "mm", 0, fixing.shift_behind or "–", 1)
        row.text("report_shop.rows", _rows(fixing), 5)
