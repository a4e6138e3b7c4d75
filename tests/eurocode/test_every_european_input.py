"""No input of the Eurocodes is read and then ignored."""

from functools import cache

import pytest
from european import checked_house

from xltruss.project.families import EUROPE

ROOF = {"slope_deg": 35, "spacing_m": 1.2, "overhang_mm": 400, "sheets_per_side": 3, "ceiling_live_Pa": 0}
ROOF |= {"peak_pressure_Pa": "auto", "wind_basic_m_s": 25}
WITH_A_POINT_LOAD = {"point_loads": (("live", "B1", 0, -2),)}
# The value to try, and what the roof needs for it to matter.
OTHER_VALUES = {
    **{"service_class": 3, "load_sharing": True, "bearing_factor": 1.5, "ceiling_live_Pa": 300, "kcr": 1},
    **{"snow_ground_Pa": 1200, "altitude_m": 1100, "snow_exposure": "sheltered", "snow_guards": True},
    **{"snow_overhang": "yes", "snow_shape": 1, "snow_shape_heavy": 1.2, "snow_shape_light": 0},
    **{"wind_basic_m_s": 30, "orography_factor": 1.2, "dominant_opening": True, "peak_pressure_Pa": 900},
    **{"combination_rule": "eq_6_10ab", "gamma_g": 1.2, "gamma_g_favourable": 0.9, "gamma_g_equilibrium": 0.8},
    **{"xi": 0.925, "gamma_q": 1.4, "psi0_snow": 0.8, "psi2_snow": 0.2, "psi0_imposed": 1, "psi2_imposed": 0.8},
    **{"gamma_m_sawn": 1.5, "gamma_m_glulam": 1.15, "gamma_m_joints": 1.5},
    **{
        "snow_duration": "short",
        "wind_duration": "instantaneous",
        "live_duration": "medium",
        "imposed_duration": "long",
    },
}
NEEDS = dict.fromkeys(("psi0_imposed", "psi2_imposed", "imposed_duration"), WITH_A_POINT_LOAD)
NEEDS |= {"xi": {"combination_rule": "eq_6_10ab"}, "gamma_m_glulam": {"strength_class": "GL24h"}}
NEEDS |= {"gamma_m_joints": {"joints": "bolted"}}


@cache
def outcome(**changes):
    result = checked_house(**ROOF | changes)
    return result.checks, result.combinations


def test_each_has_a_case():
    assert set(OTHER_VALUES) == set(EUROPE.own_inputs)


@pytest.mark.parametrize("name", OTHER_VALUES)
def test_it_changes_a_check_or_a_combination(name):
    needs = NEEDS.get(name, {})
    assert outcome(**needs | {name: OTHER_VALUES[name]}) != outcome(**needs)
