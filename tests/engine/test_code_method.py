import math
from functools import cache

import pytest
from engine.spring_frame import joint_weights
from pytest import approx
from roofs import as_custom, best, check_of, checked, triangle

import xltruss

TEMPLATES = ["shed", "house", "custom", "reference"]
as_it_stands = cache(best)


def total(result, case):
    return sum(y for _, y in result.cases[case].loads_kN.values())


def kc(length, side):
    relative = length * 12**0.5 / side / math.pi * math.sqrt(40 / 10150)
    k = 0.5 * (1 + 0.2 * (relative - 0.3) + relative**2)
    return 1 / (k + math.sqrt(k**2 - relative**2))


@pytest.mark.parametrize("template", TEMPLATES)
def test_each_template_passes_as_it_stands(template):
    result = as_it_stands(template)
    assert result.status == "optimal"
    assert result.design.utilisation == max(check.utilisation for check in result.checks) <= 1


def test_a_roof_that_passes_reference_fails_code():
    published = best(centre_hanger="no")
    same = checked(
        "reference",
        published.design.sections,
        method="code",
        bottom_restraints="every_node",
        purlin_thickness_mm="auto",
        purlin_height_mm="auto",
    )
    assert published.passes
    assert not same.passes
    assert check_of(same, "B2-M", "slenderness").utilisation > 1


def test_lopsided_wind_reverses_a_web():
    forces = {
        name: case.forces_kN["T2-B2"]
        for name, case in checked(slope_deg=40, internal_pressure="four_faces").cases.items()
    }
    assert forces["wind_left_up"] < 0 < forces["wind_right_up"]


@pytest.mark.parametrize(("percent", "expected"), [(1, 500), (2, 500), (2.5, 375), (3, 250), (50, 250)])
def test_live_load_by_slope(percent, expected):
    roof = triangle(True)
    roof["nodes"][2]["y_m"] = 2 * percent / 100
    assert xltruss.check(**roof).roofing.live_Pa == approx(expected)


def test_gravity_cases():
    result = checked("house", analysis="pinned", added_load_Pa=150, point_loads=[["dead", "B1", 0, -2]])
    cos = math.cos(math.radians(25))
    slope_area = (8 / cos + 0.8) * 2.4
    assert [total(result, case) for case in ("dead", "added", "ceiling", "live", "live_left", "point_T0-T1")] == approx(
        [
            -0.6 * slope_area - 2,
            -0.15 * slope_area,
            -0.25 * 8 * 2.4,
            -0.25 * slope_area * cos,
            -0.125 * slope_area * cos,
            -1,
        ]
    )
    assert result.cases["live_left"].loads_kN["T1R"] == (0, 0)
    purlin = result.purlin
    purlins = 8 * purlin.thickness_mm * purlin.height_mm * 2.4 * 7.5e-6
    joints = sum(joint_weights(result).values())
    assert total(result, "self_weight") == approx(-(result.design.mass_kg / 100 + purlins + joints))
    assert result.cases["ceiling"].moments_kNm["T0-B1"] == approx(0.6 * (4 / 3) ** 2 / 8)
    assert result.cases["point_T0-T1"].moments_kNm == approx({"T0-T1": 4 / 3 / 4})


def test_combinations():
    found = [one for one in checked("house").combinations.values() if one.limit_state == "ULS"]
    factors = [one.factors for one in found]
    high, low = {"self_weight": 1.3, "dead": 1.4, "ceiling": 1.5}, {"self_weight": 1, "dead": 1}
    # Permanent alone; (3 live × 7 + 6 wind × 4) on high and on low; and the point load on six panels.
    assert len(found) == 1 + 45 * 2 + 6
    assert (factors[0], found[0].kmod, found[1].kmod) == (high, approx(0.54), approx(0.63))
    assert high | {"live_left": 1.5, "wind_right_down": 0.84} in factors
    assert high | {"point_T1-T2": 1.5} in factors
    assert found[factors.index(low | {"wind_along_up": 1.05})].steel_factors == low | {"wind_along_up": 1.4}


def test_wind_is_not_credited_twice_for_being_brief():
    combinations = [
        one for one in checked(load_duration="instantaneous").combinations.values() if one.limit_state == "ULS"
    ]
    assert all(one.factors == one.steel_factors for one in combinations)
    assert (combinations[1].kmod, combinations[1].joint_kmod) == (1.1, 1.0)


def test_bending_with_axial_force():
    result = xltruss.check(
        **triangle(True, point_loads=[], wind_speed_m_s=20, maintenance_load_kN=2), analysis="pinned"
    )
    check = check_of(result, "AC", "buckling_bending")
    force = -sum(
        factor * result.cases[case].forces_kN["AC"]
        for case, factor in result.combinations[check.combination].factors.items()
    )
    push, flexure = force * 1e3 / 12_000 / 20, 1.5 * 2000 * 2000 / 4 / (100 * 120**2 / 6) / 20
    assert check.utilisation == approx(max(push / kc(2500, 120) + flexure, push / kc(2500, 100) + 0.7 * flexure))
    assert check_of(result, "AC", "compression_bending").utilisation == approx(push**2 + flexure)
    assert check_of(result, "AC", "shear").demand == approx(1.5 * 1.5 * 2000 * 0.8 / 12_000)
    assert check_of(result, "purlin", "purlin_spacing").utilisation == approx(2500 / 1990)


def test_tension_with_bending():
    result = checked("house", analysis="pinned")
    check = check_of(result, "T0-B1", "tension_bending")
    one = result.combinations[check.combination]
    force = sum(factor * result.cases[case].forces_kN["T0-B1"] for case, factor in one.factors.items())
    assert check.utilisation == approx(
        (force * 1e3 / 7500 + 1.5 * 0.6 * (4000 / 3) ** 2 / 8 / 125_000) / (one.kmod * 40 / 1.4)
    )


def test_restraints_set_the_buckling_length():
    def lengths(**inputs):
        members = {one.id: one for one in checked(sheets_per_side=4, **inputs).members}
        return members, {name: one.buckling_length_m for name, one in members.items()}

    members, braced = lengths()
    assert braced["T0-B1"] == members["T0-B1"].length_m
    assert braced["B2-M"] == approx(members["B2-M"].length_m + members["M-T4"].length_m)
    _, loose = lengths(bottom_restraints="ends", top_restraints="every_second_node")
    assert (loose["T0-B1"], loose["T0-T1"]) == approx((10, members["T0-T1"].length_m + members["T1-T2"].length_m))
    assert lengths(top_restraints="ends")[1]["T1-T2"] == approx(5 / math.cos(math.radians(25)))
    assert xltruss.load(template="reference").inputs.bottom_restraints == "ends"


def test_bracing_bearing_and_hold_down():
    result = xltruss.check(
        **triangle(point_loads=[["live", "C", 0, -12], ["wind_up", "C", 0, 10]], hold_down_capacity_kN=5),
        analysis="pinned",
    )
    weight = 9 * 0.012 * 7.5
    rafter = 1.5 * 10 + 1.3 * (2.5 * 0.012 * 7.5) / 2 / 0.6
    (brace,) = result.bracing
    assert (brace.node, brace.stated, brace.force_kN, brace.bay_force_kN) == (
        "C",
        False,
        approx(rafter / 150),
        approx(2 / 3 * 5 * rafter / 150),
    )
    bearing = check_of(result, "A", "bearing")
    assert (bearing.demand, bearing.capacity) == approx(((9 + 1.3 * weight / 2) * 1e3 / (100 * 150), 0.25 * 20))
    assert result.hold_downs[0].uplift_kN == approx(1.4 * 5 - weight / 2)
    assert not result.passes


def test_least_sections():
    result = checked(sections={"top": [50, 75], "bottom": [38, 150], "web": [38, 50]}, joints="none")
    assert [
        check_of(result, *key).utilisation
        for key in (("T0-T1", "least_area"), ("T0-B1", "least_side"), ("T1-B1", "least_area"))
    ] == approx([5000 / 3750, 50 / 38, 1800 / 1900])


def test_creep_and_precamber():
    result = xltruss.check(**triangle(point_loads=[["dead", "C", 0, -12]], precamber_share=0.5, moisture_class=2))
    # Virtual work with E0,med, under 12 kN and the 0.225 kN of rafter at C.
    sag = 12_225 * (2 * (10 / 12) ** 2 * 2500 + (8 / 12) ** 2 * 4000) / (14_500 * 12_000)
    assert [check_of(result, "C", f"deflection_{kind}").demand for kind in ("instant", "final", "net")] == approx(
        [sag, 1.8 * sag, 1.3 * sag]
    )
    assert result.design.precamber_mm == approx(sag / 2)


def test_the_purlin_is_the_lightest_that_passes():
    chosen = checked().purlin
    area = chosen.thickness_mm * chosen.height_mm
    for size in xltruss.load().catalogue:
        if area * 0.75 < size.thickness_mm * size.height_mm < area:
            own = checked(
                sheets_per_side=4, joints="none", purlin_thickness_mm=size.thickness_mm, purlin_height_mm=size.height_mm
            )
            assert max(check.utilisation for check in own.checks if check.subject == "purlin") > 1


def test_table_3_classes_cannot_be_taken_for_table_2s():
    assert [checked(strength_class=name).timber.fc0k_MPa for name in ("D40", "T3-D40")] == [40, 26]


def test_deep_sections_are_warned_of():
    def is_warned(top, analysis):
        result = checked(sections={"top": top, "bottom": [75, 100], "web": [75, 75]}, analysis=analysis)
        return any("pin-jointed" in warning for warning in result.warnings)

    assert is_warned([75, 250], "pinned")
    assert not is_warned([75, 125], "pinned")
    assert not is_warned([75, 250], "continuous")


def test_roofing_that_is_too_flat_is_refused():
    with pytest.raises(xltruss.InputError, match=r"slope_deg.*at least 17"):
        checked("house", slope_deg=12)


def with_eaves(**changes):
    """Walls 6 m apart, and a 20° roof whose end nodes are 1.2 m beyond them."""
    tan = math.tan(math.radians(20))
    top = [[f"T{i}", x, (4.2 - abs(x - 3)) * tan, "none", True] for i, x in enumerate((-1.2, 0, 1.5, 3, 4.5, 6, 7.2))]
    pairs = [(f"T{i}", f"T{i + 1}") for i in range(6)] + [("T0", "A"), ("A", "C"), ("C", "B"), ("B", "T6")]
    pairs += [(foot, f"T{i}") for foot, tops in (("A", "12"), ("C", "234"), ("B", "45")) for i in tops]
    return xltruss.check(
        template="custom",
        joints="none",
        eaves_height_m=3.5,
        nodes=[*top, ["A", 0, 0, "pin"], ["B", 6, 0, "roller"], ["C", 3, 0]],
        members=[[a + b, a, b, "all"] for a, b in pairs],
        sections={"all": [100, 100]},
        **changes,
    )


def test_a_custom_roof_beyond_its_walls():
    result = with_eaves()
    zone = next(zone for zone in result.wind.zones if zone.case == "wind_left_up")
    assert (zone.ce_left, zone.ce_right) == approx((-0.7, -0.5))  # h/b is 3.5 / 6, not 3.5 / 8.4
    assert result.cases["wind_left_up"].loads_kN["T0"][1] == approx((0.7 + 0.7) * zone.q_Pa / 1e3 * 0.6 * 3)
    tip = check_of(result, "T0", "deflection_cantilever")
    assert tip.capacity == approx(2400 / result.combinations[tip.combination].limit_ratio)
    assert result.purlin.loads["wind_left_up"].normal_kN_m == approx(
        (-1.5 - 0.7) * zone.q_Pa * result.purlin.loaded_width_mm / 1e6
    )


def test_a_stepped_bottom_chord_carries_the_whole_ceiling():
    nodes = [["A", 0, 0, "pin"], ["B", 2, 0], ["C", 2, 0.5], ["D", 4, 0.5], ["E", 6, 0.5, "roller"], ["F", 3, 2]]
    members = [[name, *name, "all"] for name in ("AB", "BC", "AC", "CD", "DE", "AF", "FE", "CF", "DF")]
    stepped = {"template": "custom", "nodes": nodes, "sections": {"all": [100, 100]}, "ceiling_load_Pa": 250}
    assert total(xltruss.check(members=members, **stepped), "ceiling") == approx(-4.5)
    members[3].append("web")
    with pytest.raises(xltruss.InputError, match="wall to wall"):
        xltruss.check(members=members, **stepped)


def test_more_purlins_are_tried_when_few_will_not_do():
    result = best(
        "shed", roofing="steel_sheet", joints="none", purlin_thickness_mm=60, purlin_height_mm=120, spacing_m=2.75
    )
    assert result.passes
    assert result.design.sheets_per_side >= 6


def test_a_point_load_says_where_it_acts():
    result = best("shed", sheets_per_side=4, point_loads=[["dead", "C", 0, -5]])
    assert any("at C acts 5.00 m" in warning for warning in result.warnings)


def test_no_input_is_silently_ignored():
    standard = checked(sheets_per_side=4)
    same = xltruss.check(**as_custom(standard))
    assert [one.buckling_length_m for one in same.members] == approx(
        [one.buckling_length_m for one in standard.members]
    )
    assert [one.role for one in same.members] == [one.role for one in standard.members]
    with pytest.raises(xltruss.InputError, match="added_load_Pa"):
        xltruss.check(**triangle(added_load_Pa=2000))
    with pytest.raises(xltruss.InputError, match="hold_down_capacity_kN"):
        best(hold_down_capacity_kN=1)


def test_changes_with_no_effect_are_warned_of():
    warnings = " ".join(
        checked(hill_slope_deg=30, overhang_mm=800, ceiling_load_Pa=25, choices={"slope_deg": 15}).warnings
    )
    assert all(
        text in warnings for text in ("hill_slope_deg, overhang_mm", "only 25 Pa", "not followed for: slope_deg")
    )
    assert not any("no effect" in warning for name in TEMPLATES for warning in as_it_stands(name).warnings)
    assert "are: span_m." in " ".join(best("custom", span_m=8).warnings)
    assert "are: bolt_diameter_mm." in " ".join(checked(joints="none", bolt_diameter_mm=12).warnings)
