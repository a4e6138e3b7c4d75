"""The results on the first sheet: all that an everyday job needs, on one screen."""

from itertools import zip_longest
from typing import NamedTuple

from xltruss.language import tr
from xltruss.result.check import KINDS
from xltruss.result.records import PURLIN, Result, own_trusses
from xltruss.result.secondary import ROOF_PART
from xltruss.result.wording import Wording, governing_by_kind, warnings_to_act_on
from xltruss.result.wording.subjects import capitalised
from xltruss.sheets.cells import Written
from xltruss.sheets.pages.hardware import hardware_amounts, system_text
from xltruss.sheets.pages.joint_drawing import drawn_node
from xltruss.sheets.pages.page import HEADER, NOTE, ROW, TITLE, WARNING, Page
from xltruss.sheets.pages.phrases import group_text, shape_text, size_text
from xltruss.sheets.pages.ratings import joint_checks, member_checks, utilisation_of
from xltruss.sheets.pages.shapes import BLANK, DECIMALS, HEAD, HEAD_AT_RIGHT, PERCENT, TEXT, TOTAL, RowShape
from xltruss.sheets.pages.whole_roof import costs_by_part, timbers_by_kind

_TABLE_ROWS = 6  # under the header of each of the three tables
JOINT_COLUMN, _LONGEST_CAPTION = 7, 46
_LITRES = 1000  # in a cubic metre


class _Entry(NamedTuple):
    """A row of one of the tables."""

    cells: tuple[Written, ...]
    looks: str


def _sections(page: Page, result: Result) -> list[_Entry]:
    language, checks = page.language, member_checks(result)
    found = []
    for group, size in result.design.sections.items():
        own = [check for member in result.members if member.group == group for check in checks[member.id]]
        found.append((capitalised(group_text(group, language)), size, utilisation_of(own)))
    if len(found) >= _TABLE_ROWS:
        found.sort(key=lambda one: -(one[2] or 0))
    if purlin := result.purlin:
        used = utilisation_of(check for check in result.checks if check.subject == PURLIN)
        found.append((page.say("purlins"), (purlin.thickness_mm, purlin.height_mm), used))
    entries = [_Entry((name, size_text(size), used), TEXT * 2 + PERCENT) for name, size, used in found]
    if len(entries) > _TABLE_ROWS:
        rest = page.say("more_sections", count=len(entries) - _TABLE_ROWS + 1)
        return [*entries[: _TABLE_ROWS - 1], _Entry((rest, None, None), TEXT * 3)]
    for one in (one for one in timbers_by_kind(result) if one.kind in ("batten", "common_rafter")):
        used = utilisation_of(check for check in result.secondary.checks if check.subject == ROOF_PART + one.kind)
        cells = (tr(f"roof_part.{one.kind}", language), size_text((one.thickness_mm, one.height_mm)), used)
        entries.append(_Entry(cells, TEXT * 2 + PERCENT))
    return entries[:_TABLE_ROWS]


def _joints(page: Page, result: Result) -> list[_Entry]:
    if result.design.joints == "none":
        return [_Entry((page.say("joints_not_designed"), None), TEXT * 2)]
    if result.punched_plates:
        return [_Entry((page.say(key), None), TEXT * 2) for key in ("punched", "joints_not_designed", "not_in_cost")]
    system = system_text(result.design.joints, page.language)
    entries = [_Entry((system, utilisation_of(joint_checks(result))), TEXT + PERCENT)]
    nails = {joint.fastener for joint in result.joints if joint.nails}
    counts = (
        ("nails", sorted(nails), sum(joint.nails for joint in result.joints)),
        ("bolts", list(result.quantities.bolts), sum(result.quantities.bolts.values())),
    )
    entries += [
        _Entry((f"{page.say(key)} {', '.join(sizes)}", count), TEXT + DECIMALS[0])
        for key, sizes, count in counts
        if count
    ]
    for name, amount, unit in hardware_amounts(result):
        shown, own_unit = (amount * _LITRES, "dm³") if unit == "m³" else (amount, unit)
        entries += [_Entry((f"{name}, {own_unit}", shown), TEXT + DECIMALS[1])] * (name != page.say("nails"))
    return entries[:_TABLE_ROWS]


def _costs(page: Page, result: Result) -> list[_Entry]:
    """The total, and the dearest parts."""
    *parts, (total_name, total) = costs_by_part(result)
    parts.sort(key=lambda part: -(float("inf") if part[1] is None else part[1]))
    if len(parts) >= _TABLE_ROWS:
        rest = [cost for _, cost in parts[_TABLE_ROWS - 2 :]]
        parts[_TABLE_ROWS - 2 :] = [(page.say("other_costs"), None if None in rest else sum(filter(None, rest)))]
    no_price = page.say("no_price")
    entries = [_Entry((name, no_price if cost is None else cost), TEXT + DECIMALS[0]) for name, cost in parts]
    return [_Entry((total_name, no_price if total is None else total), TEXT + TOTAL), *entries]


def _write_tables(page: Page, result: Result) -> None:
    say = page.say
    headers = (
        (say("sections"), f"{say('section')}, mm", say("strength")),
        (say("joints_of_truss"), None),
        (say("roof_cost_short"), page.currency),
    )
    tables = [
        [_Entry(header, HEAD * (len(header) - 1) + HEAD_AT_RIGHT), *write(page, result)]
        for header, write in zip(headers, (_sections, _joints, _costs), strict=True)
    ]
    for number, entries in enumerate(zip_longest(*tables)):
        cells: list[Written] = []
        looks = ""
        for header, entry in zip(headers, entries, strict=True):
            own = entry or _Entry((None,) * len(header), BLANK * len(header))
            cells += [*own.cells, None]
            looks += own.looks + BLANK
        page.add(ROW if number else HEADER, *cells[:-1], shape=RowShape(tuple(range(len(cells))), looks[:-1]))
    page.rows += [("", ())] * (_TABLE_ROWS + 1 - max(map(len, tables)))


def _write_what_to_read(page: Page, result: Result) -> None:
    """One line, which sends the reader on to the Summary sheet."""
    said = []
    if result.tank and result.tank.truss:
        said.append(page.say("tank_apart"))
    if not result.passes:
        said.append(page.say("see_remedies" if result.remedies else "see_advice"))
    if count := len(warnings_to_act_on(result)):
        said.append(page.say("see_warnings", count=count))
    page.add(WARNING if said else NOTE, " ".join([*said, page.say("review_short")]))


def write_glance(page: Page, result: Result) -> None:
    words, governing = Wording(result), governing_by_kind(result)
    for kind in KINDS:
        page.fact(words.kind(kind), words.in_full(governing[kind]) if kind in governing else "—")
    design, node = result.design, drawn_node(result)
    one = {"shape": shape_text(result), "timber": design.strength_class, "mass": design.mass_kg}
    truss = page.say("drawn_truss", count=own_trusses(result), **one)
    joint = words.subject(node) if node else None
    if joint and len(caption := page.say("drawn_joint", place=joint)) <= _LONGEST_CAPTION:
        joint = caption
    page.add(TITLE, truss, joint, shape=RowShape((0, JOINT_COLUMN), ""))
    page.leave_room_for_chart()
    _write_tables(page, result)
    _write_what_to_read(page, result)
