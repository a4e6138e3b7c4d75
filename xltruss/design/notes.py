"""What a result must say beside its numbers: warnings, and what would help a design that fails."""

import re
from collections.abc import Iterator, Sequence

import numpy as np

from xltruss.design.model import Model
from xltruss.design.trial import Trial
from xltruss.errors import Problem
from xltruss.language import Message, listing, option_label, reworded, table, tr
from xltruss.limits import PASS_LIMIT
from xltruss.project.families import family_of
from xltruss.project.fields import AUTO
from xltruss.project.inputs import Inputs
from xltruss.project.project import roofing
from xltruss.project.spacing import on_battens
from xltruss.result.check import DEFLECTION
from xltruss.result.joints import HoldDown
from xltruss.result.records import PURLIN, Brace, Check, Member, Result, support_of
from xltruss.result.secondary import ROOF_PART
from xltruss.result.wording import Wording
from xltruss.result.wording.subjects import uncapitalised
from xltruss.roof.actions import typed_stations
from xltruss.roof.layout import sets_sheet_overhang
from xltruss.roof.surface import Roof
from xltruss.roof.truss import SAME_PLACE
from xltruss.units import METRE

DEEPEST_FAIR_SHARE = 1 / 8  # of a chord panel's length; an assumption
_SLOPE_TOLERANCE_DEG = 0.01  # nodes are typed to a tenth of a millimetre
_NO_FORCE_KN = 0.05
_OF_JOINTS = (
    *("bolt_sizing", "bolt_diameter_mm", "plate_thickness_mm", "bolt_steel", "plate_steel", "joint_slip", "gussets"),
    *(
        "fasteners",
        "paired_members",
        "web_spread_mm",
        "nail",
        "plywood_thickness_mm",
        "board_thickness_mm",
        "board_width_mm",
    ),
)
_OF_THE_ROOF = {"batten": "battens", "common_rafter": "battens"} | dict.fromkeys(
    ("tail", "left_tail", "right_tail"), "tail"
)
_SUSPECT_PRESSURE_PA = 50  # a smaller load was probably meant in kgf/m²

# A warning that is in none of these lists says that something may be wrong, and comes first.
TO_DESIGN = (
    "uplift",
    "thrust",
    "raised_heel",
    "strap_outside",
    "heavy_fixings",
    "diagonal_feet",
    "batten_fixings",
    "tail_over_seat",
)
TO_CONFIRM = (
    "point_load_at",
    "short_duration",
    "plywood",
    "en_hole_clearance",
    "assumed_roofing",
    "check_chose",
    "en_example_site",
    "en_pinned",
    "en_hardwood",
)
TO_BUILD = (
    *("bracing", "assumed_bracing", "braced_bays", "outriggers", "continuous_purlins", "cut_sheets"),
    *("class_met_by", "class_met_by_none", "longer_than_stock", "wrap_ties", "ties_on_leaves", "seat"),
    *("drill_for_nails", "wrapped_strap", "strap_over_nuts", "high_tail", "cut_steps", "bare_struts"),
    *("driven_nails", "en_washers", "en_glulam_boards"),
    *("nobody_on_battens", "scissors", "batten_joints", "thin_under_brace", "birdsmouth", "en_load_sharing"),
)
STANDING = (
    *("walls", "canopy", "canopy_and_closed", "free_standing", "short_building", "short_mono_pitch", "solar"),
    *("en_borrowed_rules", "en_hardwood_splitting"),
    *("species", "borrowed_rules", "person_on_battens", "emptied", "indeterminate"),
    *("en_snow", "en_walls", "en_canopy", "en_empty_loft"),
)


def by_urgency(found: Sequence[Message | Problem], language: str, roof_support: str = "") -> list[tuple[str, ...]]:
    """Return the texts in three lists: for the designer, for the builder, and standing notes."""
    listed = (TO_DESIGN, TO_CONFIRM, TO_BUILD, STANDING)
    ranks = {f"warning.{name}": rank for rank, names in enumerate(listed, 1) for name in names}
    texts: list[list[str]] = [[] for _ in range(len(listed) + 1)]
    for one in found:
        if isinstance(one, Message):
            texts[ranks.get(one.key, 0)].append(tr(reworded(one.key, roof_support), language, **one.values))
        else:
            texts[0].append(one.text(language))
    to_mend, to_design, to_confirm, to_build, standing = texts
    return [(*to_mend, *to_design, *to_confirm), tuple(to_build), tuple(standing)]


def warnings(
    tried: Trial, members: Sequence[Member], braces: Sequence[Brace], anchors: Sequence[HoldDown]
) -> Iterator[Message]:
    model, loaded = tried.model, tried.model.loaded
    if loaded.standard.caution:
        yield Message(loaded.standard.caution)
    yield from loaded.standard.warnings(loaded.project, loaded.roof, loaded.wind)
    yield from tried.strength.joints.warnings() if tried.strength.joints else [Message("warning.no_joints")]
    yield from _about_the_truss(model, members)
    yield from _about_what_holds_it(braces, anchors)
    yield from _about_the_loads(model)
    yield from _about_the_roof(model, loaded.roof) if loaded.roof else [Message("warning.no_roof")]
    if (loaded.project.nodes or loaded.project.members) and loaded.shape.layout:
        yield Message("warning.custom_unused")
    if unused := _changed_but_unused(model):
        yield Message("warning.inputs_unused", names=", ".join(unused))


def _about_the_truss(model: Model, members: Sequence[Member]) -> Iterator[Message]:
    loaded = model.loaded
    is_simplified = loaded.standard.checks_bending and not loaded.is_continuous
    if is_simplified:
        yield Message("warning.pinned")
    if model.scheme.is_piecemeal:
        yield Message("warning.piecemeal")
    chords = [one for one in members if one.role != "web" and is_simplified]
    if deep := [one.id for one in chords if one.height_mm / METRE > DEEPEST_FAIR_SHARE * one.length_m * PASS_LIMIT]:
        yield Message("warning.deep", members=listing(deep))
    if loaded.shape.heel:
        yield Message("warning.raised_heel", height=loaded.shape.heel)
    if not model.joints and (packed := [one.id for one in members if one.pack_spacing_mm]):
        yield Message("warning.packs_undesigned", members=listing(packed))
    if loaded.shape.typology == "scissors":
        yield Message("warning.scissors")
    if len(loaded.truss.lengths) + len(loaded.truss.tails) > np.count_nonzero(~loaded.truss.fixed):
        yield Message("warning.indeterminate")


def _about_what_holds_it(braces: Sequence[Brace], anchors: Sequence[HoldDown]) -> Iterator[Message]:
    if off_roof := [one.node for one in braces if not one.is_by_roof]:
        yield Message("warning.bracing", nodes=listing(off_roof, 30))
    if unstated := [one.node for one in braces if not one.stated]:
        yield Message("warning.assumed_bracing", nodes=listing(unstated, 30))
    if (uplift := max((one.uplift_kN for one in anchors), default=0)) > 0:
        yield Message("warning.uplift", force=uplift)
    if (thrust := max((one.horizontal_kN for one in anchors), default=0)) > _NO_FORCE_KN:
        yield Message("warning.thrust", force=thrust, resultant=max(one.resultant_kN for one in anchors))


def _about_the_loads(model: Model) -> Iterator[Message]:
    loaded, rows = model.loaded, model.loaded.project.point_loads
    if loaded.shape.layout:
        for place in dict.fromkeys(typed_stations(loaded.project, loaded.truss)):
            x = float(loaded.truss.point(place)[0]) / METRE
            yield Message("warning.point_load_at", node=loaded.truss.name_of(place), x=x)
    for row in rows:
        expected_sign = 1 if row.case == "wind_up" else -1
        if row.fy_kN * expected_sign < 0:
            yield Message("warning.load_up" if row.fy_kN > 0 else "warning.load_down", case=row.case, node=row.node)
    if any(action.kind == "absent" for action in loaded.actions) and any(row.case == "dead" for row in rows):
        yield Message("warning.emptied")
    for name in ("dead_load_Pa", "ceiling_load_Pa", "added_load_Pa", "solar_load_Pa"):
        if 0 < (getattr(loaded.inputs, name) or 0) < _SUSPECT_PRESSURE_PA:
            yield Message("warning.light_load", name=name, value=getattr(loaded.inputs, name))


def _about_the_roof(model: Model, roof: Roof) -> Iterator[Message]:
    loaded, cover, layout = model.loaded, roofing(model.loaded.project), model.loaded.shape.layout
    for check in model.purlin.checks(advisory=True) if model.purlin else ():
        if check.utilisation > 1:
            yield Message(
                "warning.purlin_deflection", demand=check.demand, capacity=check.capacity, name=check.combination
            )
    if layout and layout.is_cut:
        yield Message("warning.cut_sheets", length=layout.sheets[0])
    if bare := [f"{roof.truss.member_ids[member]} ({length:.0f} mm)" for member, length in roof.bare_lengths.items()]:
        yield Message("warning.bare_rafters", members=listing(bare))
    if roof.open_width > SAME_PLACE:
        yield Message("warning.open_roof", width=roof.open_width / METRE)
    flattest = float(roof.slopes_deg.min())
    least = max(cover.slope_min_deg, loaded.standard.clauses.loads.PONDING_SLOPE_DEG)
    if flattest < least - _SLOPE_TOLERANCE_DEG:
        yield Message("warning.flat", slope=flattest, least=least)
    if cover.assumed and cover.assumed != "price_per_m2":
        language = loaded.inputs.language
        name, values = option_label(cover.name, language), _column_titles(cover.assumed, language)
        yield Message("warning.assumed_roofing", name=name, values=values)


def _column_titles(names: str, language: str) -> str:
    """Put each column's title in place of its name. What else was typed stays."""

    def title(found: re.Match[str]) -> str:
        key = f"column.{found[0]}"
        return uncapitalised(tr(key, language)) if "_" in found[0] and key in table() else found[0]

    return re.sub(r"\w+", title, names.replace(", ", "; "))


def _changed_but_unused(model: Model) -> list[str]:
    loaded, inputs, layout, roof = model.loaded, model.loaded.inputs, model.loaded.shape.layout, model.loaded.roof
    has_sheets = bool(layout and layout.sheets)
    width = (loaded.truss.walls[1] - loaded.truss.walls[0]) / METRE
    has_effect = {
        "hill_slope_deg hill_height_m": inputs.topography == "hill",
        "spacing_min_m spacing_max_m": model.scheme.spacing is not None,
        "stock_step_m": inputs.stock_shortest_m is not None,
        "topography": inputs.s1_factor is None,
        "building_use": inputs.s3_factor is None,
        "dominant_opening_ratio": inputs.internal_pressure == "dominant_opening" and inputs.cpi_max is None,
        "overhang_mm": not has_sheets or sets_sheet_overhang(inputs),
        "overhang_min_mm overhang_max_mm lap_min_mm lap_max_mm ridge_gap_mm sheet_layout": has_sheets,
        # A custom truss has its own shape, and these may repeat it.
        "span_m": bool(layout) or abs(inputs.span_m - width) < 0.01,
        "slope_deg": bool(layout) or bool(roof and abs((inputs.slope_deg or 0) - roof.slope_deg) < 0.1),
        "sheets_per_side panels_per_side centre_hanger heel_height_mm": bool(layout),
        "roof_form": bool(layout) or bool(roof and roof.is_mono_pitch),
        "high_overhang_mm": bool(roof and roof.is_mono_pitch),
        "centre_hanger ridge_gap_mm solar_side": not (roof and roof.is_mono_pitch),
        "solar_from_m solar_to_m solar_side": bool(inputs.solar_load_Pa),
        "tank_x_m tank_y_m tank_width_m tank_trusses": bool(inputs.tank_litres),
        "rafter_spacing_mm": bool(model.purlin and roofing(loaded.project).batten_gauge_mm),
        "person_on_battens": bool(roof and (roofing(loaded.project).batten_gauge_mm or not model.purlin)),
        "purlin_thickness_mm purlin_height_mm continuous_purlins": not roof or bool(model.purlin),
        "sheets_per_side": has_sheets or not on_battens(inputs),
        "strap_thickness_mm bracing_on_trusses braced_bays_apart_m": bool(roof) and loaded.is_braced,
        "internal_pressure": inputs.walls == "closed",
        "walls continuous_purlins": bool(roof),
        "scissors_rise_ratio spread_limit_mm": inputs.typology in ("scissors", AUTO),
        "dead_load_Pa live_load_Pa purlin_class purlin_thickness_mm purlin_height_mm": bool(roof),
        "ce_windward ce_leeward ce_along_min ce_along_max ce_local cpi_min cpi_max wind_speed_m_s": bool(roof),
    }
    in_use = _OF_JOINTS if inputs.joints == AUTO else model.joints.traits.inputs if model.joints else ()
    has_effect |= {name: name in in_use for name in _OF_JOINTS}
    names = [name for listed, applies in has_effect.items() if not applies for name in listed.split()]
    names += loaded.standard.unused_inputs
    return [name for name in dict.fromkeys(names) if getattr(inputs, name) != getattr(Inputs, name)]


def is_of_tail(result: Result, check: Check) -> bool:
    return any(check.subject in (one.id, one.start) for one in result.members if one.is_tail)


def _remedy_for(result: Result, check: Check) -> str:
    if check.kind == DEFLECTION and is_of_tail(result, check):
        return "tail_deflection"
    if check.subject.startswith(ROOF_PART):
        return _OF_THE_ROOF.get(check.subject.removeprefix(ROOF_PART), "secondary")
    if check.subject == PURLIN and check.name != "purlin_spacing":
        return "purlin"
    name = "deflection" if check.name.startswith("deflection") else check.name
    return name if f"advice.{name}" in table() else "strength"


def advice(result: Result) -> Iterator[Message]:
    """Yield one remedy for each kind of check that fails, the worst first. A tank's trusses bring their own."""
    failing: dict[str, list[Check]] = {}
    for check in sorted(result.checks, key=lambda one: -one.utilisation):
        if check.utilisation > 1:
            failing.setdefault(_remedy_for(result, check), []).append(check)
    traits = support_of(result), family_of(result.inputs["method"]).name
    for remedy, checks in failing.items():
        yield Message(reworded(f"advice.{remedy}", *traits), subjects=Wording(result).worst_and_others(checks))
