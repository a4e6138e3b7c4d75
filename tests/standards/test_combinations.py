"""NBR 8681: the factors, and the combinations that each method builds from them."""

import pytest
from standards.by_hand import ultimate
from standards.projects import checked, close, king_post, shed

FINISHES = {"ceiling_load_Pa": 150, "added_load_Pa": 100}
# No two are alike, so that none can stand in for another.
TYPED = {
    "gamma_self_weight": 1.25,
    "gamma_dead": 1.35,
    "gamma_finishes": 1.55,
    "gamma_favourable": 0.9,
    "gamma_live": 1.6,
    "gamma_wind": 1.45,
    "psi0_live": 0.8,
    "psi1_live": 0.7,
    "psi2_live": 0.6,
    "psi0_wind": 0.65,
    "psi1_wind": 0.35,
    "wind_reduction": 0.85,
    "creep_factor": 1.2,
}
STANDARD = {
    "gamma_self_weight": 1.3,
    "gamma_dead": 1.4,
    "gamma_finishes": 1.5,
    "gamma_favourable": 1.0,
    "gamma_live": 1.5,
    "gamma_wind": 1.4,
    "psi0_live": 0.5,
    "psi1_live": 0.4,
    "psi2_live": 0.3,
    "psi0_wind": 0.6,
    "psi1_wind": 0.3,
    "wind_reduction": 0.75,
    "creep_factor": 0.8,
}
BOTH = pytest.mark.parametrize(("inputs", "f"), [({}, STANDARD), (TYPED, TYPED)], ids=["standard", "typed"])


def row(factors):
    return tuple(sorted((name, round(factor, 9)) for name, factor in factors.items() if factor))


def ultimate_rows(result):
    found = [one for one in result.combinations.values() if one.kind == "strength"]
    return {(row(one.factors), row(one.steel_factors), round(one.kmod, 9)) for one in found}


def expected_rows(combinations):
    return {(row(one.timber), row(one.steel), round(one.kmod1 * 0.8, 9)) for one in combinations}


def service_rows(result, kind):
    return {row(one.factors) for one in result.combinations.values() if one.kind == kind}


@BOTH
def test_ultimate_combinations_under_code(inputs, f):
    result = checked(**king_post(**FINISHES, **inputs))
    high = {"self_weight": f["gamma_self_weight"], "dead": f["gamma_dead"]}
    expected = ultimate(
        result.cases,
        high=high | dict.fromkeys(("ceiling", "added"), f["gamma_finishes"]),
        low=dict.fromkeys(high, f["gamma_favourable"]),
        live=f["gamma_live"],
        wind=f["gamma_wind"],
        psi_live=f["psi0_live"],
        psi_wind=f["psi0_wind"],
        reduction=f["wind_reduction"],
    )
    assert ultimate_rows(result) == expected_rows(expected)


@pytest.mark.parametrize(
    ("duration", "kmod1", "reduction"),
    [("permanent", 0.6, 0.75), ("medium", 0.8, 1), ("short", 0.9, 1), ("instantaneous", 1.1, 1)],
)
def test_a_brief_wind_is_credited_in_kmod_or_by_0_75_but_not_twice(duration, kmod1, reduction):
    result = checked(**king_post(load_duration=duration))
    assert ultimate_rows(result) == expected_rows(ultimate(result.cases, kmod1=kmod1, reduction=reduction))


def test_finishes_that_resist_uplift_join_the_low_permanent_loads():
    result = checked(**king_post(**FINISHES, finishes_resist_uplift=True, gamma_favourable=0.9))
    low = dict.fromkeys(("self_weight", "dead", "ceiling", "added"), 0.9)
    assert ultimate_rows(result) == expected_rows(ultimate(result.cases, low=low))


@BOTH
def test_service_combinations_under_code(inputs, f):
    """Instantaneous: G + Q1 + Σ ψ1 Qj. Final: (G + ψ2 Q)(1 + φ), where ψ2 = 0 for wind."""
    result = checked(**king_post(**FINISHES, **inputs, brittle_finishes=True))
    lives = ["live", "live_left", "live_right"]
    winds = [f"wind_{side}_{sense}" for side in ("left", "right", "along") for sense in ("down", "up")]
    variable = [{name: 1} for name in lives + winds]
    variable += [{live: 1, wind: f["psi1_wind"]} for live in lives for wind in winds]
    variable += [{wind: 1, live: f["psi1_live"]} for live in lives for wind in winds]
    bare = {"self_weight": 1, "dead": 1}
    full = bare | {"ceiling": 1, "added": 1}
    uplift = {row(bare | {wind: 1}) for wind in winds}
    assert service_rows(result, "instant") == {row(full | one) for one in variable} | uplift
    assert service_rows(result, "variable") == {row(one) for one in variable}
    creep = 1 + f["creep_factor"]
    final = {row(dict.fromkeys(full, creep) | {live: f["psi2_live"] * creep}) for live in lives}
    assert service_rows(result, "final") == service_rows(result, "net") == final


@BOTH
def test_combinations_under_reference(inputs, f):
    result = checked(**shed(method="reference", moisture_class=3, **inputs))
    g, d, low, q, w = (f[f"gamma_{name}"] for name in ("self_weight", "dead", "favourable", "live", "wind"))
    leading, creep = w * f["wind_reduction"], 1 + f["creep_factor"]
    expected = {
        # self_weight, dead, live, wind_down, wind_up, and L / limit
        "ULS1": [g, d, q, w * f["psi0_wind"], 0, 0],
        "ULS2": [g, d, q * f["psi0_live"], w, 0, 0],
        "ULS3": [low, low, 0, 0, leading, 0],
        "SLS1": [1, 1, 1, f["psi1_wind"], 0, 300],
        "SLS2": [1, 1, f["psi1_live"], 1, 0, 300],
        "SLS3": [1, 1, 0, 0, 1, 300],
        "SLS4": [creep, creep, f["psi2_live"] * creep, 0, 0, 150],
    }
    assert list(result.combinations) == list(expected)
    for name, one in result.combinations.items():
        factors = [one.factors.get(case, 0) for case in ("self_weight", "dead", "live", "wind_down", "wind_up")]
        assert [*factors, one.limit_ratio or 0] == close(expected[name]), name
    assert [result.combinations[name].kmod for name in ("ULS1", "ULS2", "ULS3")] == close([0.56] * 3)
