"""The design report: a macro-free workbook whose checks are live formulas, with their values cached."""

from io import BytesIO

import xlsxwriter

from xltruss.errors import printable
from xltruss.quantities.sites import Carpentry
from xltruss.reporting.book import Report
from xltruss.reporting.chapters.basis import write_annex_list, write_basis, write_key, write_warnings
from xltruss.reporting.chapters.bolted.joints import Joints
from xltruss.reporting.chapters.bolted.plates import write_plates
from xltruss.reporting.chapters.buying import write_buying
from xltruss.reporting.chapters.calculations.sources import print_sources
from xltruss.reporting.chapters.checks import write_checks, write_diagrams
from xltruss.reporting.chapters.combinations import Combinations
from xltruss.reporting.chapters.cover import write_cover
from xltruss.reporting.chapters.cut_list import write_cut_list
from xltruss.reporting.chapters.deflections import write_deflections
from xltruss.reporting.chapters.fabricator import write_for_fabricator
from xltruss.reporting.chapters.forces import write_forces
from xltruss.reporting.chapters.governing import GoverningChecks
from xltruss.reporting.chapters.inputs import print_inputs, write_inputs
from xltruss.reporting.chapters.layout import write_geometry, write_roofing, write_setting_out
from xltruss.reporting.chapters.loads import print_cases, print_gravity_loads, write_gravity_loads, write_load_tables
from xltruss.reporting.chapters.members import MemberChapter
from xltruss.reporting.chapters.purlins import PurlinChapter
from xltruss.reporting.chapters.search import write_search
from xltruss.reporting.chapters.secondary.chapter import SecondaryChapter
from xltruss.reporting.chapters.snow import SnowChapter
from xltruss.reporting.chapters.supports import write_bolted_hold_downs, write_supports
from xltruss.reporting.chapters.tank import write_tank
from xltruss.reporting.chapters.timber_joints.chapter import TimberJointChapter
from xltruss.reporting.chapters.verdict import write_banners, write_summary
from xltruss.reporting.chapters.wind import print_wind, write_wind
from xltruss.reporting.contents import FOR_THE_SHOP, Contents
from xltruss.reporting.paper.styles import DEFAULT_FONT, SHOP_TAB
from xltruss.result.records import Result, workings_of
from xltruss.result.study import Study


def _finish(book: Report) -> None:
    printed = book.contents.printed
    book.sheets[printed[0]].worksheet.activate()
    for key, sheet in book.sheets.items():
        sheet.finish(is_printed=key in printed)
        if key in FOR_THE_SHOP:
            sheet.worksheet.set_tab_color(SHOP_TAB)


def _write_chapters(book: Report, study: Study | None) -> None:
    """In the order in which their formulas depend on each other."""
    result = book.result
    write_inputs(book)
    write_geometry(book)
    combinations = Combinations(book)
    gravity = write_gravity_loads(book, write_tank(book, result.tank) if result.tank else None)
    snow = SnowChapter(book, result.snow) if result.snow else None
    write_load_tables(book, combinations)
    forces = write_forces(book, combinations)
    members = MemberChapter(book, forces)
    write_diagrams(book, forces.envelopes)
    write_deflections(book, combinations, members)
    members.conclude()
    wind = write_wind(book) if result.roofing else None
    purlins = PurlinChapter(book, combinations, result.purlin) if result.purlin else None
    joints = Joints(book, forces, members) if result.plates else None
    timber_joints = TimberJointChapter(book, forces, members) if workings_of(result) else None
    supports = write_supports(book, forces, members, joints, timber_joints)
    write_search(book, study)

    write_setting_out(book)
    carpentry = Carpentry(result)
    trusses = write_cut_list(book, carpentry)
    if joints:
        write_bolted_hold_downs(book)
        write_plates(book, joints, trusses)
    if result.punched_plates:
        write_for_fabricator(book, result.punched_plates)
    if result.roofing:
        write_roofing(book, result.roofing)
    secondary = SecondaryChapter(book, combinations, members, purlins) if "secondary" in book.sheets else None
    totals = write_buying(book, carpentry, members)

    verdict = write_summary(book)
    governing = GoverningChecks(book)
    write_key(book)
    write_checks(book, governing, combinations, supports)
    write_warnings(book, governing.failing)
    write_basis(book)
    print_sources(book, [line for chapter in (timber_joints, secondary) if chapter for line in chapter.lines])
    print_inputs(book)
    print_gravity_loads(book, gravity)
    if snow:
        snow.print()
    if wind:
        print_wind(book, wind)
    print_cases(book, combinations)
    combinations.print_governing(governing.combinations | supports.combinations)
    write_annex_list(book)
    write_cover(book, governing, supports, verdict.utilisation, totals)
    write_banners(book, verdict)


def write_report(
    stream: BytesIO, result: Result, study: Study | None = None, *, full: bool = False, shop: bool = False
) -> Report:
    contents = Contents(result, full=full, shop=shop)
    workbook = xlsxwriter.Workbook(stream, {"in_memory": True, "default_format_properties": DEFAULT_FONT})
    book = Report(workbook, result, contents)
    _write_chapters(book, study)
    _finish(book)
    title = book.inputs.project_name or book.sheets["cover"].t("title")
    workbook.set_properties({"title": printable(title), "author": printable(book.inputs.author)})
    workbook.close()
    return book


def report_bytes(result: Result, study: Study | None = None, *, full: bool = False, shop: bool = False) -> bytes:
    """Return the report as an .xlsx file, in the project's language.

    Its annexes are hidden, and so do not print, unless it is `full`. For the `shop`, only the drawings and lists show.
    """
    stream = BytesIO()
    write_report(stream, result, study, full=full, shop=shop)
    return stream.getvalue()
