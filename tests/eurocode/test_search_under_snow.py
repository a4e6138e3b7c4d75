"""The exact search against plain enumeration."""

import numpy as np
import pytest
from enumeration import assert_exact
from european import HOUSE

import xltruss

SIZES = [[thickness, height] for thickness in (45, 70) for height in (70, 95, 120, 145, 195)]
ROOF = HOUSE | {"catalogue": SIZES, "purlin_thickness_mm": 120, "purlin_height_mm": 220, "bearing_length_mm": 400}


def exact(**inputs):
    return assert_exact(**ROOF | inputs)


@pytest.mark.parametrize("seed", range(8))
def test_roofs_without_joints(seed):
    random = np.random.default_rng(seed)
    result = exact(
        typology=("fink", "howe", "pratt", "fan")[seed % 4],
        analysis="pinned" if seed >= 6 else "continuous",
        walls="open" if seed == 3 else "closed",
        strength_class=("C18", "C24", "GL24h")[seed % 3],
        combination_rule="eq_6_10ab" if seed == 2 else "eq_6_10",
        span_m=random.uniform(6, 9),
        slope_deg=random.uniform(20, 30),
        spacing_m=random.uniform(1, 1.8),
        snow_ground_Pa=random.uniform(1500, 3000),
        peak_pressure_Pa=random.uniform(400, 900),
        ceiling_live_Pa=250 * (seed % 2),
    )
    rafters = {member.id for member in result.members if member.role == "top"}
    of_rafters = (one for one in result.checks if one.kind == "strength" and one.subject in rafters)
    governing = max(of_rafters, key=lambda one: one.utilisation)
    assert result.passes
    assert any(case.startswith("snow") for case in result.combinations[governing.combination].factors)


def test_more_snow_needs_more_timber():
    light, heavy = (xltruss.optimize(**ROOF | {"snow_ground_Pa": snow, "slope_deg": 25}) for snow in (500, 3000))
    assert light.design.mass_kg < heavy.design.mass_kg
