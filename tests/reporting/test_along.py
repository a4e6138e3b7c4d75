"""Forces along a member, as read from a result."""

import pytest

import xltruss
from xltruss.result import along
from xltruss.result.combined import combinations_of


@pytest.fixture(scope="module")
def hung_tie():
    """A triangle whose 4 m tie runs leftward, hinged at both ends, with 2 kN down and 1 kN to the right, 1 m along."""
    places = {"A": (0, 0, "pin"), "B": (4, 0, "roller"), "C": (2, 1.5, "none")}
    return xltruss.check(
        template="custom",
        joints="none",
        nodes=[{"id": name, "x_m": x, "y_m": y, "support": held} for name, (x, y, held) in places.items()],
        members=[{"id": a + b, "start": a, "end": b, "group": "all"} for a, b in ("BA", "AC", "BC")],
        point_loads=[{"case": "live", "node": "BA", "offset_m": 1, "fx_kN": 1, "fy_kN": -2}],
        sections={"all": [100, 200]},
    )


def test_a_point_load_on_a_simple_beam(hung_tie):
    assert along.moment_kNm(hung_tie, "BA", "live", 1) == pytest.approx(2 * 1 * 3 / 4)
    assert along.moment_kNm(hung_tie, "BA", "live", 3) == pytest.approx(0.5)
    assert along.extreme_moments_kNm(hung_tie, "BA", "live") == pytest.approx((0, 1.5), abs=1e-9)
    assert [along.shear_kN(hung_tie, "BA", "live", at) for at in (0, 2)] == pytest.approx([1.5, -0.5])
    # The pull goes to the pin, so only the length between it and the load is stretched.
    assert [along.axial_kN(hung_tie, "BA", "live", at) for at in (0.5, 2)] == pytest.approx([0, 1], abs=1e-9)


def test_own_weight_peaks_at_mid_length(hung_tie):
    weight = 0.1 * 0.2 * hung_tie.timber.density_kg_m3 * 10e-3  # g is taken as 10
    assert along.extreme_moments_kNm(hung_tie, "BA", "self_weight")[1] == pytest.approx(weight * 4**2 / 8)


@pytest.mark.parametrize("name", ["custom", "two_spans", "pinned", "reference"])
def test_the_extremes_are_those_that_were_checked(design, name):
    result = design(name, language="en")
    diagrams = along.Diagrams(result)
    loads = [(one, analysis) for one in combinations_of(result, "ULS") for analysis in along.analyses_of(result)]
    for member in result.members:
        each = [diagrams.of(member.id, *load) for load in loads]
        moments = [abs(value) for one in each for value in one.extreme_moments_kNm()]
        shears = [abs(value) for one in each for value in one.extreme_shears_kN()]
        axials = [value for one in each for value in one.extreme_axials_kN()]
        expected = (member.moment_max_kNm, member.shear_max_kN, member.force_min_kN, member.force_max_kN)
        assert (max(moments), max(shears), min(axials), max(axials)) == pytest.approx(expected, abs=1e-7)
