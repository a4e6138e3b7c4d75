"""The pages of one result."""

from collections.abc import Callable

from xltruss.language import tr
from xltruss.result.records import Result
from xltruss.sheets.pages.checks import write_utilisation
from xltruss.sheets.pages.effects import write_deflections, write_forces, write_greatest_effects, write_reactions
from xltruss.sheets.pages.glance import write_glance
from xltruss.sheets.pages.governing import shown_combinations
from xltruss.sheets.pages.joints import write_joints
from xltruss.sheets.pages.loads import write_loads, write_other_combinations, write_wind
from xltruss.sheets.pages.options import write_options
from xltruss.sheets.pages.page import FAILS, PASSES, Page
from xltruss.sheets.pages.phrases import traits_of
from xltruss.sheets.pages.search import write_search
from xltruss.sheets.pages.summary import write_summary
from xltruss.sheets.plan import result_sheets

_MOST_LISTED = 500  # of the combinations that govern nothing
_WRITERS: dict[str, Callable[[Page, Result], None]] = {
    "design": write_glance,
    "summary": write_summary,
    "options": write_options,
    "forces": write_forces,
    "utilisation": write_utilisation,
    "reactions": write_reactions,
    "deflections": write_deflections,
    "loads": write_loads,
    "wind": write_wind,
    "joints": write_joints,
    "search": write_search,
}


def _page(key: str, result: Result, is_format_1: bool) -> Page:
    page = Page(key, result.inputs["language"], is_format_1, result.inputs["currency"])
    page.traits = traits_of(result)
    page.add(PASSES if result.passes else FAILS, tr(f"status.{result.status}", page.language))
    if not page.plan.parts:
        _WRITERS[key](page, result)
        return page
    write_greatest_effects(page, result)
    page.left_out = set(result.combinations) - shown_combinations(result)
    lists_the_rest = 0 < len(page.left_out) <= _MOST_LISTED
    if page.left_out:
        counts = page.say("only_governing", count=len(result.combinations), shown=len(page.shown(result.combinations)))
        page.text([f"{counts} {page.say('others_at_foot' if lists_the_rest else 'others_in_json')}"])
    for part in page.plan.parts:
        page.part(part)
        _WRITERS[part](page, result)
    if lists_the_rest:
        write_other_combinations(page, result)
    return page


def result_pages(
    result: Result, is_format_1: bool = False, runs: tuple[str, ...] = ("design", "options")
) -> list[Page]:
    """Every page opens with the verdict."""
    return [_page(key, result, is_format_1) for key, plan in result_sheets(is_format_1).items() if plan.run in runs]
