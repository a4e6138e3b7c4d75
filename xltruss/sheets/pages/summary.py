"""The Summary sheet: what governs, what its reader must act on, the whole design, and last the standing notes."""

from collections.abc import Sequence

from xltruss.language import tr
from xltruss.result.check import DETAILING, Check
from xltruss.result.comparisons import SystemOffer
from xltruss.result.design import Sides
from xltruss.result.records import PURLIN, Result, Tank
from xltruss.result.wording import Wording, warnings_to_act_on
from xltruss.sheets.cells import Written
from xltruss.sheets.pages.drawing import purlins_between_nodes
from xltruss.sheets.pages.hardware import offer_status, offers_note, parts_text, ranked_offers, system_text
from xltruss.sheets.pages.options import write_option_table
from xltruss.sheets.pages.page import FAILS, HEADER, NOTE, ROW, TITLE, WARNING, NamedRow, Page
from xltruss.sheets.pages.phrases import (
    advice_lists,
    analysis_text,
    failure_texts,
    group_text,
    shape_text,
    side_cells,
)
from xltruss.sheets.pages.ratings import member_checks, utilisation_of, write_what_governs
from xltruss.sheets.pages.shapes import TENTHS_AT_LEFT, WHOLE_AT_LEFT
from xltruss.sheets.pages.summary_roof import write_costs, write_fixings, write_roof_facts, write_timbers
from xltruss.sheets.pages.whole_roof import tank_remarks, tank_title

_MOST_FAILURES_SUMMARISED = 15


def _write_headline(page: Page, result: Result) -> None:
    """In format 1 these rows stand above the chart, and users' formulas may point at them."""
    design, inputs, language = result.design, result.inputs, page.language
    cost = result.quantities.costs["total"]
    title = " · ".join(text for text in (inputs["project_name"], inputs["author"]) if text)
    page.fact(page.say("project"), title or "—")
    page.fact(page.say("truss"), shape_text(result))
    page.fact(page.say("analysis"), analysis_text(result))
    page.fact(tr("input.method", language), tr(f"option.{inputs['method']}", language))
    page.fact(page.worded("input.strength_class"), design.strength_class)
    page.fact(page.say("truss_mass"), design.mass_kg, TENTHS_AT_LEFT)
    if page.is_format_1:
        page.fact(page.say("largest_utilisation"), design.utilisation)
        page.fact(page.say("governing"), Wording(result).rated(design.governing))
    page.fact(page.say("roof_cost", currency=inputs["currency"]), "—" if cost is None else cost, WHOLE_AT_LEFT)


def _section_row(page: Page, name: str, size: Sides, lengths: Sequence[float], checks: list[Check]) -> NamedRow:
    thickness, height = side_cells(size)
    row: NamedRow = {"group": name, "thickness:mm": thickness, "height:mm": height}
    row |= {"count": len(lengths), "length:m": sum(lengths)}
    if page.is_format_1:
        return row | {"utilisation": max(check.utilisation for check in checks)}
    return row | {"strength": utilisation_of(checks), "detailing": utilisation_of(checks, DETAILING)}


def _section_rows(page: Page, result: Result) -> list[NamedRow]:
    rows, checks = [], member_checks(result)
    for group, size in result.design.sections.items():
        own = [member for member in result.members if member.group == group]
        of_group = [check for member in own for check in checks[member.id]]
        rows.append(_section_row(page, group_text(group, page.language), size, [one.length_m for one in own], of_group))
    return rows


def _write_section_table(page: Page, result: Result, rows: Sequence[NamedRow]) -> None:
    page.named_table(rows)
    if gaps := [member.gap_mm for member in result.members if member.leaves > 1]:
        page.text([page.say("leaves_note", gap=max(gaps))])


def _write_sections(page: Page, result: Result) -> None:
    page.title("sections" if result.passes else "nearest_sections")
    rows = _section_rows(page, result)
    if purlin := result.purlin:
        name, size = (
            f"{tr('option.purlin', page.language)} ({purlin.timber.name})",
            (purlin.thickness_mm, purlin.height_mm),
        )
        checks = [check for check in result.checks if check.subject == PURLIN]
        rows.append(_section_row(page, name, size, [purlin.span_m] * purlin.count, checks))
    _write_section_table(page, result, rows)
    if result.roofing and result.roofing.sheets_mm:
        sheets = " + ".join(f"{sheet:g}" for sheet in result.roofing.sheets_mm)
        page.text([page.say("sheets", sheets=sheets, lap=result.roofing.lap_mm, overhang=result.roofing.overhang_mm)])


def _offer_row(offer: SystemOffer, language: str) -> Sequence[Written]:
    figures: Sequence[float | None] = [None] * 4
    if (design := offer.design) and offer.joints_kg is not None:
        figures = (design.mass_kg, offer.joints_kg, design.mass_kg + offer.joints_kg, design.cost)
    shown = ("—" if figure is None else figure for figure in figures)
    return (system_text(offer.joints, language), *shown, offer_status(offer, language))


def _write_joint_systems(page: Page, result: Result) -> None:
    if result.design.joints != "none":
        page.title("joints")
        page.text([parts_text(result)])
    if result.joint_systems:
        page.title("joint_systems")
        page.table(
            "system timber:kg joints:kg timber_and_joints:kg roof:$ status",
            [_offer_row(offer, page.language) for offer in ranked_offers(result)],
        )
        page.text([offers_note(result)])


def _write_tank(page: Page, roof: Result, tank: Tank) -> None:
    truss, language = tank.truss, page.language
    page.add("")
    page.add(TITLE, tank_title(tank, language))
    if truss is None:
        page.text([page.say("tank_same")])
        return
    page.add(ROW if truss.passes else FAILS, page.say("tank_verdict"), tr(f"status.{truss.status}", language))
    page.fact(page.say("truss"), shape_text(truss))
    page.fact(page.say("analysis"), analysis_text(truss))
    page.fact(page.say("truss_mass"), truss.design.mass_kg, TENTHS_AT_LEFT)
    write_what_governs(page, truss)
    cost = "—" if truss.design.cost is None else truss.design.cost
    page.fact(page.say("tank_cost", currency=roof.inputs["currency"]), cost, WHOLE_AT_LEFT)
    _write_section_table(page, truss, _section_rows(page, truss))
    if truss.design.joints != "none":
        page.text([parts_text(truss)])
    remarks = tank_remarks(roof, truss, _MOST_FAILURES_SUMMARISED)
    page.text([page.say("tank_elsewhere"), *remarks], WARNING, "• ")


def _write_failure(page: Page, result: Result) -> None:
    if failing := failure_texts(result):
        page.title("failing", count=len(failing))
        page.text(failing[:_MOST_FAILURES_SUMMARISED], WARNING, "• ")
        for key, texts in advice_lists(result):
            page.title(key)
            # Bold, but not green: the design on this sheet still fails.
            page.text(texts, HEADER if key == "remedies" else NOTE, "• ")


def _write_notes(page: Page, title: str, notes: Sequence[str], kind: str) -> None:
    if notes:
        page.add("")
        page.add(TITLE, tr(f"wording.{title}", page.language))
        page.text(notes, kind, "• ")


def write_summary(page: Page, result: Result) -> None:
    if page.is_format_1:
        _write_headline(page, result)
        page.leave_room_for_chart()
        page.text([page.say("purlins_drawn")] * bool(purlins_between_nodes(result)))
    write_what_governs(page, result)
    _write_failure(page, result)
    to_act_on = [text for text in warnings_to_act_on(result) if text not in result.building_notes]
    _write_notes(page, "to_act_on", to_act_on, WARNING)
    _write_notes(page, "building_notes", result.building_notes, WARNING)
    if not page.is_format_1:
        page.title("the_design")
        _write_headline(page, result)
    write_roof_facts(page, result)
    _write_sections(page, result)
    _write_joint_systems(page, result)
    if page.is_format_1:
        write_option_table(page, result)
    if result.tank:
        _write_tank(page, result, result.tank)
    write_timbers(page, result)
    write_fixings(page, result)
    write_costs(page, result)
    _write_notes(page, "standing_notes", [tr("status.review", page.language), *result.standing_notes], NOTE)
    page.title("not_checked")
    page.text(result.not_checked, bullet="• ")
