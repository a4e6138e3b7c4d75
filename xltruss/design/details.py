"""The joints, hold-downs, bracing and quantities of one evaluated design."""

import math
from collections import Counter

import numpy as np

from xltruss.checks import bolts
from xltruss.checks.members import ROUND_OFF_FORCE
from xltruss.design.evaluation import Evaluation
from xltruss.design.result import Brace, HoldDown, Joint, Quantities
from xltruss.limits import settled
from xltruss.loads.combinations import modification_factor
from xltruss.units import KILONEWTON, Floats

BRACE_SHARE = 1 / 150  # NBR 7190-1 6.6
BRACED_BAYS_APART_M = 20.0


def joints(tried: Evaluation) -> tuple[Joint, ...]:
    patterns, ids = tried.strength.patterns, tried.model.frame.truss.member_ids
    if not patterns:
        return ()
    groups, setbacks = patterns.jointing.connections, tried.strength.setbacks

    def listed(values: Floats) -> list[float]:
        return list(np.broadcast_to(values, patterns.count.shape)[:, 0, 0].tolist())

    between_rows = (patterns.height - patterns.edge - patterns.other_edge) / np.maximum(patterns.rows - 1, 1)
    between_rows *= patterns.rows > 1
    shift = (patterns.edge - patterns.other_edge) / 2
    from_middle = (patterns.height - (patterns.rows - 1) * between_rows) / 2
    columns = {
        "diameter_mm": listed(patterns.diameter),
        "plate_mm": listed(patterns.plate),
        "utilisation": listed(settled(np.max([rating.ratio for rating in patterns.ratings], axis=0))),
        "pitch_mm": listed(bolts.pitch(patterns.diameter)),
        "row_spacing_mm": listed(between_rows),
        "end_distance_mm": listed(bolts.end_distance(patterns.diameter)),
        "edge_distance_mm": listed(from_middle + shift),
        "setback_mm": listed(setbacks),
        "plate_length_mm": listed(patterns.plate_length(setbacks)),
        "plate_mass_kg": listed(patterns.plate_mass(setbacks)),
    }
    # The bolts press against the force that the timber hands them, so the group gives way along that force.
    offsets = (shift[:, 0] * patterns.jointing.across_sense[:, None] * groups.axes[:, ::-1] * (-1, 1) + 0.0).tolist()
    rows, in_row, across = listed(patterns.rows), listed(patterns.in_row), listed(patterns.jointing.across_grain)
    return tuple(
        Joint(
            id=check.subject,
            node=groups.names[index],
            member=ids[groups.members[index, 0]],
            members=tuple(dict.fromkeys(ids[member] for member in groups.members[index])),
            bolts=round(rows[index] * in_row[index]),
            demand_kN=check.demand,
            capacity_kN=check.capacity,
            combination=check.combination,
            rows=round(rows[index]),
            bolts_per_row=round(in_row[index]),
            across_grain=bool(across[index]),
            loaded_edges=round(across[index] + patterns.jointing.both_edges[index].item()),
            offset_mm=(offsets[index][0], offsets[index][1]),
            **{name: values[index] for name, values in columns.items()},
        )
        for index, check in enumerate(patterns.ratings[0].records(negligible=-1))
    )


def hold_downs(tried: Evaluation) -> tuple[HoldDown, ...]:
    """The strap lies between the side plates, and is as thick as both together."""
    frame, strength = tried.model.frame, tried.strength
    if not frame.method.details:
        return ()
    found = []
    for index, node in enumerate(frame.truss.supported_nodes):
        uplift = strength.uplift[:, index, 0, 0]
        thrust = np.abs(strength.on_steel[:, frame.reactions][:, 2 * index, 0, 0]).max()
        resultant = float(strength.anchor_force[:, index].max()) / KILONEWTON
        count, diameter, width, thickness = 0, 0.0, 0.0, 0.0
        if strength.pattern_options and frame.jointing:
            smallest, steel = strength.pattern_options[0], frame.jointing.plate_steel
            count, diameter = round(strength.anchor_bolts[index, 0, 0]), smallest.diameter.item()
            thickness = 2 * smallest.plate.item()
            per_width = strength.anchor_force[:, index].max() / thickness
            net = per_width * bolts.GAMMA_RUPTURE / steel.fu_MPa + bolts.plate_hole(diameter)
            least = max(per_width * bolts.GAMMA_YIELD / steel.fy_MPa, net, 2 * bolts.PLATE_END_DIAMETERS * diameter)
            width = 5.0 * math.ceil(least / 5)
        forces = (max(0.0, float(uplift.max())) / KILONEWTON, float(thrust) / KILONEWTON)
        combination = frame.table.names[uplift.argmax()]
        name = frame.truss.node_ids[node]
        found.append(HoldDown(name, *forces, combination, count, diameter, width, thickness, resultant))
    return tuple(found)


def bracing(tried: Evaluation) -> tuple[Brace, ...]:
    """F1d = Nd / 150 at a node, Fd = (2/3) n F1d on a braced bay, and K = 4 π² E0,ef I / L1³ at most (6.6)."""
    model, frame, members = tried.model, tried.model.frame, tried.strength.members
    if not frame.restraints:
        return ()
    truss, lengths = frame.truss, frame.restraints.buckling_lengths
    compression = -members.least_force[:, 0, 0]
    modulus = modification_factor(frame.inputs) * model.timber.e0_mean_MPa
    stiffness = 4 * math.pi**2 * modulus * (members.height * members.thickness**3 / 12)[:, 0, 0] / lengths**3
    per_bay = min(model.trusses, math.ceil(BRACED_BAYS_APART_M / frame.inputs.spacing_m))
    found = []
    for node in sorted((frame.restraints.stated | frame.restraints.assumed) - set(truss.supported_nodes)):
        struts = [member for member, _, _ in truss.meeting[node] if compression[member] > ROUND_OFF_FORCE]
        if struts:
            strongest = max(struts, key=lambda member: compression[member])
            chords = [member for member in struts if truss.roles[member] != "web"] or [strongest]
            force = float(compression[strongest]) / KILONEWTON
            forces = (force, force * BRACE_SHARE, 2 / 3 * per_bay * force * BRACE_SHARE)
            stated = node in frame.restraints.stated
            found.append(Brace(truss.node_ids[node], stated, *forces, float(stiffness[chords].max())))
    return tuple(found)


def costs(tried: Evaluation) -> dict[str, float | None]:
    model = tried.model
    parts = {
        "timber": model.trusses * model.price_per_kg * float(tried.mass[0]),
        "hardware": model.trusses * float(tried.hardware_cost[0]),
        "purlins": model.purlin_cost,
        "roofing": model.roofing_cost,
    }
    parts["total"] = sum(parts.values())
    return {name: None if math.isnan(value) else value for name, value in parts.items()}


def quantities(tried: Evaluation, designed: tuple[Joint, ...], anchors: tuple[HoldDown, ...]) -> Quantities:
    model = tried.model
    counts: Counter[float] = Counter()
    for diameter, count in [(one.diameter_mm, one.bolts) for one in designed] + [
        (a.diameter_mm, a.bolts) for a in anchors
    ]:
        counts[diameter] += count
    return Quantities(
        trusses=model.trusses,
        timber_m3=float(tried.mass[0]) / model.timber.density_kg_m3,
        bolts={f"M{diameter:g}": count for diameter, count in sorted(counts.items()) if count},
        plates_kg=float(sum(one.plate_mass_kg for one in designed)),
        purlins_m3=model.purlin_volume_m3,
        roofing_m2=model.roof_area_m2,
        costs=costs(tried),
    )
