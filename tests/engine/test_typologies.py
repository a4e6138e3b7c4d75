from itertools import combinations

import numpy as np
from hypothesis import example, given, settings
from hypothesis import strategies as st
from pytest import approx
from roofs import checked


def turn(a, b, c):
    return (b[0] - a[0]) * (c[1] - a[1]) - (b[1] - a[1]) * (c[0] - a[0])


@settings(max_examples=20)
@given(
    typology=st.sampled_from(["fink", "howe", "pratt", "fan", "scissors"]),
    span=st.floats(3, 30),
    slope=st.floats(5, 45),
    hanger=st.booleans(),
    roofing=st.sampled_from(["fibre_cement_6", "fibre_cement_8", "steel_sheet"]),
)
@example("fink", 30, 45, True, "steel_sheet")
@example("fink", 30, 5, False, "fibre_cement_6")
@example("fan", 3, 5, False, "fibre_cement_6")
@example("scissors", 3, 45, False, "fibre_cement_6")
def test_every_truss_is_sound(typology, span, slope, hanger, roofing):
    result = checked(
        typology=typology,
        span_m=span,
        slope_deg=slope,
        centre_hanger=hanger,
        roofing=roofing,
        joints="none",
        analysis="pinned",
        time_limit_s=0.1,
    )
    at = {node.id: np.array([node.x_m, node.y_m]) for node in result.nodes}
    number = {name: index for index, name in enumerate(at)}

    balance = np.zeros((len(at), 2, len(result.members)))
    for index, member in enumerate(result.members):
        direction = (at[member.end] - at[member.start]) / member.length_m
        balance[number[member.start], :, index], balance[number[member.end], :, index] = direction, -direction
    assert np.linalg.matrix_rank(balance.reshape(2 * len(at), -1)) == len(result.members) == 2 * len(at) - 3

    for one, other in combinations(result.members, 2):
        if not {one.start, one.end} & {other.start, other.end}:
            a, b, c, d = (at[name] for name in (one.start, one.end, other.start, other.end))
            assert not (turn(a, b, c) * turn(a, b, d) < -1e-12 and turn(c, d, a) * turn(c, d, b) < -1e-12)

    for case in result.cases.values():
        outside = np.array([np.add(case.loads_kN[name], case.reactions_kN.get(name, 0)) for name in at])
        assert np.abs(balance @ list(case.forces_kN.values()) + outside).max() < 1e-6

    # Only the pin takes thrust, so the mirror image differs by that thrust pulled along the line of the supports.
    image = {name: min(at, key=lambda other: np.hypot(*(at[other] - (span - x, y)))) for name, (x, y) in at.items()}
    by_ends = {frozenset((member.start, member.end)): member.id for member in result.members}
    left, right = result.cases["wind_left_up"], result.cases["wind_right_up"]
    pull = np.zeros((len(at), 2))
    pull[number["T0"], 0], pull[number["T0R"], 0] = 1, -1
    per_thrust = np.linalg.lstsq(balance.reshape(pull.size, -1), pull.ravel(), rcond=None)[0]
    for member, share in zip(result.members, per_thrust, strict=True):
        mirrored = right.forces_kN[by_ends[frozenset((image[member.start], image[member.end]))]]
        assert left.forces_kN[member.id] == approx(mirrored - share * left.reactions_kN["T0"][0], abs=1e-5)

    widest = {"fibre_cement_6": 1690, "fibre_cement_8": 1990, "steel_sheet": 1800}[roofing]
    assert max(result.roofing.panels_mm[:-1], default=0) <= widest + 1e-6
    assert result.roofing.panels_mm[-1] <= widest + 210 + 1e-6


def test_a_scissors_truss_reports_and_limits_its_spread():
    result = checked(typology="scissors", joints="none", spread_limit_mm=2)
    spreads = [
        abs(sum(factor * result.cases[case].displacements_mm["T0R"][0] for case, factor in one.factors.items()))
        for one in result.combinations.values()
        if one.kind in ("instant", "final")
    ]
    assert result.design.spread_mm == approx(max(spreads))
    assert (result.status, result.design.governing.name) == ("infeasible", "spread")
