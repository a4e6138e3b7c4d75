"""What to build beside the trusses and purlins."""

from dataclasses import dataclass

from xltruss.formula.expression import Quantity, ReportCell
from xltruss.reporting.book import Report
from xltruss.reporting.chapters.loads import gable_wind_cases
from xltruss.reporting.chapters.purlins import PurlinChapter
from xltruss.reporting.chapters.secondary.lines import Section
from xltruss.reporting.paper.table import Row, facts, table
from xltruss.result.records import roof_timber_of
from xltruss.result.secondary import ROOF_PART, RoofBracing, Strapping, Timbering
from xltruss.units import METRE


@dataclass(frozen=True, kw_only=True)
class ListedTimber:
    mark: str
    timber: Timbering
    section: Section
    length: ReportCell
    count: ReportCell


@dataclass(frozen=True, kw_only=True)
class ListedFixing:
    fixing: Strapping
    count: ReportCell
    straps: ReportCell
    arms: ReportCell
    nails: ReportCell


def _section(row: Row, timber: Timbering, shared: Section | None) -> Section:
    b, h = shared or (timber.thickness_mm, timber.height_mm)
    style = "" if shared else "editable"
    return (
        row.put(Quantity("b", unit="mm", digits=1, meaning="secondary_symbol.b"), b, style=style),
        row.put(Quantity("h", unit="mm", digits=1, meaning="secondary_symbol.h"), h, style=style),
    )


def write_timbers(book: Report, purlins: PurlinChapter | None) -> list[ListedTimber]:
    """Pieces of one kind share the cells of their section."""
    sheet, timbers = book.sheets["cut_list"], book.result.secondary.timbers
    if timbers and (wood := roof_timber_of(book.result)):
        sheet.heading("secondary_timber", name=wood.name)
    sections, listed = {"eaves_purlin": (purlins.thickness, purlins.height)} if purlins else {}, []
    for row, (number, timber) in table(sheet, list(enumerate(timbers, 1))):
        mark = row.text("mark", f"R{number}", 1).value
        row.text("subject", book.subject(ROOF_PART + timber.kind), 6)
        section = sections.setdefault(timber.kind, _section(row, timber, sections.get(timber.kind)))
        row.amount("spacing", "mm", 0, timber.spacing_mm or "–", 3)
        length = row.amount("length", "mm", 0, timber.length_m * METRE)
        count = row.amount("whole_roof", "", 0, timber.count)
        listed.append(ListedTimber(mark=mark, timber=timber, section=section, length=length, count=count))
    kinds = dict.fromkeys(one.kind for one in timbers)
    facts(sheet, [(book.subject(ROOF_PART + kind), sheet.t(f"secondary_place.{kind}")) for kind in kinds], 4)
    return listed


def write_fixings(book: Report) -> list[ListedFixing]:
    sheet, fixings, listed = book.sheets["cut_list"], book.result.secondary.fixings, []
    if fixings:
        sheet.heading("secondary_straps", steel=book.inputs.plate_steel)
        sheet.lead("secondary_straps")
    for row, fixing in table(sheet, fixings):
        row.text("subject", book.subject(ROOF_PART + fixing.kind), 5)
        count = row.amount("connections", "", 0, fixing.count)
        straps = row.number("ns", "", 0, fixing.straps, "secondary_symbol.ns")
        sizes = (fixing.width_mm, fixing.thickness_mm, fixing.length_mm)
        row.code("strap_size", " × ".join(map(book.figure, sizes)) if fixing.is_strap else sheet.t("no_strap"), 3)
        arms = row.number("na", "", 0, fixing.arms, "strap_arms")
        row.code("nail", fixing.nail, 2)
        nails = row.number("np", "", 0, fixing.nails, "arm_nails")
        row.number("r", "", 0, fixing.rows, "secondary_symbol.r")
        listed.append(ListedFixing(fixing=fixing, count=count, straps=straps, arms=arms, nails=nails))
    return listed


def write_braced_bays(book: Report, bracing: RoofBracing) -> None:
    """Trusses are counted from 1 here, as on the roof plan."""
    sheet = book.sheets["cut_list"]
    needed = max((one.stiffness_kN_m for one in book.result.bracing), default=0.0)
    verdict = "stiff_enough" if bracing.stiffness_kN_m >= needed else "too_soft"
    on_chords = "on_chords_counted" if gable_wind_cases(book) else "on_chords"
    pairs = [
        ("braced_between", "; ".join(f"{first + 1}–{last + 1}" for first, last in bracing.between_trusses)),
        ("runners_at", ", ".join(one.place for one in bracing.runners) or "–"),
        ("on_side_walls", sheet.t("report_note.on_side_walls", force=bracing.shear_kN)),
        ("on_chords", sheet.t(f"report_note.{on_chords}", force=bracing.chord_force_kN)),
        ("bracing_stiffness", sheet.t(f"report_note.{verdict}", given=bracing.stiffness_kN_m, needed=needed)),
    ]
    sheet.heading("braced_bays")
    facts(sheet, [(sheet.t(key), text) for key, text in pairs])
