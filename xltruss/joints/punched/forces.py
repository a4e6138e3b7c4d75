"""The table for the fabricator: what each piece hands to its plates."""

from collections.abc import Iterator

import numpy as np

from xltruss.formula.check import unlabelled
from xltruss.joints.system import JointLayout, JointLoads
from xltruss.limits import first_greatest
from xltruss.result.joints import PlateForce
from xltruss.units import KILONEWTON, METRE, Bools, Floats

_NOTHING = 0.005  # kN or kN·m, which would print as zero


def is_plated(layout: JointLayout) -> Bools:
    """Of each connection. A piece that meets no other, as at the tip of a tail, has no plate."""
    names = [one.name for one in layout.connections.each]
    return np.array([names.count(name) > 1 for name in names])


def _on_plates(layout: JointLayout, loads: JointLoads) -> Floats:
    """[N, V or M, combination, connection], of the first design. A piece on a wall brings its reaction."""
    effects, connections, truss = loads.on_steel, layout.connections, layout.truss
    along, across = effects.along[..., 0, 0].copy(), effects.across[..., 0, 0].copy()
    moment = effects.couple[..., 0, 0].copy() if effects.has_moments else 0 * along
    for support, (node, member) in enumerate(zip(truss.supported_nodes, truss.bearing_members, strict=True)):
        is_on_member = (connections.members == member) | (connections.second_members == member)
        (bearer,) = np.flatnonzero((connections.nodes == node) & is_on_member)
        reaction = np.column_stack([effects.reaction_x[:, support, 0, 0], effects.reaction_y[:, support, 0, 0]])
        along[:, bearer] += reaction @ connections.axes[bearer]
        across[:, bearer] += reaction @ connections.normals[bearer]
        moment[:, bearer] += reaction[:, 1] * layout.bearing_levers[support]
    return np.asarray(np.stack([along, across, moment / METRE]) * loads.terms.usable_share / KILONEWTON)


def _governing(forces: Floats, kmod: Floats, height_m: float) -> list[int]:
    """The teeth feel a force over kmod, and the steel feels it outright. Half of a plate takes N / 2 and 2 M / h."""
    along, across, moment = forces
    at_edge = 4 * np.abs(moment) / height_m
    outright = (along, -along, np.hypot(along, across), along + at_edge, at_edge - along)
    measures = [*(one / kmod for one in (*outright, np.abs(across), np.abs(moment))), *outright]
    return list(dict.fromkeys(int(first_greatest(one)) for one in measures if one.max() > _NOTHING)) or [0]


def forces_of(layout: JointLayout, loads: JointLoads) -> Iterator[PlateForce]:
    forces, kmod, ids = _on_plates(layout, loads), loads.kmod.ravel(), layout.truss.member_ids
    for number in np.flatnonzero(is_plated(layout)).tolist():
        connection = layout.connections.each[number]
        height_m = float(loads.members.height[connection.arms[0].member, 0, 0]) / METRE
        for row in _governing(forces[..., number], kmod, height_m):
            combination, analysis = unlabelled(loads.members.combinations[row])
            axial, shear, moment = (forces[:, row, number].round(9) + 0.0).tolist()
            yield PlateForce(
                joint=connection.id,
                node=connection.name,
                members=tuple(ids[arm.member] for arm in connection.arms),
                combination=combination,
                analysis=analysis,
                kmod=float(kmod[row]),
                axial_kN=axial,
                shear_kN=shear,
                moment_kNm=moment,
            )
