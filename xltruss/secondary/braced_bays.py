"""Which bays are braced, the wind along the ridge that each takes, and what that does to the trusses beside it."""

import math
from dataclasses import replace

import numpy as np

from xltruss.project.inputs import Inputs
from xltruss.project.spacing import on_battens
from xltruss.result.wind import Wind, WindZone
from xltruss.roof.actions import Action
from xltruss.roof.bays import bay_count, spacing_of
from xltruss.roof.loading import Loading
from xltruss.roof.surface import Roof
from xltruss.standards.standard import Clauses
from xltruss.units import METRE, PASCAL, Floats

_GROUPS_APART_M = 12.0  # under battens, so that the forces suit nailed boards; assumed


def most_apart_m(inputs: Inputs, rules: Clauses) -> float:
    usual = _GROUPS_APART_M if on_battens(inputs) else math.inf
    return float(min(inputs.braced_bays_apart_m or usual, rules.bracing.BRACED_BAYS_APART_M))


def braced_bays(inputs: Inputs, rules: Clauses) -> tuple[int, ...]:
    """One at each end, and others no further apart than the standard allows. Two bays need only one."""
    bays = bay_count(inputs)
    if bays <= 2:
        return (0,)
    most_apart = max(1, math.floor(most_apart_m(inputs, rules) * bays / inputs.length_m + 1e-9))
    gaps = math.ceil((bays - 1) / most_apart)
    return tuple(round(number * (bays - 1) / gaps) for number in range(gaps + 1))


def trusses_held(inputs: Inputs, rules: Clauses) -> int:
    """By one braced bay. Under battens, a group of them holds the trusses halfway to the next."""
    if on_battens(inputs):
        groups = len(braced_bays(inputs, rules))
        return math.ceil((bay_count(inputs) + 1) / (groups if groups <= 2 else groups - 1))
    return min(bay_count(inputs) + 1, math.ceil(most_apart_m(inputs, rules) / spacing_of(inputs)))


def heights_above_walls(roof: Roof) -> Floats:
    """Of each purlin."""
    return np.asarray(np.maximum(roof.points[:, 1] - roof.truss.xy[roof.truss.supported_nodes, 1].min(), 0))


def exposure(inputs: Inputs, rules: Clauses, roof: Roof, wind: Wind) -> dict[str, float]:
    """Each braced bay can take a whole gable. They share the friction on the roof, and the drag of open trusses."""
    heights, share = heights_above_walls(roof), 1 / len(braced_bays(inputs, rules))
    return {
        "q0": wind.q_0_Pa * PASCAL,
        "Ag": float((heights[1:] + heights[:-1]) / 2 @ roof.panels[:, 0]),
        "Ar": roof.sloping_length * inputs.length_m * METRE * share,
        "nt": (bay_count(inputs) + 1) * share,
        "ko": float(inputs.walls != "closed"),
    }


def share_at_eaves(roof: Roof) -> float:
    """Of the wind along the ridge. The high side of one slope takes more."""
    return 1 / 2 if roof.has_two_sides else 2 / 3


def _panel_shears(roof: Roof) -> Floats:
    """For a wind of 1 N that grows from the low eaves to the top, as the gable does."""
    middles = np.cumsum(roof.panel_lengths) - roof.panel_lengths / 2
    ridge, whole = roof.panel_lengths[: roof.ridge].sum(), roof.panel_lengths.sum()
    is_left = np.arange(len(middles)) < roof.ridge
    up_the_slope = np.where(is_left, middles, whole - middles) / np.where(is_left, ridge, whole - ridge)
    return np.asarray((1 - up_the_slope**2) / 2 if roof.has_two_sides else up_the_slope**2 - 1 / 3)


def _on_top_chord(roof: Roof, wind_force: float, bay: float) -> Loading:
    """A panel's diagonals push along the chord at its lower purlin. This is the sense that compresses the chord."""
    forces, extra = np.zeros((len(roof.stations), 2)), len(roof.stations) - len(roof.points)
    for panel, shear in enumerate(wind_force * _panel_shears(roof)):
        lower, down_the_slope = (panel, -1) if panel < roof.ridge else (panel + 1 + extra, 1)
        forces[lower] += down_the_slope * roof.panels[panel] * shear / bay
    return roof.at_purlins(forces)


def zones_with_gable_wind(wind: Wind) -> list[WindZone]:
    """The cases of wind along the ridge. A clear canopy has none, so all its cases stand in for them."""
    cases = [zone for zone in wind.zones if zone.case]
    return [zone for zone in cases if zone.is_along_ridge] or cases


def beside_braced_bay(inputs: Inputs, rules: Clauses, roof: Roof, wind: Wind) -> Loading:
    force = float(rules.secondary.along_ridge_force(*exposure(inputs, rules, roof, wind).values()))
    return _on_top_chord(roof, force, inputs.length_m * METRE / bay_count(inputs))


def with_gable_wind(actions: list[Action], wind: Wind, pushing: Loading) -> list[Action]:
    """One truss of a braced bay is pushed and the other pulled. Each wind along the ridge takes the sense that adds."""
    senses = {zone.case: -1 if zone._lifts else 1 for zone in zones_with_gable_wind(wind)}
    return [
        replace(one, at_points=one.at_points + pushing.times(senses[one.name])) if one.name in senses else one
        for one in actions
    ]
