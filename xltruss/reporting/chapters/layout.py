"""The geometry of the truss, and the layout of its roofing."""

from collections import Counter

from xltruss.project.project import roofing as roofing_row
from xltruss.quantities.cuts import node_points, splices_of
from xltruss.reporting.book import Report, is_apart
from xltruss.reporting.chapters.basis import listed
from xltruss.reporting.chapters.supports import has_braces_to_design
from xltruss.reporting.drawings import diagrams, model
from xltruss.reporting.drawings.elevation import MOST_LABELLED
from xltruss.reporting.drawings.plan import roof_plan
from xltruss.reporting.drawings.roof_line import timbering
from xltruss.reporting.drawings.roofing import purlin_stations, roofing_layout, sheet_edges
from xltruss.reporting.paper.table import facts, table
from xltruss.result.records import Roofing
from xltruss.result.wording import warnings_to_act_on
from xltruss.units import METRE


def write_setting_out(book: Report) -> None:
    """The start of the shop's pages, which must be enough when they are printed alone."""
    sheet, result = book.sheets["cut_list"], book.result
    notes = [sheet.t("report_note.for_the_shop", name=result.timber.name)]
    if result.design.precamber_mm:
        notes.append(sheet.t("report_note.precamber", rise=result.design.precamber_mm))
    notes += warnings_to_act_on(result) if book.contents.is_for_shop else result.building_notes
    if result.plates:
        notes.append(sheet.t("report_note.wedge_seat"))
    listed(sheet, "wording.building_notes", notes)
    sheet.heading("setting_out")
    if len(result.members) > MOST_LABELLED:
        sheet.lead("unlabelled", most=MOST_LABELLED)
    sheet.pictures(diagrams.dimensioned(result))
    if has_braces_to_design(result):
        sheet.pictures(model.bracing(result))


def write_geometry(book: Report) -> None:
    sheet, result = book.sheets["geometry"], book.result
    sheet.heading("hinges_and_splices")
    sheet.pictures(model.hinges(result))
    spliced = {splice.name for splice in splices_of(result)} if result.pieces else set()
    purlins: Counter[str] = Counter()
    for place in result.roofing.purlins if result.roofing else ():
        purlins[place.on] += place.count
    sheet.heading("table.nodes")
    for row, node in table(sheet, result.nodes):
        row.text("column.node", node.id, 3)
        row.number("x", "mm", 0, node.x_m * METRE, span=2)
        row.number("y", "mm", 0, node.y_m * METRE, span=2)
        if not (result.roofing and result.roofing.battens):
            row.amount("purlins", "", 0, purlins[node.id])
        row.text("column.support", "" if node.support == "none" else book.option(node.support), 3)
        row.text("", sheet.t("report_figure.splice") if node.id in spliced else "")
    sheet.heading("table.members")
    for row, member in table(sheet, result.members):
        row.text("member", member.id, 3)
        row.text("column.start", member.start)
        row.text("column.end", member.end)
        row.text("column.role", book.option(member.role), 3)
        row.text("column.group", book.group(member.group), 4)
        row.amount("length", "mm", 0, member.length_m * METRE)


def _overhangs(book: Report, roofing: Roofing) -> str:
    left, right = roofing.overhangs_mm
    return f"{left:.0f} mm" if left == right else book.sheets["cut_list"].t("unlike_overhangs", left=left, right=right)


def _purlin_places(book: Report, roofing: Roofing) -> None:
    sheet, result = book.sheets["geometry"], book.result
    sheet.heading("purlins")
    if any(place.on not in node_points(result) for place in roofing.purlins):
        sheet.lead("purlins_between")
    for row, (place, along) in table(sheet, purlin_stations(result, roofing)):
        row.text("stands_on", place.on, 3)
        row.amount("along_slope", "mm", 0, along, 3)
        row.number("x", "mm", 0, place.x_m * METRE, span=2)
        row.number("y", "mm", 0, place.y_m * METRE, span=2)


def write_roofing(book: Report, roofing: Roofing) -> None:
    """The report of a tank's trusses does not print it, since the roof's main report does."""
    result, cover = book.result, roofing_row(book.project)
    sheet = book.sheets["geometry" if is_apart(result) else "cut_list"]
    if pictures := roof_plan(result):
        sheet.heading("roof_plan")
        sheet.pictures(pictures)
    sheet.heading("heading.roofing")
    battens = timbering(result, "batten") if roofing.battens else None
    lying = battens or result.purlin
    assert lying
    sheet.pictures(roofing_layout(result, roofing, lying))
    pairs = [
        ("input.roofing", book.option(roofing.name)),
        ("overhang", _overhangs(book, roofing)),
        ("column.purlin_spacing_mm", f"{(battens and cover.batten_gauge_mm) or cover.purlin_spacing_mm:.0f} mm"),
        ("purlins", f"{book.section((lying.thickness_mm, lying.height_mm))} mm"),
        *([("lap", f"{roofing.lap_mm:.0f} mm")] if roofing.sheets_mm else []),
    ]
    facts(sheet, [(sheet.t(key), text) for key, text in pairs])
    if roofing.sheets_mm:
        sheet.heading("sheets")
        sheet.lead("sheets")
    for row, (number, (start, stop)) in table(sheet, list(enumerate(sheet_edges(roofing), 1))):
        row.text("input.roofing", str(number))
        row.amount("length", "mm", 0, stop - start)
        row.amount("from", "mm", 0, start)
        row.amount("to", "mm", 0, stop)
    _purlin_places(book, roofing)
