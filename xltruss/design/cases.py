"""The record of each load case of one design, with the account of its load."""

from collections.abc import Sequence

import numpy as np

from xltruss.design.trial import Trial
from xltruss.result.records import Balance, Case, Pair
from xltruss.units import GRAVITY, KILONEWTON, METRE, SQUARE_METRE, Floats

_MOST_UNBALANCED = 1e-5  # of the load


def _pairs(names: Sequence[str], vectors: Floats) -> dict[str, Pair]:
    return {name: (x, y) for name, (x, y) in zip(names, (vectors.reshape(-1, 2) + 0.0).tolist(), strict=True)}


def _in_kN(force: Floats) -> Pair:
    x, y = ((force / KILONEWTON).round(9) + 0.0).tolist()
    return x, y


def _balance(tried: Trial, number: int, reactions: Floats) -> Balance:
    """The load is summed here from pressures and masses, so a load that missed the nodes cannot go unseen."""
    action, purlin = tried.model.loaded.actions[number], tried.model.purlin
    on_area = action.on_area.total if action.on_area else np.zeros(2)
    other = action.at_points.sum(axis=0)
    if action.kind == "self_weight":
        other[1] = -tried.mass[0] * GRAVITY - (purlin.purlin.count * purlin.purlin.weight_N if purlin else 0)
    scale = np.abs(tried.solution.loads[:, number]).sum() + np.abs(on_area).sum() + 1e-3
    if np.abs(on_area + other + reactions).max() > _MOST_UNBALANCED * scale:
        raise ArithmeticError(f"the reactions of case {action.name} do not return its load")
    return Balance(
        area_m2=action.on_area.area / SQUARE_METRE if action.on_area else 0.0,
        on_area_kN=_in_kN(on_area),
        other_kN=_in_kN(other),
        reactions_kN=_in_kN(reactions),
    )


def case_record(tried: Trial, number: int, displacements: Floats) -> Case:
    loaded, effects = tried.model.loaded, tried.solution.effects
    truss, action = loaded.truss, loaded.actions[number]
    reactions = np.column_stack([effects.reaction_x[number], effects.reaction_y[number]])
    on_joints = np.column_stack([effects.along[number], effects.across[number]])
    axial = effects.axial[number, :, 0] / KILONEWTON + 0.0

    def where_bent(amounts: Floats | None, unit: float) -> dict[str, float]:
        if amounts is None:
            return {}
        return {truss.member_ids[member]: float(amounts[member]) / unit for member in np.flatnonzero(amounts)}

    return Case(
        action=action.kind,
        loads_kN=_pairs(truss.node_ids, tried.solution.loads[:, number, 0] / KILONEWTON),
        forces_kN=dict(zip(truss.member_ids, axial.tolist(), strict=True)),
        displacements_mm=_pairs(truss.node_ids, displacements),
        reactions_kN=_pairs(truss.support_ids, reactions / KILONEWTON),
        moments_kNm=where_bent(action.moments, KILONEWTON * METRE),
        shears_kN=where_bent(action.shears, KILONEWTON),
        joint_forces_kN=_pairs(loaded.connections.ids if loaded.connections else (), on_joints / KILONEWTON),
        balance=_balance(tried, number, reactions.sum(axis=0)),
    )
