"""What the design rests on: its warnings and omissions first, and then its standards and assumptions."""

from collections.abc import Sequence

from xltruss.formula.expression import Quantity
from xltruss.project.families import family_of, table_names
from xltruss.reporting.book import Report
from xltruss.reporting.chapters.checks import write_named
from xltruss.reporting.chapters.national import print_national
from xltruss.reporting.chapters.species import species_notes, write_species
from xltruss.reporting.contents import is_tabulated
from xltruss.reporting.paper.sheet import Sheet
from xltruss.reporting.paper.table import facts, table
from xltruss.result.records import Check, workings_of
from xltruss.result.wording import warnings_to_act_on

_PAPER = "doi 10.1038/s41598-025-12960-1"


def listed(sheet: Sheet, heading: str, texts: Sequence[str]) -> None:
    if texts:
        sheet.heading(heading)
    for row, text in table(sheet, texts, header=False):
        row.text("", text, 16)


def _analysis(book: Report) -> None:
    sheet, inputs, kind = book.sheets["basis"], book.inputs, book.result.design.analysis
    applies = {
        kind: True,
        f"loads_{kind}": True,
        "joint_weight": book.result.design.joints != "none",
        "no_joints": book.is_continuous and book.result.design.joints == "none",
        "panels": not book.is_continuous and book.makes("shear"),
        "peaks": book.makes("shear"),
        "bearing_offset": bool(inputs.bearing_offset_mm),
    }
    values = {"stock": float(inputs.stock_length_m), "offset": float(inputs.bearing_offset_mm)}
    texts = [sheet.t(f"report_note.model_{key}", **values) for key, holds in applies.items() if holds]
    listed(sheet, "how_analysed", texts)
    if len(book.analyses) > 1:
        sheet.lead("analyses")
        names = [name or "plain" for name in book.analyses]
        facts(sheet, [(sheet.t(f"report_analysis.{one}"), sheet.t(f"report_note.analysis_{one}")) for one in names], 2)


def _assumptions(book: Report) -> list[str]:
    """With those that the annexes start with, since whoever signs may not open them."""
    sheet, result = book.sheets["basis"], book.result
    keys = [f"assume_{key}" for key in ("signs", "inner_truss", book.inputs.method, "gross")]
    applies = {
        "deflections_slip" if result.design.joints != "none" and book.inputs.joint_slip else "deflections": True,
        "precamber": bool(result.design.precamber_mm),
        "purlins": result.purlin is not None,
        "joints": bool(result.plates),
        "too_large": not is_tabulated(result),
    }
    keys += (key for key, holds in applies.items() if holds)
    values = {"modulus": book.standard.modulus(result.timber, book.inputs), "rise": result.design.precamber_mm}
    return [sheet.t(f"report_note.{key}", **values) for key in keys]


def write_basis(book: Report) -> None:
    sheet, has_joints = book.sheets["basis"], bool(book.result.joints)
    sheet.heading("standards")
    titles = {key: one.title for key, one in book.standard.documents.items() if key != "steel" or has_joints}
    titles["study"] = _PAPER
    facts(sheet, [(title, sheet.t(f"report_note.standard_{key}")) for key, title in titles.items()])
    print_national(book)
    _analysis(book)
    listed(sheet, "assumptions", [*_assumptions(book), *species_notes(book)])
    _less_confirmed(book)
    if workings_of(book.result):
        _timber_joints(book)
    if "secondary" in book.sheets:
        _secondary(book)
    if book.standard.designs_details and "species" in table_names(family_of(book.inputs.method)):
        write_species(book)


def _less_confirmed(book: Report) -> None:
    sheet, by_standing = book.sheets["basis"], dict[str, list[str]]()
    for one in book.account.assumed(book.result):
        by_standing.setdefault(one.standing.name.lower(), []).append(sheet.say(one.text))
    if by_standing:
        sheet.heading("less_confirmed")
    for standing, texts in by_standing.items():
        sheet.subheading(sheet.t(f"standing_{standing}"))
        for row, text in table(sheet, texts, header=False, gap=0):
            row.text("", text, 16)


def _secondary(book: Report) -> None:
    sheet, secondary = book.sheets["basis"], book.result.secondary
    kinds = {one.kind for one in secondary.timbers}
    applies = {
        "battens": "batten" in kinds,
        "nobody": "batten" in kinds and not book.inputs.person_on_battens,
        "straps": bool(secondary.fixings),
        "wind": bool(secondary.bracing),
        "bracing": bool(secondary.bracing),
        "bearers": "bearer" in kinds,
    }
    strap = float(book.inputs.strap_thickness_mm)
    texts = [sheet.t(f"report_note.secondary_assume_{key}", strap=strap) for key, holds in applies.items() if holds]
    listed(sheet, "secondary_assumptions", texts)


def _timber_joints(book: Report) -> None:
    sheet, result = book.sheets["basis"], book.result
    applies = {
        "fasteners": True,
        "weightless": True,
        "splices": any(one.givens.get("ks", 1) > 1 for one in workings_of(result)),
        "steps": bool(result.steps),
        "plywood": bool(result.quantities.plywood_m2),
        "packs": any(member.pack_spacing_mm for member in result.members),
        "bearing": True,
    }
    rules = book.clauses
    values = {
        "factor": rules.dowels.STIFF_SPLICE_FACTOR,
        "heel": rules.steps.LEAST_HEEL,
        "slip": rules.steps.SLIP_AT_RESISTANCE,
    }
    texts = [sheet.t(f"report_note.joints_assume_{key}", **values) for key, holds in applies.items() if holds]
    listed(sheet, "joint_assumptions", [sheet.t(f"report_note.system_{result.design.joints}"), *texts])


def write_warnings(book: Report, failing: Sequence[Check]) -> None:
    sheet, result = book.sheets["basis"], book.result
    if failing:
        sheet.heading("failing_checks")
    for row, check in table(sheet, failing):
        write_named(book, row, check)
    listed(sheet, "advice", result.advice)
    listed(sheet, "wording.to_act_on", warnings_to_act_on(result))
    listed(sheet, "not_checked", result.not_checked)
    listed(sheet, "wording.standing_notes", result.standing_notes)


def write_key(book: Report) -> None:
    sheet = book.sheets["summary"]
    sheet.heading("how_to_read")
    for row, style in table(sheet, ("editable", "fixed", "formula", "ratio"), header=False):
        row.put(Quantity("", digits=3), 1.25 if style == "ratio" else 0.75, 2, style)
        row.text("", sheet.t(f"report_note.style_{style}"), 14)
    sheet.note("editing")
    if book.is_continuous:
        sheet.note("editing_continuous")


def write_annex_list(book: Report) -> None:
    sheet, contents = book.sheets["basis"], book.contents
    sheet.heading("annexes")
    names = "; ".join(f"{contents.mark(key)}. {book.sheets[key].name}" for key in contents.annexes)
    sheet.note("annexes_printed" if contents.is_full else "annexes_hidden", names=names)
