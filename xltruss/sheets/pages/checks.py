"""The sheets of the checks: utilisation and joints."""

import math

from xltruss.language import tr
from xltruss.result.records import PURLIN, Result
from xltruss.sheets.pages.page import WARNING, Page
from xltruss.sheets.pages.phrases import (
    group_text,
    size_text,
)


def write_utilisation(page: Page, result: Result) -> None:
    language = page.language
    page.title("members")
    page.table(
        "member governing section:mm buckling_length:m force_max:kN force_min:kN - utilisation",
        [
            (m.id, tr(f"check.{m.governing}", language), size_text((m.thickness_mm, m.height_mm)), m.buckling_length_m,
             m.force_max_kN, m.force_min_kN, None, m.utilisation)
            for m in result.members
        ],
    )  # fmt: skip
    page.title("all_checks")
    page.table(
        "subject check clause combination demand capacity unit utilisation",
        [
            (group_text(c.subject, language) if c.subject != PURLIN else tr("option.purlin", language),
             tr(f"check.{c.name}", language), c.clause, c.combination, c.demand, c.capacity, c.unit, c.utilisation)
            for c in sorted(result.checks, key=lambda check: -check.utilisation)
        ],
    )  # fmt: skip


def write_joints(page: Page, result: Result) -> None:
    if not result.joints:
        page.add("")
        page.text([tr("warning.no_joints", page.language)], WARNING)
        return
    page.title("bolt_groups")
    page.table(
        "node member bolts diameter:mm rows pitch:mm row_spacing:mm first_bolt:mm plate:mm "
        "demand:kN capacity:kN utilisation",
        [
            (j.node, " + ".join(j.members), j.bolts, j.diameter_mm, f"{j.rows} × {j.bolts_per_row}",
             j.pitch_mm if j.bolts_per_row > 1 else None, j.row_spacing_mm or None,
             page.say("centred") if len(j.members) > 1 else math.ceil(j.setback_mm + j.end_distance_mm),
             j.plate_mm, j.demand_kN, j.capacity_kN, j.utilisation)
            for j in result.joints
        ],
    )  # fmt: skip
    page.text([page.say("joint_notes")])
    amounts = result.quantities
    rows = [(None, size, count, count * amounts.trusses) for size, count in amounts.bolts.items()]
    page.title("hardware", trusses=amounts.trusses)
    page.table(
        "- item one_truss roof",
        [*rows, (None, page.say("plates_kg"), amounts.plates_kg, amounts.plates_kg * amounts.trusses)],
    )
