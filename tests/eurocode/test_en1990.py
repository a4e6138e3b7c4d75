import pytest
from european import checked_house, total_kN
from pytest import approx

WIND = "wind_left_pp_down"


def made(result, kind):
    """Each combination of that kind, as its factor on the roofing and on each variable case, with its kmod."""
    variable = {name for name, case in result.cases.items() if case.action not in ("self_weight", "dead", "finishes")}
    return {
        (round(one.factors["dead"], 6), frozenset(own for own in one.factors.items() if own[0] in variable)): one.kmod
        for one in result.combinations.values()
        if one.kind == kind
    }


def of(permanent, **variable):
    return permanent, frozenset(variable.items())


@pytest.fixture(scope="module")
def loft():
    return checked_house(ceiling_load_Pa=300, ceiling_live_Pa=500)


@pytest.mark.parametrize(
    "combination, kmod",
    [
        (of(1.35), 0.6),
        (of(1.35, snow=1.5), 0.8),
        (of(1.35, snow_left=1.5, imposed=1.05), 0.8),
        (of(1.35, snow=1.5, imposed=1.05, **{WIND: 0.9}), 0.9),
        (of(1.35, snow_right=0.75, **{WIND: 1.5}), 0.9),
        (of(1.35, imposed=1.5, snow=0.75), 0.8),
        (of(1.35, live=1.5, imposed=1.05), 0.9),
        (of(1.35, **{"point_T0-T1": 1.5}), 0.9),
        (of(1.0, wind_along_end_up=1.5), 0.9),
        (of(1.0, snow_left=1.5), 0.8),
    ],
)
def test_equation_6_10_takes_the_kmod_of_its_shortest_action(loft, combination, kmod):
    assert made(loft, "strength")[combination] == kmod


def test_the_roofs_live_load_meets_no_snow_or_wind(loft):
    for one in loft.combinations.values():
        kinds = {loft.cases[name].action for name in one.factors}
        assert not (kinds & {"live", "maintenance"} and kinds & {"snow", "wind"})


def test_equations_6_10a_and_6_10b():
    found = made(checked_house(combination_rule="eq_6_10ab"), "strength")
    assert {of(1.35), of(1.35, snow=0.75, **{WIND: 0.9}), of(1.1475, snow=1.5), of(1.1475, live=1.5)} <= set(found)
    assert of(1.35, snow=1.5) not in found


def test_the_national_durations_and_the_service_class_set_kmod():
    found = made(checked_house(service_class=3, snow_duration="long", wind_duration="instantaneous"), "strength")
    assert [found[one] for one in (of(1.35), of(1.35, snow=1.5), of(1.35, **{WIND: 1.5}))] == [0.5, 0.55, 0.9]


def test_the_hold_down_is_for_equilibrium_without_the_ceiling(loft):
    support = loft.hold_downs[0]
    pressing = {name: case.reactions_kN[support.node][1] for name, case in loft.cases.items()}
    lifting = min(force for name, force in pressing.items() if name.startswith("wind"))
    assert support.uplift_kN == approx(-1.5 * lifting - 0.9 * (pressing["self_weight"] + pressing["dead"]))
    assert loft.combinations[support.combination].kind == "equilibrium"


def test_only_what_lasts_creeps():
    """kdef is 0.8. Above 1000 m, snow has ψ0 = 0.7 and ψ2 = 0.2."""
    result = checked_house(altitude_m=1200, ceiling_live_Pa=500, precamber_share=0.5)
    assert {of(1, snow=1, imposed=0.7, **{WIND: 0.6}), of(1, wind_along_end_up=1)} <= set(made(result, "instant"))
    assert {of(1.8, snow=1.16, imposed=0.94), of(1.8, snow=0.86, **{WIND: 1})} <= set(made(result, "final"))
    assert of(1.3, snow=1.16) in made(result, "net")


def test_a_live_point_load_acts_with_the_snow():
    result = checked_house(point_loads=[["live", "B1", 0, -5]])
    assert result.cases["imposed"].loads_kN["B1"] == approx((0, -5))
    assert result.cases["live"].loads_kN["B1"] == approx((0, 0))
    assert of(1.35, snow=1.5, imposed=1.05) in made(result, "strength")


def test_a_loft_may_be_loaded_on_one_side(loft):
    reactions = [y for _, y in loft.cases["imposed_left"].reactions_kN.values()]
    assert reactions == approx([0.5 * 4 * 2 * 0.75, 0.5 * 4 * 2 * 0.25])
    assert {of(1.35, imposed_left=1.5), of(1.35, snow_left=1.5, imposed_left=1.05)} <= set(made(loft, "strength"))


def test_a_ceiling_that_is_entered_takes_100_Pa():
    assert total_kN(checked_house(ceiling_access=True), "imposed") == approx((0, -0.1 * 8 * 2))


def test_a_load_on_a_cantilever_joins_the_wind_in_equilibrium():
    on_roof = {"A": (0, 0), "P": (2, 0.8), "Q": (4, 1.6), "R": (6, 0.8), "Z": (8, 0)}
    nodes = [[name, x, y, "none", True] for name, (x, y) in on_roof.items()]
    nodes += [["S", 2, 0, "pin"], ["M", 4, 0], ["T", 6, 0, "roller"]]
    bars = {"top": "AP PQ QR RZ", "bottom": "AS SM MT TZ", "web": "SP PM MQ MR TR"}
    members = [[pair, *pair, group] for group, pairs in bars.items() for pair in pairs.split()]
    result = checked_house(
        typology="custom", nodes=nodes, members=members, snow_ground_Pa=0, point_loads=[["live", "Z", 0, -10]]
    )
    pressing = {name: case.reactions_kN["S"][1] for name, case in result.cases.items()}
    wind = min(force for name, force in pressing.items() if name.startswith("wind"))
    holding, lever = 0.9 * (pressing["self_weight"] + pressing["dead"]), -10 * 2 / 4
    worst = min(1.5 * wind + 1.05 * lever, 0.9 * wind + 1.5 * lever)
    assert result.hold_downs[0].uplift_kN == approx(-holding - worst)
