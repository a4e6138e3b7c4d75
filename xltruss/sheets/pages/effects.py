"""The sheets of the analysis: forces, reactions and deflections."""

from collections.abc import Callable, Sequence

from xltruss.language import tr
from xltruss.result.along import analyses_of
from xltruss.result.check import DEFLECTION
from xltruss.result.combined import combinations_of, deflection_limit_mm, displacement_mm
from xltruss.result.joints import HoldDown
from xltruss.result.records import Brace, Check, Member, Result
from xltruss.result.wording import Wording, governing_by_kind
from xltruss.sheets.cells import Written
from xltruss.sheets.functions.worst import Candidates, largest
from xltruss.sheets.pages.page import WARNING, NamedRow, Page
from xltruss.sheets.pages.phrases import group_text, size_text, subject_code
from xltruss.sheets.pages.shapes import DECIMALS, TEXT

_COLUMNS_ACROSS, _COLUMNS_ACROSS_IN_FORMAT_1 = 9, 6
_MOST_MATRIX_CELLS = 100_000
_ROUND_OFF_KNM = 1e-7


def _matrix(
    page: Page, corner: str, subjects: Sequence[str], names: Sequence[str], value: Callable[[str, str], float]
) -> None:
    """Lay a wide table out in bands, so that it prints."""
    if len(subjects) * len(names) > _MOST_MATRIX_CELLS:
        page.text([page.say("too_large")])
        return
    across = _COLUMNS_ACROSS_IN_FORMAT_1 if page.is_format_1 else _COLUMNS_ACROSS
    for start in range(0, len(names), across):
        band = names[start : start + across]
        if start:
            page.add("")
        rows: list[list[Written]] = [[subject, *[value(subject, name) for name in band]] for subject in subjects]
        page.grid([(page.say(corner), *band)], rows, TEXT + DECIMALS[2] * len(band))


def write_greatest_effects(page: Page, result: Result) -> None:
    """What an engineer looks for first, before the full tables."""
    words, members = Wording(result), result.members
    greatest = (
        ("tension", "kN", [(one.force_max_kN, one.id) for one in members]),
        ("compression", "kN", [(-one.force_min_kN, one.id) for one in members]),
        ("moment", "kN·m", [(one.moment_max_kNm, one.id) for one in members]),
        ("reaction", "kN", _downward_reactions(result)),
        ("uplift", "kN", [(one.uplift_kN, one.node) for one in result.hold_downs]),
    )
    rows: list[Sequence[Written]] = []
    for key, unit, found in greatest:
        value, subject = max(found, key=lambda one: round(one[0], 6), default=(0.0, ""))
        if value > _ROUND_OFF_KNM:
            rows.append((page.say(f"greatest_{key}"), value, unit, subject, words.subject(subject)))
    if sag := governing_by_kind(result).get(DEFLECTION):
        rows.append((words.kind(DEFLECTION), sag.demand, sag.unit, subject_code(sag), words.rated(sag)))
    page.table("greatest value unit code place", rows)


def _downward_reactions(result: Result) -> list[tuple[float, str]]:
    candidates, ultimate = Candidates(result), combinations_of(result, "ULS")
    supports = [node.id for node in result.nodes if node.support != "none"]
    return [(max(candidates.reactions_kN(node, name, 1)), node) for node in supports for name in ultimate]


def _analyses_note(page: Page, result: Result) -> list[str]:
    others = [tr(f"option.{name}", page.language) for name in analyses_of(result)[1:]]
    return [page.say("worst_analysis", others="; ".join(others))] if others else []


def _envelope_row(member: Member, language: str) -> NamedRow:
    return {
        "member": member.id,
        "group": group_text(member.group, language),
        "length:m": member.length_m,
        "moment_max:kN·m": member.moment_max_kNm,
        "shear_max:kN": member.shear_max_kN,
        "force_max:kN": member.force_max_kN,
        "force_min:kN": member.force_min_kN,
    }


def _write_end_moments(page: Page, result: Result) -> None:
    """A hinged end has no row."""
    ends = {
        page.say("member_end", member=member.id, node=node): (member.id, end)
        for member in result.members
        for end, node in enumerate((member.start, member.end))
        if any(abs(case.end_moments_kNm[member.id][end]) > _ROUND_OFF_KNM for case in result.cases.values())
    }

    def moment(label: str, case: str) -> float:
        member, end = ends[label]
        return result.cases[case].end_moments_kNm[member][end]

    if ends:
        page.title("end_moments")
        page.text([page.say("end_moments_note")])
        _matrix(page, "member", list(ends), list(result.cases), moment)


def write_forces(page: Page, result: Result) -> None:
    members, candidates = [member.id for member in result.members], Candidates(result)
    is_continuous = result.design.analysis == "continuous"
    worst = [page.say("along_member")] * is_continuous + _analyses_note(page, result)

    def force(member: str, name: str) -> float:
        return largest(candidates.axials_kN(member, name))

    page.title("envelope")
    page.text(worst)
    page.named_table([_envelope_row(member, page.language) for member in result.members])
    page.title("forces_by_case")
    page.text([page.say("case_forces_note")] * is_continuous)
    _matrix(page, "member", members, list(result.cases), force)
    _write_end_moments(page, result)
    page.title("forces_by_combination")
    page.text(worst)
    _matrix(page, "member", members, page.shown(combinations_of(result, "ULS")), force)


def _hold_down_row(anchor: HoldDown) -> NamedRow:
    return {
        "node": anchor.node,
        "uplift:kN": anchor.uplift_kN,
        "combination": anchor.combination,
        "horizontal:kN": anchor.horizontal_kN,
        "resultant:kN": anchor.resultant_kN,
        "bolts": f"{anchor.bolts} M{anchor.diameter_mm:g}" if anchor.bolts else "—",
        "strap:mm": size_text((anchor.strap_thickness_mm, anchor.strap_width_mm)) if anchor.strap_width_mm else "—",
    }


def _brace_row(page: Page, brace: Brace) -> NamedRow:
    return {
        "braced_at": brace.node,
        "held_by": page.say(f"held_by_{brace.held_by}"),
        "compression:kN": brace.compression_kN,
        "brace_force:kN": brace.force_kN,
        "bay_force:kN": brace.bay_force_kN,
        "stiffness:kN/m": brace.stiffness_kN_m,
    }


def _write_bracing(page: Page, result: Result) -> None:
    page.title("bracing")
    page.named_table([_brace_row(page, brace) for brace in result.bracing])
    nodes = {node.id for node in result.nodes}
    if any(brace.node not in nodes for brace in result.bracing):
        page.text([page.say("braced_between")])
    webs = [brace for brace in result.bracing if brace.held_by == "web_brace"]
    page.text((page.say("web_brace", members=" + ".join(one.members), x=one.x_m, y=one.y_m) for one in webs), WARNING)


def write_reactions(page: Page, result: Result) -> None:
    if result.hold_downs:
        page.title("hold_downs")
        page.named_table([_hold_down_row(anchor) for anchor in result.hold_downs])
        if any(anchor.strap_width_mm and not anchor.bolts for anchor in result.hold_downs):
            page.text([page.say("strap_wraps")])
    if result.bracing:
        _write_bracing(page, result)
    supports = [node.id for node in result.nodes if node.support != "none"]
    candidates, ultimate = Candidates(result), page.shown(combinations_of(result, "ULS"))
    page.title("reactions")
    if "wind_reduction" in result.inputs:
        page.text([page.say("reactions_full" if result.hold_downs else "reactions_reduced")])
    page.text(_analyses_note(page, result))
    for start in range(0, len(supports), 3):
        band = [(node, axis) for node in supports[start : start + 3] for axis in (0, 1)]
        found = {
            name: [candidates.reactions_kN(node, name, axis) for node, axis in band]
            for name in (*result.cases, *ultimate)
        }
        header = (page.say("case_or_combination"), *(f"{node} R{'xy'[axis]}" for node, axis in band))
        rows: list[Sequence[Written]] = []
        for label, pick in (("ultimate_max", max), ("ultimate_min", min)):
            extremes = (pick(pick(found[name][column]) for name in ultimate) for column in range(len(band)))
            rows.append((page.say(label), *extremes))
        rows += [(name, *map(largest, columns)) for name, columns in found.items()]
        page.grid([header], rows, TEXT + DECIMALS[2] * len(band))


def _between_nodes_row(page: Page, result: Result, check: Check) -> NamedRow:
    return {
        "member": check.subject,
        "kind": page.say(f"kind_{result.combinations[check.combination].kind}"),
        "combination": check.combination,
        "deflection:mm": check.demand,
        "limit:mm": check.capacity,
        "utilisation": check.utilisation,
    }


def _write_between_nodes(page: Page, result: Result) -> None:
    for name in ("sag", "deflection_between"):
        if rows := [_between_nodes_row(page, result, check) for check in result.checks if check.name == name]:
            page.title(name)
            page.named_table(rows)


def write_deflections(page: Page, result: Result) -> None:
    nodes = [node.id for node in result.nodes]

    def vertical(node: str, name: str) -> float:
        return displacement_mm(result, node, name)[1]

    rows, service = [], page.shown(combinations_of(result, "SLS"))
    for name in service:
        combination = result.combinations[name]
        limits = {node.id: deflection_limit_mm(combination, node) for node in result.nodes}
        node = max(nodes, key=lambda node: abs(vertical(node, name)) / limits[node])
        limit = limits[node]
        travel = vertical(node, name)
        rows.append((name, page.say(f"kind_{combination.kind}"), node, travel, limit, abs(travel) / limit))
    _write_between_nodes(page, result)
    page.title("largest_deflections")
    page.table("combination kind node deflection:mm limit:mm utilisation", rows)
    if result.design.precamber_mm:
        page.text([page.say("precamber", value=result.design.precamber_mm)], WARNING)
    if result.design.spread_mm is not None:
        page.text([page.say("spread", value=result.design.spread_mm, limit=result.inputs["spread_limit_mm"])], WARNING)
    page.title("displacements")
    _matrix(page, "node", nodes, [*result.cases, *service], vertical)
