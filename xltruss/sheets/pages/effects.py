"""The sheets of the analysis: forces, reactions and deflections."""

from collections.abc import Callable, Sequence
from functools import partial

from xltruss.language import tr
from xltruss.result.combined import combinations_of, deflection_limit_mm, displacement_mm, force_kN, reaction_kN
from xltruss.result.records import Result
from xltruss.sheets.pages.page import HEADER, ROW, WARNING, Page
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


def write_forces(page: Page, result: Result) -> None:
    members = [member.id for member in result.members]
    page.title("envelope")
    page.table(
        "member start end group length:m force_max:kN force_min:kN",
        [
            (m.id, m.start, m.end, group_text(m.group, page.language), m.length_m, m.force_max_kN, m.force_min_kN)
            for m in result.members
        ],
    )
    for title, names in (
        ("forces_by_case", list(result.cases)),
        ("forces_by_combination", combinations_of(result, "ULS")),
    ):
        page.title(title)
        _matrix(page, "member", members, names, partial(force_kN, result))


def write_reactions(page: Page, result: Result) -> None:
    if result.hold_downs:
        page.title("hold_downs")
        page.table(
            "node uplift:kN combination horizontal:kN resultant:kN bolts strap:mm",
            [
                (one.node, one.uplift_kN, one.combination, one.horizontal_kN, one.resultant_kN,
                 f"{one.bolts} M{one.diameter_mm:g}" if one.bolts else "—",
                 size_text((one.strap_thickness_mm, one.strap_width_mm)) if one.bolts else "—")
                for one in result.hold_downs
            ],
        )  # fmt: skip
    if result.bracing:
        page.title("bracing")
        page.table(
            "node stated compression:kN brace_force:kN bay_force:kN stiffness:kN/m",
            [
                (one.node, tr("option.yes" if one.stated else "option.no", page.language), one.compression_kN,
                 one.force_kN, one.bay_force_kN, one.stiffness_kN_m)
                for one in result.bracing
            ],
        )  # fmt: skip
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
        limit, travel = limits[node], vertical(node, name)
        rows.append((name, page.say(f"kind_{combination.kind}"), node, travel, limit, abs(travel) / limit))
    page.title("largest_deflections")
    page.table("combination kind node deflection:mm limit:mm utilisation", rows)
    if result.design.precamber_mm:
        page.text([page.say("precamber", value=result.design.precamber_mm)], WARNING)
    if result.design.spread_mm is not None:
        page.text([page.say("spread", value=result.design.spread_mm, limit=result.inputs["spread_limit_mm"])], WARNING)
    page.title("displacements")
    _matrix(page, "node", nodes, [*result.cases, *combinations_of(result, "SLS")], vertical)
