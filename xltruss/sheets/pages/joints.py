"""The Joints sheet. Every table has its utilisation in the twelfth column, which format 1 colours."""

import math
from collections import Counter
from collections.abc import Sequence

from xltruss.language import tr
from xltruss.result.check import KINDS
from xltruss.result.joints import Joint, PlateForce, PunchedPlates, Step
from xltruss.result.records import Member, Result, own_trusses
from xltruss.result.wording import Wording
from xltruss.result.wording.punched import punched_notes
from xltruss.sheets.cells import Written
from xltruss.sheets.pages.hardware import hardware_amounts, has_plates, parts_text
from xltruss.sheets.pages.page import ROW, WARNING, NamedRow, Page
from xltruss.sheets.pages.ratings import checks_by_subject, joint_checks, worst
from xltruss.sheets.pages.shapes import DECIMALS, TEXT, RowShape

_LITRES = 1000  # in a cubic metre, of which the sheet's two decimals would show too little


def _plated_row(page: Page, joint: Joint) -> NamedRow:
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


def _onto(member: str, host: str) -> str:
    return f"{member} → {host}" if host else member


def _group_row(page: Page, joint: Joint) -> NamedRow:
    return {
        "node": joint.node,
        "member": _onto(" + ".join(joint.members), joint.host),
        "through": page.say(f"through_{joint.kind}"),
        "pieces": joint.nails or joint.bolts,
        "nails" if joint.nails else "bolts": joint.fastener,
        "row_count": joint.rows,
        "pitch:mm": joint.pitch_mm,
        "row_spacing:mm": joint.row_spacing_mm if joint.rows > 1 else None,
        "group_centre:mm": round(joint.centre_mm),
        "demand:kN": joint.demand_kN,
        "capacity:kN": joint.capacity_kN,
        "utilisation": joint.utilisation,
    }


def _step_row(step: Step) -> Sequence[Written]:
    teeth = [size for depth, heel in zip(step.depths_mm, step.heel_lengths_mm, strict=True) for size in (depth, heel)]
    return (
        step.node,
        _onto(step.member, step.host),
        step.angle_deg,
        *teeth,
        *[None] * (8 - len(teeth)),
        step.utilisation,
    )


def _pack_row(joint: Joint, member: Member) -> NamedRow:
    return {
        "-": None,
        "member": member.id,
        "leaf_gap:mm": member.gap_mm,
        "pieces": joint.nails,
        "nails": joint.fastener,
        "row_count": joint.rows,
        "pitch:mm": joint.pitch_mm,
        "row_spacing:mm": joint.row_spacing_mm if joint.rows > 1 else None,
        "pack_spacing:mm": math.floor(member.pack_spacing_mm),
        "demand:kN": joint.demand_kN,
        "capacity:kN": joint.capacity_kN,
        "utilisation": joint.utilisation,
    }


def _write_groups(page: Page, result: Result, rows: dict[str, NamedRow]) -> None:
    """`rows` are by joint. Where there is room, each ends with what governs it."""
    if not page.is_format_1:
        words, checks = Wording(result), checks_by_subject(result, rows)
        for name, row in rows.items():
            check = next((one for one in checks[name] if one.utilisation == row["utilisation"]), None)
            row["governing"] = ", ".join(filter(None, (words.title(check), words.cause(check)))) if check else None
    page.named_table(list(rows.values()))


def _write_what_governs(page: Page, result: Result) -> None:
    words, checks = Wording(result), joint_checks(result)
    for kind in KINDS:
        if check := worst(check for check in checks if check.kind == kind):
            page.text([f"{words.kind(kind)}: {words.in_full(check)}"], ROW)
    page.text([parts_text(result)], ROW)


def _write_timber_joints(page: Page, result: Result) -> None:
    groups = [joint for joint in result.joints if joint.kind != "packs"]
    nailed, bolted = ([joint for joint in groups if bool(joint.nails) == has_nails] for has_nails in (True, False))
    for title, own in (("nail_groups", nailed), ("timber_bolt_groups", bolted)):
        if own:
            page.title(title)
            _write_groups(page, result, {joint.id: _group_row(page, joint) for joint in own})
    page.text([page.say("group_notes")] * bool(groups))
    if result.steps:
        page.title("steps")
        page.table(
            "node member step_angle:° front_depth:mm front_heel:mm rear_depth:mm rear_heel:mm - - - - utilisation",
            map(_step_row, result.steps),
        )
        page.text([page.say("step_notes")])
    members = {member.id: member for member in result.members}
    if packs := [_pack_row(joint, members[joint.member]) for joint in result.joints if joint.kind == "packs"]:
        page.title("packs")
        page.named_table(packs)
        page.text([page.say("pack_notes")])


def _write_quantities(page: Page, result: Result) -> None:
    amounts = result.quantities
    nails: Counter[str] = Counter()
    for joint in result.joints:
        nails[joint.fastener] += joint.nails
    rows: list[tuple[str, float]] = [*amounts.bolts.items()]
    rows += [(page.say("nails_of", name=name), count) for name, count in sorted(nails.items()) if count]
    for name, amount, unit in hardware_amounts(result):
        shown, own_unit = (amount * _LITRES, "dm³") if unit == "m³" else (amount, unit)
        rows.append((f"{name}, {own_unit}", shown))
    page.title("hardware" if has_plates(result) else "joint_materials", trusses=own_trusses(result))
    trusses, header = own_trusses(result), (None, *map(page.say, ("item", "one_truss", "roof")))
    page.grid([header], [], TEXT * 2 + DECIMALS[0] * 2)
    for name, amount in rows:
        look = DECIMALS[0 if isinstance(amount, int) else 1]
        page.add(ROW, None, name, amount, amount * trusses, shape=RowShape((0, 1, 2, 3), TEXT * 2 + look * 2))


def _force_row(page: Page, force: PlateForce) -> NamedRow:
    analysis = tr(f"report_analysis.{force.analysis}", page.language) if force.analysis else ""
    return {
        "node": force.node,
        "member": " + ".join(force.members),
        "combination": ", ".join(filter(None, (force.combination, analysis))),
        "plate_kmod": force.kmod,
        "plate_axial:kN": force.axial_kN,
        "plate_shear:kN": force.shear_kN,
        "plate_moment:kN·m": force.moment_kNm,
    }


def _write_punched_plates(page: Page, plates: PunchedPlates) -> None:
    page.add("")
    page.text([tr("warning.punched_plates", page.language)], WARNING)
    page.title("plate_forces")
    page.text(note.text(page.language) for note in punched_notes(plates))
    page.named_table([_force_row(page, force) for force in plates.forces], decimals=2)


def write_joints(page: Page, result: Result) -> None:
    if result.design.joints == "none":
        page.add("")
        page.text([tr("warning.no_joints", page.language)], WARNING)
        return
    if result.punched_plates:
        _write_punched_plates(page, result.punched_plates)
        return
    _write_what_governs(page, result)
    if has_plates(result):
        page.title("bolt_groups")
        _write_groups(page, result, {joint.id: _plated_row(page, joint) for joint in result.joints})
        page.text([page.say("joint_notes")])
    else:
        _write_timber_joints(page, result)
    _write_quantities(page, result)
