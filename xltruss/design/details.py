"""The hold-downs, bracing and quantities of one design."""

from collections import Counter

import numpy as np

from xltruss.design.roof_frame import RoofFrame
from xltruss.design.trial import Trial
from xltruss.formula.check import unlabelled
from xltruss.formula.mechanics import anchor_force, rod_mass, second_moment
from xltruss.limits import first_greatest
from xltruss.quantities.purchase import Purchase, costs_of
from xltruss.result.joints import HoldDown, Joint
from xltruss.result.records import Brace, Quantities, Woodwork
from xltruss.roof.restraints import COUNTED_ON, braced_places
from xltruss.secondary.braced_bays import trusses_held
from xltruss.standards.subjects import ROUND_OFF_FORCE
from xltruss.units import GRAVITY, KILONEWTON, METRE


def hold_downs(tried: Trial) -> tuple[HoldDown, ...]:
    loaded, strength = tried.model.loaded, tried.strength
    if not loaded.standard.designs_details:
        return ()
    found = []
    for support, node in enumerate(loaded.truss.support_ids):
        vertical = strength.on_steel.reaction_y[:, support, 0, 0] / KILONEWTON
        horizontal = strength.on_steel.reaction_x[:, support, 0, 0] / KILONEWTON
        forces = HoldDown(
            node=node,
            uplift_kN=max(0.0, -float(vertical.min())),
            horizontal_kN=float(np.abs(horizontal).max()),
            combination=unlabelled(strength.members.combinations[first_greatest(-vertical)])[0],
            bolts=0,
            diameter_mm=0.0,
            strap_width_mm=0.0,
            strap_thickness_mm=0.0,
            resultant_kN=float(anchor_force(vertical, horizontal).max()),
        )
        found.append(strength.joints.anchored(support, forces) if strength.joints else forces)
    return tuple(found)


def bracing(tried: Trial) -> tuple[Brace, ...]:
    """Each held place is braced for its most compressed member, and as stiffly as its chords need."""
    model, loaded, members = tried.model, tried.model.loaded, tried.strength.members
    if not model.restraints:
        return ()
    truss, clauses = loaded.truss, loaded.standard.clauses
    compression = np.maximum(-members.least_force_ever[:, 0, 0], 0)
    modulus = clauses.material.kmod(loaded.inputs) * model.timber.e0_mean_MPa
    # A pair is taken as solid, which asks most of its braces.
    overall = members.width + (members.pairs.gap if members.pairs else 0)
    inertia = second_moment(members.height, overall)[:, 0, 0]
    lengths = model.lengths_out_of_plane
    per_bay = trusses_held(loaded.inputs, clauses)
    found = []
    for place, held, held_by in braced_places(truss, model.restraints):
        struts = [member for member in held if compression[member] > ROUND_OFF_FORCE or held_by in COUNTED_ON]
        if not struts:
            continue
        strongest = max(struts, key=lambda member: compression[member])
        chords = [member for member in struts if truss.roles[member] != "web"] or [strongest]
        force = float(compression[strongest]) / KILONEWTON
        at_node = clauses.bracing.brace_force(force)
        push = float((compression / lengths)[struts].max())
        stiffness = clauses.bracing.brace_stiffness(modulus, inertia[chords], lengths[chords], push)
        x, y = (truss.point(place) / METRE).tolist()
        brace = Brace(
            node=truss.name_of(place),
            stated=held_by != "added",
            compression_kN=force,
            force_kN=at_node,
            bay_force_kN=clauses.bracing.bay_force(at_node, per_bay),
            stiffness_kN_m=float(np.max(stiffness)),
            held_by=held_by,
            members=tuple(truss.member_ids[member] for member in held),
            x_m=x,
            y_m=y,
        )
        found.append(brace)
    return tuple(found)


def joints_mass(tried: Trial) -> float:
    return float(tried.joint_state.springs.weight.sum()) / GRAVITY if tried.joint_state else 0.0


def quantities(tried: Trial, made: Woodwork, frame: RoofFrame | None, purchases: list[Purchase]) -> Quantities:
    counts: Counter[float] = Counter()
    bolted: tuple[Joint | HoldDown, ...] = (*made.joints, *made.hold_downs)
    for one in bolted:
        counts[one.diameter_mm] += one.bolts

    def amount_of(material: str) -> float:
        return float(sum(one.amount for one in made.parts if one.material == material and one.kind != "piece"))

    return Quantities(
        trusses=tried.model.trusses,
        timber_m3=float(tried.mass[0]) / tried.model.timber.density_kg_m3,
        bolts={f"M{diameter:g}": count for diameter, count in sorted(counts.items()) if count},
        plates_kg=sum(one.plate_mass_kg for one in made.joints) + amount_of("steel"),
        boards_m3=amount_of("timber"),
        plywood_m2=amount_of("plywood"),
        nails_kg=float(sum(one.nails * rod_mass(one.diameter_mm, one.length_mm) for one in made.joints)),
        joints_kg=joints_mass(tried),
        purlins_m3=frame.deck.purlins_m3 if frame else 0.0,
        roofing_m2=frame.deck.roofing_m2 if frame else 0.0,
        secondary_m3=frame.secondary_m3 if frame else 0.0,
        costs=costs_of(purchases),
    )
