"""The Summary sheet's tables of the whole roof: its form, its lesser timbers, its fixings and its cost."""

from xltruss.result.records import Result, roof_timber_of
from xltruss.sheets.pages.page import ROW, Page
from xltruss.sheets.pages.phrases import size_text
from xltruss.sheets.pages.whole_roof import (
    costs_by_part,
    nails_text,
    part_name,
    roof_facts,
    straps_text,
    timbers_by_kind,
)


def write_roof_facts(page: Page, result: Result) -> None:
    if facts := roof_facts(result):
        page.title("whole_roof")
    for fact in facts:
        page.add(ROW, *fact)


def write_timbers(page: Page, result: Result) -> None:
    if not ((wood := roof_timber_of(result)) and result.secondary.timbers):
        return
    page.title("roof_timbers")
    page.named_table(
        [
            {
                "piece": part_name(result, one.kind),
                "section:mm": size_text((one.thickness_mm, one.height_mm)),
                "piece_spacing:mm": one.spacing_mm or "—",
                "count": one.count,
                "length:m": one.count * one.length_m,
                "utilisation": one.utilisation,
            }
            for one in timbers_by_kind(result)
        ]
    )
    page.text([page.say("roof_timbers_note", timber=wood.name)])


def write_fixings(page: Page, result: Result) -> None:
    if not result.secondary.fixings:
        return
    page.title("roof_fixings")
    page.named_table(
        [
            {
                "fixing": part_name(result, one.kind),
                "fixing_straps:mm": straps_text(one, page.language),
                "fixing_nails": nails_text(one, page.language),
                "count": one.count,
                "fixing_force:kN": one.force_kN,
                "utilisation": one.utilisation,
            }
            for one in result.secondary.fixings
        ]
    )
    page.text([page.say("roof_fixings_note")])


def write_costs(page: Page, result: Result) -> None:
    page.title("costs")
    rows = [(name, page.say("no_price") if cost is None else cost) for name, cost in costs_by_part(result)]
    page.table("cost_part cost:$", rows)
    page.text([page.say("costs_note")])
    if source := result.inputs["price_source"]:
        page.text([page.say("prices_from", source=source)])
