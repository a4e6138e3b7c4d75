"""The sheets of the analysis: forces, reactions and deflections."""

from collections.abc import Callable, Sequence
from functools import partial

from xltruss.language import tr
from xltruss.result.combined import combinations_of, deflection_limit_mm, displacement_mm, force_kN, reaction_kN
from xltruss.result.records import Brace, HoldDown, Member, Result
from xltruss.sheets.pages.page import HEADER, ROW, WARNING, NamedRow, Page
from xltruss.sheets.pages.phrases import group_text, size_text

_COLUMNS_ACROSS = 6
_MOST_MATRIX_CELLS = 100_000


def _matrix(
    page: Page, corner: str, subjects: Sequence[str], names: Sequence[str], value: Callable[[str, str], float]
) -> None:
    """Lay a wide table out in bands, so that it prints."""
    if len(subjects) * len(names) > _MOST_MATRIX_CELLS:
        page.text([page.say("too_large")])
        return
    for start in range(0, len(names), _COLUMNS_ACROSS):
        band = names[start : start + _COLUMNS_ACROSS]
        if start:
            page.add("")
        page.add(HEADER, page.say(corner), *band)
        for subject in subjects:
            page.add(ROW, subject, *(value(subject, name) for name in band))


def _envelope_row(member: Member, language: str) -> NamedRow:
    return {
        "member": member.id,
        "start": member.start,
        "end": member.end,
        "group": group_text(member.group, language),
        "length:m": member.length_m,
        "force_max:kN": member.force_max_kN,
        "force_min:kN": member.force_min_kN,
    }


def write_forces(page: Page, result: Result) -> None:
    members = [member.id for member in result.members]
    page.title("envelope")
    page.named_table([_envelope_row(member, page.language) for member in result.members])
    for title, names in (
        ("forces_by_case", list(result.cases)),
        ("forces_by_combination", combinations_of(result, "ULS")),
    ):
        page.title(title)
        _matrix(page, "member", members, names, partial(force_kN, result))


def _hold_down_row(anchor: HoldDown) -> NamedRow:
    return {
        "node": anchor.node,
        "uplift:kN": anchor.uplift_kN,
        "combination": anchor.combination,
        "horizontal:kN": anchor.horizontal_kN,
        "resultant:kN": anchor.resultant_kN,
        "bolts": f"{anchor.bolts} M{anchor.diameter_mm:g}" if anchor.bolts else "—",
        "strap:mm": size_text((anchor.strap_thickness_mm, anchor.strap_width_mm)) if anchor.bolts else "—",
    }


def _brace_row(brace: Brace, language: str) -> NamedRow:
    return {
        "node": brace.node,
        "stated": tr("option.yes" if brace.stated else "option.no", language),
        "compression:kN": brace.compression_kN,
        "brace_force:kN": brace.force_kN,
        "bay_force:kN": brace.bay_force_kN,
        "stiffness:kN/m": brace.stiffness_kN_m,
    }


def write_reactions(page: Page, result: Result) -> None:
    if result.hold_downs:
        page.title("hold_downs")
        page.named_table([_hold_down_row(anchor) for anchor in result.hold_downs])
    if result.bracing:
        page.title("bracing")
        page.named_table([_brace_row(brace, page.language) for brace in result.bracing])
    supports = [node.id for node in result.nodes if node.support != "none"]
    page.title("reactions")
    page.text([page.say("reactions_full" if result.hold_downs else "reactions_reduced")])
    for start in range(0, len(supports), 3):
        band = supports[start : start + 3]
        page.add(HEADER, page.say("case_or_combination"), *(f"{node} {axis}" for node in band for axis in ("Rx", "Ry")))
        for name in (*result.cases, *combinations_of(result, "ULS")):
            page.add(ROW, name, *(part for node in band for part in reaction_kN(result, node, name)))


def write_deflections(page: Page, result: Result) -> None:
    nodes = [node.id for node in result.nodes]

    def vertical(node: str, name: str) -> float:
        return displacement_mm(result, node, name)[1]

    rows = []
    for name in combinations_of(result, "SLS"):
        combination = result.combinations[name]
        limits = {node.id: deflection_limit_mm(combination, node) for node in result.nodes}
        node = max(nodes, key=lambda node: abs(vertical(node, name)) / limits[node])
        limit = limits[node]
        travel = vertical(node, name)
        rows.append((name, page.say(f"kind_{combination.kind}"), node, travel, limit, abs(travel) / limit))
    page.title("largest_deflections")
    page.table("combination kind node deflection:mm limit:mm utilisation", rows)
    if result.design.precamber_mm:
        page.text([page.say("precamber", value=result.design.precamber_mm)], WARNING)
    if result.design.spread_mm is not None:
        page.text([page.say("spread", value=result.design.spread_mm, limit=result.inputs["spread_limit_mm"])], WARNING)
    page.title("displacements")
    _matrix(page, "node", nodes, [*result.cases, *combinations_of(result, "SLS")], vertical)
