"""The printed checks: the forces, the greatest utilisation of each rule, and each governing check in full."""

from xltruss.errors import printable
from xltruss.formula.clause import Confirmation
from xltruss.formula.expression import greatest, when
from xltruss.reporting.book import Report
from xltruss.reporting.chapters.calculations.trace import Trace, write_trace
from xltruss.reporting.chapters.combinations import Combinations
from xltruss.reporting.chapters.governing import GoverningChecks
from xltruss.reporting.chapters.supports import OnSupports, has_braces_to_design, lead_bracing
from xltruss.reporting.drawings import bending, diagrams
from xltruss.reporting.envelopes import Envelopes
from xltruss.reporting.paper.table import Row, repeat, table
from xltruss.result.check import DETAILING, KINDS, Check
from xltruss.result.wording.checks import subject_code
from xltruss.result.wording.subjects import capitalised

_SAME = 1e-9  # in a utilisation


def write_code(row: Row, check: Check) -> None:
    """What finds the check in the drawings and the annexes."""
    row.code("code", subject_code(check), 2)
    row.code("comb", "" if check.kind == DETAILING else check.combination)


def write_named(book: Report, row: Row, check: Check) -> None:
    """Fill the rest of the row with the check in words, its code, and its live utilisation."""
    row.text("check", book.words.check(check), row.columns_left - 4)
    write_code(row, check)
    row.percent(book.twin(check))


def _every_rule(book: Report, governing: GoverningChecks) -> None:
    sheet = book.sheets["checks"]
    sheet.heading("every_check")
    sheet.lead("every_rule")
    for kind in KINDS:
        if checks := [one for one in governing.of_rules if one.kind == kind]:
            sheet.subheading(book.words.kind(kind))
        for row, check in table(sheet, checks):
            rated, issued = book.rated[governing.sheet_of(check), check.name], book.twin(check)
            now = greatest(*(column for _, column in rated.columns()))
            place = when(now > issued + _SAME, sheet.t("now_elsewhere"), printable(book.words.subject(check.subject)))
            row.text("check", capitalised(book.words.title(check)), 4)
            row.text("clause", "xltruss" if rated.clause.standing is Confirmation.OWN else issued.quantity.clause, 2)
            row.text("where", place, 6)
            write_code(row, check)
            row.percent(now)


def _in_full(book: Report, governing: GoverningChecks, combinations: Combinations) -> None:
    sheet = book.sheets["checks"]
    sheet.heading("in_full")
    sheet.lead("in_full")
    factors = {id(cell) for cell in combinations.every_factor()}
    for check in governing.of_parts:
        code = book.words.code(check)
        sheet.subheading(book.words.check(check) + f"  ({code})" * bool(code))
        write_trace(sheet, Trace(book.twin(check), factors, [book.sheets["combinations"].name]))


def write_diagrams(book: Report, envelopes: Envelopes) -> None:
    sheet = book.sheets["checks"]
    sheet.heading("forces_and_utilisation")
    sheet.lead("forces_and_utilisation")
    sheet.pictures(diagrams.forces(book.result))
    if envelopes.bent:
        sheet.pictures(bending.moments(envelopes))
    sheet.pictures(diagrams.utilisation(book.result))


def write_checks(book: Report, governing: GoverningChecks, combinations: Combinations, supports: OnSupports) -> None:
    """The sheet already has the timber, the sections and the diagrams."""
    sheet = book.sheets["checks"]
    sheet.heading("design_reactions")
    sheet.lead("reactions_full_wind" if book.has_full_reactions else "reactions")
    repeat(sheet, supports.reactions)
    if not book.result.hold_downs:
        sheet.note("no_details")
    if has_braces_to_design(book.result):
        sheet.heading("bracing")
        lead_bracing(book, sheet)
        repeat(sheet, supports.braces)
    _every_rule(book, governing)
    _in_full(book, governing, combinations)
