"""What a result must say about its timber, battens, eaves, bracing, panels and tank."""

import math
from collections.abc import Iterator, Sequence

from xltruss.design.model import Model
from xltruss.design.purlins import purlin_uplift
from xltruss.design.species import about_the_timber
from xltruss.design.tank import headroom
from xltruss.language import Message, listing
from xltruss.project.families import family_of, table_names
from xltruss.project.inputs import Inputs
from xltruss.project.project import roofing
from xltruss.project.spacing import UNDER_BATTENS_M
from xltruss.result.records import Brace, Member, Purlin
from xltruss.result.secondary import RoofBracing, Secondary
from xltruss.roof.battened import BattenedRoof
from xltruss.roof.bays import spacing_of
from xltruss.roof.tails import seat_depth, seats_of
from xltruss.secondary.braced_groups import BracedGroups
from xltruss.secondary.straps import thinnest_under_brace
from xltruss.standards.common.dowels import Nailing
from xltruss.units import KILONEWTON, METRE

_LIGHTEST_TILE_PA = 350
_SWAY_RATIO = 500.0  # of the span, for the bracing's own deflection; recalled from Eurocode 5
_SPARE_FITTINGS_PA = 25  # for underlay and fixings
_MANY_NAILS = 32  # in one piece, at one connection
_FROM_THE_CATALOGUE = ("outrigger", "runner", "diagonal", "runner_diagonal", "post_diagonal", "bearer")


def warnings(
    model: Model, secondary: Secondary, members: Sequence[Member], braces: Sequence[Brace]
) -> Iterator[Message]:
    loaded, inputs, kinds = model.loaded, model.loaded.inputs, {one.kind for one in secondary.timbers}
    if loaded.standard.designs_details and "species" in table_names(family_of(inputs.method)):
        yield from about_the_timber(loaded.project, loaded.standard, model.timber)
    if "batten" in kinds and inputs.maintenance_load_kN:
        yield Message("warning.person_on_battens" if inputs.person_on_battens else "warning.nobody_on_battens")
    cover = roofing(loaded.project)
    if (
        loaded.standard.designs_details
        and loaded.roof
        and cover.weight_Pa >= _LIGHTEST_TILE_PA
        and not cover.batten_gauge_mm
    ):
        yield Message("warning.no_gauge", name=cover.name)
    if "outrigger" in kinds:
        yield Message("warning.outriggers")
    if inputs.continuous_purlins and model.purlin:
        yield Message("warning.continuous_purlins")
    stocked = {(one.thickness_mm, one.height_mm) for one in loaded.project.catalogue}
    if not model.purlin:  # braces may be of the battens' sizes, and lie either way up
        stocked |= {(one.thickness_mm, one.height_mm) for one in loaded.project.battens}
        stocked |= {(h, b) for b, h in stocked}
    sizes = ((one.thickness_mm, one.height_mm) for one in secondary.timbers if one.kind in _FROM_THE_CATALOGUE)
    if unstocked := [f"{b:g} × {h:g}" for b, h in dict.fromkeys(sizes) if (b, h) not in stocked]:
        yield Message("warning.not_in_catalogue", sizes=listing(unstocked))
    if (longest := max((one.length_m for one in secondary.timbers), default=0)) > inputs.stock_length_m + 1e-9:
        yield Message("warning.longer_than_stock", length=longest)
    if secondary.bracing:
        yield from _about_the_bracing(secondary.bracing, braces)
        if (
            force := max((one.force_kN for one in secondary.fixings if one.straps * one.nails > _MANY_NAILS), default=0)
        ) > 0:
            yield Message("warning.heavy_fixings", force=force)
        if not inputs.bracing_on_trusses:
            yield Message("warning.gable_wind", force=secondary.bracing.chord_force_kN)
        yield from _about_the_ties(model, secondary, members) if model.purlin else ()
    if model.purlin and loaded.standard.designs_details:
        yield from _about_the_purlins_seat(model, model.purlin.purlin, members)
    if loaded.roof and not model.purlin:
        yield from _about_the_battens(model, secondary, members)
    if inputs.solar_load_Pa:
        yield Message("warning.solar")
    if inputs.tank_litres and (room := headroom(loaded))[0] > room[1]:
        yield Message("warning.tank_headroom", height=room[0] / METRE, room=room[1] / METRE)


def _about_the_bracing(bracing: RoofBracing, braces: Sequence[Brace]) -> Iterator[Message]:
    yield Message("warning.braced_bays", count=len(bracing.between_trusses), shear=bracing.shear_kN)
    if soft := [one for one in braces if one.stiffness_kN_m > bracing.stiffness_kN_m]:
        needed, places = max(one.stiffness_kN_m for one in soft), listing([one.node for one in soft])
        yield Message("warning.soft_bracing", given=bracing.stiffness_kN_m, needed=needed, nodes=places)


def _about_the_purlins_seat(model: Model, purlin: Purlin, members: Sequence[Member]) -> Iterator[Message]:
    """Two purlins butt over the middle of the chord, unless they run on. The person is left out."""
    loaded, rules = model.loaded, model.loaded.standard.clauses
    chord = min(one.thickness_mm * one.leaves for one in members if one.role == "top")
    contact = 2 * rules.members.bearing_length(chord / 2)
    pressing = -purlin_uplift(purlin, loaded.table.ultimate).ravel() / loaded.table.strength.kmod.ravel()
    strength = min(rules.material.design_strength(one.fc90k_MPa, one.gamma_w) for one in (purlin.timber, model.timber))
    if (ratio := float(pressing.max() / (purlin.thickness_mm * contact * strength))) > 1:
        yield Message("warning.purlin_seat", ratio=ratio, length=ratio * chord)


def _about_the_battens(model: Model, secondary: Secondary, members: Sequence[Member]) -> Iterator[Message]:
    loaded, truss = model.loaded, model.loaded.truss
    if spacing_of(loaded.inputs) > UNDER_BATTENS_M[1] + 1e-9:
        yield Message("warning.far_apart_for_battens", most=UNDER_BATTENS_M[1])
    bracing = secondary.bracing
    if bracing and bracing.sway_mm > truss.span / _SWAY_RATIO:
        yield Message("warning.bracing_sways", sway=bracing.sway_mm, ratio=_SWAY_RATIO)
    if bracing and isinstance(loaded.roof, BattenedRoof):
        groups = BracedGroups(loaded.inputs, loaded.standard.clauses, loaded.roof)
        pull = max(groups.along_chord(plane, bracing.shear_kN) for plane in groups.planes)
        yield Message("warning.diagonal_feet", pull=pull, lift=pull * math.sin(math.radians(loaded.roof.slope_deg)))
    if bracing and min(one.thickness_mm for one in members) < (least := thinnest_under_brace(loaded.project)):
        yield Message("warning.thin_under_brace", least=float(least))
    yield Message("warning.batten_fixings", force=secondary.batten_uplift_kN)
    yield Message("warning.batten_joints")
    cover = roofing(loaded.project)
    if cover.batten_gauge_mm and (spare := cover.fittings_Pa - secondary.battens_Pa) > _SPARE_FITTINGS_PA:
        yield Message("warning.spare_fittings", value=spare)
    depths = {
        tail: float(
            seat_depth(loaded.inputs, truss.directions[tail, 1], members[tail].height_mm, members[tie].height_mm)
        )
        for tail, tie in seats_of(truss).items()
    }
    if (depth := max(depths.values(), default=0.0)) >= 1 and loaded.is_on_steel:
        plumb = max(own / abs(float(truss.directions[tail, 0])) for tail, own in depths.items())
        yield Message("warning.tail_over_seat", height=plumb)
    elif depth >= 1:
        yield Message("warning.birdsmouth", depth=depth, length=float(loaded.inputs.bearing_length_mm))


def _about_the_ties(model: Model, secondary: Secondary, members: Sequence[Member]) -> Iterator[Message]:
    """A tie's lowest nails stand at the edge distance. Where the chord would split even so, the tie must wrap it."""
    loaded, tie = model.loaded, next(one for one in secondary.fixings if one.kind == "purlin_tie")
    timber, dowels = loaded.standard.clauses.fasteners, loaded.standard.clauses.dowels
    diameter = next(one.diameter_mm for one in loaded.project.nails if one.name == tie.nail)
    nailing = Nailing(diameter, model.timber.density_k_kg_m3, math.inf)
    edge, kmod = float(dowels.nail_edge_distance(nailing)), float(loaded.table.strength.joint_kmod.min())
    chords = [one for one in members if one.role == "top"]

    def holds(chord: Member) -> bool:
        if chord.height_mm < 2 * edge + dowels.nail_across_grain(nailing, 1.0):
            return False
        splitting = timber.splitting_resistance(
            chord.thickness_mm * chord.leaves, chord.height_mm, chord.height_mm - edge
        )
        return bool(
            tie.force_kN * KILONEWTON / 2 <= timber.design_resistance(splitting, model.timber.gamma_joint, kmod)
        )

    if not all(map(holds, chords)):
        yield Message("warning.wrap_ties")
    if any(one.leaves > 1 for one in chords):
        yield Message("warning.ties_on_leaves")


def not_checked(inputs: Inputs, secondary: Secondary) -> list[str]:
    kinds = {one.kind for one in secondary.timbers}
    return [
        *(("braced_bay_effects", "cleats") if secondary.bracing else ("bracing_members", "purlin_fixings")),
        *["bracing_on_trusses"] * bool(secondary.bracing and not inputs.bracing_on_trusses),
        "tile_fixings" if "batten" in kinds else "sheet_fixings",
        *["tank_platform"] * ("bearer" in kinds),
    ]
