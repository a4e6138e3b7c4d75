"""The sheets of the checks: utilisation and joints."""

import math

from xltruss.language import tr
from xltruss.result.records import PURLIN, Check, Joint, Member, Result
from xltruss.sheets.pages.page import WARNING, NamedRow, Page
from xltruss.sheets.pages.phrases import (
    group_text,
    size_text,
)


def _member_row(member: Member, language: str) -> NamedRow:
    return {
        "member": member.id,
        "governing": tr(f"check.{member.governing}", language),
        "section:mm": size_text((member.thickness_mm, member.height_mm)),
        "buckling_length:m": member.buckling_length_m,
        "force_max:kN": member.force_max_kN,
        "force_min:kN": member.force_min_kN,
        "moment_max:kN·m": member.moment_max_kNm,
        "utilisation": member.utilisation,
    }


def _check_row(check: Check, language: str) -> NamedRow:
    analysis = " " + tr(f"result.short_{check.analysis}", language) if check.analysis else ""
    return {
        "subject": tr("option.purlin", language) if check.subject == PURLIN else group_text(check.subject, language),
        "check": tr(f"check.{check.name}", language),
        "clause": check.clause,
        "combination": check.combination + analysis,
        "demand": check.demand,
        "capacity": check.capacity,
        "unit": check.unit,
        "utilisation": check.utilisation,
    }


def write_utilisation(page: Page, result: Result) -> None:
    language = page.language
    page.title("members")
    page.named_table([_member_row(member, language) for member in result.members])
    page.title("all_checks")
    page.text(
        page.say("governed_by", word=page.say(f"short_{name}"), analysis=tr(f"option.{name}", language))
        for name in sorted({check.analysis for check in result.checks if check.analysis})
    )
    worst_first = sorted(result.checks, key=lambda check: -check.utilisation)
    page.named_table([_check_row(check, language) for check in worst_first])


def _joint_row(page: Page, joint: Joint) -> NamedRow:
    runs_through = len(joint.members) > 1
    return {
        "node": joint.node,
        "member": " + ".join(joint.members),
        "bolts": joint.bolts,
        "diameter:mm": joint.diameter_mm,
        "rows": f"{joint.rows} × {joint.bolts_per_row}",
        "pitch:mm": joint.pitch_mm if joint.bolts_per_row > 1 else None,
        "row_spacing:mm": joint.row_spacing_mm or None,
        "first_bolt:mm": page.say("centred") if runs_through else math.ceil(joint.setback_mm + joint.end_distance_mm),
        "plate:mm": joint.plate_mm,
        "demand:kN": joint.demand_kN,
        "capacity:kN": joint.capacity_kN,
        "utilisation": joint.utilisation,
    }


def write_joints(page: Page, result: Result) -> None:
    if not result.joints:
        page.add("")
        page.text([tr("warning.no_joints", page.language)], WARNING)
        return
    page.title("bolt_groups")
    page.named_table([_joint_row(page, joint) for joint in result.joints])
    page.text([page.say("joint_notes")])
    amounts = result.quantities
    rows = [(None, size, count, count * amounts.trusses) for size, count in amounts.bolts.items()]
    page.title("hardware", trusses=amounts.trusses)
    page.table(
        "- item one_truss roof",
        [*rows, (None, page.say("plates_kg"), amounts.plates_kg, amounts.plates_kg * amounts.trusses)],
    )
