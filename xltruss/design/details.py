"""The hold-downs, bracing and quantities of one design."""

import math
from collections import Counter

import numpy as np

from xltruss.design.trial import Trial
from xltruss.formula.mechanics import anchor_force, second_moment
from xltruss.result.records import Brace, HoldDown, Joint, Quantities
from xltruss.standards.subjects import ROUND_OFF_FORCE
from xltruss.units import KILONEWTON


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
            combination=strength.members.combinations[vertical.argmin()],
            bolts=0,
            diameter_mm=0.0,
            strap_width_mm=0.0,
            strap_thickness_mm=0.0,
            resultant_kN=float(anchor_force(vertical, horizontal).max()),
        )
        found.append(strength.joints.anchored(support, forces) if strength.joints else forces)
    return tuple(found)


def bracing(tried: Trial) -> tuple[Brace, ...]:
    """Each held node is braced for its most compressed member, and as stiffly as its chords need."""
    model, loaded, members = tried.model, tried.model.loaded, tried.strength.members
    if not loaded.restraints:
        return ()
    truss, clauses = loaded.truss, loaded.standard.clauses
    compression = -members.least_force[:, 0, 0]
    modulus = clauses.material.kmod(loaded.inputs) * model.timber.e0_mean_MPa
    inertia = second_moment(members.height, members.thickness)[:, 0, 0]
    stiffness = clauses.bracing.brace_stiffness(modulus, inertia, loaded.lengths_out_of_plane)
    per_bay = min(model.bill.trusses, math.ceil(clauses.bracing.BRACED_BAYS_APART_M / loaded.inputs.spacing_m))
    found = []
    for node in sorted((loaded.restraints.stated | loaded.restraints.assumed) - set(truss.supported_nodes)):
        struts = [arm.member for arm in truss.meeting[node] if compression[arm.member] > ROUND_OFF_FORCE]
        if not struts:
            continue
        strongest = max(struts, key=lambda member: compression[member])
        chords = [member for member in struts if truss.roles[member] != "web"] or [strongest]
        force = float(compression[strongest]) / KILONEWTON
        at_node = clauses.bracing.brace_force(force)
        brace = Brace(
            node=truss.node_ids[node],
            stated=node in loaded.restraints.stated,
            compression_kN=force,
            force_kN=at_node,
            bay_force_kN=clauses.bracing.bay_force(at_node, per_bay),
            stiffness_kN_m=float(stiffness[chords].max()),
        )
        found.append(brace)
    return tuple(found)


def costs(tried: Trial) -> dict[str, float | None]:
    return tried.model.bill.costs(float(tried.mass[0]), float(tried.hardware_cost[0]))


def quantities(tried: Trial, joints: tuple[Joint, ...], anchors: tuple[HoldDown, ...]) -> Quantities:
    bill = tried.model.bill
    counts: Counter[float] = Counter()
    bolted: tuple[Joint | HoldDown, ...] = (*joints, *anchors)
    for one in bolted:
        counts[one.diameter_mm] += one.bolts
    return Quantities(
        trusses=bill.trusses,
        timber_m3=float(tried.mass[0]) / tried.model.timber.density_kg_m3,
        bolts={f"M{diameter:g}": count for diameter, count in sorted(counts.items()) if count},
        plates_kg=float(sum(one.plate_mass_kg for one in joints)),
        purlins_m3=bill.purlins_m3,
        roofing_m2=bill.roofing_m2,
        costs=costs(tried),
    )
