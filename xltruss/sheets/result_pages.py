"""What each result sheet says."""

import math
from collections.abc import Callable, Sequence
from functools import partial

from xltruss.language import tr
from xltruss.result.combined import combinations_of, deflection_limit_mm, displacement_mm, force_kN, reaction_kN
from xltruss.result.records import PURLIN, Result
from xltruss.sheets.host import Written
from xltruss.sheets.page import FAILS, HEADER, PASSES, ROW, WARNING, Page
from xltruss.sheets.phrases import (
    alternative_text,
    failure_texts,
    group_text,
    rated_text,
    search_masses,
    shape_text,
    size_text,
)

_COLUMNS_ACROSS = 6
_MOST_FAILURES_SUMMARISED = 15
_MOST_MATRIX_CELLS = 100_000


def _summary(page: Page, result: Result) -> None:
    design, inputs, language, costs = result.design, result.inputs, page.language, result.quantities.costs
    page.add(
        ROW, page.say("project"), " · ".join(text for text in (inputs["project_name"], inputs["author"]) if text) or "—"
    )
    page.add(ROW, page.say("truss"), shape_text(result))
    page.add(ROW, tr("input.method", language), tr(f"option.{inputs['method']}", language))
    page.add(ROW, tr("input.strength_class", language), design.strength_class)
    page.add(ROW, page.say("truss_mass"), design.mass_kg)
    page.add(ROW, page.say("largest_utilisation"), design.utilisation)
    page.add(ROW, page.say("governing"), rated_text(design.governing, language))
    page.add(ROW, page.say("roof_cost", currency=inputs["currency"]), "—" if costs["total"] is None else costs["total"])
    page.leave_room_for_chart()

    page.title("sections" if result.passes else "nearest_sections")
    rows: list[Sequence[Written]] = []
    for group, size in design.sections.items():
        own = [member for member in result.members if member.group == group]
        rows.append(
            (
                group_text(group, language),
                *size,
                len(own),
                sum(one.length_m for one in own),
                max(one.utilisation for one in own),
            )
        )
    if purlin := result.purlin:
        worst = max(check.utilisation for check in result.checks if check.subject == PURLIN)
        name = f"{tr('option.purlin', language)} ({purlin.timber.name})"
        rows.append((name, purlin.thickness_mm, purlin.height_mm, purlin.count, purlin.count * purlin.span_m, worst))
    page.table("group thickness:mm height:mm count length:m utilisation", rows)
    if result.roofing and result.roofing.sheets_mm:
        sheets = " + ".join(f"{sheet:g}" for sheet in result.roofing.sheets_mm)
        page.text([page.say("sheets", sheets=sheets, lap=result.roofing.lap_mm, overhang=result.roofing.overhang_mm)])

    if failing := failure_texts(result):
        page.title("failing", count=len(failing))
        page.text(failing[:_MOST_FAILURES_SUMMARISED], WARNING, "• ")
        page.title("advice")
        page.text(result.advice, bullet="• ")
    page.title("warnings")
    page.text([tr("status.review", language), *result.warnings], WARNING, "• ")
    page.title("not_checked")
    page.text(result.not_checked, bullet="• ")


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


def _forces(page: Page, result: Result) -> None:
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


def _utilisation(page: Page, result: Result) -> None:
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


def _reactions(page: Page, result: Result) -> None:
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


def _deflections(page: Page, result: Result) -> None:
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


def _loads(page: Page, result: Result) -> None:
    page.title("load_account")
    balances = {name: case.balance for name, case in result.cases.items()}
    page.table(
        "case loaded_area:m² on_area_x:kN on_area_y:kN other_x:kN other_y:kN reactions_x:kN reactions_y:kN",
        [(name, one.area_m2, *one.on_area_kN, *one.other_kN, *one.reactions_kN) for name, one in balances.items()],
    )
    page.title("nodes")
    page.table(
        "node x:m y:m support purlins",
        [
            (
                n.id,
                n.x_m,
                n.y_m,
                None if n.support == "none" else tr(f"option.{n.support}", page.language),
                n.purlins or None,
            )
            for n in result.nodes
        ],
    )
    page.title("combinations")
    for name, one in result.combinations.items():
        terms = " + ".join(page.say("term", factor=factor, case=case) for case, factor in one.factors.items())
        kind = page.say("kmod", value=one.kmod) if one.limit_state == "ULS" else page.say(f"kind_{one.kind}")
        page.text([f"{name} ({kind}) = {terms}"], ROW)


def _wind(page: Page, result: Result) -> None:
    wind, language = result.wind, page.language
    page.title("wind_speed", speed=result.inputs["wind_speed_m_s"], category=result.inputs["terrain_category"])
    page.table(
        "direction size_class z:m s1 b fr p s2 s3 vk:m/s q:Pa",
        [
            (
                page.say(f"direction_{s.direction}"),
                s.size_class,
                s.height_m,
                s.s1,
                s.b,
                s.fr,
                s.p,
                s.s2,
                s.s3,
                s.vk_m_s,
                s.q_Pa,
            )
            for s in wind.speeds
        ],
    )
    page.text([page.say("wind_steps")])
    if not wind.zones:
        return
    page.title("wind_zones")
    page.table(
        "wind_from zone from:m to:m ce_left ce_right cpi q:Pa net_left:Pa net_right:Pa case",
        [
            (f"{tr(f'option.{z.windward_face}', language)} ({z.direction}°)", z.zone, z.from_m, z.to_m,
             z.ce_left, z.ce_right, z.cpi, round(z.q_Pa), round(z.left_Pa), round(z.right_Pa), z.case or "—")
            for z in wind.zones
        ],
    )  # fmt: skip
    page.text([page.say(f"zones_{result.inputs['method']}")])
    page.title("wind_purlins")
    page.text(
        [
            page.say(
                "purlin_wind",
                ce=wind.purlin_ce,
                up=wind.purlin_up_Pa,
                down=wind.purlin_down_Pa,
                eave=wind.purlin_eave_up_Pa,
            )
        ]
    )


def _joints(page: Page, result: Result) -> None:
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


def _search(page: Page, result: Result) -> None:
    search = result.search
    page.text([] if search and search.history else [page.say("no_history")])
    page.leave_room_for_chart()
    if search is None or not result.passes:
        return
    page.title("how_found")
    page.table("search mass:kg", search_masses(search, page.language))
    page.text([page.say("variants", count=search.variants)])
    if result.alternatives:
        page.title("alternatives")
    for one in result.alternatives:
        page.add("")
        page.text([alternative_text(one, page.language)])
        page.table(
            "group thickness:mm height:mm",
            [(group_text(name, page.language), *size) for name, size in one.design.sections.items()],
        )


_PAGES = {
    "summary": _summary,
    "forces": _forces,
    "utilisation": _utilisation,
    "reactions": _reactions,
    "deflections": _deflections,
    "loads": _loads,
    "wind": _wind,
    "joints": _joints,
    "search": _search,
}


def result_pages(result: Result) -> list[Page]:
    """Every page opens with the verdict."""
    pages = [Page(key, result.inputs["language"]) for key in _PAGES]
    for page in pages:
        page.add(PASSES if result.passes else FAILS, tr(f"status.{result.status}", page.language))
        _PAGES[page.key](page, result)
    return pages
