"""The 41° values were computed from the method's description by a separate program."""

import pytest
from pytest import approx
from roofs import best, check_of, checked

import xltruss


@pytest.fixture(scope="module")
def result():
    return xltruss.optimize(template="reference", centre_hanger="no")


def test_the_lightest_design(result):
    assert result.status == "optimal"
    assert result.design.sections == dict.fromkeys(("top", "bottom", "web"), (75, 75))
    assert result.design.mass_kg == approx(216.946, abs=5e-4)
    assert result.search.firefly_mass_kg == approx(216.946, abs=5e-4)
    assert max(member.utilisation for member in result.members) == approx(0.8948, abs=5e-5)
    deflections = [check.utilisation for check in result.checks if check.name.startswith("deflection")]
    assert max(deflections) == approx(0.1504, abs=5e-5)


def test_nodes(result):
    expected = {
        "T1": (1.0793, 0.9382), "T2": (2.3547, 2.0469), "T3": (3.6302, 3.1557), "T4": (5, 4.3464),
        "B1": (1.8949, 0), "B2": (4.1341, 0), "M": (4.5516, 2.0957),
    }  # fmt: skip
    found = {node.id: (node.x_m, node.y_m) for node in result.nodes}
    for name, point in expected.items():
        assert found[name] == approx(point, abs=5e-5)
    assert (len(result.nodes), len(result.members)) == (15, 27)
    hung = checked("reference", centre_hanger="yes")
    assert (len(hung.nodes), len(hung.members)) == (16, 29)


@pytest.mark.parametrize(
    ("name", "expected"),
    [
        ("self_weight", (-3.7895, -2.4627, 1.8586, 1.0736, -0.5196)),
        ("dead", (-8.3460, -5.4050, 4.0792, 2.2864, -1.1336)),
        ("live", (-7.8735, -5.0990, 3.8483, 2.1569, -1.0694)),
        ("wind_down", (-12.9126, -8.3624, 5.4680, 0.5981, -1.8873)),
        ("wind_up", (38.4227, 24.8833, -16.2705, -1.7797, 5.6159)),
    ],
)
def test_cases(result, name, expected):
    case = result.cases[name]
    forces = [case.forces_kN[member] for member in ("T0-T1", "T0-B1", "B2-B2R")]
    assert (sum(y for _, y in case.loads_kN.values()), *forces, case.displacements_mm["T4"][1]) == approx(
        expected, abs=6e-5
    )


def test_combinations_are_built_from_the_factors(result):
    table = {
        "ULS1": (1.3, 1.4, 1.5, 0.84, 0), "ULS2": (1.3, 1.4, 0.75, 1.4, 0), "ULS3": (1, 1, 0, 0, 1.05),
        "SLS1": (1, 1, 1, 0.3, 0), "SLS2": (1, 1, 0.4, 1, 0), "SLS3": (1, 1, 0, 0, 1), "SLS4": (1.6, 1.6, 0.48, 0, 0),
    }  # fmt: skip
    assert {
        name: tuple(one.factors.get(case, 0) for case in result.cases) for name, one in result.combinations.items()
    } == table
    assert [one.limit_ratio for one in result.combinations.values()][3:] == [300, 300, 300, 150]
    other = checked("reference", psi0_live=0.8, creep_factor=1).combinations
    assert (other["ULS2"].factors["live"], other["SLS4"].factors["live"]) == approx((1.2, 0.6))


def test_wind_follows_the_wind_data(result):
    assert [speed.vk_m_s for speed in result.wind.speeds] == approx([33.25, 32.47], abs=5e-3)
    assert (result.wind.q_0_Pa, result.wind.q_90_Pa) == approx((678, 646), abs=0.5)
    assert [zone.left_Pa for zone in result.wind.zones] == [410, -1220]
    # 409.96 and -1221.3 Pa, times (50 / 40)²
    assert [zone.left_Pa for zone in checked("reference", wind_speed_m_s=50).wind.zones] == [641, -1910]


def test_sheets(result):
    roofing = result.roofing
    assert (roofing.sheets_mm, roofing.lap_mm, roofing.overhang_mm) == ((1830,) * 4, 140, approx(329.9, abs=0.05))
    for slope in range(5, 42):
        own = checked("reference", slope_deg=slope).roofing
        assert 250 <= own.overhang_mm <= 400 + 1e-6
        assert (250 if slope < 10 else 200 if slope < 15 else 140) <= own.lap_mm <= 300
    with pytest.raises(xltruss.InputError, match=r"sheets_per_side.*cannot cover"):
        checked("reference", slope_deg=42)


def test_the_purlin_is_checked_for_strength_and_warned_of_for_deflection(result):
    # ULS1 at 41° on 1.69 m: 1.3532 and 0.6702 N/mm, over 3 m, on 60 × 120 mm.
    weak, strong = 0.6702 * 1.125e6 / 72_000, 1.3532 * 1.125e6 / 144_000
    assert check_of(result, "purlin", "oblique_bending").utilisation == approx((strong + 0.7 * weak) / 20, rel=1e-3)
    assert result.purlin.weight_N == approx(162)
    assert any("purlin deflects" in warning for warning in result.warnings)
    assert best(spacing_m=4).status == "infeasible"


def test_a_member_with_no_force_is_held_to_the_tie_limit():
    hanger = [check for check in checked("reference", centre_hanger="yes").checks if check.subject == "T4-C"]
    assert [(check.name, check.capacity) for check in hanger] == [("tie_length", 50)]
    assert hanger[0].demand == approx(4346.4 / 75, abs=1e-3)
