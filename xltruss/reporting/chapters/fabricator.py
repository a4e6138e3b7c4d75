"""The forces that the maker of punched plates must design them for."""

from xltruss.reporting.book import Report
from xltruss.reporting.paper.table import table
from xltruss.result.joints import PunchedPlates
from xltruss.result.wording.punched import punched_notes


def write_for_fabricator(book: Report, plates: PunchedPlates) -> None:
    sheet = book.sheets["fabricator"]
    sheet.heading("punched.not_designed")
    sheet.paragraph(sheet.t("warning.punched_plates"))
    for note in punched_notes(plates):
        sheet.paragraph(sheet.say(note))
    sheet.heading("result.plate_forces")
    sheet.lead("plate_forces")
    for row, force in table(sheet, plates.forces):
        row.text("column.node", force.node, 2)
        row.text("member", " + ".join(force.members), 4)
        book.name_combination(row, force.combination, force.analysis)
        row.number("kmod", "", 2, force.kmod)
        row.number("N", "kN", 2, force.axial_kN, span=2)
        row.number("V", "kN", 2, force.shear_kN, span=2)
        row.number("M", "kN·m", 3, force.moment_kNm, span=2)
