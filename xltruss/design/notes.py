"""What a result must say beside its numbers: warnings, and what would help a design that fails."""

from collections.abc import Iterator, Sequence

from xltruss.checks.purlin import SUBJECT
from xltruss.checks.rating import Check
from xltruss.design.model import Model
from xltruss.design.result import Brace, HoldDown, Member
from xltruss.geometry.layout import has_flush_eaves
from xltruss.geometry.truss import SAME_PLACE
from xltruss.language import Message, listing, table
from xltruss.limits import PASS_LIMIT
from xltruss.loads.roof import Roof
from xltruss.project.fields import AUTO
from xltruss.project.inputs import Inputs
from xltruss.project.project import roofing
from xltruss.units import METRE

DEEPEST_FAIR_SHARE = 1 / 8  # of a chord panel's length; an assumption
_PONDING_SLOPE_DEG = 2.86  # 5 % (NBR 6120 6.4)
_SLOPE_TOLERANCE_DEG = 0.01  # nodes are typed to a tenth of a millimetre
_NO_FORCE_KN = 0.05
_SUSPECT_PRESSURE_PA = 50  # a smaller load was probably meant in kgf/m²
_CODE_ONLY = (
    "top_restraints bottom_restraints webs_are_main maintenance_load_kN internal_pressure ce_leeward ce_along_min "
    "ce_local net_limit_ratio precamber_share brittle_finishes"
)


def warnings(
    model: Model, members: Sequence[Member], braces: Sequence[Brace], anchors: Sequence[HoldDown]
) -> Iterator[Message]:
    frame = model.frame
    inputs, project, roof = frame.inputs, frame.project, frame.roof
    if not frame.method.details:
        yield Message("warning.reference")
    if not frame.jointing:
        yield Message("warning.no_joints")
    else:
        yield Message("warning.seat", length=inputs.bearing_length_mm)
    if project.point_loads and frame.shape.layout:
        at = dict(zip(frame.truss.node_ids, frame.truss.xy[:, 0].tolist(), strict=True))
        for node in dict.fromkeys(row.node for row in project.point_loads):
            yield Message("warning.point_load_at", node=node, x=at[node] / METRE)
    for check in model.purlin.checks(advisory=True) if model.purlin else ():
        if check.utilisation > 1:
            yield Message(
                "warning.purlin_deflection", demand=check.demand, capacity=check.capacity, name=check.combination
            )
    if frame.method.details:
        chords = (one for one in members if one.role != "web")
        if deep := [one.id for one in chords if one.height_mm / METRE > DEEPEST_FAIR_SHARE * one.length_m * PASS_LIMIT]:
            yield Message("warning.deep", members=listing(deep))
    if off_roof := [one.node for one in braces if frame.truss.node_ids.index(one.node) not in frame.truss.purlin_nodes]:
        yield Message("warning.bracing", nodes=listing(off_roof, 30))
    if unstated := [one.node for one in braces if not one.stated]:
        yield Message("warning.assumed_bracing", nodes=listing(unstated, 30))
    if (uplift := max((one.uplift_kN for one in anchors), default=0)) > 0:
        yield Message("warning.uplift", force=uplift)
    if (thrust := max((one.horizontal_kN for one in anchors), default=0)) > _NO_FORCE_KN:
        yield Message("warning.thrust", force=thrust, resultant=max(one.resultant_kN for one in anchors))
    for row in project.point_loads:
        if row.fy_kN * (-1 if row.case == "wind_up" else 1) > 0:
            yield Message("warning.load_up" if row.fy_kN > 0 else "warning.load_down", case=row.case, node=row.node)
    if any(case.action == "absent" for case in frame.cases):
        yield Message("warning.emptied")
    if frame.shape.layout and frame.shape.layout.is_cut:
        yield Message("warning.cut_sheets", length=frame.shape.layout.sheets[0])
    if frame.shape.typology == "scissors":
        yield Message("warning.scissors")
    if not frame.truss.is_determinate:
        yield Message("warning.indeterminate")
    if roof is None:
        yield Message("warning.no_roof")
    else:
        yield from _roof_warnings(model, roof)
    if project.openings and not (frame.method.details and inputs.internal_pressure == "openings"):
        yield Message("warning.openings_unused")
    if (project.nodes or project.members) and frame.shape.layout:
        yield Message("warning.custom_unused")
    if unused := _changed_but_unused(model):
        yield Message("warning.inputs_unused", names=", ".join(unused))
    for name in ("dead_load_Pa", "ceiling_load_Pa", "added_load_Pa"):
        if 0 < (getattr(inputs, name) or 0) < _SUSPECT_PRESSURE_PA:
            yield Message("warning.light_load", name=name, value=getattr(inputs, name))
    if inputs.load_duration not in ("permanent", "long"):
        yield Message("warning.short_duration")


def _roof_warnings(model: Model, roof: Roof) -> Iterator[Message]:
    truss, inputs, cover = roof.truss, model.frame.inputs, roofing(model.frame.project)
    if bare := [f"{truss.member_ids[member]} ({length:.0f} mm)" for member, length in roof.bare_lengths.items()]:
        yield Message("warning.bare_rafters", members=listing(bare))
    if roof.open_width > SAME_PLACE:
        yield Message("warning.open_roof", width=roof.open_width / METRE)
    flattest, least = float(roof.slopes_deg.min()), max(cover.slope_min_deg, _PONDING_SLOPE_DEG)
    if flattest < least - _SLOPE_TOLERANCE_DEG:
        yield Message("warning.flat", slope=flattest, least=least)
    if cover.assumed and cover.assumed != "price_per_m2":
        yield Message("warning.assumed_roofing", name=cover.name, values=cover.assumed)
    if model.frame.method.details:
        if inputs.length_m * METRE * PASS_LIMIT < truss.walls[1] - truss.walls[0]:
            yield Message("warning.short_building")
        yield Message("warning.walls")


def _changed_but_unused(model: Model) -> list[str]:
    frame, inputs, layout = model.frame, model.frame.inputs, model.frame.shape.layout
    has_sheets, roof = bool(layout and layout.sheets), frame.roof
    width = (frame.truss.walls[1] - frame.truss.walls[0]) / METRE
    has_effect = {
        "hill_slope_deg hill_height_m": inputs.topography == "hill",
        "topography": inputs.s1_factor is None,
        "building_use": inputs.s3_factor is None,
        "dominant_opening_ratio": inputs.internal_pressure == "dominant_opening" and inputs.cpi_max is None,
        "overhang_mm": not has_sheets or has_flush_eaves(inputs),
        "overhang_min_mm overhang_max_mm lap_min_mm lap_max_mm ridge_gap_mm sheet_layout": has_sheets,
        # A custom truss has its own shape, and these may repeat it.
        "span_m": bool(layout) or abs(inputs.span_m - width) < 0.01,
        "slope_deg": bool(layout) or bool(roof and abs((inputs.slope_deg or 0) - roof.slope_deg) < 0.1),
        "sheets_per_side centre_hanger": bool(layout),
        "scissors_rise_ratio spread_limit_mm": inputs.typology in ("scissors", AUTO),
        "dead_load_Pa live_load_Pa purlin_class purlin_thickness_mm purlin_height_mm": bool(roof),
        "ce_windward ce_leeward ce_along_min ce_along_max ce_local cpi_min cpi_max wind_speed_m_s": bool(roof),
        "bolt_sizing bolt_diameter_mm plate_thickness_mm bolt_steel plate_steel joint_slip": bool(frame.jointing),
        _CODE_ONLY: frame.method.details,
    }
    names = [name for listed, applies in has_effect.items() if not applies for name in listed.split()]
    return [name for name in dict.fromkeys(names) if getattr(inputs, name) != getattr(Inputs, name)]


def advice(checks: Sequence[Check]) -> Iterator[Message]:
    """Yield one remedy for each kind of check that fails, the worst first."""
    failing: dict[str, list[str]] = {}
    for check in sorted(checks, key=lambda one: -one.utilisation):
        if check.utilisation > 1:
            kind = "purlin" if check.subject == SUBJECT and check.name != "purlin_spacing" else check.name
            kind = "deflection" if kind.startswith("deflection") else kind
            failing.setdefault(kind if f"advice.{kind}" in table() else "strength", []).append(check.subject)
    for kind, subjects in failing.items():
        yield Message(f"advice.{kind}", subjects=listing(list(dict.fromkeys(subjects)), 6))
