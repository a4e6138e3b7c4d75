"""The Options sheet: the cheapest few roofs that really differ, side by side, and how the search went."""

from collections.abc import Callable, Sequence
from functools import partial

from xltruss.language import option_label, table, tr
from xltruss.result.comparisons import RoofOption
from xltruss.result.records import Result
from xltruss.result.wording.subjects import capitalised
from xltruss.sheets.cells import Written
from xltruss.sheets.pages.page import HEADER, ROW, Page
from xltruss.sheets.pages.phrases import group_text, size_text
from xltruss.sheets.pages.search import write_search
from xltruss.sheets.pages.shapes import DECIMALS, HEAD, HEAD_AT_RIGHT, MARKED, TEXT, TOTAL, RowShape
from xltruss.sheets.pages.whole_roof import cost_name
from xltruss.sheets.plan import MOST_OPTIONS

_ALWAYS_SHOWN = ("spacing_m", "slope_deg", "strength_class", "typology", "joints")
_TOO_LONG = ("sheet_layout",)  # for a column
_MOST_GROUPS = 6
_LITRES = 1000  # in a cubic metre


class _SideBySide:
    def __init__(self, page: Page, options: Sequence[RoofOption]) -> None:
        self.page, self.options = page, options
        self.columns = tuple(range(len(options) + 1))

    def header(self, title: str, *cells: Written) -> None:
        self.page.add(HEADER, title, *cells, shape=RowShape(self.columns, HEAD + HEAD_AT_RIGHT * len(self.options)))

    def row(self, label: str, look: str, value: Callable[[RoofOption], Written]) -> None:
        cells = ["—" if cell is None else cell for cell in map(value, self.options)]
        self.page.add(ROW, label, *cells, shape=RowShape(self.columns, TEXT + look * len(cells)))

    def choice(self, label: str, value: Callable[[RoofOption], str]) -> None:
        """What differs from the first option is marked."""
        cells = list(map(value, self.options))
        looks = "".join(DECIMALS[0] if cell == cells[0] else MARKED for cell in cells)
        self.page.add(ROW, label, *cells, shape=RowShape(self.columns, TEXT + looks))


def _choice_text(option: RoofOption, name: str, language: str) -> str:
    value = getattr(option.design, name, option.choices.get(name, "—"))
    if isinstance(value, bool):
        return option_label("yes" if value else "no", language)
    if isinstance(value, str):
        return option_label(value, language)
    unit = name.rpartition("_")[2]
    return tr(f"option_value.{unit}" if unit in ("m", "mm", "deg") else "terminal.size", language, value=float(value))


def _write_choices(side_by_side: _SideBySide) -> None:
    options, language = side_by_side.options, side_by_side.page.language
    differing = (name for option in options for name in option.differs_in if name not in _TOO_LONG)
    for name in dict.fromkeys((*_ALWAYS_SHOWN, *differing)):
        label = side_by_side.page.worded(f"input.{name}") if f"input.{name}" in table() else name
        side_by_side.choice(label, partial(_choice_text, name=name, language=language))
    groups = list(dict.fromkeys(group for option in options for group in option.design.sections))
    for group in groups if len(groups) <= _MOST_GROUPS else ():
        label = group_text(group, language)
        side_by_side.choice(f"{capitalised(label)}, mm", partial(_section_text, group=group))


def _section_text(option: RoofOption, group: str) -> str:
    sections = option.design.sections
    return size_text(sections[group]) if group in sections else "—"


def _extra_cost(option: RoofOption, first: RoofOption) -> float | None:
    own, least = option.costs["total"], first.costs["total"]
    return 100 * (own / least - 1) if own and least else None


def write_option_table(page: Page, result: Result) -> None:
    options, say, language = result.options[:MOST_OPTIONS], page.say, page.language
    if not options:
        return
    if page.is_format_1:
        page.add("")
    columns = _SideBySide(page, options)
    columns.header(say("cheapest_roofs"), *(say("option", number=number + 1) for number in range(len(options))))
    columns.row(say("whole_cost", currency=page.currency), TOTAL, lambda one: one.costs["total"])
    columns.row(say("extra_cost"), DECIMALS[1], partial(_extra_cost, first=options[0]))
    columns.row(
        say("is_proved"), DECIMALS[0], lambda one: option_label("yes" if one.status == "optimal" else "no", language)
    )
    _write_choices(columns)
    columns.header(say("amounts"))
    columns.row(say("timber_per_area"), DECIMALS[1], lambda one: one.timber_m3_per_m2 * _LITRES)
    columns.row(say("timber_pieces"), DECIMALS[0], lambda one: one.pieces)
    columns.row(say("nails"), DECIMALS[0], lambda one: one.nails)
    columns.row(say("bolts"), DECIMALS[0], lambda one: one.bolts)
    columns.header(f"{say('costs')}, {page.currency}")
    for part in dict.fromkeys(part for one in options for part, cost in one.costs.items() if cost != 0):
        if part != "total":
            columns.row(cost_name(part, result), DECIMALS[0], partial(_cost, part=part))
    page.text([say("options_note")])


def _cost(option: RoofOption, part: str) -> float | None:
    return option.costs.get(part, 0.0)


def write_options(page: Page, result: Result) -> None:
    write_option_table(page, result)
    if not result.options:
        page.text([page.say("no_options" if result.passes else "no_passing_options")])
    write_search(page, result)
